//! The variables that `set` changes.

use std::collections::BTreeMap;

use self::Effect::{Does, Ignored, Unsupported};
use formats::Format;
use fst::Weight;
use lookup::{Search, Style};
use syntax::Dialect;

const MOST_DECIMALS: u32 = 20;

const SIGNIFICANT_LETTERS: usize = 8;

pub struct Variable {
    pub name: &'static str,
    pub default: &'static str,
    pub effect: Effect,
}

pub enum Effect {
    /// What the variable does.
    Does(&'static str),
    /// It tunes another toolkit, and changes no word of any network.
    Ignored,
    /// Any other value than the default asks for something that retra does not do.
    Unsupported,
}

const fn variable(name: &'static str, default: &'static str, effect: Effect) -> Variable {
    Variable {
        name,
        default,
        effect,
    }
}

#[rustfmt::skip]
pub const VARIABLES: &[Variable] = &[
    variable("assert", "OFF", Does("A `test` that comes out false is an error.")),
    variable("att-epsilon", "@0@", Does("The name of the empty string in AT&T text.")),
    variable("compose-tristate", "OFF", Does("Composition pairs a deletion with an insertion, giving `a:b` for `a:0 .o. 0:b`.")),
    variable("dialect", "foma", Does("Whose reading is taken where a text has two: `foma` or `hfst`.")),
    variable("encode-weights", "OFF", Does("Minimising leaves weights where they are, and may leave several paths for a string.")),
    variable("flag-is-epsilon", "OFF", Does("Composition lets flag diacritics pass, unseen by the other network.")),
    variable("lexc-align", "OFF", Does("lexc pairs equal symbols of an entry's two sides, not symbols from the left.")),
    variable("lexc-with-flags", "OFF", Does("In HFST's dialect, lexc keeps each join of two lexicons as a flag diacritic.")),
    variable("lookup-cycle-cutoff", "5", Does("In HFST's dialect, how often applying goes round a cycle that reads nothing.")),
    variable("med-cutoff", "15", Does("The greatest cost that `apply med` accepts.")),
    variable("med-limit", "3", Does("How many words `apply med` finds.")),
    variable("obey-flags", "ON", Does("Applying and listing leave out the paths whose flag diacritics fail.")),
    variable("precision", "5", Does("How many decimals of a weight are printed.")),
    variable("print-pairs", "OFF", Does("Applying shows both sides, as in `<a:b>`.")),
    variable("print-sigma", "ON", Does("`print net` shows the alphabet.")),
    variable("print-space", "OFF", Does("Words are shown with a space after each symbol.")),
    variable("print-weight", "OFF", Does("Applying and listing show each word's weight after a tab; lists come lightest first.")),
    variable("quote-special", "OFF", Does("Symbols that are operators are shown in quotes.")),
    variable("random-seed", "ON", Does("ON draws new random words each time; OFF or a number draws the same ones.")),
    variable("retokenize", "ON", Does("`compile-replace` reads a stretch as one text; OFF keeps each of its symbols apart.")),
    variable("rules-compete", "ON", Does("Of directed rules in parallel, the leftmost and longest match wins; OFF lets each match by itself, as in foma.")),
    variable("save-format", "auto", Does("The format in which `save` writes, such as `hfst`; `auto` goes by the file's name.")),
    variable("silence", "", Does("Hides the warnings whose names it is given, with commas between; OFF shows all again.")),
    variable("show-flags", "OFF", Does("Words are shown with their flag diacritics.")),
    variable("twolc-resolve-left", "OFF", Does("Of two `<=` rules in conflict, the more specific wins.")),
    variable("twolc-resolve-right", "ON", Does("A pair that several `=>` rules restrict is allowed wherever one of them allows it.")),
    variable("verbose", "OFF", Does("The size of each new network is printed. The program starts with ON, unless it is given `-q`.")),
    variable("xerox-composition", "ON", Does("In HFST's dialect, OFF keeps `?` from matching flag diacritics in composition.")),
    variable("char-encoding", "UTF-8", Unsupported),
    variable("copyright-owner", "", Ignored),
    variable("directory", "OFF", Ignored),
    variable("harmonize-flags", "OFF", Unsupported),
    variable("hopcroft-min", "ON", Ignored),
    variable("lexc-minimize-flags", "OFF", Ignored),
    variable("lexc-rename-flags", "OFF", Ignored),
    variable("maximum-weight", "OFF", Unsupported),
    variable("minimal", "ON", Ignored),
    variable("name-nets", "OFF", Ignored),
    variable("print-foma-sigma", "OFF", Ignored),
    variable("print-words-cycle-cutoff", "5", Ignored),
    variable("quit-on-fail", "ON", Ignored),
    variable("recode-cp1252", "NEVER", Ignored),
    variable("recursive-define", "OFF", Unsupported),
    variable("sort-arcs", "ON", Ignored),
    variable("use-timer", "OFF", Ignored),
];

impl Variable {
    /// As in foma, the first eight letters of a name are enough.
    pub fn find(name: &str) -> Option<&'static Variable> {
        let shared = |variable: &Variable| {
            let letters = variable.name.bytes().zip(name.bytes());
            letters.take_while(|(one, other)| one == other).count()
        };
        let exact = VARIABLES.iter().find(|variable| variable.name == name);
        let nearest = VARIABLES
            .iter()
            .rev()
            .max_by_key(|variable| shared(variable));
        exact.or(nearest.filter(|variable| shared(variable) >= SIGNIFICANT_LETTERS))
    }

    /// Those that do something.
    pub fn effective() -> impl Iterator<Item = &'static Variable> {
        VARIABLES
            .iter()
            .filter(|variable| matches!(variable.effect, Does(_)))
    }

    /// The value in its usual spelling, if the variable can take it.
    fn normalize(&self, value: &str) -> Result<String, String> {
        let is_number = |text: &str| text.parse::<u32>().is_ok();
        let refuse = |wanted| Err(format!("`{}` takes {wanted}", self.name));
        match (self.default, value.to_uppercase().as_str()) {
            _ if self.name == "random-seed" && is_number(value) => Ok(value.to_owned()),
            _ if matches!(self.effect, Ignored) || self.name == "maximum-weight" => {
                Ok(value.to_owned())
            }
            _ if self.name == "dialect" => Ok(value.parse::<Dialect>()?.to_string()),
            ("auto", "AUTO") => Ok(self.default.to_owned()),
            ("auto", _) => Ok(value.parse::<Format>()?.to_string()),
            ("ON" | "OFF", "ON" | "1") => Ok("ON".to_owned()),
            ("ON" | "OFF", "OFF" | "0") => Ok("OFF".to_owned()),
            ("ON" | "OFF", _) => refuse("ON or OFF"),
            (default, _) if is_number(default) && !is_number(value) => refuse("a number"),
            _ => Ok(value.to_owned()),
        }
    }
}

/// The values of all variables.
pub struct Variables(BTreeMap<&'static str, String>);

impl Default for Variables {
    fn default() -> Self {
        let defaults = VARIABLES
            .iter()
            .map(|variable| (variable.name, variable.default.into()));
        Self(defaults.collect())
    }
}

impl Variables {
    pub fn set(&mut self, variable: &Variable, value: &str) -> Result<(), String> {
        self.0.insert(variable.name, variable.normalize(value)?);
        Ok(())
    }

    pub fn switch(&mut self, name: &'static str, on: bool) {
        self.0
            .insert(name, if on { "ON" } else { "OFF" }.to_owned());
    }

    pub fn text(&self, name: &str) -> &str {
        &self.0[name]
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.text(name) == "ON"
    }

    /// Zero for a value that is not a number.
    pub fn number(&self, name: &str) -> u32 {
        self.text(name).parse().unwrap_or(0)
    }

    /// How words are found and shown.
    pub fn style(&self) -> Style {
        Style {
            obey_flags: self.is_on("obey-flags"),
            show_flags: self.is_on("show-flags"),
            print_pairs: self.is_on("print-pairs"),
            print_space: self.is_on("print-space"),
            quote_special: self.is_on("quote-special"),
            follows_hfst: self.dialect().is_hfst(),
        }
    }

    pub fn dialect(&self) -> Dialect {
        self.text("dialect").parse().unwrap_or_default()
    }

    pub fn search(&self) -> Search {
        let rounds = self.number("lookup-cycle-cutoff") as usize;
        Search {
            cycle_rounds: self.dialect().is_hfst().then_some(rounds),
            ..Search::default()
        }
    }

    /// What follows a word that has this weight.
    pub fn weight_column(&self) -> impl Fn(Weight) -> String + use<> {
        let is_shown = self.is_on("print-weight");
        let decimals = self.number("precision").min(MOST_DECIMALS) as usize;
        move |weight| match is_shown {
            true => format!("\t{weight:.decimals$}"),
            false => String::new(),
        }
    }
}
