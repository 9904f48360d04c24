//! lexc: lexicons of entries, each a form and the lexicon that may follow it.
//!
//! Reading a file only notes where each form lies and numbers the lexicons, at 16 bytes an entry.
//! Forms are split into symbols when the network is built, beside the script's other work.

mod align;
mod declarations;
mod directory;
mod doubts;
mod read;
mod splitter;

use std::hash::{Hash, Hasher};
use std::ops::Range;

use self::declarations::Declarations;
pub(super) use self::read::read;
use self::splitter::Splitter;
use crate::diagnostics::{Diagnostic, Source};
use crate::fst::{self, Engine, LexiconBuilder, Network};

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
    lexicon_count: usize,
    root: LexiconNumber,
    /// The entries with plain forms, and where those lie in the source.
    entries: Vec<(Link, Range<u32>)>,
    /// The entries in `< >`, whose networks are the operands of the plan's node.
    expression_entries: Vec<Link>,
    aligns: bool,
}

impl Lexicons {
    pub fn build(
        &self,
        engine: &Engine,
        expressions: &[Network],
        warnings: &mut Vec<Diagnostic>,
    ) -> fst::Result<Network> {
        let mut builder = LexiconBuilder::new();
        let lexicons: Vec<_> = (0..self.lexicon_count)
            .map(|_| builder.add_lexicon())
            .collect();
        let ends = |link: &Link| {
            let next = (link.next != END_OF_WORD).then(|| lexicons[link.next as usize]);
            (lexicons[link.lexicon as usize], next)
        };
        let mut splitter = Splitter::new(&self.declarations, self.aligns);
        for (link, form) in &self.entries {
            let form = form.start as usize..form.end as usize;
            let labels =
                splitter.labels(&self.source.text()[form.clone()], form.start, &mut builder)?;
            let (lexicon, next) = ends(link);
            builder.add_entry(lexicon, labels, next);
        }
        warnings.extend(
            splitter
                .into_doubts()
                .warnings(&self.source, &self.declarations),
        );
        for (link, network) in self.expression_entries.iter().zip(expressions) {
            let (lexicon, next) = ends(link);
            builder.add_network_entry(lexicon, network.clone(), next);
        }
        builder.finish(engine, lexicons[self.root as usize])
    }
}

/// One reading of a text is the same as another unless the setting changed.
impl PartialEq for Lexicons {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source && self.aligns == other.aligns
    }
}

impl Eq for Lexicons {}

impl Hash for Lexicons {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.source.name().hash(hasher);
    }
}
