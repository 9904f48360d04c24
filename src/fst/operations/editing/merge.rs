//! Filling a template's slots with the symbols of another language (Beesley and Karttunen 2000).
//!
//! A slot is a symbol that names a list. Template and filler are walked together: a slot takes
//! the filler's next symbol if its list has it, and every other template symbol is copied. The
//! filler must be used up. Of the fillings of one template string, those are kept that no other
//! betters by filling the same slots and more. Cost: the product of the two, determinised.

use rustc_hash::FxHashMap;

use crate::{Engine, Error, Label, Network, PlainNetwork, Result, Side, StateId, Symbol};

/// The members of each list, by the symbol that names it.
type Slots = FxHashMap<Symbol, Vec<Symbol>>;

impl Engine {
    /// `filler .m>. template`, where `lists` gives each slot's name and members.
    pub fn merge(
        &self,
        filler: &Network,
        template: &Network,
        lists: &[(&str, &[String])],
    ) -> Result<Network> {
        if !filler.is_acceptor() || !template.is_acceptor() {
            return Err(Error::Unsuitable(
                "merge takes two languages, and one of these is a transducer".into(),
            ));
        }
        let lists: Vec<_> = lists
            .iter()
            .filter(|(name, _)| template.has_symbol(name))
            .collect();
        let mut filler = self.minimize(&self.drop_weights(filler)?)?;
        if filler.has_unknown() {
            let members = lists.iter().flat_map(|(_, members)| members.iter());
            filler = self.extend_alphabet(&filler, members.map(String::as_str))?;
        }
        let operands =
            self.expand_together(&[filler, self.minimize(&self.drop_weights(template)?)?])?;
        let (filler, template) = (&operands[0], &operands[1]);
        let mut slots = Slots::default();
        for (name, members) in lists {
            let others = members.iter().filter(|member| member != name);
            let members: Vec<_> = others.filter_map(|member| template.find(member)).collect();
            slots.extend(template.find(name).map(|slot| (slot, members)));
        }
        let fillings = self.explore_over(template, (0, 0), |&states, moves| {
            fill(filler, template, &slots, states, moves)
        })?;
        let fillings = self.expand(&self.minimize(&fillings)?)?;
        let best = self.subtract(&fillings, &self.sparser_fillings(&fillings, &slots)?)?;
        self.project(&best, Side::Lower)
    }

    /// What comes of emptying at least one slot of a filling, and refilling its others at will.
    fn sparser_fillings(&self, fillings: &PlainNetwork, slots: &Slots) -> Result<Network> {
        self.explore_over(fillings, (0, false), |&(state, has_emptied), moves| {
            for arc in fillings.arcs(state) {
                let slot = arc.label.upper();
                let is_filled = !arc.label.is_identity();
                moves.push((
                    Label::identity(slot),
                    (arc.target, has_emptied || is_filled),
                ));
                if is_filled {
                    let refill = |&member| (Label::new(slot, member), (arc.target, has_emptied));
                    moves.extend(slots[&slot].iter().map(refill));
                }
            }
            has_emptied && fillings.is_final(state)
        })
    }
}

/// The moves of the walk, labelled `slot:member` where a slot is filled.
fn fill(
    filler: &PlainNetwork,
    template: &PlainNetwork,
    slots: &Slots,
    (in_filler, in_template): (StateId, StateId),
    moves: &mut Vec<(Label, (StateId, StateId))>,
) -> bool {
    for arc in template.arcs(in_template) {
        let slot = arc.label.upper();
        let before = moves.len();
        for &member in slots.get(&slot).into_iter().flatten() {
            for source in filler.arcs_reading(in_filler, member) {
                moves.push((Label::new(slot, member), (source.target, arc.target)));
            }
        }
        if moves.len() == before {
            moves.push((arc.label, (in_filler, arc.target)));
        }
    }
    filler.is_final(in_filler) && template.is_final(in_template)
}
