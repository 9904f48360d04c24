//! `retra train`

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::value_parser;

use super::input::CorpusOptions;
use super::{Context, counted, protect_inputs};
use crate::diagnostics::Warning;
use crate::formats::{self, read_text, write_file};
use crate::tagger::hmm::training::{self, Options};
use crate::tagger::hmm::{Content, TagColumn, WordList};

/// Train a hidden Markov model for tagging
#[derive(clap::Args)]
#[command(after_help = "Examples:
  retra train train.conllu -o english.model
  retra train train.conllu --order 2 --lexicon lexicon.tsv -o english.model
  retra train --untagged text.txt --lexicon lexicon.tsv -o english.model")]
pub struct Arguments {
    /// Tagged corpora
    #[arg(value_name = "CORPUS", required_unless_present = "untagged")]
    corpora: Vec<PathBuf>,

    /// Where to write the model
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,

    /// Words with the tags that each may have; a word's class is then its set of tags
    #[arg(long, value_name = "FILE")]
    lexicon: Option<PathBuf>,

    /// How many earlier tags a tag depends on
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u8).range(1..=2))]
    order: u8,

    /// Without a lexicon too, make a word's class its set of tags
    #[arg(long)]
    tag_sets: bool,

    /// Without a lexicon, group words into at most N classes by how likely their tags are [default: 128]
    #[arg(long, value_name = "N", conflicts_with_all = ["lexicon", "tag_sets"],
          value_parser = value_parser!(u16).range(1..=5_000))]
    clusters: Option<u16>,

    /// Give the N most frequent words a class each [default: 120, or 0 with sets of tags]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(0..=5_000))]
    word_classes: Option<u16>,

    /// Give every word that the lexicon lacks the class [UNKNOWN]
    #[arg(long)]
    no_guesser: bool,

    /// Also learn from untagged text, by Baum-Welch
    #[arg(long, value_name = "TEXT", num_args = 1.., requires = "lexicon")]
    untagged: Vec<PathBuf>,

    /// The rounds of Baum-Welch
    #[arg(long, value_name = "N", default_value_t = 3, requires = "untagged")]
    iterations: u16,

    #[command(flatten)]
    input: CorpusOptions,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    if arguments.order == 2 && !arguments.untagged.is_empty() {
        super::wrong_call("--untagged trains a first-order model, so it cannot go with --order 2");
    }
    let texts = arguments.corpora.iter().chain(&arguments.untagged);
    protect_inputs(&arguments.output, texts.chain(&arguments.lexicon));
    let _progress = context.console.progress("training");
    let (input, column) = (
        &arguments.input,
        arguments.input.tags.unwrap_or(TagColumn::Upos),
    );
    let lexicon = arguments
        .lexicon
        .as_deref()
        .map(|path| read_lexicon(path, context));
    let lexicon = lexicon.transpose()?.unwrap_or_default();
    let corpus = input.read(&arguments.corpora, Content::Tagged, column, context)?;
    for doubt in training::doubts(&corpus, &lexicon) {
        context.console.warn(Warning::DoubtfulCorpus, &doubt);
    }
    context.console.check_warnings()?;
    let mut model = training::train(&corpus, &lexicon, &arguments.options())?;
    model.column = column;
    let text = input.read(&arguments.untagged, Content::Words(&model), column, context)?;
    if text.word_count() > 0 {
        let classes = text.classes(|word| model.classify(word));
        training::reestimate(&mut model, &classes, arguments.iterations.into());
    }
    write_file(&arguments.output, |out| {
        Ok(out.write_all(model.to_text().as_bytes())?)
    })?;
    context.console.print(&format!(
        "{}: {} and {}, from {}",
        arguments.output.display(),
        counted(model.inventory.tag_count() - 1, "tag"),
        counted(model.inventory.class_count() - 1, "class"),
        counted(corpus.word_count() + text.word_count(), "word"),
    ));
    Ok(())
}

impl Arguments {
    fn options(&self) -> Options {
        Options {
            second_order: self.order == 2,
            tag_sets: self.tag_sets,
            clusters: self.clusters.map(usize::from),
            word_classes: self.word_classes.map(usize::from),
            guesser: !self.no_guesser,
        }
    }
}

fn read_lexicon(path: &Path, context: &Context) -> formats::Result<WordList> {
    WordList::parse(&read_text(path, context.encoding)?).map_err(|error| error.in_file(path))
}
