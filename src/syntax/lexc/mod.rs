//! Reads a lexc file as a stream of items, so that a large one is never held as a tree.
//!
//! `grammar/lexc.pest` finds the tokens. An entry is the last two fields before a `;`: foma drops
//! any others in silence, and real lexicons rely on that, so here they are dropped with a warning.

mod gloss;
mod hfst_entry;
mod plain_line;
#[cfg(test)]
mod tests;

use std::ops::Range;

use grammar::lexc::{Grammar, Rule};
use pest::Parser as _;

pub use self::hfst_entry::find_colon;
use super::{Dialect, Expression, parse_expression, parse_expression_in};
use diagnostics::{Diagnostic, Source, Warning};
use fst::Weight;

/// Ranges are bytes of the source, with escapes still in them.
#[derive(Debug)]
pub enum Item {
    Symbol(Range<usize>),
    Definition(Range<usize>, Box<Expression>),
    Lexicon(Range<usize>),
    Entry {
        form: Form,
        continuation: Range<usize>,
        weight: Weight,
    },
}

#[derive(Debug)]
pub enum Form {
    /// `both`, `upper:lower`, or nothing. White space may surround the colon.
    Text(Range<usize>),
    Expression(Box<Expression>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Start,
    Symbols,
    Definitions,
    Ignored,
    Lexicon,
}

/// A match of the grammar: for a heading or a definition, `range` is that of its name.
struct Token {
    rule: Rule,
    range: Range<usize>,
}

pub struct Reader<'a> {
    source: &'a Source,
    dialect: Dialect,
    position: usize,
    /// That of the gloss since the last `;`.
    weight: Weight,
    section: Section,
    /// The fields since the last `;`.
    fields: Vec<Token>,
    /// Whether an `END` has been passed.
    after_end: bool,
    /// Off only in the test that compares the short cut with the grammar.
    takes_plain_lines: bool,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source, dialect: Dialect) -> Self {
        Self {
            source,
            dialect,
            weight: Weight::ZERO,
            position: 0,
            section: Section::Start,
            fields: Vec::new(),
            after_end: false,
            takes_plain_lines: true,
            warnings: Vec::new(),
        }
    }

    pub fn next_item(&mut self) -> Result<Option<Item>, Diagnostic> {
        match self.read_item() {
            // foma reads on after `END` and HFST does not, so anything may stand there.
            Err(_) if self.after_end => Ok(None),
            Err(error) if Reader::new(self.source, self.dialect.other()).accepts_all() => {
                Err(self.dialect.other().recommend(error))
            }
            item => item,
        }
    }

    fn accepts_all(mut self) -> bool {
        std::iter::from_fn(|| self.read_item().transpose()).all(|item| item.is_ok())
            || self.after_end
    }

    fn read_item(&mut self) -> Result<Option<Item>, Diagnostic> {
        loop {
            if self.section == Section::Lexicon
                && self.fields.is_empty()
                && self.takes_plain_lines
                && let Some(entry) =
                    plain_line::entry(self.source.text(), &mut self.position, self.dialect)
            {
                return Ok(Some(entry));
            }
            let token = self.token();
            if token.rule == Rule::EOI {
                self.drop_unfinished_entry();
                return Ok(None);
            }
            if let Some(item) = self.take(token)? {
                return Ok(Some(item));
            }
        }
    }

    fn token(&mut self) -> Token {
        let rule = match self.section {
            Section::Start | Section::Symbols | Section::Ignored => Rule::in_symbols,
            Section::Definitions => Rule::in_definitions,
            Section::Lexicon if self.dialect.is_hfst() => Rule::in_hfst_lexicon,
            Section::Lexicon => Rule::in_lexicon,
        };
        let base = self.position;
        let found = Grammar::parse(rule, &self.source.text()[base..])
            .ok()
            .and_then(|mut matches| matches.next())
            .expect("every character starts some token");
        let (mut rule, whole) = (found.as_rule(), found.as_span());
        let name = found
            .into_inner()
            .next()
            .map_or(whole, |name| name.as_span());
        self.position = base + whole.end();
        let range = base + name.start()..base + name.end();
        if rule == Rule::hfst_field {
            rule = Rule::field;
        }
        Token { rule, range }
    }

    fn peek(&mut self) -> Rule {
        let position = self.position;
        let rule = self.token().rule;
        self.position = position;
        rule
    }

    fn take(&mut self, token: Token) -> Result<Option<Item>, Diagnostic> {
        match (token.rule, self.section) {
            (Rule::lexicon, _) => {
                self.enter(Section::Lexicon);
                return Ok(Some(Item::Lexicon(token.range)));
            }
            (Rule::symbols_heading, _) => self.enter(Section::Symbols),
            (Rule::definitions_heading, _) => self.enter(Section::Definitions),
            (Rule::ignored_heading, _) => self.enter(Section::Ignored),
            (Rule::symbol, Section::Symbols) => return Ok(Some(Item::Symbol(token.range))),
            (Rule::definition, _) => {
                let (expression, end) = parse_expression(self.source, self.position, self.dialect)?;
                self.position = end;
                return Ok(Some(Item::Definition(token.range, Box::new(expression))));
            }
            (Rule::semicolon, Section::Lexicon) => return self.entry(token.range),
            (Rule::semicolon, Section::Symbols) | (_, Section::Ignored) => {}
            (Rule::end, _) => self.end(token.range),
            (Rule::field | Rule::expression, _) => self.fields.push(token),
            (Rule::gloss, _) => self.gloss(token.range)?,
            _ => return Err(self.unexpected(token.range)),
        }
        Ok(None)
    }

    fn enter(&mut self, section: Section) {
        self.drop_unfinished_entry();
        self.section = section;
    }

    fn entry(&mut self, semicolon: Range<usize>) -> Result<Option<Item>, Diagnostic> {
        let weight = std::mem::take(&mut self.weight);
        if let Some((form, continuation)) = self.as_hfst_entry() {
            if self.dialect.is_hfst() {
                self.fields.clear();
                return Ok(Some(Item::Entry {
                    form: Form::Text(form),
                    continuation,
                    weight,
                }));
            } else if self.fields.len() > 2 {
                let message = "a space ends a form, so only its last part counts";
                let help = "HFST allows spaces around `:`, and so does `--dialect hfst`";
                self.warn(Warning::ExtraField, form, message, Some(help));
                self.fields.drain(..self.fields.len() - 2);
            }
        }
        let name = self.fields.pop().filter(|last| last.rule == Rule::field);
        let Some(continuation) = name.map(|name| name.range) else {
            let span = self.source.span(semicolon);
            let error = span.error("expected a continuation before `;`");
            return Err(error.with_help("name the next lexicon, or end the word with `#`"));
        };
        let last = self.fields.pop();
        self.drop_extra_fields(last.as_ref().map_or(0, |field| field.range.start));
        let form = match last {
            None => Form::Text(continuation.start..continuation.start),
            Some(field) if field.rule == Rule::expression => {
                let inside = self.source.span(field.range.start + 1..field.range.end - 1);
                Form::Expression(Box::new(parse_expression_in(&inside, self.dialect)?))
            }
            Some(field) => Form::Text(field.range),
        };
        Ok(Some(Item::Entry {
            form,
            continuation,
            weight,
        }))
    }

    /// The form and the continuation, if HFST reads the fields so far as an entry with a colon.
    fn as_hfst_entry(&self) -> Option<(Range<usize>, Range<usize>)> {
        let are_plain = self.fields.iter().all(|field| field.rule == Rule::field);
        let fields = self.fields.iter().map(|field| field.range.clone());
        hfst_entry::split(self.source.text(), fields).filter(|_| are_plain)
    }

    /// A gloss says nothing to the network but a weight, and only the `;` may follow it.
    fn gloss(&mut self, range: Range<usize>) -> Result<(), Diagnostic> {
        if self.fields.is_empty() || self.peek() != Rule::semicolon {
            return Err(self.unexpected(range.start..range.start + 1));
        }
        let span = self.source.span(range);
        self.weight = gloss::weight(span.text()).map_err(|error| {
            span.error(error.to_string())
                .with_help("write a number such as `\"weight: 1.5\"`")
        })?;
        Ok(())
    }

    fn end(&mut self, range: Range<usize>) {
        self.drop_unfinished_entry();
        if self.dialect.is_hfst() {
            self.position = self.source.text().len();
            return;
        }
        if self.peek() != Rule::EOI {
            let message = "the entries after `END` are read too";
            let help = "remove `END`, or comment out what follows it";
            self.warn(Warning::EntriesAfterEnd, range, message, Some(help));
        }
        self.after_end = true;
    }

    fn drop_unfinished_entry(&mut self) {
        if let Some(range) = self.take_fields() {
            let message = "this entry has no `;`, and is ignored";
            self.warn(Warning::LostSemicolon, range, message, None);
        }
    }

    /// Drops the fields that stand before the entry's form, which starts at `form_start`.
    fn drop_extra_fields(&mut self, form_start: usize) {
        let Some(range) = self.take_fields() else {
            return;
        };
        if self.source.text()[range.end..form_start].contains('\n') {
            let message = "this text has no `;`, and is ignored";
            let help = "end an entry with `;`, and start a comment with `!`";
            self.warn(Warning::LostSemicolon, range, message, Some(help));
        } else {
            let message = "this extra field is ignored";
            let help = "an entry is a form and a continuation; write `% ` for a space in a form";
            self.warn(Warning::ExtraField, range, message, Some(help));
        }
    }

    fn take_fields(&mut self) -> Option<Range<usize>> {
        let range = self.fields.first()?.range.start..self.fields.last()?.range.end;
        self.fields.clear();
        Some(range)
    }

    fn warn(&mut self, kind: Warning, range: Range<usize>, message: &str, help: Option<&str>) {
        let mut warning = self.source.span(range).warning(kind, message);
        warning.help = help.map(str::to_owned);
        self.warnings.push(warning);
    }

    fn unexpected(&self, range: Range<usize>) -> Diagnostic {
        let span = self.source.span(range);
        let text = span.text();
        match self.section {
            Section::Start => span.error(format!(
                "expected `Multichar_Symbols`, `Definitions` or `LEXICON`, found `{text}`"
            )),
            Section::Definitions => span.error("expected a definition, `Name = expression ;`"),
            _ if text == "<" => span
                .error("this `<` is not closed by `>` before the `;`")
                .with_help("for the character itself, write `%<`"),
            _ => span
                .error(format!("unexpected `{text}`"))
                .with_help(format!("for the character itself, write `%{text}`")),
        }
    }
}
