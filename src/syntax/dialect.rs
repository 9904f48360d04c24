//! Whose reading is taken where one text has two.

use std::fmt;
use std::str::FromStr;

use diagnostics::Diagnostic;

/// The toolkit whose reading is taken where foma and HFST read one text differently.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// foma's.
    #[default]
    Foma,
    /// That of hfst-xfst and hfst-lexc.
    Hfst,
}

impl Dialect {
    #[doc(hidden)]
    pub fn is_hfst(self) -> bool {
        self == Dialect::Hfst
    }

    #[doc(hidden)]
    pub fn other(self) -> Dialect {
        if self.is_hfst() {
            Dialect::Foma
        } else {
            Dialect::Hfst
        }
    }

    /// Adds to an error that this dialect would not have it.
    #[doc(hidden)]
    pub fn recommend(self, error: Diagnostic) -> Diagnostic {
        let advice = format!("`--dialect {self}` or `set dialect {self}` accepts this text");
        match error.help.clone() {
            Some(help) => error.with_help(format!("{help}; or else {advice}")),
            None => error.with_help(advice),
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if self.is_hfst() { "hfst" } else { "foma" })
    }
}

impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        let found = [Dialect::Foma, Dialect::Hfst]
            .into_iter()
            .find(|dialect| dialect.to_string().eq_ignore_ascii_case(name));
        found.ok_or_else(|| format!("`{name}` is not a dialect; there are foma and hfst"))
    }
}
