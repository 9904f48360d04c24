//! Commands that steer a run, rather than act on networks.

use super::aliasing::{alias, print_aliases};
use super::reading::with_file;
use super::setting::{set, show, show_variables};
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use fst::ColdSort;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["sou[rce]"], Operand::InputFile,
        "Run a script.",
        "source rules.xfst\napply down kaNpa",
        source),
    command(&["echo"], Operand::Text("TEXT"),
        "Print the rest of the line.",
        "echo Building the lexicon",
        echo),
    command(&["set"], Operand::Words("VARIABLE VALUE"),
        "Change a variable.",
        "set print-space ON\nregex {cat};\nprint words",
        set),
    command(&["show (v[ariable])"], Operand::Word("VARIABLE"),
        "Print the value of a variable.",
        "show variable obey-flags",
        show),
    command(&["show variables"], Operand::Report(""),
        "Print the values of the variables that have an effect.",
        "show variables > variables.txt",
        show_variables),
    command(&["alias"], Operand::Text("NAME COMMANDS"),
        "Name the commands on the rest of the line, or else those on the next lines up to `END;`.",
        "alias both print size; print words\nregex a | b;\nboth",
        alias),
    command(&["(pr[int]) aliases"], Operand::Report(""),
        "Print the aliases.",
        "alias w print words\nprint aliases",
        print_aliases),
    command(&["(pr[int]) directory"], Operand::Report(""),
        "Print the names of the files in the working directory.",
        "print directory > files.txt",
        print_directory),
    command(&["sy[stem]"], Operand::Text("COMMAND"),
        "Run a shell command. In a script this needs `--allow-system`.",
        "system echo hello",
        system),
    command(&["quit", "exit", "bye", "stop", "au revoir", "auf wiedersehen", "hyvästi", "näkemiin",
              "viszlát", "has"], Operand::None,
        "End the program.",
        "quit",
        |_| Err(Failure::Quit)),
];

fn source(call: &mut Call) -> Outcome {
    let (identity, source) = with_file(call, |path| call.session.open_script(path))?;
    if !call.session.running.contains(&identity) {
        call.session.note_inclusion(&source, &call.span);
    }
    call.session
        .run_nested(call.table, identity, &source, call.host)
}

fn echo(call: &mut Call) -> Outcome {
    let line = call.reader.line();
    let text = line.text();
    call.emit_lines([text.strip_prefix([' ', '\t']).unwrap_or(text)])?;
    // Scripts announce their steps so, and the next step may take long.
    Ok(call.output().flush()?)
}

fn print_directory(call: &mut Call) -> Outcome {
    call.session.check_file_access()?;
    let mut names = Vec::new();
    for entry in std::fs::read_dir(".")? {
        names.push(entry?.file_name());
    }
    names.cold_sort();
    call.emit_lines(names.iter().map(|name| name.display()))
}

fn system(call: &mut Call) -> Outcome {
    let line = call.reader.line();
    let command = line.text().trim();
    if command.is_empty() {
        return Err(call.incomplete());
    }
    // An error in an earlier expression must stop the script before it acts on the world.
    call.peek_all()?;
    call.output().flush()?;
    Ok(call.host.run_shell(command, call.typed)?)
}
