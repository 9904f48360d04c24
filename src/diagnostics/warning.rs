//! The kinds of warning and note, with the names by which users silence them.

use std::fmt;
use std::str::FromStr;

use super::closest;

macro_rules! kinds {
    ($($variant:ident $name:literal,)*) => {
        /// A kind of warning or note. It displays as its name, such as `unused-lexicon`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Warning {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Warning {
            /// Every kind.
            pub const ALL: &[Warning] = &[$(Warning::$variant),*];

            /// The name that `--silence` takes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Warning::$variant => $name,)*
                }
            }
        }
    };
}

kinds! {
    UndefinedName "undefined-name",
    LateDefinition "late-definition",
    OneSymbol "one-symbol",
    NormalForms "normal-forms",
    BrokenName "broken-name",
    LostSemicolon "lost-semicolon",
    EmptyComposition "empty-composition",
    RelationForLanguage "relation-for-language",
    IdleRule "idle-rule",
    SharedContext "shared-context",
    StrayCharacter "stray-character",
    UnclosedQuote "unclosed-quote",
    FlagInBraces "flag-in-braces",
    BackslashEscape "backslash-escape",
    GreekOperator "greek-operator",
    Range "range",
    UnsetFeature "unset-feature",
    UndefinedLexicon "undefined-lexicon",
    RepeatedLexicon "repeated-lexicon",
    UnusedLexicon "unused-lexicon",
    ExtraField "extra-field",
    UndeclaredFlag "undeclared-flag",
    UndeclaredTag "undeclared-tag",
    InvisibleCharacter "invisible-character",
    EntriesAfterEnd "entries-after-end",
    RuleConflict "rule-conflict",
    ResolvedConflict "resolved-conflict",
    LostWeights "lost-weights",
    NearMiss "near-miss",
    IncompleteResults "incomplete-results",
    PaddedWord "padded-word",
    EmptyFile "empty-file",
    DoubtfulFile "doubtful-file",
    LostInFile "lost-in-file",
    UnknownVariable "unknown-variable",
    NoEffect "no-effect",
    Environment "environment",
    DoubtfulCorpus "doubtful-corpus",
    DoubtfulTagger "doubtful-tagger",
    UnlikeFoma "unlike-foma",
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Warning {
    type Err = String;

    fn from_str(name: &str) -> Result<Warning, String> {
        let kinds = Warning::ALL.iter().copied();
        kinds
            .clone()
            .find(|kind| kind.name() == name)
            .ok_or_else(|| match closest(name, kinds.map(Warning::name)) {
                Some(similar) => {
                    format!("no warning is called `{name}`; did you mean `{similar}`?")
                }
                None => format!("no warning is called `{name}`; each warning gives its name"),
            })
    }
}
