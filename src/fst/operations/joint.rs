//! Bringing networks onto one alphabet.
//!
//! The joint alphabet has all the operands' symbols, in the coarsest classes that respect every
//! operand's own. An operand's class is thus cut into *pieces*, and its unknown class gains the
//! symbols that only the others know. The cost is linear in the operands' tables.

use rustc_hash::FxHashMap;

use super::flags::is_flag;
use crate::network::alphabet::Alphabet;
use crate::network::pair_name::PairName;
use crate::network::symbol_table::SymbolTable;
use crate::{Arc, Engine, Error, Graph, Label, Network, Result, Shared, Symbol};

/// The edge of the word in a rule's context. It is not a symbol of any word, so `?` never
/// matches it.
pub const WORD_EDGE: &str = ".#.";

/// Some networks and the alphabet that they share.
pub struct Joint<'a> {
    operands: Vec<Operand<'a>>,
    alphabet: Shared<Alphabet>,
}

struct Operand<'a> {
    network: &'a Network,
    /// Joint symbol and own class, for each symbol that is not simply unknown to the operand.
    members: Vec<(u32, Symbol)>,
}

impl<'a> Joint<'a> {
    pub fn new(
        engine: &Engine,
        networks: impl IntoIterator<Item = &'a Network>,
    ) -> Result<Joint<'a>> {
        let hides_flags = !engine.unknown_takes_flags;
        Joint::hiding(networks.into_iter().collect(), &|name| {
            hides_flags && is_flag(name)
        })
    }

    /// Like [`Joint::new`], but `?` does not match the `hidden` symbols of other operands, and
    /// those share no class with the rest.
    pub(crate) fn hiding(
        networks: Vec<&'a Network>,
        hidden: &dyn Fn(&str) -> bool,
    ) -> Result<Joint<'a>> {
        let table = joint_table(&networks);
        let edge = table.find(WORD_EDGE);
        let mut unmatched: Vec<u32> = (0..table.len())
            .filter(|&index| hidden(table.name(index)))
            .map(|index| index as u32)
            .collect();
        let mut groups = vec![0; table.len()];
        unmatched
            .iter()
            .for_each(|&symbol| groups[symbol as usize] = 1);
        if let Some(edge) = edge {
            groups[edge] = 2;
            unmatched.push(edge as u32);
        }
        let mut group_count = 3;
        let mut splits = FxHashMap::default();
        let mut operands = Vec::with_capacity(networks.len());
        for network in networks {
            let operand = Operand::new(network, &table, &unmatched);
            splits.clear();
            splits.shrink_to(2 * operand.members.len());
            for &(symbol, class) in &operand.members {
                let group = &mut groups[symbol as usize];
                let fresh = group_count + splits.len();
                *group = *splits.entry((*group, class)).or_insert(fresh);
            }
            group_count += splits.len();
            operands.push(operand);
        }
        let alphabet = Alphabet::from_groups(table, groups.into_iter(), group_count)?;
        Ok(Joint {
            operands,
            alphabet: Shared::new(alphabet),
        })
    }

    /// A joint alphabet with a class for each symbol.
    pub(crate) fn plain(engine: &Engine, networks: &'a [Network]) -> Result<Joint<'a>> {
        let Joint { operands, alphabet } = Joint::new(engine, networks)?;
        if alphabet.table().len() > Symbol::MOST_NAMED {
            return Err(Error::TooManySymbols);
        }
        Ok(Joint {
            operands,
            alphabet: Shared::new(Alphabet::plain(alphabet.table().clone())),
        })
    }

    pub(crate) fn alphabet(&self) -> &Shared<Alphabet> {
        &self.alphabet
    }

    /// The unknown class and those of named symbols.
    pub fn classes(&self) -> impl Iterator<Item = Symbol> + use<> {
        (Symbol::UNKNOWN.index()..self.alphabet.class_count()).map(Symbol::from_index)
    }

    /// The joint class of a symbol that some operand lists.
    pub fn class_of(&self, name: &str) -> Option<Symbol> {
        Some(self.alphabet.classes()[self.alphabet.table().find(name)?])
    }

    /// The first symbol of a named class.
    pub fn member(&self, class: Symbol) -> Option<&str> {
        let index = self
            .alphabet
            .classes()
            .iter()
            .position(|&own| own == class && class.is_named())?;
        Some(self.alphabet.table().name(index))
    }

    /// The minimal network of a graph that is labelled with joint classes.
    pub fn finish(&self, engine: &Engine, graph: Graph) -> Result<Network> {
        engine.finish(graph, self.alphabet.clone())
    }

    /// Like [`Joint::finish`] for a graph with no arc for the word edge, which leaves the alphabet.
    pub fn finish_without_edge(&self, engine: &Engine, mut graph: Graph) -> Result<Network> {
        let Some(edge) = self.class_of(WORD_EDGE) else {
            return self.finish(engine, graph);
        };
        let close_gap =
            |class: Symbol| Symbol::from_index(class.index() - usize::from(class > edge));
        graph.rewrite_arcs(|arc| Some(Arc::new(arc.label.map(close_gap), arc.target)));
        engine.finish(graph, Shared::new(self.alphabet.without_class(edge)))
    }

    /// The graph of an operand, labelled with joint classes.
    pub fn graph(&self, engine: &Engine, operand: usize) -> Result<Shared<Graph>> {
        self.pieces(operand)
            .relabel(engine, self.operands[operand].network.graph())
    }

    pub(crate) fn pieces(&self, operand: usize) -> Pieces<'_> {
        let Operand { network, members } = &self.operands[operand];
        let joint_class = |symbol: u32| self.alphabet.classes()[symbol as usize];
        let mut pairs = vec![
            (Symbol::EPSILON, Symbol::EPSILON),
            (Symbol::UNKNOWN, Symbol::UNKNOWN),
        ];
        pairs.extend(
            members
                .iter()
                .map(|&(symbol, own)| (own, joint_class(symbol))),
        );
        // Skipping this keeps a union of many small operands linear.
        if network.has_unknown() {
            let own_classes = self.own_classes(operand);
            let unknown = (Symbol::FIRST_NAMED..own_classes.len())
                .filter(|&class| own_classes[class] == Symbol::UNKNOWN);
            pairs.extend(unknown.map(|class| (Symbol::UNKNOWN, Symbol::from_index(class))));
        }
        pairs.sort_unstable();
        pairs.dedup();
        let class_count = network.alphabet().class_count();
        pairs.retain(|(own, _)| own.index() < class_count);
        let mut starts = vec![0; class_count + 1];
        for (index, (own, _)) in pairs.iter().enumerate() {
            starts[own.index() + 1] = index as u32 + 1;
        }
        Pieces {
            alphabet: &self.alphabet,
            starts,
            pieces: pairs.into_iter().map(|(_, piece)| piece).collect(),
        }
    }

    /// For each joint class, the operand's class that holds it. A class that the operand cannot
    /// match gets the number after its last.
    pub(crate) fn own_classes(&self, operand: usize) -> Vec<Symbol> {
        let mut own_classes = vec![Symbol::UNKNOWN; self.alphabet.class_count()];
        own_classes[Symbol::EPSILON.index()] = Symbol::EPSILON;
        for &(symbol, own) in &self.operands[operand].members {
            own_classes[self.alphabet.classes()[symbol as usize].index()] = own;
        }
        own_classes
    }
}

/// The label of an operand that holds a joint label, given its [`own_classes`](Joint::own_classes).
#[inline]
pub(crate) fn own_label(own_classes: &[Symbol], label: Label) -> Label {
    let (upper, lower) = (
        own_classes[label.upper().index()],
        own_classes[label.lower().index()],
    );
    if upper == lower && !label.is_identity() {
        Label::different(upper)
    } else {
        Label::new(upper, lower)
    }
}

/// All the operands' names; usually one of them already has such a table.
fn joint_table(networks: &[&Network]) -> Shared<SymbolTable> {
    let tables = || networks.iter().map(|network| network.alphabet().table());
    let Some(largest) = tables().max_by_key(|table| table.len()) else {
        return Shared::default();
    };
    let mut missing = Vec::new();
    for table in tables().filter(|table| !Shared::ptr_eq(table, largest)) {
        let located = table.names().zip(largest.locate(table));
        missing.extend(
            located
                .filter(|(_, found)| found.is_none())
                .map(|(name, _)| name),
        );
    }
    if missing.is_empty() {
        return largest.clone();
    }
    let overlaps = PairName::overlaps(
        tables()
            .filter(|table| table.has_open_pairs())
            .flat_map(|table| table.names()),
    );
    missing.extend(overlaps.iter().map(String::as_str).chain(largest.names()));
    Shared::new(SymbolTable::from_unsorted(missing))
}

impl<'a> Operand<'a> {
    fn new(network: &'a Network, joint: &Shared<SymbolTable>, unmatched: &[u32]) -> Operand<'a> {
        let alphabet = network.alphabet();
        let (table, classes) = (alphabet.table(), alphabet.classes());
        let mut members: Vec<(u32, Symbol)> = if Shared::ptr_eq(table, joint) {
            (0..).zip(classes.iter().copied()).collect()
        } else if table.has_open_pairs() {
            let own = |name| {
                table
                    .find(name)
                    .or_else(|| PairName::parse(name)?.covering(|open| table.find(open)))
            };
            (0..)
                .zip(joint.names())
                .filter_map(|(symbol, name)| Some((symbol, classes[own(name)?])))
                .collect()
        } else {
            joint
                .locate(table)
                .flatten()
                .map(|symbol| symbol as u32)
                .zip(classes.iter().copied())
                .collect()
        };
        if network.has_unknown() {
            let no_class = Symbol::from_index(alphabet.class_count());
            let absent = unmatched
                .iter()
                .filter(|&&symbol| table.find(joint.name(symbol as usize)).is_none());
            members.extend(absent.map(|&symbol| (symbol, no_class)));
        }
        members.retain(|(_, class)| class.is_named());
        Operand { network, members }
    }
}

/// The joint classes that make up each class of one operand.
pub(crate) struct Pieces<'a> {
    alphabet: &'a Alphabet,
    starts: Vec<u32>,
    pieces: Vec<Symbol>,
}

impl Pieces<'_> {
    #[inline]
    pub fn of(&self, class: Symbol) -> &[Symbol] {
        &self.pieces[self.starts[class.index()] as usize..self.starts[class.index() + 1] as usize]
    }

    /// Gives the joint labels that make up one of the operand's labels.
    #[inline]
    pub fn split(&self, label: Label, mut emit: impl FnMut(Label)) {
        for &upper in self.of(label.upper()) {
            if label.is_identity() {
                emit(Label::identity(upper));
                continue;
            }
            for &lower in self.of(label.lower()) {
                if upper != lower {
                    emit(Label::new(upper, lower));
                } else if self.alphabet.size(upper) > 1 {
                    emit(Label::different(upper));
                }
            }
        }
    }

    /// About how many arcs `graph` would have in joint classes.
    pub fn arc_estimate(&self, graph: &Graph) -> usize {
        const SAMPLES: usize = 1000;
        let stride = (graph.all_arcs().len() / SAMPLES) | 1;
        stride * self.split_count(graph, stride)
    }

    /// The number of pieces of one arc in every `stride`.
    fn split_count(&self, graph: &Graph, stride: usize) -> usize {
        let count = |arc: &Arc| match self.of(arc.label.upper()).len() {
            upper if arc.label.is_identity() => upper,
            upper => upper * self.of(arc.label.lower()).len(),
        };
        graph.all_arcs().iter().step_by(stride).map(count).sum()
    }

    pub fn relabel(&self, engine: &Engine, graph: &Shared<Graph>) -> Result<Shared<Graph>> {
        if self.pieces.len() + 1 == self.starts.len() {
            if self
                .pieces
                .iter()
                .enumerate()
                .all(|(index, piece)| piece.index() == index)
            {
                return Ok(graph.clone());
            }
            return Ok(Shared::new(graph.map_labels(|label| {
                label.map(|class| self.pieces[class.index()])
            })));
        }
        let arc_count = self.split_count(graph, 1);
        engine.check(graph.state_count() + arc_count)?;
        let mut result = Graph::with_room_like(graph, arc_count);
        for state in graph.states() {
            for (arc, weight) in graph.weighted_arcs(state) {
                self.split(arc.label, |label| {
                    result.push_arc(label, arc.target, weight)
                });
            }
            result.sort_and_close_state(graph.final_weight(state));
        }
        Ok(Shared::new(result))
    }
}
