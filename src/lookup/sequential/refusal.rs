//! Why a network has no sequential form.

use fst::{Error, PlainNetwork, Symbol};

/// The most output symbols that may be held back.
pub const MAX_DELAY: usize = 2_000;

#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    /// An arc writes any symbol at all.
    OpenOutput,
    /// One input has two outputs.
    Ambiguous,
    /// Two paths that read the same input drift apart without limit.
    Unbounded,
    TooDelayed,
    /// A symbol from outside the alphabet would have to be remembered.
    HeldUnknown,
}

impl Refusal {
    /// The error, with the start of an input that shows the cause.
    pub fn after(self, input: &[Symbol], network: &PlainNetwork) -> Error {
        const SHOWN: usize = 12;
        let name = |&symbol: &Symbol| {
            if symbol.is_named() {
                network.name(symbol)
            } else {
                "?"
            }
        };
        let mut names: Vec<&str> = input.iter().take(SHOWN).map(name).collect();
        names.extend((input.len() > SHOWN).then_some("..."));
        let example = match names[..] {
            [] => "at the start of the input".to_owned(),
            _ => format!("on an input that begins `{}`", names.join(" ")),
        };
        let reason = match self {
            Refusal::OpenOutput => {
                "an arc writes `?`, any symbol at all, so one input has many outputs".to_owned()
            }
            Refusal::Ambiguous => format!("it has more than one output {example}"),
            Refusal::Unbounded => {
                format!("{example}, its output depends on symbols that may lie any distance ahead")
            }
            Refusal::TooDelayed => {
                format!("{example}, it would have to hold back more than {MAX_DELAY} symbols")
            }
            Refusal::HeldUnknown => format!(
                "{example}, it would have to remember which symbol `?` was; compose it with the \
                 symbols that can occur"
            ),
        };
        Error::Unsuitable(format!("the network cannot be made sequential: {reason}"))
    }
}
