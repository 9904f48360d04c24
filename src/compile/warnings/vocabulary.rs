//! Watches how a script uses its symbols, to find the bare words that were meant as something else.
//!
//! An undefined name is a symbol, so a typo or a lost space compiles in silence. A bare word is
//! suspected only while nothing else vouches for it: a declaration, quotes, an escape or a loaded
//! network. That evidence may come later in the script, so suspects are judged when a network is built.

use rustc_hash::FxHashMap;

use super::normal_forms::NormalForms;
use diagnostics::{Diagnostic, Span, Warning};

/// Shorter words are near too many names for nearness to mean anything.
const MIN_TYPO_LENGTH: usize = 4;

/// What a symbol does where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// A rule looks for it, so something else must put it there.
    Matched,
    /// A rule writes it.
    Written,
    /// It is a whole operand of `.o.`.
    Stage,
}

/// A word that has been used as a symbol.
enum Standing {
    /// It is meant as a symbol, or has been warned about.
    Settled,
    Suspect(Suspect),
}

struct Suspect {
    first_use: Span,
    expression: usize,
    /// Its role, if it has had only one.
    role: Role,
}

#[derive(Default)]
pub(crate) struct Vocabulary {
    symbols: FxHashMap<Box<str>, Standing>,
    /// The suspected words not yet judged, in the order met.
    unjudged: Vec<Box<str>>,
    characters: NormalForms,
    /// The number of the expression being resolved.
    expression: usize,
    /// How many undefined capital letters each expression brought in.
    capitals: FxHashMap<usize, usize>,
}

impl Vocabulary {
    pub fn begin_expression(&mut self) {
        self.expression += 1;
    }

    pub fn letters(&mut self, text: &str, span: impl Fn() -> Span) {
        self.characters.note(text, span);
    }

    pub fn declare_all<'n>(&mut self, names: impl IntoIterator<Item = &'n str>) {
        for name in names {
            match self.symbols.get_mut(name) {
                Some(standing) => *standing = Standing::Settled,
                None => drop(self.symbols.insert(name.into(), Standing::Settled)),
            }
        }
    }

    pub fn quoted_symbol(&mut self, name: &str, span: &Span) {
        self.letters(name, || span.clone());
        self.declare_all([name]);
    }

    pub fn bare_symbol(&mut self, name: &str, span: &Span, role: Role) {
        if span.text().len() != name.len() {
            return self.quoted_symbol(name, span);
        }
        if is_one_character(name) {
            self.letters(name, || span.clone());
        }
        match self.symbols.get_mut(name) {
            Some(Standing::Settled) => {}
            Some(Standing::Suspect(suspect)) if suspect.role == role => {}
            Some(Standing::Suspect(suspect)) => suspect.role = Role::Plain,
            None => self.suspect(name, span, role),
        }
    }

    fn suspect(&mut self, name: &str, span: &Span, role: Role) {
        if !is_one_character(name) {
            self.unjudged.push(name.into());
        } else if name.starts_with(char::is_uppercase) {
            *self.capitals.entry(self.expression).or_default() += 1;
        }
        let suspect = Suspect {
            first_use: span.clone(),
            expression: self.expression,
            role,
        };
        self.symbols.insert(name.into(), Standing::Suspect(suspect));
    }

    /// The warning, if any, for a name that is defined after it was used as a symbol.
    pub fn defined(&mut self, name: &str, at: Option<&Span>) -> Option<Diagnostic> {
        let standing = self.symbols.get_mut(name)?;
        let Standing::Suspect(suspect) = std::mem::replace(standing, Standing::Settled) else {
            return None;
        };
        // `C` among other capitals is a letter of the alphabet, whatever is later called `C`.
        let is_letter = is_one_character(name)
            && (!name.starts_with(char::is_uppercase) || self.capitals[&suspect.expression] > 2);
        if is_letter || suspect.expression == self.expression && suspect.role != Role::Stage {
            return None;
        }
        let message = format!("`{name}` is used before it is defined");
        let help =
            format!("here it is a plain symbol; move the definition up, or write `\"{name}\"`");
        let mut warning = suspect.first_use.warning(Warning::LateDefinition, message);
        if let Some(definition) = at {
            warning = warning.with_related(definition, "defined here");
        }
        Some(warning.with_help(help))
    }

    /// Warns about the words suspected since the last call. `names` are the defined ones.
    pub fn judge<'n>(&mut self, names: impl Iterator<Item = &'n str> + Clone) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for word in std::mem::take(&mut self.unjudged) {
            if let Some(Standing::Suspect(suspect)) = self.symbols.get(&word)
                && let Some(warning) = self.verdict(&word, suspect, names.clone())
            {
                warnings.push(warning.at(&suspect.first_use));
                self.symbols.insert(word, Standing::Settled);
            }
        }
        self.characters.judge(&mut warnings);
        warnings
    }

    fn verdict<'n>(
        &self,
        word: &str,
        suspect: &Suspect,
        names: impl Iterator<Item = &'n str>,
    ) -> Option<Diagnostic> {
        let undefined = || {
            let message = format!("`{word}` is not defined, so it is a symbol");
            Diagnostic::warning(Warning::UndefinedName, message)
        };
        let one_symbol =
            || Diagnostic::warning(Warning::OneSymbol, format!("`{word}` is one symbol"));
        if let Some(name) = names.filter(|name| is_slip_for(word, name)).min() {
            return Some(undefined().suggesting(Some(name)));
        }
        if suspect.role == Role::Stage && word.starts_with(char::is_uppercase) {
            let help = format!("define it first, or write `\"{word}\"` for the symbol");
            return Some(undefined().with_help(help));
        }
        if let Some(space) = word.chars().find(|&part| is_invisible(part)) {
            let code = u32::from(space);
            let help = format!("it holds U+{code:04X}, which is a letter here and not a space");
            return Some(one_symbol().with_help(help));
        }
        // A word with signs or digits in it is a marker, and meant as one symbol.
        let is_letter = |part: char| part.is_alphabetic() && self.is_symbol(part);
        let is_one_sided = suspect.role == Role::Matched
            || suspect.role == Role::Written && word.chars().all(char::is_lowercase);
        let looks_like_letters = is_one_sided && word.chars().all(is_letter);
        if looks_like_letters || word.contains('?') {
            let spaced = word.chars().map(String::from).collect::<Vec<_>>().join(" ");
            let help = format!("write `{spaced}` for a sequence, or `\"{word}\"` for one symbol");
            return Some(one_symbol().with_help(help));
        }
        None
    }

    fn is_symbol(&self, character: char) -> bool {
        self.characters.has_seen(character)
            || self
                .symbols
                .contains_key(&*character.encode_utf8(&mut [0; 4]))
    }
}

/// The no-break space and its kin, which come with text that is pasted from a page.
fn is_invisible(character: char) -> bool {
    character.is_whitespace() || character == '\u{200b}'
}

fn is_one_character(word: &str) -> bool {
    word.chars().nth(1).is_none()
}

/// Whether `word` is `name` in other letter case, or with one letter wrong, lost, added or moved.
fn is_slip_for(word: &str, name: &str) -> bool {
    let (short, long) = (word.len().min(name.len()), word.len().max(name.len()));
    // One wrong letter leaves an end intact, and this test is far cheaper than the distance.
    let shares_an_end = word.bytes().next() == name.bytes().next()
        || word.bytes().next_back() == name.bytes().next_back();
    if long - short > char::MAX.len_utf8() || long < MIN_TYPO_LENGTH {
        return false;
    }
    word.eq_ignore_ascii_case(name) || shares_an_end && strsim::osa_distance(word, name) == 1
}
