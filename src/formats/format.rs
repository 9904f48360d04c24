//! The ways to write networks, and their names.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A way to write networks. It displays as its name, such as `hfst-olw`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// retra's own, with lookup tables.
    Retra,
    /// foma's binary format.
    Foma,
    /// AT&T text, with `--` between networks, and with weights if a network has any.
    Att,
    /// AT&T text as HFST writes it, in which every line has a weight.
    HfstAtt,
    /// Prolog facts.
    Prolog,
    /// Graphviz's language, which cannot be read back.
    Dot,
    /// A word on each line.
    WordList,
    /// Words and pairs with spaces between their symbols.
    SpacedText,
    /// HFST's default: OpenFst's tropical form in HFST's container.
    Hfst,
    /// foma's form in HFST's container.
    HfstFoma,
    /// HFST's optimized lookup, without weights.
    HfstOptimized,
    /// HFST's optimized lookup, with weights.
    HfstOptimizedWeighted,
    /// OpenFst's vector form, with symbol tables.
    OpenFst,
}

const NAMES: [(Format, &str); 13] = [
    (Format::Retra, "retra"),
    (Format::Foma, "foma"),
    (Format::Att, "att"),
    (Format::HfstAtt, "hfst-att"),
    (Format::Prolog, "prolog"),
    (Format::Dot, "dot"),
    (Format::WordList, "text"),
    (Format::SpacedText, "spaced-text"),
    (Format::Hfst, "hfst"),
    (Format::HfstFoma, "hfst-foma"),
    (Format::HfstOptimized, "hfst-ol"),
    (Format::HfstOptimizedWeighted, "hfst-olw"),
    (Format::OpenFst, "openfst"),
];

impl Format {
    /// retra's format if the name ends in `.retra`, and else foma's.
    pub fn for_path(path: &Path) -> Format {
        match path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("retra") => Format::Retra,
            _ => Format::Foma,
        }
    }

    /// Whether it has a place for weights.
    pub fn holds_weights(self) -> bool {
        !matches!(
            self,
            Format::Foma
                | Format::WordList
                | Format::SpacedText
                | Format::HfstFoma
                | Format::HfstOptimized
        )
    }

    /// Whether it is one of HFST's two forms for optimized lookup.
    pub fn is_optimized(self) -> bool {
        matches!(self, Format::HfstOptimized | Format::HfstOptimizedWeighted)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = NAMES.iter().find(|(format, _)| format == self);
        out.write_str(found.map_or("", |(_, name)| name))
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Format, String> {
        let found = NAMES
            .iter()
            .find(|(_, known)| known.eq_ignore_ascii_case(name));
        found.map(|&(format, _)| format).ok_or_else(|| {
            let names = NAMES.map(|(_, name)| name).join(", ");
            format!("`{name}` is not a format; there are {names}")
        })
    }
}
