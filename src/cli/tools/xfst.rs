//! hfst-xfst, which is retra's own prompt under other options.

use anyhow::{Result, bail};

use super::Tool;
use super::call::Call;
use super::options::FORMAT;
use crate::arguments::{ScriptOptions, Step};
use crate::scripts;

pub const TOOLS: &[Tool] = &[Tool {
    names: &["xfst"],
    about: "Run scripts, or give a prompt",
    options: &[
        FORMAT,
        "-e --execute COMMAND: Run a command first",
        "-E --execute-and-quit COMMAND: Run a command last, and give no prompt",
        "-F --scriptfile FILE: Run a script, and give no prompt",
        "-l --startupfile FILE: Run a script first",
        "-p --pipe-mode [STREAM]: Read commands from standard input, and stop at an error",
        "-r --no-readline: Give a prompt without line editing",
        "-w --print-weight: Print weights with results",
    ],
    run,
}];

fn run(call: &Call) -> Result<()> {
    if let Some(operand) = call.operands().into_iter().flatten().next() {
        bail!(
            "hfst-xfst takes no operand; to run a script, write `-F {}`",
            operand.display()
        );
    }
    let mut session = call.session(&[("print-weight", call.has("print-weight"))])?;
    session.set("save-format", &call.format()?.to_string())?;
    let steps = [
        &["execute", "startupfile"][..],
        &["scriptfile"],
        &["execute-and-quit"],
    ]
    .into_iter()
    .flat_map(|options| call.in_order(options));
    let step = |(option, value): (&str, &std::ffi::OsStr)| match option.ends_with("file") {
        true => Step::Script(value.into()),
        false => Step::Command(value.to_string_lossy().into_owned()),
    };
    let mut options = ScriptOptions::default();
    options.steps = steps.map(step).collect();
    options.stop = call.has("scriptfile") || call.has("execute-and-quit");
    options.quiet = call.is_quiet();
    (options.pipe, options.no_readline, options.stops_at_error) =
        (call.has("pipe-mode"), call.has("no-readline"), true);
    rayon::scope(|_| scripts::run_in(session, &options, call.context))
}
