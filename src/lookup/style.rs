//! How symbols and arcs are written in results.

use std::borrow::Cow;

use fst::flags::is_flag;
use fst::{Label, PlainNetwork, Symbol};

/// The variables that govern lookup and listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Style {
    /// Follow only the paths whose flags pass.
    pub obey_flags: bool,
    /// Write flags, which are otherwise invisible.
    pub show_flags: bool,
    /// Write an arc with two different sides as `<upper:lower>`.
    pub print_pairs: bool,
    /// Write a space after each symbol.
    pub print_space: bool,
    /// Put quotes around symbols that could be misread, such as `0` and `?`.
    pub quote_special: bool,
    /// Read flags as HFST's lookup does, and write pairs without `<` and `>`.
    pub follows_hfst: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style {
            obey_flags: true,
            show_flags: false,
            print_pairs: false,
            print_space: false,
            quote_special: false,
            follows_hfst: false,
        }
    }
}

impl Style {
    /// A symbol by itself; empty if it is epsilon or a hidden flag.
    pub(super) fn symbol(self, network: &PlainNetwork, symbol: Symbol) -> Cow<'_, str> {
        if !symbol.is_named() {
            return if symbol == Symbol::EPSILON { "" } else { "?" }.into();
        }
        let name = network.name(symbol);
        let special = || matches!(name, "0" | "?") || name.contains([':', '"', ' ', '\t', '\n']);
        if !self.show_flags && is_flag(name) {
            "".into()
        } else if self.quote_special && special() {
            format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")).into()
        } else {
            name.into()
        }
    }

    /// Both sides of an arc, as `a`, `a:b` or `<a:b>`.
    pub(super) fn pair(self, network: &PlainNetwork, label: Label) -> Cow<'_, str> {
        let [upper, lower] =
            [label.upper(), label.lower()].map(|symbol| self.symbol(network, symbol));
        if label.is_identity() || (upper.is_empty() && lower.is_empty()) {
            return upper;
        }
        let [upper, lower] = [&upper, &lower].map(|text| if text.is_empty() { "0" } else { text });
        match self.print_pairs && !self.follows_hfst {
            true => format!("<{upper}:{lower}>").into(),
            false => format!("{upper}:{lower}").into(),
        }
    }

    /// Adds the space that `print_space` asks for.
    pub(super) fn spaced(self, text: Cow<'_, str>) -> Cow<'_, str> {
        if self.print_space && !text.is_empty() {
            text + " "
        } else {
            text
        }
    }
}
