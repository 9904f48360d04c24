//! The calculus, as methods. Results are minimal, unless cheap operations were asked for.

use super::Transducer;
use crate::{Result, Side, Weight};
use fst::{AsBuilt, Engine, Label, LexiconBuilder, Network, Symbol};

/// What becomes of flag diacritics in a composition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlagMatching {
    /// They are symbols like any other, which `?` matches.
    AsSymbols,
    /// A flag is matched only by itself.
    Exactly,
    /// They pass, unseen by the other operand.
    AsEpsilon,
    /// They pass, and if both operands have flags, their features get the endings `_1` and `_2`.
    Apart,
}

/// Making transducers of words.
impl Transducer {
    /// `∅`, which has no path.
    pub fn empty() -> Transducer {
        Transducer::new(&Engine::default(), Network::empty_language())
    }

    /// `?`
    pub fn any_symbol() -> Transducer {
        Transducer::new(&Engine::default(), Network::any_symbol())
    }

    /// One symbol, however long its name; `0` if the name is empty.
    pub fn symbol(name: &str) -> Transducer {
        let network = if name.is_empty() {
            Network::empty_string()
        } else {
            Network::symbol(name)
        };
        Transducer::new(&Engine::default(), network)
    }

    /// The acceptor of some words, each character of which is a symbol.
    ///
    /// ```
    /// let animals = retra::Transducer::from_words(["cat", "cow"])?;
    /// assert_eq!(animals.to_string(), "5 states, 5 arcs, 2 paths.");
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn from_words(words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Transducer> {
        Transducer::of_entries(words, |word, builder| {
            let letters = letters(word.as_ref(), builder)?.into_iter();
            Ok((letters.map(Label::identity).collect(), Weight::ZERO))
        })
    }

    /// Pairs of an upper and a lower word, each character of which is a symbol.
    pub fn from_pairs(
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Transducer> {
        Transducer::of_entries(pairs, |(upper, lower), builder| {
            let upper = letters(upper.as_ref(), builder)?;
            let lower = letters(lower.as_ref(), builder)?;
            Ok((Label::aligned(&upper, &lower).collect(), Weight::ZERO))
        })
    }

    /// Paths, each with a weight.
    ///
    /// ```
    /// use retra::{Label, Transducer, Weight};
    ///
    /// let plural = Transducer::from_paths([([Label::pair("c", "c"), Label::pair("+Pl", "s")], Weight::new(1.5)?)])?;
    /// assert_eq!(plural.apply_up("cs")?.weights[0].value(), 1.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_paths<'a>(
        paths: impl IntoIterator<Item = (impl IntoIterator<Item = crate::Label<'a>>, Weight)>,
    ) -> Result<Transducer> {
        Transducer::of_entries(paths, |(labels, weight), builder| {
            let labels = labels
                .into_iter()
                .map(|label| label.numbered(|name| builder.symbol(name)));
            Ok((labels.collect::<fst::Result<_>>()?, weight))
        })
    }

    fn of_entries<T>(
        entries: impl IntoIterator<Item = T>,
        labels: impl Fn(T, &mut LexiconBuilder) -> fst::Result<(Vec<Label>, Weight)>,
    ) -> Result<Transducer> {
        let (engine, mut builder) = (Engine::default(), LexiconBuilder::new());
        let root = builder.add_lexicon();
        let added = entries.into_iter().try_for_each(|entry| {
            labels(entry, &mut builder)
                .map(|(labels, weight)| builder.add_weighted_entry(root, &labels, None, weight))
        });
        Transducer::wrap(&engine, added.and_then(|()| builder.finish(&engine, root)))
    }
}

pub(crate) fn networks(transducers: &[Transducer]) -> Vec<Network> {
    transducers
        .iter()
        .map(|each| each.network().clone())
        .collect()
}

fn letters(word: &str, builder: &mut LexiconBuilder) -> fst::Result<Vec<Symbol>> {
    word.chars()
        .map(|letter| builder.symbol(letter.encode_utf8(&mut [0; 4])))
        .collect()
}

/// Combining transducers.
impl Transducer {
    pub(super) fn derive(
        &self,
        operation: impl FnOnce(&Engine, &Network) -> fst::Result<Network>,
    ) -> Result<Transducer> {
        let mut result = Transducer::wrap(&self.engine, operation(&self.engine, self.network()))?;
        result.is_cheap = self.is_cheap;
        Ok(result)
    }

    /// What a construction gives, minimised unless operations are to be cheap.
    pub(super) fn construct(
        &self,
        construction: impl FnOnce(AsBuilt, &Network) -> fst::Result<Network>,
    ) -> Result<Transducer> {
        self.derive(|engine, own| match construction(engine.as_built(), own)? {
            built if self.is_cheap => Ok(built),
            built => engine.minimize_owned(built),
        })
    }

    /// For an operation that has a better way to its minimal result than to minimise its construction.
    pub(super) fn construct_or(
        &self,
        construction: impl FnOnce(AsBuilt, &Network) -> fst::Result<Network>,
        operation: impl FnOnce(&Engine, &Network) -> fst::Result<Network>,
    ) -> Result<Transducer> {
        match self.is_cheap {
            true => self.construct(construction),
            false => self.derive(operation),
        }
    }

    fn join_all(
        operands: &[Transducer],
        construction: fn(AsBuilt, &[Network]) -> fst::Result<Network>,
        operation: fn(&Engine, &[Network]) -> fst::Result<Network>,
    ) -> Result<Transducer> {
        let (first, networks) = (operands.first().cloned(), networks(operands));
        first.unwrap_or_else(Transducer::empty).construct_or(
            |built, _| construction(built, &networks),
            |engine, _| operation(engine, &networks),
        )
    }

    /// `A | B`
    pub fn union(&self, other: &Transducer) -> Result<Transducer> {
        Transducer::union_all(&[self.clone(), other.clone()])
    }

    /// `A | B | ...`, which is faster than one by one.
    pub fn union_all(operands: &[Transducer]) -> Result<Transducer> {
        Transducer::join_all(operands, |built, all| built.union(all), Engine::union)
    }

    /// `A B`
    pub fn concatenate(&self, other: &Transducer) -> Result<Transducer> {
        Transducer::concatenate_all(&[self.clone(), other.clone()])
    }

    /// `A B ...`
    pub fn concatenate_all(operands: &[Transducer]) -> Result<Transducer> {
        Transducer::join_all(
            operands,
            |built, all| built.concatenate(all),
            Engine::concatenate,
        )
    }

    /// `A .o. B`, in which `other` reads what this one writes.
    ///
    /// ```
    /// use retra::Transducer;
    ///
    /// let words = Transducer::from_words(["input"])?;
    /// let spoken = words.compose(&Transducer::compile("n -> m || _ p")?)?;
    /// assert_eq!(spoken.apply_up("imput")?.words, ["input"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn compose(&self, other: &Transducer) -> Result<Transducer> {
        self.construct(|built, own| built.compose(own, other.network()))
    }

    /// Like [`compose`](Self::compose), with a say in what becomes of flags.
    pub fn compose_with(&self, other: &Transducer, flags: FlagMatching) -> Result<Transducer> {
        let engine = Engine {
            flag_is_epsilon: flags == FlagMatching::AsEpsilon,
            unknown_composes_with_flags: flags == FlagMatching::AsSymbols,
            ..self.engine.clone()
        };
        let built = engine.as_built();
        self.construct(|_, own| match flags {
            FlagMatching::Apart => built.compose_with_flags_apart(own, other.network()),
            _ => built.compose(own, other.network()),
        })
    }

    /// `A .o. B .o. ...`, in whichever order is fastest.
    pub fn compose_all(stages: &[Transducer]) -> Result<Transducer> {
        let in_order = |built: AsBuilt, all: &[Network]| match all {
            [] => Ok(Network::universal()),
            [first, rest @ ..] => rest
                .iter()
                .try_fold(first.clone(), |sofar, next| built.compose(&sofar, next)),
        };
        Transducer::join_all(stages, in_order, Engine::compose_cascade)
    }

    /// Composes a lexicon with the intersection of two-level rules, which is never built by itself.
    pub fn compose_intersect(&self, rules: &[Transducer]) -> Result<Transducer> {
        self.construct(|built, own| built.compose_intersect(own, &networks(rules)))
    }

    /// The same with the rules above the lexicon, whose upper side is their lower one.
    pub fn compose_intersect_above(&self, rules: &[Transducer]) -> Result<Transducer> {
        self.construct(|built, own| built.intersect_compose(&networks(rules), own))
    }

    /// `A .O. B`: composition that keeps an upper string's outputs if `other` accepts none of them.
    pub fn compose_leniently(&self, other: &Transducer) -> Result<Transducer> {
        self.derive(|engine, own| engine.lenient_compose(own, other.network()))
    }

    /// `A & B`: the paths that both have.
    pub fn intersect(&self, other: &Transducer) -> Result<Transducer> {
        self.construct_or(
            |built, own| built.intersect(own, other.network()),
            |engine, own| engine.intersect(&[own.clone(), other.network().clone()]),
        )
    }

    /// `A - B`: the paths that `other` lacks.
    pub fn subtract(&self, other: &Transducer) -> Result<Transducer> {
        self.construct_or(
            |built, own| built.subtract(own, other.network()),
            |engine, own| engine.subtract(own, other.network()),
        )
    }

    /// `A .x. B`: each upper word of this one with each of `other`.
    pub fn cross_product(&self, other: &Transducer) -> Result<Transducer> {
        self.derive(|engine, own| engine.cross_product(own, other.network()))
    }

    /// `A .P. B` or `A .p. B`: adds the paths of `fallback` whose string on one side this one lacks.
    pub fn priority_union(&self, fallback: &Transducer, side: Side) -> Result<Transducer> {
        self.derive(|engine, own| engine.priority_union(own, fallback.network(), side))
    }

    /// `A / B`: words of `other` may stand anywhere.
    pub fn ignore(&self, other: &Transducer) -> Result<Transducer> {
        self.derive(|engine, own| engine.ignore(own, other.network()))
    }

    /// `A <> B`: the words of both, interleaved in every way.
    pub fn shuffle(&self, other: &Transducer) -> Result<Transducer> {
        self.derive(|engine, own| engine.shuffle(own, other.network()))
    }
}

/// Making one transducer from another.
impl Transducer {
    /// `A*`
    pub fn star(&self) -> Result<Transducer> {
        self.repeat(0, None)
    }

    /// `A+`
    pub fn plus(&self) -> Result<Transducer> {
        self.repeat(1, None)
    }

    /// `(A)`
    pub fn optional(&self) -> Result<Transducer> {
        self.repeat(0, Some(1))
    }

    /// `A^{min,max}`; without `max`, any number of copies from `min` on.
    pub fn repeat(&self, min: usize, max: Option<usize>) -> Result<Transducer> {
        self.construct_or(
            |built, own| built.repeat(own, min, max),
            |engine, own| engine.repeat(own, min, max),
        )
    }

    /// `A.i`: the two sides exchanged.
    pub fn invert(&self) -> Result<Transducer> {
        self.construct(|built, own| built.invert(own))
    }

    /// `A.r`: every path backwards.
    pub fn reverse(&self) -> Result<Transducer> {
        self.construct(|built, own| built.reverse(own))
    }

    /// `A.u` or `A.l`: the acceptor of one side.
    pub fn project(&self, side: Side) -> Result<Transducer> {
        self.construct(|built, own| built.project(own, side))
    }

    /// `~A`: all strings but its upper ones.
    pub fn complement(&self) -> Result<Transducer> {
        self.derive(Engine::complement)
    }

    /// `$A`: the strings that hold one of its words.
    pub fn contains(&self) -> Result<Transducer> {
        self.derive(Engine::contains)
    }

    /// The smallest deterministic transducer with the same paths. Weights may keep it from being deterministic.
    pub fn minimize(&self) -> Result<Transducer> {
        self.clone().into_minimal()
    }

    /// [`minimize`](Self::minimize), which need not copy a network that no other transducer shares.
    pub fn into_minimal(self) -> Result<Transducer> {
        drop(self.views);
        let (mut engine, network) = (self.engine.clone(), self.stored.network);
        // What is cheap is mostly written next, for which its classes would be spelt out again.
        engine.symbol_classes &= !(self.is_cheap && network.is_deterministic());
        let mut result = Transducer::wrap(&self.engine, engine.minimize_owned(network))?;
        result.is_cheap = self.is_cheap;
        Ok(result)
    }

    /// [`minimize`](Self::minimize) if that takes about linear time, and else the transducer as it is.
    pub fn minimize_if_cheap(&self) -> Result<Transducer> {
        self.derive(|engine, own| engine.minimize_if_cheap(own.clone()))
    }

    /// The same paths, with at most one arc for each pair of symbols in a state if weights allow that.
    pub fn determinize(&self) -> Result<Transducer> {
        self.derive(Engine::determinize)
    }

    /// Without flag diacritics, and with just the paths that lookup takes.
    pub fn obey_flags(&self) -> Result<Transducer> {
        self.construct(|built, own| built.obey_flags(own))
    }

    /// The same paths without arcs that have the empty string on both sides.
    pub fn remove_epsilons(&self) -> Result<Transducer> {
        self.derive(Engine::remove_epsilons)
    }

    /// Builds the flag diacritics of one feature, or all, into the paths, and removes them.
    pub fn eliminate_flags(&self, feature: Option<&str>) -> Result<Transducer> {
        self.derive(|engine, own| engine.eliminate_flags(own, feature))
    }

    /// Puts each of `new` in place of a symbol, on both sides. An empty name is the empty string.
    pub fn substitute_symbol(&self, old: &str, new: &[&str]) -> Result<Transducer> {
        self.construct(|built, own| {
            built.substitute_symbols(own, &|name| (name == old).then(|| new.to_vec()))
        })
    }

    /// Renames symbols all at once, on both sides. An empty name is the empty string.
    pub fn rename_symbols<'a>(
        &self,
        new_name: impl Fn(&str) -> Option<&'a str>,
    ) -> Result<Transducer> {
        self.construct(|built, own| {
            built.substitute_symbols(own, &|name| new_name(name).map(|new| vec![new]))
        })
    }

    /// Puts a whole transducer in place of each arc with just this pair of symbols. An empty name is
    /// the empty string.
    pub fn substitute_pair(
        &self,
        (upper, lower): (&str, &str),
        new: &Transducer,
    ) -> Result<Transducer> {
        self.construct(|built, own| {
            built.substitute_network_for_pair(own, [upper, lower], new.network())
        })
    }

    /// Puts a whole transducer in place of each arc with a symbol.
    pub fn substitute(&self, old: &str, new: &Transducer) -> Result<Transducer> {
        self.derive(|engine, own| engine.substitute_network(own, old, new.network()))
    }
}
