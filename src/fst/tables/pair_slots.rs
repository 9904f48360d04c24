//! A number for each pair of a state and a partner, where most states have few partners.
//!
//! The pairs of one state lie together, which keeps a search about as local as the states' numbering.

/// Slots hold 0 until they are written.
pub struct PairSlots {
    /// For each state, two partners with their slots. Once there are more, the second is [`MORE`]
    /// with the place of a table in `far`.
    near: Vec<[u32; 4]>,
    /// Hash tables of partners plus one with their slots, each after its count and its width.
    far: Vec<[u32; 2]>,
    /// By the logarithm of their length, the places of tables that have been outgrown.
    spare: Box<[Vec<u32>; 32]>,
}

const MORE: u32 = u32::MAX;
const SHORTEST: usize = 4;

impl PairSlots {
    pub fn new(state_count: usize) -> PairSlots {
        PairSlots {
            near: vec![[0; 4]; state_count],
            far: vec![[0; 2]],
            spare: Default::default(),
        }
    }

    #[inline(always)]
    pub fn slot(&mut self, state: usize, partner: u32) -> &mut u32 {
        let [one, one_slot, two, two_slot] = self.near[state];
        let place = if one == partner || one_slot == 0 {
            0
        } else if two == partner || two_slot == 0 {
            2
        } else {
            return self.far_slot(state, partner);
        };
        self.near[state][place] = partner;
        &mut self.near[state][place + 1]
    }

    fn far_slot(&mut self, state: usize, partner: u32) -> &mut u32 {
        let [.., two, mut table] = self.near[state];
        if two != MORE {
            let slot = std::mem::replace(&mut table, self.new_table(SHORTEST));
            *self.claim(table, two + 1) = slot;
        } else if let [count, width] = self.far[table as usize]
            && 4 * count > 3 * width
        {
            let old = std::mem::replace(&mut table, self.new_table(2 * (width as usize + 1)));
            for place in old + 1..=old + width {
                if let [key @ (1..), slot] = std::mem::take(&mut self.far[place as usize]) {
                    *self.claim(table, key) = slot;
                }
            }
            self.spare[(width + 1).ilog2() as usize].push(old);
        }
        self.near[state][2..].copy_from_slice(&[MORE, table]);
        self.claim(table, partner + 1)
    }

    fn new_table(&mut self, length: usize) -> u32 {
        let table = self.spare[length.ilog2() as usize]
            .pop()
            .unwrap_or_else(|| {
                self.far.resize(self.far.len() + length, [0; 2]);
                (self.far.len() - length) as u32
            });
        self.far[table as usize] = [0, length as u32 - 1];
        table
    }

    /// For a table that is not full.
    #[inline(always)]
    fn claim(&mut self, table: u32, key: u32) -> &mut u32 {
        let ([count, width], rest) =
            (self.far[table as usize..].split_first_mut()).expect("it has a head");
        let (width, hash) = (*width as usize, key.wrapping_mul(0x9E37_79B9));
        let mut place = ((u64::from(hash) * width as u64) >> 32) as usize;
        while rest[place][0] != key {
            if rest[place][0] == 0 {
                (rest[place][0], *count) = (key, *count + 1);
            } else {
                place = if place + 1 == width { 0 } else { place + 1 };
            }
        }
        &mut rest[place][1]
    }
}
