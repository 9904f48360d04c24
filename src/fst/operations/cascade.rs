//! Composing a chain of networks in a cheap order.
//!
//! A pass over a large network costs about the same whether it applies one rule or ten composed
//! ones. So the chain grows outwards from its *anchor*, usually the lexicon, and the other stages
//! are first composed with their neighbours for as long as that stays small beside what has been
//! built. Composition is associative on paths, so every order gives the same minimal network.
//!
//! Sizes cannot be foreseen, so each step is tried under a limit and given up if it grows past it.

use super::flags::is_flag;
use super::unfolding::Known;
use crate::{Engine, Graph, Network, Result, Side, parallel};

/// A group may grow to one part in this many of what it will be applied to.
const GROUP_SHARE: usize = 4;
/// A product that is this many times its operands is mostly dead ends and repeats, which applying
/// the stages a few at a time avoids.
const MOST_GROWTH: usize = 4;
/// How much a product may have grown, in percent, and still go on without being minimised.
const SLACK: usize = 50;

/// After this many steps in a row that each grew by more than the slack, groups are not tried: they
/// would only be given up, each at a cost of several passes.
const RUNAWAY_STEPS: usize = 3;

/// An operand of a cascade.
pub enum Stage {
    Network(Network),
    /// A union of cascades, which is built alone only if that stays small.
    Union(Vec<Vec<Network>>),
}

/// Neighbouring stages, composed.
struct Group {
    network: Network,
    /// What it was composed from, the half nearer to the anchor first.
    halves: Option<Box<[Group; 2]>>,
}

/// The composition so far.
struct Built {
    network: Network,
    /// Its size when it was last minimal.
    size: usize,
    /// How many of the last steps made it grow by more than the slack.
    growing_steps: usize,
}

impl Built {
    fn is_running_away(&self) -> bool {
        self.growing_steps >= RUNAWAY_STEPS
    }

    fn is_outgrown_by(&self, graph: &Graph) -> bool {
        graph.size() * 100 > self.size * (100 + SLACK)
    }
}

impl From<Network> for Built {
    fn from(network: Network) -> Built {
        Built {
            size: size(&network),
            network,
            growing_steps: 0,
        }
    }
}

impl Engine {
    /// `first .o. second .o. ...`, where `A .o. [B | C]` may become `[A .o. B] | [A .o. C]`.
    pub fn compose_stages(&self, stages: Vec<Stage>) -> Result<Network> {
        let mut networks = Vec::with_capacity(stages.len());
        for stage in stages {
            let cascades = match stage {
                Stage::Network(network) => {
                    networks.push(network);
                    continue;
                }
                Stage::Union(cascades) => cascades,
            };
            let parts = networks.iter().chain(cascades.iter().flatten());
            let limit = MOST_GROWTH * parts.map(size).sum::<usize>();
            match self.within(limit, |engine| engine.union_after(&[], &cascades))? {
                Some(union) => networks.push(union),
                None => {
                    let start = self.compose_cascade(&networks)?;
                    networks = vec![self.union_after(&[start], &cascades)?];
                }
            }
        }
        self.compose_cascade(&networks)
    }

    /// The union of the cascades, each with `start` before it.
    fn union_after(&self, start: &[Network], cascades: &[Vec<Network>]) -> Result<Network> {
        let compose = |cascade: &Vec<Network>| self.compose_cascade(&[start, cascade].concat());
        let built = parallel::map(cascades, compose);
        self.union(&built.into_iter().collect::<Result<Vec<_>>>()?)
    }

    /// `first .o. second .o. ...`
    pub fn compose_cascade(&self, stages: &[Network]) -> Result<Network> {
        // Joined epsilons come out in an order that depends on the grouping, and so do the passing
        // flags of two stages. So a later stage with flags waits for all that is before it.
        let flags_are_special = self.composes_flags_apart();
        let mut with_flags =
            (0..stages.len()).filter(|&at| flags_are_special && stages[at].symbols().any(is_flag));
        with_flags.next();
        let (mut built, mut start) = (Vec::new(), 0);
        for at in with_flags {
            built.extend_from_slice(&stages[start..at]);
            built = vec![self.compose(&self.compose_regrouped(&built)?, &stages[at])?];
            start = at + 1;
        }
        built.extend_from_slice(&stages[start..]);
        self.compose_regrouped(&built)
    }

    fn compose_regrouped(&self, stages: &[Network]) -> Result<Network> {
        if stages.len() <= 2 || self.compose_tristate {
            return self.compose_in_order(stages);
        }
        let anchor = anchor(stages);
        let built = self.grow(
            stages[anchor].clone().into(),
            stages[..anchor].iter().rev(),
            Side::Upper,
        )?;
        let built = self.grow(built, stages[anchor + 1..].iter(), Side::Lower)?;
        self.minimize_owned(built.network)
    }

    /// The plain path.
    pub fn compose_in_order(&self, stages: &[Network]) -> Result<Network> {
        let Some((first, rest)) = stages.split_first() else {
            return Ok(Network::universal());
        };
        // To find that a loaded network is minimal takes as long as to compose it.
        let is_ready = !rest.is_empty() && first.is_deterministic() && !first.has_weights();
        let first = if is_ready {
            first.clone()
        } else {
            self.minimize(first)?
        };
        rest.iter()
            .try_fold(first, |built, next| self.compose(&built, next))
    }

    /// Composes the stages onto one side of `built`, nearest first.
    fn grow<'a>(
        &self,
        mut built: Built,
        stages: impl Iterator<Item = &'a Network>,
        side: Side,
    ) -> Result<Built> {
        let single = |stage: &Network| Group {
            network: stage.clone(),
            halves: None,
        };
        let mut groups = stages.map(single).collect::<Vec<_>>().into_iter();
        let mut planned_for = 0;
        loop {
            if built.size > 2 * planned_for && !built.is_running_away() {
                planned_for = built.size;
                groups = self
                    .join_neighbours(groups.collect(), built.size / GROUP_SHARE, side)?
                    .into_iter();
            }
            match groups.next() {
                // A product that need not be minimised is made sooner without merging.
                Some(group) if groups.len() > 0 && built.growing_steps == 0 => {
                    built = self.without_merging().apply(built, group, side)?;
                }
                Some(group) => built = self.apply(built, group, side)?,
                None => return Ok(built),
            }
        }
    }

    fn apply(&self, mut built: Built, group: Group, side: Side) -> Result<Built> {
        let product = |engine: &Engine| {
            let [upper, lower] = in_order(&built.network, &group.network, side);
            engine.product(upper, lower)
        };
        let attempt = match group.halves {
            None => Some(product(self)?),
            Some(_) if built.is_running_away() => None,
            Some(_) => self.within(MOST_GROWTH * built.size, product)?,
        };
        let Some((product, alphabet)) = attempt else {
            let mut halves = group.halves.into_iter().flat_map(|halves| *halves);
            return halves.try_fold(built, |built, half| self.apply(built, half, side));
        };
        built.network = Network::empty_language();
        if product.known != Known::Minimal && !built.is_outgrown_by(&product.graph) {
            return Ok(Built {
                network: Network::new(product.graph, alphabet),
                growing_steps: 0,
                ..built
            });
        }
        let network = self.finish_unfolded(product, alphabet)?;
        Ok(Built {
            growing_steps: if built.is_outgrown_by(network.graph()) {
                built.growing_steps + 1
            } else {
                0
            },
            ..network.into()
        })
    }

    /// Joins neighbours, as a balanced tree, where that stays within `limit`.
    fn join_neighbours(
        &self,
        mut groups: Vec<Group>,
        limit: usize,
        side: Side,
    ) -> Result<Vec<Group>> {
        if groups.len() < 2 {
            return Ok(groups);
        }
        let far = groups.split_off(groups.len() / 2);
        let (near, far) = parallel::join(
            || self.join_neighbours(groups, limit, side),
            || self.join_neighbours(far, limit, side),
        );
        let (mut groups, mut far) = (near?, far?.into_iter());
        while let Some(next) = far.next()
            && let Some(last) = groups.pop()
        {
            let [upper, lower] = in_order(&last.network, &next.network, side);
            let joined = match size(upper) + size(lower) <= limit {
                true => self.within(limit, |engine| engine.compose(upper, lower))?,
                false => None,
            };
            let Some(network) = joined else {
                groups.extend([last, next]);
                break;
            };
            groups.push(Group {
                network,
                halves: Some(Box::new([last, next])),
            });
        }
        groups.extend(far);
        Ok(groups)
    }
}

fn size(network: &Network) -> usize {
    network.graph().size()
}

/// The upper and the lower operand, when `stage` goes on one side of `network`.
fn in_order<'a>(network: &'a Network, stage: &'a Network, side: Side) -> [&'a Network; 2] {
    match side {
        Side::Upper => [stage, network],
        Side::Lower => [network, stage],
    }
}

/// The stage to start from: the first without `?`, if it outweighs those before it.
fn anchor(stages: &[Network]) -> usize {
    let closed = stages.iter().position(|stage| !stage.has_unknown());
    closed
        .filter(|&index| size(&stages[index]) > stages[..index].iter().map(size).sum())
        .unwrap_or(0)
}
