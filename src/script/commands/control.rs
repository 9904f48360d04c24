//! Commands that run scripts and programs, and set variables.

use super::reading::with_file;
use crate::script::call::{Call, Failure, Outcome};
use crate::script::interpreter::peek_command;
use crate::script::table::{Command, Operand};
use crate::script::variables::{Effect, VARIABLES, Variable};
use crate::syntax::script::Reader;
use crate::syntax::{Diagnostic, Source, closest};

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
        names: &["show (variable)"],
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
    call.session.run_nested(identity, &source, call.host)
}

fn echo(call: &mut Call) -> Outcome {
    let line = call.reader.line();
    let text = line.text();
    call.emit_lines([text.strip_prefix([' ', '\t']).unwrap_or(text)])?;
    // Scripts announce their steps so, and the next step may take long.
    Ok(call.output().flush()?)
}

/// The variable that the first word names. Both peers go on after an unknown one, and so do we.
fn find_variable(call: &mut Call) -> Option<&'static Variable> {
    let name = &call.words[0];
    let variable = Variable::find(&name.text);
    if variable.is_none() {
        let names = VARIABLES.iter().map(|variable| variable.name);
        let help = match closest(&name.text, names) {
            Some(likely) => format!("did you mean `{likely}`?"),
            None => "`help variables` lists them".to_owned(),
        };
        let message = format!("there is no variable `{}`", name.text);
        call.warn_of(Diagnostic::warning(message).at(&name.span).with_help(help));
    }
    variable
}

fn set(call: &mut Call) -> Outcome {
    let value = call
        .words
        .get(1)
        .cloned()
        .ok_or_else(|| call.incomplete())?;
    call.allow_words(2)?;
    let Some(variable) = find_variable(call) else {
        return Ok(());
    };
    let session = &mut *call.session;
    let variables = &mut session.variables;
    variables
        .set(variable, &value.text)
        .map_err(|failure| failure.at(&value.span))?;
    session.compiler.engine.flag_is_epsilon = variables.is_on("flag-is-epsilon");
    session.compiler.engine.compose_tristate = variables.is_on("compose-tristate");
    session.compiler.lexc_align = variables.is_on("lexc-align");
    // Lookup tables have the style of printing built in.
    session
        .stack
        .iter_mut()
        .for_each(|entry| entry.lookups.clear());

    let Variable {
        name,
        default,
        effect,
    } = variable;
    if matches!(effect, Effect::Unsupported) && !variables.text(name).eq_ignore_ascii_case(default)
    {
        call.warn(format!(
            "retra always behaves as if `{name}` were {default}"
        ));
    }
    Ok(())
}

fn show(call: &mut Call) -> Outcome {
    let variable = find_variable(call);
    call.emit_lines(variable.map(|variable| assignment(call, variable)))
}

fn show_variables(call: &mut Call) -> Outcome {
    let effective = VARIABLES
        .iter()
        .filter(|variable| matches!(variable.effect, Effect::Does(_)));
    let lines: Vec<String> = effective
        .map(|variable| assignment(call, variable))
        .collect();
    call.emit_lines(lines)
}

fn assignment(call: &Call, variable: &Variable) -> String {
    format!(
        "{} = {}",
        variable.name,
        call.session.variables.text(variable.name)
    )
}

fn alias(call: &mut Call) -> Outcome {
    call.reader.skip_blanks();
    let name = call.reader.name().ok_or_else(|| call.incomplete())?;
    if peek_command(&Reader::new(&Source::new("", &*name.text))).is_some() {
        return Err(Failure::new(format!("`{}` is a command already", name.text)).at(&name.span));
    }
    let body = call.reader.block().unwrap_or_else(|| call.reader.line());
    let commands = body.text().trim();
    if commands.is_empty() {
        let error = Diagnostic::error("this alias has no commands, or no `END;` after them");
        return Err(Failure::Unfinished(Box::new(error.at(&call.span))));
    }
    let source = Source::new(format!("<alias {}>", name.text), commands);
    call.session.aliases.insert(name.text, source);
    Ok(())
}

fn print_aliases(call: &mut Call) -> Outcome {
    let aliases = call.session.aliases.clone();
    call.emit_lines(
        aliases
            .iter()
            .map(|(name, body)| format!("{name}\t{}", body.text())),
    )
}

fn print_directory(call: &mut Call) -> Outcome {
    call.session.check_file_access()?;
    let mut names = Vec::new();
    for entry in std::fs::read_dir(".")? {
        names.push(entry?.file_name());
    }
    names.sort();
    call.emit_lines(names.iter().map(|name| name.display()))
}

fn system(call: &mut Call) -> Outcome {
    let line = call.reader.line();
    let command = line.text().trim();
    if command.is_empty() {
        return Err(call.incomplete());
    }
    // An error in an earlier expression must stop the script before it acts on the world.
    call.peek(call.session.stack.len())?;
    call.output().flush()?;
    Ok(call.host.run_shell(command, call.typed)?)
}
