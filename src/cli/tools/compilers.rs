//! The tools that compile a grammar.

use anyhow::{Result, bail};

use super::Tool;
use super::call::Call;
use super::options::{ENCODE_WEIGHTS, FLAG_IS_EPSILON, FORMAT, INPUT, OUTPUT, XEROX_COMPOSITION};
use retra::{Session, Source, Transducer, Warning};

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["lexc"],
        about: "Compile lexc files, which are read as one",
        options: &[
            OUTPUT,
            FORMAT,
            ENCODE_WEIGHTS,
            XEROX_COMPOSITION,
            FLAG_IS_EPSILON,
            "-A --alignStrings: Pair the equal symbols of an entry's two sides",
            "-F --withFlags: Keep the joins of lexicons as flag diacritics",
            "-W --Werror: Fail if a lexicon is undefined, unused or repeated",
        ],
        run: lexc,
    },
    Tool {
        names: &["twolc"],
        about: "Compile two-level rules",
        options: &[
            INPUT,
            OUTPUT,
            FORMAT,
            "-R --resolve: Of two <= rules in conflict, let the more specific win",
            "-D --dont-resolve-right: Do not unite the contexts of => rules for one pair",
        ],
        run: twolc,
    },
    Tool {
        names: &["regexp2fst"],
        about: "Compile regular expressions",
        options: &[
            INPUT,
            OUTPUT,
            FORMAT,
            ENCODE_WEIGHTS,
            XEROX_COMPOSITION,
            FLAG_IS_EPSILON,
            "-j --disjunct: Write the union of all expressions",
            "-l --line: Each line is an expression, as by default",
            "-S --semicolon: Each expression ends in a semicolon",
            "-e --epsilon SYMBOL: Take SYMBOL for the empty string",
        ],
        run: regexp2fst,
    },
];

/// The warnings that HFST has too, and fails on with `--Werror`.
const GRAVE: [Warning; 3] = [
    Warning::UndefinedLexicon,
    Warning::UnusedLexicon,
    Warning::RepeatedLexicon,
];

/// Shows the session's warnings, whether `work` fails or not, and gives their kinds.
fn compile<T>(
    call: &Call,
    mut session: Session,
    work: impl FnOnce(&mut Session) -> retra::Result<T>,
) -> Result<(T, Vec<Warning>)> {
    let outcome = work(&mut session);
    let warnings = session.take_warnings();
    std::mem::forget(session);
    for warning in &warnings {
        call.context.console.show(warning);
    }
    let kinds = warnings.iter().filter_map(|warning| warning.kind);
    Ok((outcome?, kinds.collect()))
}

fn expression_session(call: &Call, others: &[(&str, bool)]) -> Result<Session> {
    let (pass, are_matched) = call.flag_settings()?;
    let switches = [
        ("flag-is-epsilon", pass),
        ("xerox-composition", are_matched),
    ];
    call.session(&[&switches, others].concat())
}

fn lexc(call: &Call) -> Result<()> {
    let format = call.format()?;
    let sources = call
        .operands()
        .into_iter()
        .map(|place| call.source_at(place))
        .collect::<Result<Vec<Source>>>()?;
    let source = match &sources[..] {
        [] => call.source_at(None)?,
        [only] => only.clone(),
        all => Source::new(
            all.iter().map(Source::name).collect::<Vec<_>>().join("+"),
            all.iter().map(Source::text).collect::<String>(),
        ),
    };
    let switches = [
        ("lexc-align", call.has("alignStrings")),
        ("lexc-with-flags", call.has("withFlags")),
    ];
    let session = expression_session(call, &switches)?;
    let (lexicon, warnings) = compile(call, session, |session| {
        session.compile_lexc_source(&source)
    })?;
    let grave = warnings.iter().find(|kind| GRAVE.contains(kind));
    if let Some(kind) = grave.filter(|_| call.has("Werror")) {
        bail!("there was the warning `{kind}`, and --Werror is given");
    }
    call.write(vec![call.named(lexicon, &[source.name()])], format)
}

fn twolc(call: &Call) -> Result<()> {
    let (format, source) = (call.format()?, call.source()?);
    let session = call.session(&[
        ("twolc-resolve-left", call.has("resolve")),
        ("twolc-resolve-right", !call.has("dont-resolve-right")),
    ])?;
    let (rules, _) = compile(call, session, |session| session.compile_twolc(&source))?;
    call.write(rules, format)
}

fn regexp2fst(call: &Call) -> Result<()> {
    let (format, source, epsilon) = (call.format()?, call.source()?, call.text("epsilon")?);
    let compile_all = |session: &mut Session| {
        if call.has("semicolon") {
            return session.compile_each(&source);
        }
        let lines = source.text().lines().zip(1..).map(|(line, number)| {
            session.compile_each(&Source::starting_at_line(source.name(), line, number))
        });
        Ok(lines.collect::<retra::Result<Vec<_>>>()?.concat())
    };
    let (mut networks, _) = compile(call, expression_session(call, &[])?, compile_all)?;
    if networks.is_empty() {
        bail!("{} holds no expression", source.name());
    } else if call.has("disjunct") {
        networks = vec![Transducer::union_all(&networks)?];
    }
    if let Some(name) = epsilon {
        for network in &mut networks {
            *network = network.substitute_symbol(name, &[""])?;
        }
    }
    let named = |network| call.named(network, &[source.name()]);
    call.write(networks.into_iter().map(named).collect(), format)
}
