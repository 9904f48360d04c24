//! What the names in a file of two-level rules mean, and which pairs there are.

use rustc_hash::FxHashMap;

use diagnostics::{Diagnostic, closest};
use fst::two_level::{BOUNDARY, Pair};
use syntax::twolc::tree::{Atom, Grammar, Item, Word};

const ZERO: &str = "";

/// The values of a rule's variables in one copy of it.
pub type Binding<'g> = Vec<(&'g str, Atom)>;

#[derive(Default)]
pub struct Scope<'g> {
    sets: FxHashMap<&'g str, Vec<Atom>>,
    /// The place of each among the definitions.
    definitions: FxHashMap<&'g str, usize>,
    /// The boundary is first.
    pub pairs: Vec<Pair>,
    numbers: FxHashMap<Pair, usize>,
    /// Their pairs.
    pub diacritics: Vec<usize>,
}

/// What an item stands for.
pub enum Meaning {
    /// Every pair, the boundary, and any other symbol.
    Anything,
    EmptyString,
    Definition(usize),
    Pairs(Vec<usize>),
}

fn spelling(atom: &Atom) -> Option<&str> {
    match atom {
        Atom::Any => None,
        Atom::Zero => Some(ZERO),
        Atom::Boundary => Some(BOUNDARY),
        Atom::Hash => Some("#"),
        Atom::Name(name) => Some(name),
    }
}

/// The two sides of an item, with each variable's value in its place.
fn bound<'a>(item: &'a Item, binding: &'a Binding) -> [&'a Atom; 2] {
    [&item.upper, item.lower.as_ref().unwrap_or(&item.upper)].map(|atom| {
        let value = binding
            .iter()
            .find(|(variable, _)| matches!(atom, Atom::Name(name) if name == variable));
        value.map_or(atom, |(_, value)| value)
    })
}

/// `a` or `a:b`, with the zero and the boundary as they are written.
pub fn pair_text([upper, lower]: &Pair) -> String {
    let side = |name: &str| {
        if name == ZERO {
            "0".to_owned()
        } else {
            name.replace(BOUNDARY, ".#.")
        }
    };
    if upper == lower || upper == BOUNDARY {
        side(upper)
    } else {
        format!("{}:{}", side(upper), side(lower))
    }
}

impl<'g> Scope<'g> {
    /// Knows the names, and the pairs of the alphabet.
    pub fn new(grammar: &'g Grammar) -> Result<Self, Diagnostic> {
        let mut scope = Scope::default();
        scope.add(BOUNDARY, BOUNDARY);
        let diacritics = grammar.diacritics.iter().filter_map(spelling);
        scope.diacritics = diacritics.map(|name| scope.add(name, ZERO)).collect();
        for item in &grammar.alphabet {
            if item.upper == Atom::Any || item.lower == Some(Atom::Any) {
                let message = "a pair of the alphabet needs a symbol on both sides";
                let help = "for `:` or `?` itself, put `%` before it";
                return Err(item.span.error(message).with_help(help));
            }
            scope.note(item, &Binding::new());
        }
        for (name, members) in &grammar.sets {
            let flat = scope.without_sets(members);
            let mut distinct: Vec<Atom> = Vec::new();
            for member in flat {
                distinct.extend((!distinct.contains(&member)).then_some(member));
            }
            scope.sets.insert(&name.text, distinct);
        }
        for (index, (name, _)) in grammar.definitions.iter().enumerate() {
            scope.definitions.insert(&name.text, index);
        }
        Ok(scope)
    }

    fn add(&mut self, upper: &str, lower: &str) -> usize {
        let pair = [upper.to_owned(), lower.to_owned()];
        *self.numbers.entry(pair).or_insert_with_key(|pair| {
            self.pairs.push(pair.clone());
            self.pairs.len() - 1
        })
    }

    fn set(&self, atom: &Atom) -> Option<&[Atom]> {
        let Atom::Name(name) = atom else { return None };
        self.sets.get(name.as_str()).map(Vec::as_slice)
    }

    /// With the members of each set in its place.
    pub fn without_sets(&self, atoms: &[Atom]) -> Vec<Atom> {
        atoms
            .iter()
            .flat_map(|atom| self.set(atom).unwrap_or(std::slice::from_ref(atom)))
            .cloned()
            .collect()
    }

    pub fn members(&self, name: &Word) -> Result<&[Atom], Diagnostic> {
        let Word { text, span } = name;
        let members = self.sets.get(text.as_str()).map(Vec::as_slice);
        members.ok_or_else(|| self.suggesting(span.error(format!("`{text}` is not a set")), text))
    }

    fn suggesting(&self, error: Diagnostic, name: &str) -> Diagnostic {
        let names = self.sets.keys().chain(self.definitions.keys()).copied();
        error.suggesting(closest(name, names).filter(|&similar| similar != name))
    }

    fn definition(&self, atom: &Atom) -> Option<usize> {
        let Atom::Name(name) = atom else { return None };
        self.definitions.get(name.as_str()).copied()
    }

    fn is_diacritic(&self, name: &str) -> bool {
        let is_named = |&pair: &usize| self.pairs[pair][0] == name;
        self.diacritics.iter().any(is_named)
    }

    /// Makes an item a pair of the grammar, if it names just one.
    pub fn note(&mut self, item: &Item, binding: &Binding) {
        let [upper, lower] = bound(item, binding);
        let is_symbol = |atom| {
            self.set(atom).is_none() && (item.lower.is_some() || self.definition(atom).is_none())
        };
        if is_symbol(upper)
            && is_symbol(lower)
            && let (Some(upper), Some(lower)) = (spelling(upper), spelling(lower))
            && upper != BOUNDARY
            && (upper, lower) != (ZERO, ZERO)
            && !self.is_diacritic(upper)
        {
            self.add(upper, lower);
        }
    }

    pub fn meaning(&self, item: &Item, binding: &Binding) -> Result<Meaning, Diagnostic> {
        let [upper, lower] = bound(item, binding);
        if let Some(index) = self.definition(upper).filter(|_| item.lower.is_none()) {
            return Ok(Meaning::Definition(index));
        }
        let symbols = |atom| match self.set(atom) {
            Some(members) => Some(members.iter().filter_map(spelling).collect()),
            None => Some(vec![spelling(atom)?]),
        };
        let (uppers, lowers): (Option<Vec<&str>>, _) = (symbols(upper), symbols(lower));
        let has = |side: &Option<Vec<&str>>, name: &str| {
            side.as_ref().is_none_or(|names| names.contains(&name))
        };
        let selects = |&(number, [lexical, surface]): &(usize, &Pair)| match number {
            0 if matches!(upper, Atom::Hash | Atom::Boundary) => true,
            _ if self.diacritics.contains(&number) => uppers.is_some() && has(&uppers, lexical),
            _ => has(&uppers, lexical) && has(&lowers, surface),
        };
        match (upper, lower) {
            (Atom::Any, Atom::Any) => Ok(Meaning::Anything),
            (Atom::Zero, Atom::Zero) => Ok(Meaning::EmptyString),
            _ => {
                let selected = self.pairs.iter().enumerate().filter(selects);
                let pairs: Vec<usize> = selected.map(|(number, _)| number).collect();
                if pairs.is_empty() {
                    return Err(self.no_pair(item, [upper, lower]));
                }
                Ok(Meaning::Pairs(pairs))
            }
        }
    }

    fn no_pair(&self, item: &Item, sides: [&Atom; 2]) -> Diagnostic {
        let pair = sides.map(|side| spelling(side).unwrap_or("?").to_owned());
        let message = format!("no pair of the grammar fits `{}`", pair_text(&pair));
        let error = item.span.error(message);
        if sides.iter().any(|side| self.definition(side).is_some()) {
            return error.with_help("a definition takes no colon; a set does");
        }
        let help = "the pairs are those under `Alphabet`, and those that a rule spells out";
        let name = if pair[0] == "?" { &pair[1] } else { &pair[0] };
        self.suggesting(error.with_help(help), name)
    }
}
