//! Numbers the lexicons of a file, and finds those that are undefined, repeated or unused.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{END_OF_WORD, LexiconNumber};
use diagnostics::{Diagnostic, Source, Warning, closest};

/// How many undefined names get a suggestion, since each is compared with every lexicon.
const MAX_SUGGESTIONS: usize = 10;

pub(super) struct Directory<'s> {
    source: &'s Source,
    numbers: FxHashMap<&'s str, LexiconNumber>,
    lexicons: Vec<Mentions>,
    repeats: Vec<Diagnostic>,
}

/// Where a lexicon's name first stands after `LEXICON`, and where as a continuation.
#[derive(Default)]
struct Mentions {
    heading: Option<Range<usize>>,
    first_use: Option<Range<usize>>,
}

impl<'s> Directory<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self {
            source,
            numbers: FxHashMap::default(),
            lexicons: Vec::new(),
            repeats: Vec::new(),
        }
    }

    /// In the order of their numbers.
    pub fn names(&self) -> Vec<Range<usize>> {
        let name = |lexicon: &Mentions| lexicon.heading.clone().or(lexicon.first_use.clone());
        let names = self.lexicons.iter().map(name);
        names.map(Option::unwrap_or_default).collect()
    }

    fn number(&mut self, name: Range<usize>) -> LexiconNumber {
        let name = &self.source.text()[name];
        *self.numbers.entry(name).or_insert_with(|| {
            self.lexicons.push(Mentions::default());
            (self.lexicons.len() - 1) as LexiconNumber
        })
    }

    pub fn define(&mut self, name: Range<usize>) -> LexiconNumber {
        let number = self.number(name.clone());
        match &mut self.lexicons[number as usize].heading {
            Some(first) => {
                let span = self.source.span(name);
                let message = format!("the lexicon `{}` is defined again", span.text());
                let warning = span
                    .warning(Warning::RepeatedLexicon, message)
                    .with_related(&self.source.span(first.clone()), "first defined here")
                    .with_help("the entries of both are kept");
                self.repeats.push(warning);
            }
            heading => *heading = Some(name),
        }
        number
    }

    pub fn refer(&mut self, name: Range<usize>) -> LexiconNumber {
        if &self.source.text()[name.clone()] == "#" {
            return END_OF_WORD;
        }
        let number = self.number(name.clone());
        self.lexicons[number as usize].first_use.get_or_insert(name);
        number
    }

    /// `Root`, or else the first lexicon.
    pub fn root(&self) -> Option<LexiconNumber> {
        let named = self.numbers.get("Root").copied();
        let defined = named.filter(|&root| self.lexicons[root as usize].heading.is_some());
        defined.or((!self.lexicons.is_empty()).then_some(0))
    }

    pub fn warnings(&self, root: LexiconNumber) -> Vec<Diagnostic> {
        let mut warnings = self.repeats.clone();
        let mut suggestions = 0..MAX_SUGGESTIONS;
        for (number, lexicon) in (0..).zip(&self.lexicons) {
            match (&lexicon.heading, &lexicon.first_use) {
                (None, Some(name)) => {
                    warnings.push(self.undefined(name.clone(), suggestions.next().is_some()));
                }
                (Some(name), None) if number != root => {
                    let span = self.source.span(name.clone());
                    let message = format!("the lexicon `{}` is never used", span.text());
                    warnings.push(span.warning(Warning::UnusedLexicon, message));
                }
                _ => {}
            }
        }
        warnings
    }

    fn undefined(&self, name: Range<usize>, suggests: bool) -> Diagnostic {
        let span = self.source.span(name);
        let message = format!("the lexicon `{}` is not defined", span.text());
        let warning = span.warning(Warning::UndefinedLexicon, message);
        if span.text().contains(':') {
            let help =
                "HFST reads what stands before the colon as a form, and so does `--dialect hfst`";
            return warning.with_help(help);
        }
        let heading = |lexicon: &Mentions| Some(&self.source.text()[lexicon.heading.clone()?]);
        let names = self.lexicons.iter().filter_map(heading);
        let similar = suggests.then(|| closest(span.text(), names)).flatten();
        let help = "the entries that continue there give no word; foma would end the word there";
        warning.with_help(help).suggesting(similar)
    }
}
