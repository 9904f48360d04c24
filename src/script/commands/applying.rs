//! Commands that send words through the top network.

use super::tracing::trace;
use crate::call::{Call, Command, Outcome, command};
use crate::near_miss::{self, NO_RESULT};
use crate::session::Mode;
use crate::table::Operand;
use diagnostics::{Span, Warning};
use fst::Side;
use lookup::nearest_words;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["(apply) down"], Operand::Text("[WORD | < FILE [> FILE]]"),
        "Print the lower words of an upper word, or `???` if it has none.",
        "regex {cat} \"+Pl\":s;\napply down cat+Pl",
        |call| apply(call, Side::Upper)),
    command(&["(apply) up"], Operand::Text("[WORD | < FILE [> FILE]]"),
        "Print the upper words of a lower word, or `???` if it has none.",
        "regex {cat} \"+Pl\":s;\napply up cats",
        |call| apply(call, Side::Lower)),
    command(&["(apply) med"], Operand::Text("[WORD]"),
        "Print the upper words that are nearest to a word in edit distance.",
        "regex {cat} | {cart} | {dog};\nset med-limit 2\napply med cot",
        apply_med),
    command(&["trace (down)"], Operand::Text("WORD"),
        "Show an upper word after each network of the composition on top of the stack.",
        "define Nasal N -> m || _ p;\ndefine Voice t -> d;\ndefine Stop p -> m || m _;\nregex Nasal .o. Voice .o. Stop;\ntrace kaNpa",
        |call| trace(call, Side::Upper)),
    command(&["trace up"], Operand::Text("WORD"),
        "Show a lower word on its way up through the composition on top of the stack.",
        "define Words {kaNpa};\ndefine Nasal N -> m || _ p;\nregex Words .o. Nasal;\ntrace up kanpa",
        |call| trace(call, Side::Lower)),
];

fn apply(call: &mut Call, input: Side) -> Outcome {
    call.require(1)?;
    if let Some(file) = call.reader.word_file() {
        call.file = call.reader.redirection();
        call.end_statement()?;
        call.session.check_file_access()?;
        let text = formats::read_text(&file.path, call.encoding())?;
        let words = text.lines().filter(|word| !word.is_empty());
        return apply_words(call, input, words, true);
    }
    match read_words(call, Mode::Apply(input))? {
        Some(words) => apply_words(call, input, words.text().lines(), false),
        None => Ok(()),
    }
}

/// The words that the command is given, one a line. The prompt enters `mode` if there are none.
///
/// In a script they may follow on further lines: up to `END;` as in hfst-xfst, or else just one,
/// as in foma.
fn read_words(call: &mut Call, mode: Mode) -> Outcome<Option<Span>> {
    call.reader.skip_blanks();
    if !call.reader.peek_line().text().is_empty() {
        return Ok(Some(call.reader.line()));
    }
    if call.typed {
        call.session.mode = Some(mode);
        call.report("Give one word a line. END; or Ctrl-D leads back to the commands.")?;
        return Ok(None);
    }
    if let Some(block) = call.reader.block() {
        return Ok(Some(block));
    }
    if call.dialect().is_hfst() && !call.reader.rest().trim().is_empty() {
        return Ok(Some(call.reader.later_lines()));
    }
    if !call.reader.find_statement() {
        if !call.session.awaits_prompt {
            return Err(call.incomplete());
        }
        call.session.mode = Some(mode);
        return Ok(None);
    }
    Ok(Some(call.reader.line()))
}

/// Prints the results of each word, under the word itself if `headed`.
pub fn apply_words<'a>(
    call: &mut Call,
    input: Side,
    words: impl IntoIterator<Item = &'a str>,
    headed: bool,
) -> Outcome {
    let (engine, lookup) = (call.engine(), call.lookup(input)?);
    let (mut first_cut, mut first_miss) = (None, None);
    let variables = &call.session.variables;
    let (search, weight_column) = (variables.search(), variables.weight_column());
    let trims = call.dialect().is_hfst();
    call.emit(|out| {
        for word in words {
            engine.check(0)?;
            let results = lookup.apply_with(if trims { word.trim_ascii() } else { word }, &search);
            if headed {
                writeln!(out, "\n{word}")?;
            }
            if results.words.is_empty() {
                writeln!(out, "{NO_RESULT}")?;
                first_miss = first_miss.take().or_else(|| {
                    let reason = near_miss::explain(&lookup, word)?;
                    Some(format!("`{word}` has no result, but {reason}"))
                });
            }
            for (result, &weight) in results.words.iter().zip(&results.weights) {
                writeln!(out, "{result}{}", weight_column(weight))?;
            }
            if first_cut.is_none() {
                first_cut = results.cut.map(|cut| format!("`{word}`: {cut}"));
            }
        }
        Ok(())
    })?;
    if let Some(message) = first_cut {
        call.warn(Warning::IncompleteResults, message);
    }
    if let Some(message) = first_miss {
        call.warn(Warning::NearMiss, message);
    }
    Ok(())
}

fn apply_med(call: &mut Call) -> Outcome {
    call.require(1)?;
    let words = read_words(call, Mode::Nearest)?;
    let mut words = words.iter().flat_map(|words| words.text().lines());
    words.try_for_each(|word| print_nearest(call, word))
}

pub fn print_nearest(call: &mut Call, word: &str) -> Outcome {
    let (engine, network) = (call.engine(), call.top()?);
    let variables = &call.session.variables;
    let limit = variables.number("med-limit") as usize;
    let cutoff = variables.number("med-cutoff");
    let costs = call.top_entry()?.costs.as_ref();
    let found = nearest_words(&engine, &network, word, costs, limit, cutoff)?;
    if found.is_empty() {
        return call.emit_lines([NO_RESULT]);
    }
    call.emit_lines(found.iter().map(|near| {
        format!(
            "{}\n{}\nCost[f]: {}\n",
            near.aligned_word, near.aligned_input, near.cost
        )
    }))
}
