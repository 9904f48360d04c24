//! Commands that change the top network's symbols and labels.

use super::transforming::transform;
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use compile::unset_feature_warnings;
use diagnostics::{Diagnostic, Source, Warning};
use fst::editing::{NamedLabel, NamedSymbol};
use fst::flags::Flag;
use fst::{Engine, Network, Side};
use syntax::parse_whole_expression;
use syntax::script::Word;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["sub[stitute] sym[bol]"], Operand::Text("NEW... for OLD"),
        "Replace a symbol on both sides with each of the new ones; `NOTHING` removes its arcs.",
        "regex a b:a;\nsubstitute symbol x for a\nprint words",
        substitute_symbol),
    command(&["sub[stitute] label"], Operand::Text("NEW... for OLD"),
        "Replace a pair of symbols with each of the new ones.",
        "regex a a:b;\nsubstitute label x:y for a:b\nprint words",
        substitute_label),
    command(&["sub[stitute] def[ined]"], Operand::Text("NAME for SYMBOL"),
        "Replace the arcs of a symbol with a defined network.",
        "define Vowel a | e;\nregex t V;\nsubstitute defined Vowel for V\nprint words",
        substitute_defined),
    command(&["eliminate flag"], Operand::Word("FEATURE"),
        "Build one feature's flag diacritics into the paths, and remove them.",
        "regex [\"@P.N.pl@\" a | b] \"@R.N@\";\neliminate flag N\nprint sigma",
        eliminate_flag),
    command(&["eliminate flags"], Operand::None,
        "Build all flag diacritics into the paths, and remove them.",
        "regex [\"@P.N.pl@\" a | b] \"@R.N@\";\neliminate flags\nprint words",
        |call| eliminate(call, None)),
    command(&["twosided flag-diacritics", "tfd"], Operand::None,
        "Put every flag diacritic on both sides of an arc of its own.",
        "regex \"@P.N.pl@\":a;\ntwosided flag-diacritics\nprint net",
        |call| transform(call, Engine::two_sided_flags)),
    command(&["compile-replace upper", "com-rep upper"], Operand::None,
        "Compile the upper text between each `^[` and `^]` as an expression, and put the result there.",
        "regex a:\"^[\" 0:a 0:%^ 0:2 0:\"^]\";\ninvert net\ncompile-replace upper\nprint pairs",
        |call| compile_replace(call, Side::Upper)),
    command(&["compile-replace lower", "com-rep lower"], Operand::None,
        "Compile the lower text between each `^[` and `^]` as an expression, and put the result there.",
        "regex 0:\"^[\" 0:%{ {orang} 0:%} \"+Pl\":{^2} 0:\"^]\";\ncompile-replace lower\nprint pairs",
        |call| compile_replace(call, Side::Lower)),
    command(&["label net"], Operand::None,
        "Accept each label of the network as a word.",
        "regex a b:c;\nlabel net\nprint words",
        |call| transform(call, Engine::label_net)),
    command(&["sigma net"], Operand::None,
        "Accept each symbol of the alphabet as a word.",
        "regex a b:c;\nsigma net\nprint words",
        |call| transform(call, Engine::sigma_net)),
    command(&["letter machine"], Operand::None,
        "Split multi-character symbols into their characters.",
        "regex cat;\nletter machine\nprint sigma",
        |call| transform(call, Engine::letter_machine)),
    command(&["compa[ct] sig[ma]"], Operand::None,
        "Remove the symbols from the alphabet that behave as unknown ones do.",
        "regex a | ?;\ncompact sigma\nprint sigma",
        |call| transform(call, Engine::compact_alphabet)),
    command(&["close (si[gma])"], Operand::None,
        "Remove the arcs for unknown symbols.",
        "regex a | ?;\nclose sigma\nprint words",
        |call| transform(call, Engine::close_alphabet)),
];

/// The replacements and what they replace.
fn read_substitution(call: &mut Call) -> Outcome<(Vec<Word>, Word)> {
    let (mut new, old) = call
        .reader
        .substitution()
        .ok_or_else(|| call.incomplete())?;
    call.end_statement()?;
    if new.is_empty() {
        return Err(call.incomplete());
    }
    new.retain(|word| !word.is_bare("NOTHING"));
    Ok((new, old))
}

/// Whether `symbol` is in the alphabet. If not, the user is told that nothing changes.
fn check_known(call: &mut Call, network: &Network, symbol: &Word) -> bool {
    let is_known = network.has_symbol(&symbol.text);
    if !is_known {
        let message = format!(
            "`{}` is not in the alphabet, so nothing is replaced",
            symbol.text
        );
        call.warn_of(symbol.span.warning(Warning::NoEffect, message));
    }
    is_known
}

fn substitute_symbol(call: &mut Call) -> Outcome {
    let (new, old) = read_substitution(call)?;
    let (engine, network) = (call.engine(), call.top()?);
    if !check_known(call, &network, &old) {
        return Ok(());
    }
    if new.len() > 1 {
        call.warn_of(Diagnostic::unlike_foma(
            "each of these symbols is put in; foma takes only the first",
        ));
    }
    let names = new
        .iter()
        .map(|word| if word.is_bare("0") { "" } else { &*word.text });
    let names: Vec<&str> = names.collect();
    call.replace_top(engine.substitute_symbol(&network, &old.text, &names)?)
}

fn substitute_label(call: &mut Call) -> Outcome {
    let (new, old) = read_substitution(call)?;
    let sides = |word: &Word| word.pair().map_or_else(|| vec![word.clone()], Vec::from);
    let (new, old): (Vec<_>, _) = (new.iter().map(sides).collect(), sides(&old));
    let new: Vec<NamedLabel> = new.iter().map(|sides| label(sides)).collect();
    transform(call, |engine, top| {
        engine.substitute_label(top, label(&old), &new)
    })
}

/// The label that is written with one side or two.
fn label(sides: &[Word]) -> NamedLabel<'_> {
    match sides {
        [only] if only.is_bare("?") => NamedLabel::Identity,
        _ => NamedLabel::Pair(symbol(&sides[0]), symbol(&sides[sides.len() - 1])),
    }
}

fn symbol(word: &Word) -> NamedSymbol<'_> {
    match word.span.text() {
        "?" => NamedSymbol::Unknown,
        "0" | "\"\"" => NamedSymbol::Epsilon,
        _ => NamedSymbol::Named(&word.text),
    }
}

fn substitute_defined(call: &mut Call) -> Outcome {
    let old;
    (call.words, old) = read_substitution(call)?;
    call.allow_words(1)?;
    let name = call.words().pop().ok_or_else(|| call.incomplete())?;
    let (engine, network, new) = (call.engine(), call.top()?, call.definition(&name)?);
    if old.is_bare("?") {
        return call.replace_top(engine.substitute_network_for_unknown(&network, &new)?);
    }
    if !check_known(call, &network, &old) {
        return Ok(());
    }
    if call.dialect().is_hfst() && engine.pairs_with_another(&network, &old.text)? {
        let message = format!(
            "`{}` is one side of a pair, so nothing is replaced, as in HFST",
            old.text
        );
        call.warn_of(old.span.warning(Warning::NoEffect, message));
        return Ok(());
    }
    call.replace_top(engine.substitute_network(&network, &old.text, &new)?)
}

fn eliminate_flag(call: &mut Call) -> Outcome {
    let feature = call.words().remove(0);
    let network = call.top()?;
    let mut flags = network.symbols().filter_map(Flag::parse);
    if !flags.any(|flag| flag.feature == feature) {
        let message = format!("the network has no flag diacritic with the feature `{feature}`");
        call.warn(Warning::NoEffect, message);
    }
    eliminate(call, Some(&feature))
}

fn eliminate(call: &mut Call, feature: Option<&str>) -> Outcome {
    let warnings = unset_feature_warnings(&call.top()?, feature);
    call.warn_of_all(warnings);
    transform(call, |engine, top| engine.eliminate_flags(top, feature))
}

/// The text in which each symbol is one token: an operator or a name as it is, and any other quoted.
fn as_tokens(symbols: &[&str]) -> String {
    let (mut text, mut in_braces) = (String::new(), false);
    for &symbol in symbols {
        let is_operator = symbol.chars().all(|part| part.is_ascii_punctuation())
            || symbol.strip_prefix('^').is_some_and(|count| {
                count
                    .chars()
                    .all(|part| part.is_ascii_digit() || "{,}<>".contains(part))
            })
            || symbol.starts_with('.') && symbol.len() <= ".-u.".len();
        in_braces = symbol == "{" || in_braces && symbol != "}";
        if in_braces || is_operator || symbol.chars().all(char::is_alphanumeric) {
            text += symbol;
        } else {
            text += &format!("\"{symbol}\"");
        }
        if !in_braces && !matches!(symbol, "^" | "%") {
            text.push(' ');
        }
    }
    text
}

fn compile_replace(call: &mut Call, side: Side) -> Outcome {
    let (engine, network) = (call.engine(), call.top()?);
    let retokenizes = call.session.variables.is_on("retokenize");
    let (compiler, command) = (&mut call.session.compiler, &call.span);
    let mut compile = |symbols: &[&str]| -> Outcome<Network> {
        let text = if retokenizes {
            symbols.concat()
        } else {
            as_tokens(symbols)
        };
        let source = Source::new("<text between ^[ and ^]>", text);
        let compiled = parse_whole_expression(&source, compiler.dialect)
            .and_then(|tree| compiler.compile(&tree));
        compiled
            .map_err(|error| Failure::from(error.with_related(command, "found by this command")))
    };
    let result = engine.compile_replace(&network, side, &mut compile)?;
    call.replace_top(result)
}
