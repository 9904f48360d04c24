//! Languages whose strings have one site, which [`WORD_EDGE`] marks since `?` never matches that.
//! Two-level rules have no weights.

use rustc_hash::FxHashMap;

use crate::network::label::NO_STATE;
use crate::tables::pair_table::PairTable;
use crate::{Engine, Free, Graph, Joint, Label, Network, Result, StateId, WORD_EDGE};

/// Which string of a first language is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overlap {
    /// One that the second has too.
    Shared,
    /// One that the second lacks.
    Unshared,
}

impl Engine {
    /// The strings of `sites`, with a string of `filling` in place of the mark.
    pub fn fill_sites(&self, sites: &Network, filling: &Network) -> Result<Network> {
        let joint = Joint::new(self, [sites, filling])?;
        let (outer, inner) = (joint.graph(self, 0)?, joint.graph(self, 1)?);
        let mark = joint.class_of(WORD_EDGE).map(Label::identity);
        // Marks that lead to one state share a copy of the filling.
        let (mut copies, mut exits) = (FxHashMap::default(), Vec::new());
        let mut graph = Graph::with_capacity(outer.state_count(), outer.all_arcs().len());
        let is_one_symbol = inner.state_count() == 2 && !inner.is_final(0) && !filling.is_cyclic();
        for state in outer.states() {
            for arc in outer.arcs(state) {
                if Some(arc.label) != mark {
                    graph.push_arc(arc.label, arc.target, Free);
                } else if is_one_symbol {
                    inner
                        .arcs(0)
                        .iter()
                        .for_each(|symbol| graph.push_arc(symbol.label, arc.target, Free));
                } else {
                    let copy = *copies.entry(arc.target).or_insert_with(|| {
                        exits.push(arc.target);
                        exits.len() - 1
                    });
                    graph.push_arc(
                        Label::EPSILON,
                        (outer.state_count() + copy * inner.state_count()) as StateId,
                        Free,
                    );
                }
            }
            graph.sort_and_close_state(outer.ending::<Free>(state));
        }
        self.check(graph.size() + exits.len() * inner.size())?;
        exits
            .iter()
            .for_each(|&exit| graph.append(&inner, &[exit], false));
        joint.finish_without_edge(self, graph)
    }

    /// A shortest string of one minimal acceptor that another has or lacks. `None` stands for a symbol
    /// that neither names.
    pub fn shortest_string(
        &self,
        first: &Network,
        second: &Network,
        wanted: Overlap,
    ) -> Result<Option<Vec<Option<String>>>> {
        let joint = Joint::new(self, [first, second])?;
        let (first, second) = (joint.graph(self, 0)?, joint.graph(self, 1)?);
        let outside = second.states().end;
        let mut table = PairTable::new(
            (first.state_count(), second.state_count() + 1),
            first.size() + second.size(),
        );
        let mut origins = vec![(NO_STATE, Label::EPSILON)];
        let mut number = 0;
        while let Some((here, there)) = table.get(number) {
            if first.is_final(here)
                && (there != outside && second.is_final(there)) == (wanted == Overlap::Shared)
            {
                let steps = std::iter::successors(Some(origins[number]), |&(source, _)| {
                    origins.get(source as usize).copied()
                });
                let mut names: Vec<_> = steps
                    .filter(|&(source, _)| source != NO_STATE)
                    .map(|(_, label)| joint.member(label.upper()).map(str::to_owned))
                    .collect();
                names.reverse();
                return Ok(Some(names));
            }
            let mut partners = if there == outside {
                &[]
            } else {
                second.arcs(there)
            }
            .iter()
            .peekable();
            for arc in first.arcs(here) {
                while partners
                    .next_if(|partner| partner.label < arc.label)
                    .is_some()
                {}
                let partner = partners
                    .next_if(|partner| partner.label == arc.label)
                    .map(|partner| partner.target);
                if let Some(next) = partner.or((wanted == Overlap::Unshared).then_some(outside))
                    && table.state(arc.target, next) as usize == origins.len()
                {
                    origins.push((number as StateId, arc.label));
                }
            }
            self.check(2 * table.len())?;
            number += 1;
        }
        Ok(None)
    }
}
