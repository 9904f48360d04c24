//! lexc: lexicons of entries, each a form and the lexicon that may follow it.
//!
//! Reading a file only notes where each form lies and numbers the lexicons, at 16 bytes an entry.
//! Forms are split into symbols when the network is built, beside the script's other work.

mod align;
mod declarations;
mod directory;
mod read;
mod splitter;
mod symbol_warnings;

use std::hash::{Hash, Hasher};
use std::ops::Range;

use self::declarations::Declarations;
pub(super) use self::read::read;
use self::splitter::Splitter;
use diagnostics::{Diagnostic, Source};
use fst::{Engine, Label, LexiconBuilder, Network, Weight};
use syntax::Dialect;

/// The number of a lexicon, or of `#`.
type LexiconNumber = u32;

const END_OF_WORD: LexiconNumber = LexiconNumber::MAX;

/// Where an entry stands and where it leads.
#[derive(Clone, Copy)]
struct Link {
    lexicon: LexiconNumber,
    next: LexiconNumber,
}

/// A lexc file that has been read.
pub(super) struct Lexicons {
    source: Source,
    declarations: Declarations,
    /// Where the name of each lexicon lies in the source.
    names: Vec<Range<usize>>,
    /// Whether a flag says where each lexicon is entered.
    marks_joins: bool,
    root: LexiconNumber,
    /// The entries with plain forms, and where those lie in the source.
    entries: Vec<(Link, Range<u32>)>,
    /// The weight of each of those that has one, by its place among them.
    weights: Vec<(usize, Weight)>,
    /// The entries in `< >`, whose networks are the operands of the plan's node.
    expression_entries: Vec<Link>,
    aligns: bool,
    dialect: Dialect,
}

impl Lexicons {
    pub fn build(
        &self,
        engine: &Engine,
        expressions: &[Network],
        warnings: &mut Vec<Diagnostic>,
    ) -> fst::Result<Network> {
        let mut builder = LexiconBuilder::new();
        let lexicons: Vec<_> = self.names.iter().map(|_| builder.add_lexicon()).collect();
        let mut entrance = |name: &str, lexicon| {
            if !self.marks_joins {
                return Ok(lexicon);
            }
            let flag = builder.symbol(&format!("@P.LEXNAME.{}@", name.replace(['.', '@'], "_")))?;
            let entrance = builder.add_lexicon();
            builder.add_entry(entrance, &[Label::identity(flag)], lexicon);
            Ok(Some(entrance))
        };
        let text = self.source.text();
        let mut entrances = Vec::with_capacity(lexicons.len());
        for (name, &lexicon) in self.names.iter().zip(&lexicons) {
            entrances.push(entrance(&text[name.clone()], Some(lexicon))?);
        }
        let exit = entrance("#", None)?;
        let ends = |link: &Link| {
            let next = entrances.get(link.next as usize).copied().unwrap_or(exit);
            (lexicons[link.lexicon as usize], next)
        };
        let mut splitter = Splitter::new(&self.declarations, self.aligns);
        let mut weights = self.weights.iter().peekable();
        for (place, (link, form)) in self.entries.iter().enumerate() {
            let form = form.start as usize..form.end as usize;
            let labels = splitter.labels(&text[form.clone()], form.start, &mut builder)?;
            let weight = weights.next_if(|(weighted, _)| *weighted == place);
            let weight = weight.map(|entry| entry.1).unwrap_or_default();
            let (lexicon, next) = ends(link);
            builder.add_weighted_entry(lexicon, labels, next, weight);
        }
        let tags = splitter.split_tags;
        warnings.extend(tags.warnings(&self.source, &self.declarations));
        for (link, network) in self.expression_entries.iter().zip(expressions) {
            let (lexicon, next) = ends(link);
            builder.add_network_entry(lexicon, network.clone(), next);
        }
        let root = self.root as usize;
        builder.finish(engine, entrances[root].unwrap_or(lexicons[root]))
    }
}

/// One reading of a text is the same as another unless the setting changed.
impl PartialEq for Lexicons {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
            && (self.aligns, self.marks_joins, self.dialect)
                == (other.aligns, other.marks_joins, other.dialect)
    }
}

impl Eq for Lexicons {}

impl Hash for Lexicons {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.source.name().hash(hasher);
    }
}
