//! Setting and showing variables.

use crate::call::{Call, Outcome};
use diagnostics::{Diagnostic, Warning, closest};

use crate::variables::{Effect, VARIABLES, Variable};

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
        call.warn_of(
            Diagnostic::warning(Warning::UnknownVariable, message)
                .at(&name.span)
                .with_help(help),
        );
    }
    variable
}

pub fn set(call: &mut Call) -> Outcome {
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

    session
        .set_variable(variable, &value.text)
        .map_err(|failure| failure.at(&value.span))?;
    let variables = &session.variables;

    let Variable {
        name,
        default,
        effect,
    } = variable;
    if matches!(effect, Effect::Unsupported) && !variables.text(name).eq_ignore_ascii_case(default)
    {
        call.warn(
            Warning::NoEffect,
            format!("retra always behaves as if `{name}` were {default}"),
        );
    }
    Ok(())
}

pub fn show(call: &mut Call) -> Outcome {
    let variable = find_variable(call);
    call.emit_lines(variable.map(|variable| assignment(call, variable)))
}

pub fn show_variables(call: &mut Call) -> Outcome {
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
