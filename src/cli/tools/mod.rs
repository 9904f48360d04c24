//! The programs that retra stands in for when it is called by their names.

mod binary;
mod call;
mod compilers;
mod editing;
mod facts;
pub mod link;
mod listing;
mod lookup;
mod options;
mod proc;
mod strings;
mod text;
mod unary;
mod xfst;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use self::call::Call;
use self::options::Opt;

/// The release whose programs these stand in for.
const HFST_VERSION: &str = "3.16.0";
/// How those write the empty string, unless they are told otherwise.
const EPSILON: &str = "@0@";

/// One of HFST's programs.
pub struct Tool {
    /// Without `hfst-`.
    names: &'static [&'static str],
    about: &'static str,
    /// Beside those that all have.
    options: &'static [Opt],
    run: fn(&Call) -> anyhow::Result<()>,
}

fn tools() -> impl Iterator<Item = &'static Tool> {
    let all = [
        compilers::TOOLS,
        xfst::TOOLS,
        unary::TOOLS,
        binary::TOOLS,
        editing::TOOLS,
        text::TOOLS,
        strings::TOOLS,
        listing::TOOLS,
        facts::TOOLS,
        lookup::TOOLS,
        proc::TOOLS,
    ];
    all.into_iter().flatten()
}

/// All the names under which retra acts as another program.
fn names() -> impl Iterator<Item = String> {
    let of_hfst = tools()
        .flat_map(|tool| tool.names)
        .map(|name| format!("hfst-{name}"));
    of_hfst.chain(["foma", "flookup"].map(String::from))
}

/// The name by which the program was called.
pub fn called_name(arguments: &[OsString]) -> &str {
    arguments
        .first()
        .and_then(|first| Path::new(first).file_stem()?.to_str())
        .unwrap_or("retra")
}

/// Runs one of HFST's programs, if that is what the first argument names.
pub fn run(arguments: &[OsString]) -> Option<ExitCode> {
    let name = called_name(arguments).strip_prefix("hfst-")?;
    let Some(tool) = tools().find(|tool| tool.names.contains(&name)) else {
        eprintln!("error: this is retra, which does not stand in for hfst-{name}");
        return Some(ExitCode::FAILURE);
    };
    Some(match options::parse(tool, arguments) {
        Ok(matches) => Call::run(tool, matches),
        Err(status) => status,
    })
}
