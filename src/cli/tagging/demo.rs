//! `retra demo`

use std::io::{self, Write};

use super::{Context, counted};
use retra::tagging::{BuildOptions, Corpus, Model, Phrases, ReadOptions, TagOptions, TrainOptions};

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
    let (mut corpus, host) = (Corpus::with_config(&context.config), &mut context.host());
    let (name, reading) = ("the sample", ReadOptions::default());
    corpus.read(name, CORPUS.as_bytes(), &reading, host)?;
    let model = Model::train(&corpus, &TrainOptions::default(), host)?;
    writeln!(
        out,
        "Trained an HMM on {}: {}, {}.",
        counted(corpus.word_count(), "word"),
        counted(model.tags().count(), "tag"),
        counted(model.classes().count(), "class"),
    )?;
    let mut options = BuildOptions::default();
    options.phrases = Some(Phrases::NounPhrases);
    let tagger = model.build(&options, host)?;
    writeln!(
        out,
        "Built one transducer with scripts/s+n1.xfst and scripts/noun-phrases.xfst: {}.\n",
        super::build::summary(&tagger)
    )?;
    Ok(tagger.tag_stream(name, TEXT.as_bytes(), out, &TagOptions::default(), drop)?)
}
