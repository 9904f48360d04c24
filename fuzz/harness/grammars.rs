//! Expressions, scripts, lines at the prompt, and lexc.

use std::hint::black_box;
use std::io::Write;

use super::{ShortPipe, engine};
use diagnostics::{Diagnostic, Source};
use script::COMMAND_TABLE;
use script::{Host, Prompt, Session, Vocabulary};
use syntax::Dialect;

impl Host for ShortPipe {
    fn output(&mut self) -> &mut dyn Write {
        self
    }

    fn warn(&mut self, warning: Diagnostic) {
        check_places(&warning);
    }
}

/// Every span of a message must lie in its text, between characters.
pub fn check_places(diagnostic: &Diagnostic) {
    let related = diagnostic.related.iter().map(|related| &related.span);
    for span in diagnostic.span.iter().chain(related) {
        black_box((span.text(), span.column()));
    }
}

fn session() -> Session {
    let mut session = Session::new(engine());
    session.compiler().forbids_files = true;
    session
}

/// Runs a script, or types it at the prompt if it starts with a space.
pub fn script(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let mut host = ShortPipe::default();
    if !text.starts_with(' ') {
        let outcome = session().run_text(&COMMAND_TABLE, "script", &text, &mut host);
        return outcome.err().iter().for_each(check_places);
    }
    let mut prompt = Prompt::new(&COMMAND_TABLE);
    let mut session = session();
    for line in text.lines() {
        black_box(Vocabulary::of(&COMMAND_TABLE, &session).complete(line));
        let outcome = prompt.enter(&mut session, line, ("prompt", 1), &mut host);
        outcome.err().iter().for_each(check_places);
    }
    prompt
        .finish(&mut session, &mut host)
        .err()
        .iter()
        .for_each(check_places);
}

/// Compiles two-level rules, and composes a few words with them.
pub fn twolc(bytes: &[u8]) {
    let mut session = session();
    let compiler = session.compiler();
    compiler.twolc.resolves_left = bytes.starts_with(b" ");
    let read = compiler.read_twolc(&Source::new("twolc", String::from_utf8_lossy(bytes)));
    match read.and_then(|rules| {
        compiler.build_all(
            &rules
                .into_iter()
                .map(|(_, value)| value)
                .collect::<Vec<_>>(),
        )
    }) {
        Ok(rules) => drop(
            formats::read_word_list(&engine(), "ab\nca\n")
                .map(|words| engine().compose_intersect(&words, &rules)),
        ),
        Err(error) => check_places(&error),
    }
    compiler.take_warnings().iter().for_each(check_places);
}

/// Compiles a lexc file, in HFST's dialect if it starts with a tab.
pub fn lexc(bytes: &[u8]) {
    let mut session = session();
    let compiler = session.compiler();
    compiler.lexc_align = bytes.starts_with(b" ");
    compiler.dialect = if bytes.starts_with(b"\t") {
        Dialect::Hfst
    } else {
        Dialect::Foma
    };
    let read = compiler.read_lexc(&Source::new("lexc", String::from_utf8_lossy(bytes)));
    let built = read.and_then(|value| compiler.build(&value));
    built.err().iter().for_each(check_places);
    compiler.take_warnings().iter().for_each(check_places);
}
