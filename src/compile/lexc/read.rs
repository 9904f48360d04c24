//! Collects the items of a lexc file.

use std::ops::Range;

use super::declarations::Declarations;
use super::directory::Directory;
use super::symbol_warnings::{check_expression, invisible_character};
use super::{END_OF_WORD, LexiconNumber, Lexicons, Link};
use crate::Compiler;
use crate::operation::Operation;
use crate::plan::Value;
use crate::resolve::Resolver;
use diagnostics::{Diagnostic, Source, Span, Warning};
use fst::flags::is_flag;
use fst::{ColdSort, Weight};
use syntax::lexc::{Form, Item, Reader};
use syntax::remove_escapes;
use syntax::tree::Unary;

struct Collector<'r, 'c, 's> {
    resolver: &'r mut Resolver<'c>,
    source: &'s Source,
    directory: Directory<'s>,
    declarations: Declarations,
    lexicon: LexiconNumber,
    entries: Vec<(Link, Range<u32>)>,
    weights: Vec<(usize, Weight)>,
    expression_entries: Vec<Link>,
    expressions: Vec<Value>,
    /// The declared symbols that hold a `0`, and that no form has used with a bare one so far.
    symbols_with_zero: Vec<(String, Span)>,
}

pub(crate) fn read(compiler: &mut Compiler, source: &Source) -> Result<Value, Diagnostic> {
    let start = source.span(0..0);
    if u32::try_from(source.text().len()).is_err() {
        return Err(start.error("a lexc file must be smaller than 4 GB"));
    }
    let first_warning = compiler.warnings.len();
    compiler.vocabulary.begin_expression();
    let dialect = compiler.dialect;
    // In HFST a lexc file has definitions of its own.
    let outer_definitions = dialect
        .is_hfst()
        .then(|| std::mem::take(&mut compiler.definitions));
    let value = Resolver::run(compiler, &start, |resolver| {
        resolver.account.set_name(source.name());
        let mut collector = Collector {
            resolver,
            source,
            directory: Directory::new(source),
            declarations: Declarations::new(dialect),
            weights: Vec::new(),
            lexicon: END_OF_WORD,
            entries: Vec::new(),
            expression_entries: Vec::new(),
            expressions: Vec::new(),
            symbols_with_zero: Vec::new(),
        };
        let mut reader = Reader::new(source, dialect);
        while let Some(item) = reader.next_item()? {
            collector.add(item)?;
        }
        collector.finish(reader.warnings)
    });
    if let Some(definitions) = outer_definitions {
        compiler.definitions = definitions;
    }
    compiler.warnings[first_warning..]
        .cold_sort_by_key(|warning| warning.span.as_ref().map(|span| span.start()));
    value
}

impl Collector<'_, '_, '_> {
    fn add(&mut self, item: Item) -> Result<(), Diagnostic> {
        let (text, compiler) = (self.source.text(), &mut *self.resolver.compiler);
        match item {
            Item::Symbol(range) => {
                let name = remove_escapes(&text[range.clone()]);
                let span = self.source.span(range);
                compiler.vocabulary.quoted_symbol(&name, &span);
                self.declarations.add(&name, &name, span.start());
                if name.len() > 1 && name.contains('0') {
                    self.symbols_with_zero.push((name.into_owned(), span));
                }
            }
            Item::Definition(name, expression) => {
                let value = compiler.resolve(&expression)?;
                let span = self.source.span(name);
                compiler.define(&remove_escapes(span.text()), value, Some(&span));
            }
            Item::Lexicon(name) => self.lexicon = self.directory.define(name),
            Item::Entry {
                form,
                continuation,
                weight,
            } => {
                let link = Link {
                    lexicon: self.lexicon,
                    next: self.directory.refer(continuation),
                };
                match form {
                    Form::Text(range) => {
                        if weight != Weight::ZERO {
                            self.weights.push((self.entries.len(), weight));
                        }
                        self.add_form(link, range);
                    }
                    Form::Expression(expression) => {
                        let term = &expression.term;
                        check_expression(term, &self.declarations, &mut compiler.warnings);
                        let mut value = self.resolver.expression(&expression)?;
                        if weight != Weight::ZERO {
                            value = self.resolver.unary(Unary::Weigh(weight), value, &term.span);
                        }
                        self.expressions.push(value);
                        self.expression_entries.push(link);
                    }
                }
            }
        }
        Ok(())
    }

    fn add_form(&mut self, link: Link, range: Range<usize>) {
        let form = &self.source.text()[range.clone()];
        let vocabulary = &mut self.resolver.compiler.vocabulary;
        vocabulary.letters(form, || self.source.span(range.clone()));
        let warnings = &mut self.resolver.compiler.warnings;
        warnings.extend(invisible_character(self.source, range.clone()));
        if !self.symbols_with_zero.is_empty()
            && form.contains('0')
            && let Some((name, span)) = self
                .symbols_with_zero
                .iter()
                .find(|(name, _)| form.contains(name))
        {
            let message = format!(
                "the `0` in `{name}` is part of the symbol; foma reads it as the empty string in entries"
            );
            warnings.push(Diagnostic::unlike_foma(message).at(span));
            self.symbols_with_zero.clear();
        }
        if form.as_bytes().contains(&b'@') {
            self.check_flags(form, range.start);
        }
        self.entries
            .push((link, range.start as u32..range.end as u32));
    }

    /// Warns of what looks like a flag but will be split into characters.
    fn check_flags(&mut self, form: &str, offset: usize) {
        let mut signs = form.match_indices('@').peekable();
        while let (Some((start, _)), Some(&(end, _))) = (signs.next(), signs.peek()) {
            let name = remove_escapes(&form[start..=end]);
            if self.declarations.contains(&name) {
                signs.next();
            } else if is_flag(&name) {
                let span = self.source.span(offset + start..offset + end + 1);
                let message = format!("the flag `{name}` is not declared");
                let help = "it is read as plain characters; add it to `Multichar_Symbols`";
                let warnings = &mut self.resolver.compiler.warnings;
                warnings.push(
                    span.warning(Warning::UndeclaredFlag, message)
                        .with_help(help),
                );
            }
        }
    }

    fn finish(self, warnings: Vec<Diagnostic>) -> Result<Value, Diagnostic> {
        let compiler = &mut *self.resolver.compiler;
        compiler.warnings.extend(warnings);
        let start = self.source.span(0..0);
        let root = self.directory.root().ok_or_else(|| {
            let help = "entries follow a line such as `LEXICON Root`";
            start.error("this lexc file has no lexicon").with_help(help)
        })?;
        compiler.warnings.extend(self.directory.warnings(root));
        let lexicons = Lexicons {
            source: self.source.clone(),
            declarations: self.declarations,
            names: self.directory.names(),
            marks_joins: compiler.lexc_with_flags,
            root,
            entries: self.entries,
            expression_entries: self.expression_entries,
            aligns: compiler.lexc_align,
            weights: self.weights,
            dialect: compiler.dialect,
        };
        let operation = Operation::Lexc(Box::new(lexicons));
        Ok(self.resolver.node(operation, self.expressions, &start))
    }
}
