//! Going through a transducer's arcs and words.

use super::{Transducer, view};
use crate::{Error, Result, SPECIAL_NAMES, Side, Weight};
use fst::{PlainNetwork, StateId};
use lookup::{Order, Style, View, WordList};

/// One side of an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<'a> {
    /// The empty string.
    Epsilon,
    /// Any symbol that is not among the transducer's [symbols](Transducer::symbols).
    Unknown,
    /// A character, or a symbol of several.
    Named(&'a str),
}

/// The empty name is the empty string.
impl<'a> From<&'a str> for Symbol<'a> {
    fn from(name: &'a str) -> Symbol<'a> {
        if name.is_empty() {
            Symbol::Epsilon
        } else {
            Symbol::Named(name)
        }
    }
}

impl Symbol<'_> {
    /// Whether it is a flag diacritic.
    pub fn is_flag(self) -> bool {
        matches!(self, Symbol::Named(name) if fst::flags::is_flag(name))
    }
}

/// What an arc reads and writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label<'a> {
    /// An upper and a lower symbol. If both are unknown, they differ.
    Pair(Symbol<'a>, Symbol<'a>),
    /// Any unknown symbol, unchanged.
    Identity,
}

impl<'a> Label<'a> {
    /// The pair of two names, of which an empty one is the empty string.
    pub fn pair(upper: &'a str, lower: &'a str) -> Label<'a> {
        Label::Pair(upper.into(), lower.into())
    }

    /// Like [`pair`](Self::pair), where a name may be one of the [`SPECIAL_NAMES`].
    pub fn of_special_names(upper: &'a str, lower: &'a str) -> Label<'a> {
        let [epsilon, unknown, identity] = SPECIAL_NAMES;
        let symbol = |name| match name {
            _ if name == epsilon => Symbol::Epsilon,
            _ if name == unknown || name == identity => Symbol::Unknown,
            _ => Symbol::from(name),
        };
        if [upper, lower] == [identity; 2] {
            Label::Identity
        } else {
            Label::Pair(symbol(upper), symbol(lower))
        }
    }

    fn named(label: fst::Label, network: &'a PlainNetwork) -> Label<'a> {
        let symbol = |symbol| match symbol {
            fst::Symbol::EPSILON => Symbol::Epsilon,
            fst::Symbol::UNKNOWN => Symbol::Unknown,
            named => Symbol::Named(network.name(named)),
        };
        match label {
            fst::Label::IDENTITY => Label::Identity,
            _ => Label::Pair(symbol(label.upper()), symbol(label.lower())),
        }
    }

    pub(crate) fn numbered(
        self,
        mut number: impl FnMut(&str) -> fst::Result<fst::Symbol>,
    ) -> fst::Result<fst::Label> {
        let mut symbol = |symbol| match symbol {
            Symbol::Epsilon | Symbol::Named("") => Ok(fst::Symbol::EPSILON),
            Symbol::Unknown => Ok(fst::Symbol::UNKNOWN),
            Symbol::Named(name) => number(name),
        };
        Ok(match self {
            Label::Identity => fst::Label::IDENTITY,
            Label::Pair(Symbol::Unknown, Symbol::Unknown) => fst::Label::UNKNOWN_PAIR,
            Label::Pair(upper, lower) => fst::Label::new(symbol(upper)?, symbol(lower)?),
        })
    }
}

/// A way from one state to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arc<'a> {
    /// What it reads and writes.
    pub label: Label<'a>,
    /// The state that it leads to.
    pub target: usize,
    /// What taking it costs.
    pub weight: Weight,
}

/// The words of one side. After an error there are no more.
pub struct Words(Option<WordList>);

/// Upper words, each with a lower word. After an error there are no more.
pub struct Pairs(Option<WordList>);

/// Upper words, each with a lower word and the least weight of the two. After an error there are no more.
pub struct WeightedPairs(Option<WordList>);

fn next_of<T>(
    list: &mut Option<WordList>,
    next: fn(&mut WordList) -> fst::Result<Option<T>>,
) -> Option<Result<T>> {
    let item = next(list.as_mut()?).map_err(Error::in_network).transpose();
    list.take_if(|_| !matches!(item, Some(Ok(_))));
    item
}

impl Iterator for Words {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        Some(next_of(&mut self.0, WordList::next_word)?.map(|(word, _)| word))
    }
}

impl Iterator for Pairs {
    type Item = Result<(String, String)>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(next_of(&mut self.0, WordList::next_pair)?.map(|(pair, _)| pair.into()))
    }
}

impl Iterator for WeightedPairs {
    type Item = Result<(String, String, Weight)>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = next_of(&mut self.0, WordList::next_pair)?;
        Some(next.map(|([upper, lower], weight)| (upper, lower, weight)))
    }
}

fn side_view(side: Side) -> View {
    match side {
        Side::Upper => View::Upper,
        Side::Lower => View::Lower,
    }
}

impl Transducer {
    pub(super) fn plain(&self) -> Result<&PlainNetwork> {
        view(&self.views.plain, || {
            Ok(self.engine.expand(self.network())?)
        })
    }

    /// Whether words may end in a state. States are numbered from 0, which is the start.
    pub fn is_final(&self, state: usize) -> bool {
        self.final_weight(state).is_some()
    }

    /// What it costs to end in a state, if words may end there.
    pub fn final_weight(&self, state: usize) -> Option<Weight> {
        let state = Some(state).filter(|&state| state < self.state_count())? as StateId;
        self.network().final_weight(state)
    }

    /// The arcs that leave a state.
    ///
    /// ```
    /// let transducer = retra::Transducer::compile("a:b c")?;
    /// let arc = transducer.arcs(0)?.next().unwrap();
    /// assert_eq!((arc.label, arc.target), (retra::Label::pair("a", "b"), 1));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn arcs(&self, state: usize) -> Result<impl ExactSizeIterator<Item = Arc<'_>>> {
        let plain = self.plain()?;
        if state >= plain.state_count() {
            return Err(Error::unsuitable(format!("there is no state {state}")));
        }
        Ok(plain
            .weighted_arcs(state as StateId)
            .map(move |(arc, weight)| Arc {
                weight,
                label: Label::named(arc.label, plain),
                target: arc.target as usize,
            }))
    }

    /// Each label, with the number of arcs that have it.
    pub fn label_counts(&self) -> Result<Vec<(Label<'_>, u64)>> {
        let plain = self.plain()?;
        let counts = fst::editing::labels_of(plain).into_iter();
        Ok(counts
            .map(|(label, count)| (Label::named(label, plain), count))
            .collect())
    }

    /// The words of one side that flags let pass, each once: finitely many in byte order, and
    /// infinitely many from the shortest on.
    ///
    /// ```
    /// let laughs = retra::Transducer::compile("{ha}+")?;
    /// let first = laughs.words(retra::Side::Upper)?.take(2);
    /// assert_eq!(first.collect::<retra::Result<Vec<_>>>()?, ["ha", "haha"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn words(&self, side: Side) -> Result<Words> {
        self.list(side_view(side), Order::Alphabetical).map(Words)
    }

    /// Each upper word with each of its lower words.
    pub fn pairs(&self) -> Result<Pairs> {
        self.list(View::Pairs, Order::Alphabetical).map(Pairs)
    }

    /// Like [`pairs`](Self::pairs), the lightest first, and of those the shortest if there are weights.
    /// With a cycle of negative weight none is the lightest, and the shortest come first.
    ///
    /// ```
    /// let costly = retra::Transducer::compile("[a:b::2]* c::0.5")?;
    /// let (upper, lower, weight) = costly.weighted_pairs()?.nth(1).unwrap()?;
    /// assert_eq!((&*upper, &*lower, weight.value()), ("ac", "bc", 2.5));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn weighted_pairs(&self) -> Result<WeightedPairs> {
        self.list(View::Pairs, Order::Weight).map(WeightedPairs)
    }

    fn list(&self, view: View, order: Order) -> Result<Option<WordList>> {
        let list = WordList::new(&self.engine, self.network(), view, Style::default(), order)?;
        Ok(Some(list))
    }

    /// Up to `count` different words of one side, drawn by random walks. A seed gives the same each time.
    pub fn random_words(&self, side: Side, count: usize, seed: u64) -> Result<Vec<String>> {
        let (view, style) = (side_view(side), Style::default());
        lookup::random_words(&self.engine, self.network(), view, style, count, seed)
            .map_err(Error::in_network)
    }
}
