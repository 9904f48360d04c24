//! Minimising with weights.
//!
//! A network that is deterministic, and whose weights stand as early as they can, is minimal once
//! it is minimal with its weights taken as letters (Mohri 1997). Some weighted networks have no
//! deterministic form, or a vast one. They keep several paths for a string, and are no less right.

use super::determinize::determinize;
use super::encoding::minimize_encoded;
use super::entered_at;
use crate::network::alphabet::Alphabet;
use crate::network::survey::Survey;
use crate::operations::classes::merge_classes;
use crate::operations::epsilons::{epsilons, remove_epsilons};
use crate::operations::minimize::minimize;
use crate::operations::normalize::LEAST_PATIENCE;
use crate::operations::trim::trimmed;
use crate::operations::unfolding::Known;
use crate::{Engine, Graph, Network, Result, Shared, Weight};

/// Determinising is first given up once it has made a graph this many times as large, and some more.
const FIRST_GROWTH: usize = 2;
/// It is tried again on the graph that is minimal as letters, and may then grow so much.
const MOST_GROWTH: usize = 8;

impl Engine {
    pub(crate) fn finish_weighted(
        &self,
        mut graph: Graph,
        mut alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        if !graph.is_deterministic() {
            graph = trimmed(graph);
            if !graph.has_weights() {
                return self.finish(graph, alphabet);
            }
            merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
            if !self.try_determinizing(&mut graph, FIRST_GROWTH)? {
                graph = self.minimize_as_letters(graph)?;
                if !graph.is_deterministic() && !self.try_determinizing(&mut graph, MOST_GROWTH)? {
                    let is_cyclic = Survey::of(&graph).is_infinite(0);
                    return self.finish_minimal(graph, alphabet, is_cyclic);
                }
            }
        }
        let survey = Survey::of(&graph);
        let is_cyclic = survey.is_infinite(0);
        let entry = self.push_unless_encoding(&mut graph, &survey)?;
        let graph = entered_at(minimize(self, graph, survey, Known::Nothing)?, entry);
        self.finish_minimal(graph, alphabet, is_cyclic)
    }

    fn try_determinizing(&self, graph: &mut Graph, growth: usize) -> Result<bool> {
        if self.encode_weights {
            return Ok(false);
        }
        let limit = LEAST_PATIENCE + growth * graph.size();
        let deterministic = self.within(limit, |engine| determinize(engine, graph))?;
        Ok(deterministic.map(|result| *graph = result).is_some())
    }

    fn minimize_as_letters(&self, mut graph: Graph) -> Result<Graph> {
        let is_weighted = |state| {
            (epsilons(&graph, state).iter()).any(|arc| graph.cost::<Weight>(arc) != Weight::ZERO)
        };
        // Pushing would put weights on them.
        if !self.encode_weights || graph.states().any(is_weighted) {
            graph = remove_epsilons(self, &graph.starting_at(0))?;
        }
        let survey = Survey::of(&graph);
        let entry = self.push_unless_encoding(&mut graph, &survey)?;
        Ok(entered_at(minimize_encoded(self, graph)?, entry))
    }

    fn push_unless_encoding(&self, graph: &mut Graph, survey: &Survey) -> Result<Weight> {
        match self.encode_weights {
            true => Ok(Weight::ZERO),
            false => self.push_to_start(graph, survey),
        }
    }
}
