//! Setting and showing variables.

use crate::call::{Call, Outcome};
use diagnostics::{Warning, closest};

use crate::variables::{Effect, VARIABLES, Variable};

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

pub fn set(call: &mut Call) -> Outcome {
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

pub fn show(call: &mut Call) -> Outcome {
    let variable = find_variable(call);
    call.emit_lines(variable.map(|variable| assignment(call, variable)))
}

pub fn show_variables(call: &mut Call) -> Outcome {
    let lines = Variable::effective().map(|variable| assignment(call, variable));
    call.emit_lines(Vec::from_iter(lines))
}

fn assignment(call: &Call, variable: &Variable) -> String {
    let name = variable.name;
    format!("{name} = {}", call.session.variables.text(name))
}
