//! Giving commands a name.

use crate::call::{Call, Failure, Outcome};
use diagnostics::Source;
use syntax::script::Reader;

pub fn alias(call: &mut Call) -> Outcome {
    call.reader.skip_blanks();
    let name = call.reader.name().ok_or_else(|| call.incomplete())?;
    let as_command = Reader::new(&Source::new("", &*name.text));
    if call.table.peek(&as_command).is_some() {
        return Err(Failure::new(format!("`{}` is a command already", name.text)).at(&name.span));
    }
    let body = call.reader.block().unwrap_or_else(|| call.reader.line());
    let commands = body.text().trim();
    if commands.is_empty() {
        let message = "this alias has no commands, or no `END;` after them";
        return Err(Failure::Unfinished(Box::new(call.span.error(message))));
    }
    let source = Source::new(format!("<alias {}>", name.text), commands);
    call.session.aliases.insert(name.text, source);
    Ok(())
}

pub fn print_aliases(call: &mut Call) -> Outcome {
    let aliases = call.session.aliases.iter();
    let lines = aliases.map(|(name, body)| format!("{name}\t{}", body.text()));
    call.emit_lines(Vec::from_iter(lines))
}
