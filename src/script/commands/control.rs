//! Commands that steer a run, rather than act on networks.

use super::reading::with_file;
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use crate::variables::{Effect, VARIABLES, Variable};
use diagnostics::{Source, Warning, closest};
use fst::ColdSort;
use syntax::script::Reader;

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

/// The variable that the first word names. Both peers go on after an unknown one, and so do we.
fn find_variable(call: &mut Call) -> Option<&'static Variable> {
    let name = &call.words[0];
    let variable = Variable::find(&name.text);
    if variable.is_none() {
        let names = VARIABLES.iter().map(|variable| variable.name);
        let message = format!("there is no variable `{}`", name.text);
        let warning = name.span.warning(Warning::UnknownVariable, message);
        let warning = warning.with_help("`help variables` lists them");
        call.warn_of(warning.suggesting(closest(&name.text, names)));
    }
    variable
}

fn set(call: &mut Call) -> Outcome {
    let [_, value] = call.exact_words()?;
    let Some(variable) = find_variable(call) else {
        return Ok(());
    };
    let (name, default) = (variable.name, variable.default);
    let outcome = call.session.set(name, &value);
    outcome.map_err(|error| error.at(&call.words[1].span))?;
    let now = call.session.variables.text(name);
    if matches!(variable.effect, Effect::Unsupported) && !now.eq_ignore_ascii_case(default) {
        let message = format!("retra always behaves as if `{name}` were {default}");
        call.warn(Warning::NoEffect, message);
    }
    Ok(())
}

fn show(call: &mut Call) -> Outcome {
    let variable = find_variable(call);
    call.emit_lines(variable.map(|variable| assignment(call, variable)))
}

fn show_variables(call: &mut Call) -> Outcome {
    let lines = Variable::effective().map(|variable| assignment(call, variable));
    call.emit_lines(Vec::from_iter(lines))
}

fn assignment(call: &Call, variable: &Variable) -> String {
    let name = variable.name;
    format!("{name} = {}", call.session.variables.text(name))
}

fn alias(call: &mut Call) -> Outcome {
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

fn print_aliases(call: &mut Call) -> Outcome {
    let aliases = call.session.aliases.iter();
    let lines = aliases.map(|(name, body)| format!("{name}\t{}", body.text()));
    call.emit_lines(Vec::from_iter(lines))
}
