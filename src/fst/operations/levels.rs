//! `.1L` and `.2L`: between a transducer and the language of its pairs (Kempe 1997).
//!
//! Pairs with `?` become open names such as `<a,?>`, so the result keeps its meaning when it
//! meets new symbols; see [`crate::network::pair_name`].

use rustc_hash::FxHashMap;

use crate::network::alphabet::Alphabet;
use crate::network::pair_name::{Half, PairName};
use crate::network::symbol_table::SymbolTable;
use crate::{ColdSort, Engine, Error, Free, Graph, Label, Network, Result, Shared, Symbol};

impl Engine {
    /// `network.1L`. Each label becomes one class of 1-level symbols.
    pub fn one_level(&self, network: &Network) -> Result<Network> {
        let network = self.minimize(&self.drop_weights(network)?)?;
        let mut labels: Vec<Label> = network
            .graph()
            .all_arcs()
            .iter()
            .map(|arc| arc.label)
            .collect();
        labels.cold_sort();
        labels.dedup();
        let groups = self.pair_groups(network.alphabet(), &labels)?;
        let table = Shared::new(SymbolTable::from_unsorted(
            groups.keys().map(String::as_str).collect(),
        ));
        let alphabet = Alphabet::from_groups(
            table.clone(),
            table.names().map(|name| groups[name]),
            labels.len() + 1,
        )?;
        let mut classes = FxHashMap::default();
        for (name, &class) in table
            .names()
            .zip(alphabet.classes())
            .filter(|(_, class)| class.is_named())
        {
            classes.insert(labels[groups[name] - 1], class);
        }
        let graph = network
            .graph()
            .map_labels(|label| Label::identity(classes[&label]));
        self.finish_deterministic(graph, Shared::new(alphabet))
    }

    /// The names to list, each with one more than the index of its label. Names that are listed
    /// only to keep an open name from covering them get 0.
    fn pair_groups(
        &self,
        alphabet: &Alphabet,
        labels: &[Label],
    ) -> Result<FxHashMap<String, usize>> {
        let mut members = vec![Vec::new(); alphabet.class_count()];
        members[Symbol::EPSILON.index()].push(Half::Epsilon);
        members[Symbol::UNKNOWN.index()].push(Half::Unknown);
        for (name, class) in alphabet.table().names().zip(alphabet.classes()) {
            members[class.index()].push(Half::Named(name.into()));
        }
        let everything: Vec<Half> = members[1..].concat();
        let mut groups = FxHashMap::default();
        for (index, &label) in labels.iter().enumerate() {
            let own = |class: Symbol| &members[class.index()][..];
            let widened = |class: Symbol| {
                if class == Symbol::UNKNOWN {
                    &everything[..]
                } else {
                    own(class)
                }
            };
            // A name takes several times the room of an arc.
            let name_count = widened(label.upper()).len()
                * if label.is_identity() {
                    1
                } else {
                    widened(label.lower()).len()
                };
            self.check(16 * (groups.len() + name_count))?;
            if label.upper() == Symbol::UNKNOWN || label.lower() == Symbol::UNKNOWN {
                for name in pair_names(label, widened(label.upper()), widened(label.lower())) {
                    groups.entry(name).or_insert(0);
                }
            }
            groups.extend(
                pair_names(label, own(label.upper()), own(label.lower()))
                    .into_iter()
                    .map(|name| (name, index + 1)),
            );
        }
        for name in PairName::overlaps(groups.keys().map(String::as_str)) {
            groups.entry(name).or_insert(0);
        }
        Ok(groups)
    }

    /// `network.2L`. `?` stands for every pair, and a symbol that is no pair stays as it is.
    pub fn two_level(&self, network: &Network) -> Result<Network> {
        let network = self.minimize(&self.drop_weights(network)?)?;
        if !network.is_acceptor() {
            return Err(Error::Unsuitable(
                "`.2L` takes a language of 1-level symbols, and this is a transducer".into(),
            ));
        }
        let base = base_symbols(network.alphabet().table())?;
        let labels = self.labels_by_class(&network, &base)?;
        let mut graph = Graph::default();
        for state in network.states() {
            for arc in network.arcs(state) {
                labels[arc.label.upper().index()]
                    .iter()
                    .for_each(|&label| graph.push_arc(label, arc.target, Free));
            }
            graph.sort_and_close_state(network.is_final(state).then_some(Free));
            self.check(graph.size())?;
        }
        self.finish(graph, Shared::new(Alphabet::plain(Shared::new(base))))
    }

    /// The pairs over `base` that each class of 1-level symbols stands for.
    fn labels_by_class(&self, network: &Network, base: &SymbolTable) -> Result<Vec<Vec<Label>>> {
        let (table, classes) = (network.alphabet().table(), network.alphabet().classes());
        let symbol = |half: &Half| match half {
            Half::Epsilon => Symbol::EPSILON,
            Half::Named(name) => base.find(name).map_or(Symbol::UNKNOWN, |index| {
                Symbol::from_index(Symbol::FIRST_NAMED + index)
            }),
            Half::Unknown | Half::Same => Symbol::UNKNOWN,
        };
        let label = |pair: &PairName| match (&pair.upper, &pair.lower) {
            (Half::Unknown, Half::Unknown) => Label::UNKNOWN_PAIR,
            (upper, lower) => Label::new(symbol(upper), symbol(lower)),
        };
        let mut labels = vec![Vec::new(); network.alphabet().class_count()];
        for (name, class) in table.names().zip(classes) {
            let itself = || PairName::new(Half::Named(name.into()), Half::Named(name.into()));
            labels[class.index()].push(label(&PairName::parse(name).unwrap_or_else(itself)));
        }
        if !network.has_unknown() && !table.has_open_pairs() {
            return Ok(labels);
        }
        self.check(base.len() * base.len())?;
        let halves: Vec<Half> = [Half::Epsilon, Half::Unknown]
            .into_iter()
            .chain(base.names().map(|name| Half::Named(name.into())))
            .collect();
        let pairs = halves.iter().flat_map(|upper| {
            halves
                .iter()
                .map(move |lower| PairName::new(upper.clone(), lower.clone()))
        });
        // The first of all pairs is `0:0`, which is no symbol.
        for pair in pairs
            .skip(1)
            .chain([PairName::new(Half::Unknown, Half::Same)])
        {
            if table.find(&pair.to_string()).is_none() {
                let class = pair
                    .covering(|open| table.find(open))
                    .map_or(Symbol::UNKNOWN, |index| classes[index]);
                labels[class.index()].push(label(&pair));
            }
        }
        Ok(labels)
    }
}

/// The 1-level names of a label whose classes have these members.
fn pair_names(label: Label, uppers: &[Half], lowers: &[Half]) -> Vec<String> {
    let name = |upper: &Half, lower: &Half| PairName::new(upper.clone(), lower.clone()).to_string();
    if label.is_identity() {
        return uppers
            .iter()
            .map(|half| {
                name(
                    half,
                    if *half == Half::Unknown {
                        &Half::Same
                    } else {
                        half
                    },
                )
            })
            .collect();
    }
    let pairs = uppers
        .iter()
        .flat_map(|upper| lowers.iter().map(move |lower| (upper, lower)));
    pairs
        .filter(|(upper, lower)| upper != lower || **upper == Half::Unknown)
        .map(|(upper, lower)| name(upper, lower))
        .collect()
}

/// The symbols that the 1-level symbols of `table` are made of.
fn base_symbols(table: &SymbolTable) -> Result<SymbolTable> {
    let mut names = Vec::new();
    for name in table.names() {
        let halves = PairName::parse(name)
            .map_or([Half::Named(name.into()), Half::Epsilon], |pair| {
                [pair.upper, pair.lower]
            });
        names.extend(halves.into_iter().filter_map(|half| match half {
            Half::Named(name) => Some(name),
            _ => None,
        }));
    }
    let base = SymbolTable::from_unsorted(names.iter().map(|name| &**name).collect());
    if base.len() > Symbol::MOST_NAMED {
        Err(Error::TooManySymbols)
    } else {
        Ok(base)
    }
}
