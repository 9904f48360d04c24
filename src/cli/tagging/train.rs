//! `retra train`

use std::path::{Path, PathBuf};

use clap::value_parser;

use super::input::CorpusOptions;
use super::{Context, counted, protect_inputs};
use retra::Transducer;
use retra::tagging::{Lexicon, Model, TagColumn, TrainOptions};

/// Train a hidden Markov model for tagging
#[derive(clap::Args)]
#[command(after_help = "Examples:
  retra train train.conllu -o english.model
  retra train train.conllu --order 2 --lexicon lexicon.tsv -o english.model
  retra train --untagged text.txt --lexicon lexicon.tsv -o english.model
  retra train train.conllu --analyser finnish.retra -o finnish.model")]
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

    /// A morphological analyser, in any format, whose readings give unknown words their classes
    #[arg(long, value_name = "NET")]
    analyser: Option<PathBuf>,

    /// How many earlier tags a tag depends on
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u8).range(1..=2))]
    order: u8,

    /// Without a lexicon too, make a word's class its set of tags
    #[arg(long)]
    tag_sets: bool,

    /// Without a lexicon, group words into at most N classes by how likely their tags are [default: up to 300, by the corpus]
    #[arg(long, value_name = "N", conflicts_with_all = ["lexicon", "tag_sets"],
          value_parser = value_parser!(u16).range(1..=5_000))]
    clusters: Option<u16>,

    /// Give the N most frequent words a class each [default: 150, or 0 with sets of tags]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(0..=5_000))]
    word_classes: Option<u16>,

    /// Give every word that the lexicon lacks the class [UNKNOWN]
    #[arg(long)]
    no_guesser: bool,

    /// Also learn from untagged text, by Baum-Welch
    #[arg(long, value_name = "TEXT", num_args = 1..)]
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
    let takes_own_tags = arguments.corpora.is_empty() && arguments.lexicon.is_none();
    if !arguments.untagged.is_empty()
        && arguments.lexicon.is_none()
        && !(takes_own_tags && arguments.analyser.is_some())
    {
        super::wrong_call("--untagged needs --lexicon, or else --analyser and no tagged corpus");
    }
    let texts = arguments.corpora.iter().chain(&arguments.untagged);
    protect_inputs(
        &arguments.output,
        texts.chain(&arguments.lexicon).chain(&arguments.analyser),
    );
    let _progress = context.console.progress("training");
    let options = arguments.options(context)?;
    let input = &arguments.input;
    let corpus = input.read_tagged(&arguments.corpora, TagColumn::Upos, context)?;
    let train = |corpus| Model::train(corpus, &options, &mut context.host());
    let (mut model, text);
    if takes_own_tags {
        text = input.read_text(&arguments.untagged, None, context)?;
        model = train(&text)?;
    } else {
        model = train(&corpus)?;
        text = input.read_text(&arguments.untagged, Some(&model), context)?;
    }
    if text.word_count() > 0 {
        model = model.reestimate(&text, arguments.iterations.into())?;
    }
    context.console.check_warnings()?;
    model.save(&arguments.output)?;
    context.console.print(&format!(
        "{}: {} and {}, from {}",
        arguments.output.display(),
        counted(model.tags().count(), "tag"),
        counted(model.classes().count(), "class"),
        counted(corpus.word_count() + text.word_count(), "word"),
    ));
    Ok(())
}

impl Arguments {
    fn options(&self, context: &Context) -> anyhow::Result<TrainOptions> {
        let mut options = TrainOptions::default();
        if let Some(path) = &self.lexicon {
            options.lexicon = Some(Lexicon::load(path, &context.config)?);
        }
        if let Some(path) = &self.analyser {
            options.analyser = Some(load_analyser(path, context)?);
        }
        options.order = self.order.into();
        options.tag_sets = self.tag_sets;
        options.clusters = self.clusters.map(usize::from);
        options.word_classes = self.word_classes.map(usize::from);
        options.guesser = !self.no_guesser;
        Ok(options)
    }
}

fn load_analyser(path: &Path, context: &Context) -> anyhow::Result<Transducer> {
    let networks = Transducer::load_with(path, &context.config, &mut context.host())?;
    match <[Transducer; 1]>::try_from(networks) {
        Ok([analyser]) => Ok(analyser),
        Err(networks) => anyhow::bail!(
            "{} has {} networks, but an analyser must be one; compose or unite them first",
            path.display(),
            networks.len()
        ),
    }
}
