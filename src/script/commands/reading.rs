//! Commands that read networks from files.

use std::path::Path;

use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use diagnostics::{Diagnostic, Source, Warning, closest};
use formats::Stored;
use fst::Engine;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["(re[ad]) lexc"], Operand::InputFile,
        "Compile a lexc lexicon.",
        "read lexc nouns.lexc\nprint pairs",
        read_lexc),
    command(&["(re[ad]) text", "rt"], Operand::InputFile,
        "Compile a list of words, one a line.",
        "read text words.txt\nprint words",
        read_word_list),
    command(&["(re[ad]) spaced-text", "rs"], Operand::InputFile,
        "Compile words whose symbols are separated by spaces; two lines together are an upper and a lower word.",
        "read spaced-text pairs.txt\nprint pairs",
        read_spaced_text),
    command(&["(re[ad]) att", "ratt"], Operand::InputFile,
        "Read networks in AT&T text.",
        "regex a:b;\nwrite att net.att\nread att net.att\ntest equivalent",
        read_att),
    command(&["(re[ad]) prol[og]", "rpl"], Operand::InputFile,
        "Read networks in Prolog text.",
        "regex a:b;\nwrite prolog net.pl\nread prolog net.pl\ntest equivalent",
        read_prolog),
    command(&["re[ad] cmatrix"], Operand::InputFile,
        "Give the top network the edit costs that `apply med` uses.",
        "regex {cat} | {cut};\nread cmatrix costs.txt\nset med-limit 1\napply med cot",
        read_cmatrix),
    command(&["load (stack)"], Operand::InputFile,
        "Put the networks of a saved file on the stack.",
        "regex a:b;\nsave stack net.bin\nclear\nload stack net.bin\nprint words",
        load_stack),
    command(&["load defined", "loadd"], Operand::InputFile,
        "Define the networks of a saved file under their names.",
        "define A a b;\nsave defined all.bin\nundefine A\nload defined all.bin\nprint defined",
        load_defined),
];

/// Reads the command's file with `read`, and points any error at the file's name.
pub fn with_file<T, E: Into<Failure>>(
    call: &Call,
    read: impl FnOnce(&Path) -> Result<T, E>,
) -> Outcome<T> {
    let file = call.file()?;
    read(&file.path).map_err(|error| {
        let failure = error.into().at(&file.span);
        match hint_for_missing(&file.path, Path::new(file.span.source().name())) {
            Some(hint) => failure.with_help(hint),
            None => failure,
        }
    })
}

fn hint_for_missing(path: &Path, script: &Path) -> Option<String> {
    if path.exists() {
        return None;
    }
    let beside_script = script.parent()?.join(path);
    if beside_script.exists() {
        let found = beside_script.display();
        return Some(format!(
            "{found} exists, but paths start from the working directory"
        ));
    }
    let folder = path.parent()?;
    let entries = Path::new(".").join(folder).read_dir().ok()?;
    let names: Vec<String> = entries
        .flatten()
        .flat_map(|entry| entry.file_name().into_string())
        .collect();
    let name = closest(
        path.file_name()?.to_str()?,
        names.iter().map(String::as_str),
    )?;
    Some(format!("did you mean `{}`?", folder.join(name).display()))
}

/// Decodes the command's file, and gives what `parse` makes of the text, and the text.
pub fn parse_file<T>(
    call: &Call,
    parse: impl FnOnce(&Engine, &str) -> formats::Result<T>,
) -> Outcome<(T, String)> {
    with_file(call, |path| {
        let text = formats::read_text(path, call.encoding())?;
        let parsed = parse(&call.engine(), &text).map_err(|error| error.in_file(path));
        parsed.map(|parsed| (parsed, text))
    })
}

/// The text of the command's file, for messages to point into.
pub fn read_source(call: &mut Call) -> Outcome<Source> {
    let text = with_file(call, |path| formats::read_text(path, call.encoding()))?;
    let source = Source::new(call.path()?.display().to_string(), text);
    call.session.note_inclusion(&source, &call.span);
    Ok(source)
}

fn read_lexc(call: &mut Call) -> Outcome {
    let source = read_source(call)?;
    let value = call.session.compiler.read_lexc(&source)?;
    call.push(value)
}

/// Like [`parse_file`], for the formats in which an empty file is a network.
fn parse_listing<T>(
    call: &mut Call,
    parse: impl FnOnce(&Engine, &str) -> formats::Result<T>,
) -> Outcome<(T, String)> {
    let (parsed, text) = parse_file(call, parse)?;
    if text.trim_start().is_empty() {
        let message = format!("{} is empty", call.path()?.display());
        call.warn(Warning::EmptyFile, message);
    }
    Ok((parsed, text))
}

fn read_word_list(call: &mut Call) -> Outcome {
    let (network, text) = parse_listing(call, formats::read_word_list)?;
    if let Some(line) = formats::first_padded_word(&text) {
        let path = call.path()?;
        let message = format!("{}:{line}: this word ends in white space", path.display());
        let warning = Diagnostic::warning(Warning::PaddedWord, message);
        call.warn_of(warning.with_help("spaces and tabs in a word list are symbols"));
    }
    let compiler = &mut call.session.compiler;
    compiler.note_word_list(&text, &network, &call.span);
    call.push(network)
}

fn read_spaced_text(call: &mut Call) -> Outcome {
    let (network, _) = parse_listing(call, formats::read_spaced_text)?;
    call.push(network)
}

fn read_att(call: &mut Call) -> Outcome {
    let epsilon = call.session.variables.text("att-epsilon").to_owned();
    let mut warnings = Vec::new();
    let (networks, _) = parse_listing(call, |engine, text| {
        formats::read_att(engine, text, &epsilon, &mut warnings)
    })?;
    call.warn_of_all(warnings);
    networks.into_iter().try_for_each(|each| call.push(each))
}

fn read_prolog(call: &mut Call) -> Outcome {
    let (networks, _) = parse_file(call, formats::read_prolog)?;
    networks.into_iter().try_for_each(|each| call.push(each))
}

fn read_cmatrix(call: &mut Call) -> Outcome {
    let (costs, _) = parse_file(call, |_, text| formats::read_cmatrix(text))?;
    call.top_entry()?.costs = Some(costs);
    Ok(())
}

fn load(call: &mut Call) -> Outcome<Vec<Stored>> {
    let mut last_save = std::mem::take(&mut call.session.compiler.last_save);
    let mut warnings = Vec::new();
    let networks = with_file(call, |path| {
        last_save.load(&call.engine(), path, call.encoding(), &mut warnings)
    })?;
    call.warn_of_all(warnings);
    Ok(networks)
}

fn load_stack(call: &mut Call) -> Outcome {
    load(call)?.into_iter().try_for_each(|each| call.push(each))
}

fn load_defined(call: &mut Call) -> Outcome {
    let definitions = load(call)?;
    if definitions.iter().any(|stored| stored.name.is_empty()) {
        return Err(Failure::new("a network in this file has no name")
            .with_help("`load stack` reads such a file"));
    }
    for stored in definitions {
        call.define(&stored.name, stored.network);
    }
    Ok(())
}
