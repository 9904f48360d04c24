//! `retra completions` and `retra man`, both made from the definition of the arguments.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::arguments::Arguments;
use retra::Session;
use retra::prompt::Prompt;

pub fn print_completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    // The generator panics if it cannot write.
    let mut text = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "retra", &mut text);
    Ok(io::stdout().write_all(&text)?)
}

/// Prints one page that covers the program, its subcommands and the commands of scripts.
pub fn print_manual() -> anyhow::Result<()> {
    let program = Arguments::command().disable_help_subcommand(true);
    let page = Man::new(program.clone());
    let mut out = io::stdout().lock();
    page.render_title(&mut out)?;
    page.render_name_section(&mut out)?;
    page.render_synopsis_section(&mut out)?;
    page.render_options_section(&mut out)?;

    let mut roff = Roff::new();
    roff.control("SH", ["NOTES"]);
    let notes = program.get_after_help().map(ToString::to_string);
    add_verbatim(&mut roff, &notes.unwrap_or_default());
    roff.control("SH", ["SUBCOMMANDS"]);
    program
        .get_subcommands()
        .for_each(|subcommand| add_subcommand(&mut roff, subcommand));
    roff.control("SH", ["SCRIPT COMMANDS"]);
    for (heading, commands) in Prompt::new(Session::new()).vocabulary().command_summaries() {
        roff.control("SS", [heading]);
        for (usage, summary) in commands {
            roff.control("TP", [])
                .text([roman(usage)])
                .text([roman(summary)]);
        }
    }
    Ok(roff.to_writer(&mut out)?)
}

fn add_subcommand(roff: &mut Roff, subcommand: &Command) {
    let name = format!("retra {}", subcommand.get_name());
    let help = subcommand
        .clone()
        .bin_name(&name)
        .term_width(72)
        .render_long_help();
    roff.control("SS", [name.as_str()]);
    add_verbatim(roff, &help.to_string());
}

fn add_verbatim(roff: &mut Roff, text: &str) {
    roff.control("nf", []);
    for line in text.lines() {
        roff.text([roman(line)]);
    }
    roff.control("fi", []);
}
