//! The files that an expression names with `@`. They are read at once, since the script may
//! change them before the network is needed.

use std::path::Path;

use super::{Resolved, Resolver};
use crate::plan::{Caller, Value};
use diagnostics::{Source, Span};
use formats::Stored;
use fst::{Engine, Network};
use syntax::parse_whole_expression;
use syntax::tree::FileKind;

/// How deep `@re` files and calls may be nested where a file is parsed, which needs stack too.
const MAX_INCLUSION_DEPTH: usize = 32;

impl Resolver<'_> {
    pub(super) fn file(&mut self, kind: FileKind, path: &str, span: &Span) -> Resolved<Value> {
        if self.compiler.forbids_files {
            return Err(self.error("reading files is not allowed here", span));
        }
        let (engine, encoding) = (&self.compiler.engine, self.compiler.encoding);
        let (file, mut warnings) = (Path::new(path), Vec::new());
        let text = || formats::read_text(file, encoding);
        let network = match kind {
            FileKind::Expression => return self.include(path, span),
            FileKind::Binary => self
                .compiler
                .last_save
                .load(engine, file, encoding, &mut warnings)
                .and_then(|all| first(engine, all)),
            FileKind::Prolog => {
                text().and_then(|text| first(engine, formats::read_prolog(engine, &text)?))
            }
            FileKind::Text => text().and_then(|text| {
                let network = formats::read_word_list(&self.compiler.engine, &text)?;
                self.compiler.note_word_list(&text, &network, span);
                Ok(network)
            }),
            FileKind::SpacedText => {
                text().and_then(|text| formats::read_spaced_text(engine, &text))
            }
        };
        let network = network.map_err(|error| self.locate((&error.in_file(file)).into(), span))?;
        self.compiler
            .warnings
            .extend(warnings.into_iter().map(|warning| warning.at(span)));
        self.compiler.vocabulary.declare_all(network.symbols());
        Ok(network.into())
    }

    fn include(&mut self, path: &str, span: &Span) -> Resolved<Value> {
        if Caller::chain(self.caller.as_ref()).count() >= MAX_INCLUSION_DEPTH {
            let message = format!("files are included more than {MAX_INCLUSION_DEPTH} levels deep");
            return Err(self.error(message, span));
        }
        let text = formats::read_text(Path::new(path), self.compiler.encoding)
            .map_err(|error| self.locate((&error).into(), span))?;
        let mut expression =
            parse_whole_expression(&Source::new(path, text), self.compiler.dialect)
                .map_err(|error| self.locate(error.with_related(span, "included here"), span))?;
        self.compiler.warnings.append(&mut expression.warnings);
        self.expand(&expression.term, Vec::new(), "included here".into(), span)
    }
}

/// Of several networks in a file, an expression gets the first, as in foma.
fn first(engine: &Engine, stored: Vec<Stored>) -> formats::Result<Network> {
    let first = stored
        .first()
        .ok_or_else(|| formats::Error::malformed("it holds no network"))?;
    Ok(engine.minimize(&first.network)?)
}
