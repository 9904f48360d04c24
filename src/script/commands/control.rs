//! Commands that steer a run, rather than act on networks.

use super::aliasing::{alias, print_aliases};
use super::reading::with_file;
use super::setting::{set, show, show_variables};
use crate::call::{Call, Command, Failure, Outcome};
use crate::table::Operand;
use fst::ColdSort;

pub const COMMANDS: &[Command] = &[
    Command {
        names: &["sou[rce]"],
        operand: Operand::InputFile,
        summary: "Run a script.",
        example: "source rules.xfst\napply down kaNpa",
        run: source,
    },
    Command {
        names: &["echo"],
        operand: Operand::Text("TEXT"),
        summary: "Print the rest of the line.",
        example: "echo Building the lexicon",
        run: echo,
    },
    Command {
        names: &["set"],
        operand: Operand::Words("VARIABLE VALUE"),
        summary: "Change a variable.",
        example: "set print-space ON\nregex {cat};\nprint words",
        run: set,
    },
    Command {
        names: &["show (v[ariable])"],
        operand: Operand::Word("VARIABLE"),
        summary: "Print the value of a variable.",
        example: "show variable obey-flags",
        run: show,
    },
    Command {
        names: &["show variables"],
        operand: Operand::Report(""),
        summary: "Print the values of the variables that have an effect.",
        example: "show variables > variables.txt",
        run: show_variables,
    },
    Command {
        names: &["alias"],
        operand: Operand::Text("NAME COMMANDS"),
        summary: "Name the commands on the rest of the line, or else those on the next lines up to `END;`.",
        example: "alias both print size; print words\nregex a | b;\nboth",
        run: alias,
    },
    Command {
        names: &["(pr[int]) aliases"],
        operand: Operand::Report(""),
        summary: "Print the aliases.",
        example: "alias w print words\nprint aliases",
        run: print_aliases,
    },
    Command {
        names: &["(pr[int]) directory"],
        operand: Operand::Report(""),
        summary: "Print the names of the files in the working directory.",
        example: "print directory > files.txt",
        run: print_directory,
    },
    Command {
        names: &["sy[stem]"],
        operand: Operand::Text("COMMAND"),
        summary: "Run a shell command. In a script this needs `--allow-system`.",
        example: "system echo hello",
        run: system,
    },
    Command {
        names: &[
            "quit",
            "exit",
            "bye",
            "stop",
            "au revoir",
            "auf wiedersehen",
            "hyvästi",
            "näkemiin",
            "viszlát",
            "has",
        ],
        operand: Operand::None,
        summary: "End the program.",
        example: "quit",
        run: |_| Err(Failure::Quit),
    },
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
