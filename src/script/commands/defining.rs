//! Commands that compile expressions and give names.

use super::reading::read_source;
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use compile::Value;
use diagnostics::Warning;
use syntax::parse_whole_expression;
use syntax::script::{FileName, Word};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["(rea[d]) re[gex]", "re regex"], Operand::Statement("EXPRESSION; | < FILE"),
        "Compile a regular expression and put the network on the stack.",
        "regex {cat} (s) | {dog};\nprint words",
        regex),
    command(&["de[fine]"], Operand::Statement("NAME[(PARAMETERS)] [EXPRESSION];"),
        "Give a name to an expression or a function, or else to the top network, which leaves the stack.",
        "define Vowel a | e;\ndefine Twice(X) X X;\nregex Twice(Vowel);\nprint words",
        define),
    command(&["und[efine]"], Operand::Words("NAME..."),
        "Forget definitions.",
        "define A a;\nundefine A\nregex A;\nprint words",
        undefine),
    command(&["pu[sh] (def[ined])"], Operand::Word("NAME"),
        "Put a defined network on the stack.",
        "define A a b;\npush A\nprint words",
        push),
    command(&["list"], Operand::Words("NAME SYMBOL...;"),
        "Name a class of symbols for the merge operators; `a-e` is a range.",
        "list V a e i;\nregex {ai} .m>. {kVtVb};\nprint words",
        list),
    command(&["unlist"], Operand::Word("NAME"),
        "Forget a class of symbols.",
        "list V a e;\nlist C k t;\nunlist V\nprint lists",
        unlist),
    command(&["pr[int] lists", "pr[int] list", "lists"], Operand::Report("[NAME]"),
        "Print the classes of symbols, or one of them.",
        "list V a-e;\nprint list V",
        print_lists),
    command(&["pr[int] def[ined]", "defined", "pdefined"], Operand::Report(""),
        "Print the defined networks with their sizes, and the functions.",
        "define A a b;\ndefine Twice(X) X X;\nprint defined",
        print_defined),
];

fn regex(call: &mut Call) -> Outcome {
    call.file = expression_file(call);
    let expression = if call.file.is_some() {
        call.end_statement()?;
        call.session.check_file_access()?;
        parse_whole_expression(&read_source(call)?, call.dialect())?
    } else {
        call.expression()?
    };
    let value = call.session.compiler.resolve(&expression)?;
    call.push(value)
}

/// The file in `read regex < FILE`. `<a,b>` starts an expression instead.
fn expression_file(call: &mut Call) -> Option<FileName> {
    let rest = call.reader.rest().trim_start_matches([' ', '\t']);
    let rest = rest.strip_prefix('<')?;
    let is_pair = rest.split([' ', '\t', '\n']).next().is_some_and(|word| {
        word.contains(',')
            || word.starts_with('"') && rest.lines().next().is_some_and(|line| line.contains('>'))
    });
    (!is_pair).then(|| call.reader.input_file())?
}

fn define(call: &mut Call) -> Outcome {
    call.reader.skip_blanks();
    let name = call.reader.name().ok_or_else(|| call.incomplete())?;
    if let Some(parameters) = call.reader.parameters() {
        define_function(call, &name, &parameters)
    } else if takes_top(call) {
        let entry = call.pop_entry()?;
        bind(call, &name, entry.value)
    } else {
        define_from_expression(call, &name)
    }
}

/// Whether the definition whose name was just read has no expression.
///
/// `define X` at the very end of a line pops the stack. After a trailing blank or a comment, foma
/// reads an expression from the next line and hfst-xfst does not. Both habits are in use, so we
/// look at what follows.
fn takes_top(call: &Call) -> bool {
    let has_top = !call.session.stack.is_empty();
    let mut ahead = call.reader.clone();
    if ahead.rest().trim_start().starts_with(';') || has_top && ahead.line_end() {
        return true;
    }
    if ahead.statement_end().is_err() {
        return false;
    }
    if !ahead.find_statement() {
        return has_top || !call.typed;
    }
    call.table.peek(&ahead).is_some_and(|(_, keywords)| {
        let first = keywords.text().split_whitespace().next().unwrap_or("");
        // Short names such as `ss` and `up` are as likely to be symbols.
        let is_distinctive = first.len() > 3 || first == "def" || first == "set";
        is_distinctive && call.session.compiler.definition(first).is_none()
    })
}

/// `NAME = EXPRESSION;`, of which the name has been read as the command's word.
pub fn assign(call: &mut Call) -> Outcome {
    let name = call.words.remove(0);
    define_from_expression(call, &name)
}

fn define_from_expression(call: &mut Call, name: &Word) -> Outcome {
    let expression = call.expression()?;
    let value = call.session.compiler.resolve(&expression)?;
    bind(call, name, value)
}

fn bind(call: &mut Call, name: &Word, value: Value) -> Outcome {
    let compiler = &mut call.session.compiler;
    // Built first, so that an error or Ctrl-C leaves an earlier definition in force.
    let built = call.typed.then(|| compiler.build(&value)).transpose()?;
    let verb = if compiler.definition(&name.text).is_some() {
        "redefined"
    } else {
        "defined"
    };
    compiler.define(&name.text, value, Some(&name.span));
    built.map_or(Ok(()), |network| {
        let size = formats::size_line(&network);
        call.report(format_args!("{verb} {}: {size}", name.text))
    })
}

fn define_function(call: &mut Call, name: &Word, parameters: &[Word]) -> Outcome {
    let mut names: Vec<String> = Vec::new();
    for parameter in parameters {
        if names.contains(&parameter.text) {
            let message = format!("two parameters are called `{}`", parameter.text);
            return Err(Failure::new(message).at(&parameter.span));
        }
        names.push(parameter.text.clone());
    }
    let body = call.expression()?;

    let signature = format!("{}({})", name.text, names.join(", "));
    call.session
        .compiler
        .define_function(&name.text, names, body);
    if call.typed {
        call.report(format_args!("defined {signature}"))?;
    }
    Ok(())
}

fn undefine(call: &mut Call) -> Outcome {
    if call.words.is_empty() {
        return Err(call.incomplete());
    }
    for name in call.words() {
        if !call.session.compiler.undefine(&name) {
            call.warn(Warning::NoEffect, format!("`{name}` is not defined"));
        }
    }
    Ok(())
}

fn push(call: &mut Call) -> Outcome {
    let name = call.words().remove(0);
    call.push(call.defined_value(&name)?)?;
    call.top_entry()?.name = name;
    Ok(())
}

fn list(call: &mut Call) -> Outcome {
    let [name, members @ ..] = &call.words[..] else {
        return Err(call.incomplete());
    };
    let mut symbols = Vec::new();
    for member in members {
        match member.span.text().chars().collect::<Vec<_>>()[..] {
            [first, '-', last] if first < last && first != '"' && first != '%' => {
                symbols.extend((first..=last).map(String::from));
            }
            _ => symbols.push(member.text.clone()),
        }
    }
    call.session.compiler.define_list(&name.text, symbols);
    Ok(())
}

fn unlist(call: &mut Call) -> Outcome {
    let name = call.words().remove(0);
    if !call.session.compiler.undefine_list(&name) {
        call.warn(Warning::NoEffect, format!("`{name}` is not a list"));
    }
    Ok(())
}

fn print_lists(call: &mut Call) -> Outcome {
    call.allow_words(1)?;
    let wanted = call.words().pop();
    let lines: Vec<String> = (call.session.compiler.lists())
        .filter(|(name, _)| wanted.as_ref().is_none_or(|wanted| wanted == name))
        .map(|(name, symbols)| format!("{name}\t{}", symbols.join(" ")))
        .collect();
    match wanted {
        Some(name) if lines.is_empty() => Err(Failure::new(format!("`{name}` is not a list"))),
        _ => call.emit_lines(lines),
    }
}

/// Builds every definition, and gives them in the order of their names.
pub fn build_definitions(call: &mut Call) -> Outcome<Vec<formats::Stored>> {
    let compiler = &mut call.session.compiler;
    let owned = |(name, value): (&str, &Value)| (name.to_owned(), value.clone());
    Ok(compiler.build_named(compiler.definitions().map(owned).collect())?)
}

fn print_defined(call: &mut Call) -> Outcome {
    let mut lines: Vec<String> = build_definitions(call)?
        .iter()
        .map(|stored| format!("{}\t{}", stored.name, formats::size_line(&stored.network)))
        .collect();
    for (name, parameters, body) in call.session.compiler.functions() {
        let (parameters, body) = (parameters.join(", "), body.term.span.text());
        lines.push(format!("{name}({parameters})\t{body};"));
    }
    call.emit_lines(lines)
}
