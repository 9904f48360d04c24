//! Trains a model, builds an s+n1 transducer from it, and tags text with that.
//!
//!     cargo run --example tagger [TRAINING-CORPUS TEST-CORPUS]

use retra::Transcript;
use retra::tagging::{BuildOptions, Corpus, Kind, Model, Subsequences, TrainOptions};

fn main() -> retra::Result<()> {
    let mut paths = std::env::args().skip(1);
    let mut corpus = |sample: &str| {
        Corpus::load(
            paths
                .next()
                .unwrap_or_else(|| format!("{}/samples/{sample}", env!("CARGO_MANIFEST_DIR"))),
        )
    };
    let (training, test) = (corpus("train.txt")?, corpus("test.txt")?);

    let mut host = Transcript::default();
    let model = Model::train(&training, &TrainOptions::default(), &mut host)?;

    let mut options = BuildOptions::default();
    options.kind = Kind::SPlusN1;
    options.subsequences = Subsequences::UpToLength(2);
    let tagger = model.build(&options, &mut host)?;
    for warning in &host.warnings {
        eprintln!("{warning}");
    }

    for (name, tagger) in [("HMM", &model.tagger()), ("s+n1", &tagger)] {
        let tally = tagger.evaluate(&test)?.all();
        println!(
            "{name}: {} of {} tags are right",
            tally.correct, tally.words
        );
    }
    for sentence in tagger.tag_text("She can open the can. They watch the old watch.")? {
        let items: Vec<String> = sentence
            .iter()
            .map(|(word, tag)| format!("{word}/{tag}"))
            .collect();
        println!("{}", items.join(" "));
    }
    Ok(())
}
