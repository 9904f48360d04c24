//! Two-level rules as tables over the pairs that all of them have.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::network::label::NO_STATE;
use crate::operations::joint::own_label;
use crate::{Engine, Joint, Label, Network, Result, StateId, Symbol, parallel};

/// One rule as a table, with a column for each set of letters that it treats alike.
struct RuleTable {
    /// Column after column.
    targets: Vec<StateId>,
    /// For each letter, where its column starts.
    columns: Vec<u32>,
}

impl RuleTable {
    /// `letters` are in the rule's own classes.
    fn new(rule: &Network, letters: &[Label]) -> RuleTable {
        let mut distinct = letters.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let height = rule.state_count();
        let mut wide = vec![NO_STATE; distinct.len() * height];
        for state in rule.states() {
            let mut arcs = rule.arcs(state).iter().peekable();
            for (column, &label) in distinct.iter().enumerate() {
                while arcs.next_if(|arc| arc.label < label).is_some() {}
                if let Some(arc) = arcs.next_if(|arc| arc.label == label) {
                    wide[column * height + state as usize] = arc.target;
                }
            }
        }
        let (mut targets, mut known) = (Vec::new(), FxHashMap::default());
        let mut start_of = |column| {
            *known.entry(column).or_insert_with(|| {
                targets.extend_from_slice(column);
                (targets.len() - height) as u32
            })
        };
        let starts: Vec<u32> = wide.chunks(height).map(&mut start_of).collect();
        let columns = letters
            .iter()
            .map(|label| starts[distinct.partition_point(|other| other < label)])
            .collect();
        RuleTable { targets, columns }
    }
}

pub(super) struct RuleTables<'a> {
    pub rules: &'a [Network],
    /// The joint labels that every rule has, in order.
    pub letters: Vec<Label>,
    /// By lexical class, where its letters begin.
    first_letters: Vec<usize>,
    /// The tables of all rules, end to end.
    pub targets: Vec<StateId>,
    /// For each letter, where its column starts in each rule.
    pub columns: Vec<u32>,
}

impl<'a> RuleTables<'a> {
    /// The rules are deterministic, and are the operands of `joint` from the second on.
    pub fn new(engine: &Engine, joint: &Joint, rules: &'a [Network]) -> Result<Self> {
        let mut letters = Vec::new();
        if let Some((fewest, rule)) = rules
            .iter()
            .enumerate()
            .min_by_key(|(_, rule)| rule.stored_arc_count())
        {
            let mut own: Vec<Label> = rule
                .graph()
                .all_arcs()
                .iter()
                .map(|arc| arc.label)
                .collect();
            own.sort_unstable();
            own.dedup();
            let pieces = joint.pieces(1 + fewest);
            for label in own {
                pieces.split(label, |letter| letters.push(letter));
                engine.check(letters.len())?;
            }
        }
        letters.sort_unstable();
        engine.check(
            rules
                .iter()
                .map(|rule| {
                    rule.state_count()
                        .saturating_mul(letters.len().min(rule.alphabet().class_count().pow(2)))
                        / 2
                })
                .sum(),
        )?;
        let table = |(index, rule): (usize, &Network)| {
            let own_classes = joint.own_classes(1 + index);
            RuleTable::new(
                rule,
                &letters
                    .iter()
                    .map(|&letter| own_label(&own_classes, letter))
                    .collect::<Vec<_>>(),
            )
        };
        let tables: Vec<RuleTable> = parallel::map_enumerated(rules, table);
        let (mut targets, mut columns) = (Vec::new(), vec![0; letters.len() * rules.len()]);
        for (index, table) in tables.into_iter().enumerate() {
            for (letter, start) in table.columns.into_iter().enumerate() {
                columns[letter * rules.len() + index] = targets.len() as u32 + start;
            }
            targets.extend(table.targets);
        }
        let classes = 0..=joint.alphabet().class_count();
        let first_letters = classes
            .map(|class| letters.partition_point(|letter| letter.upper().index() < class))
            .collect();
        Ok(RuleTables {
            rules,
            letters,
            first_letters,
            targets,
            columns,
        })
    }

    #[inline]
    pub fn letters_reading(&self, lexical: Symbol) -> Range<usize> {
        self.first_letters[lexical.index()]..self.first_letters[lexical.index() + 1]
    }

    /// The states to which one rule goes with the pairs of a lexical class.
    #[inline]
    pub fn successors(
        &self,
        rule: usize,
        state: StateId,
        lexical: Symbol,
    ) -> impl Iterator<Item = StateId> {
        let target = move |letter: usize| {
            self.targets[(self.columns[letter * self.rules.len() + rule] + state) as usize]
        };
        self.letters_reading(lexical)
            .map(target)
            .filter(|&target| target != NO_STATE)
    }
}
