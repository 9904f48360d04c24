//! The files that an expression names with `@`. They are read at once, since the script may
//! change them before the network is needed.

use std::path::Path;

use super::{Resolved, Resolver};
use crate::compile::plan::{Caller, Value};
use crate::formats::{self, Encoding};
use crate::syntax::tree::FileKind;
use crate::syntax::{Diagnostic, Source, Span, parse_whole_expression};

/// How deep `@re` files and calls may be nested where a file is parsed, which needs stack too.
const MAX_INCLUSION_DEPTH: usize = 32;

impl Resolver<'_> {
    pub(super) fn file(&mut self, kind: FileKind, path: &str, span: &Span) -> Resolved<Value> {
        match kind {
            FileKind::Expression => self.include(path, self.compiler.encoding, span),
            _ => Err(self.error(Diagnostic::error("only `@re` files can be read"), span)),
        }
    }

    fn include(&mut self, path: &str, encoding: Encoding, span: &Span) -> Resolved<Value> {
        if Caller::chain(self.caller.as_ref()).count() >= MAX_INCLUSION_DEPTH {
            let message = format!("files are included more than {MAX_INCLUSION_DEPTH} levels deep");
            return Err(self.error(Diagnostic::error(message), span));
        }
        let text = formats::read_text(Path::new(path), encoding)
            .map_err(|error| self.file_error(error, span))?;
        let mut expression = parse_whole_expression(&Source::new(path, text))
            .map_err(|error| self.error(error.with_related(span, "included here"), span))?;
        self.compiler.warnings.append(&mut expression.warnings);
        self.expand(
            &expression.term,
            Vec::new(),
            "included here".to_owned(),
            span,
        )
    }

    fn file_error(&self, error: formats::Error, span: &Span) -> Box<Diagnostic> {
        self.error(Diagnostic::error(error.to_string()), span)
    }
}
