//! `retra demo`

use std::io::{self, Write};

use super::{Context, counted};
use crate::tagger::build::{Kind, Known, Phrases, Recipe, Workshop};
use crate::tagger::hmm::machine::Machine;
use crate::tagger::hmm::training::{Options, train};
use crate::tagger::hmm::{Corpus, WordList};
use crate::tagger::{Stream, Tagger};

/// Our own sentences, model-labelled with the tags of Universal Dependencies.
const CORPUS: &str = include_str!("../../../samples/train.txt");

/// None of these is in the corpus. They use `can`, `watch`, `light` and `plants` in two ways each.
const TEXT: &str = "She can open the can. \
                    They watch the old watch. \
                    We light a lamp, and the light fills the room. \
                    The farmer plants small plants. \
                    Marta quietly polished the glorptastic zibbles.";

pub fn run(context: &Context) -> anyhow::Result<()> {
    let mut out = io::stdout();
    let corpus = Corpus::from_tagged_text(CORPUS)?;
    let model = train(&corpus, &WordList::default(), &Options::default())?;
    writeln!(
        out,
        "Trained an HMM on {}: {}, {}.",
        counted(corpus.word_count(), "word"),
        counted(model.inventory.tag_count() - 1, "tag"),
        counted(model.inventory.class_count() - 1, "class"),
    )?;
    let recipe = Recipe {
        phrases: Some(Phrases::NounPhrases),
        ..Recipe::plain(Kind::SPlusN1(Known::UpToLength(2)))
    };
    let mut workshop = Workshop {
        engine: &context.engine,
        encoding: context.encoding,
        host: &mut context.host(),
    };
    let built = workshop.build(&model, &recipe)?;
    writeln!(
        out,
        "Built one transducer with scripts/s+n1.xfst and scripts/noun-phrases.xfst: {}.\n",
        super::build::summary(&built)
    )?;
    let tagger = Tagger::from(Machine::new(&context.engine, &built.blueprint)?);
    Ok(Stream::default().tag(&tagger, TEXT.as_bytes(), &mut out, &mut |_| {})?)
}
