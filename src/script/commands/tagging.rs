//! Commands that give a script the networks of an HMM or a tagger.

use std::fs::File;
use std::path::Path;
use std::str::FromStr;

use crate::call::{Call, Command, Failure, Outcome, command};
use crate::session::Session;
use crate::table::Operand;
use diagnostics::{Diagnostic, Warning};
use fst::Network;
use tagger::Inventory;
use tagger::corpus::{Content, Corpus, Expectation, Remark};
use tagger::hmm::{Costs, Model};
use tagger::networks::{self, Selection, Subsequences};
use tagger::runtime::{CompiledTagger, TaggerNetworks, is_tagger_file, with_saved_file};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["load model"], Operand::InputFile,
        "Defines Lexicon, Guesser, N, Class, Tag, Cu, MarkClass and MarkTag from a model.",
        "load model english.model\nregex Cu;\nprint words",
        load_model),
    command(&["read subsequences"], Operand::Words("MODEL TEXT [MIN-FREQUENCY]"),
        "Defines sSi and sSm as the subsequences of a text, tagged by a model.",
        "read subsequences english.model corpus.tsv\nregex sSm;\nprint pairs",
        read_subsequences),
    command(&["enumerate subsequences"], Operand::Words("MODEL LENGTH"),
        "Defines sSi and sSm as all subsequences up to a length, tagged by a model.",
        "enumerate subsequences english.model 1\nregex sSi;\nprint pairs",
        enumerate_subsequences),
    command(&["read decisions"], Operand::InputFile,
        "Defines Decide as the decisions of a model that looks one class ahead.",
        "read decisions english.model\nregex Decide;\nprint size",
        read_decisions),
    command(&["load hmm"], Operand::InputFile,
        "Defines HMM as a model itself: a weighted transducer from classes to tags.",
        "load hmm english.model\nregex HMM;\nprint size",
        load_hmm),
    command(&["load tagger"], Operand::InputFile,
        "Defines Lexicon, Guesser, Tagger, Class, Tag, Cu, MarkClass and MarkTag from a tagger.",
        "load model english.model\ndefine Tagger N;\nsave tagger n1.tagger english.model\n\
         load tagger n1.tagger\nregex Lexicon .o. Tagger;\napply down the",
        load_tagger),
    command(&["save tagger"], Operand::Words("FILE BASE"),
        "Saves Lexicon, Guesser and Tagger as a tagger, with the tags, classes and later stages of the model or tagger BASE.",
        "load model english.model\ndefine Tagger N;\nsave tagger n1.tagger english.model",
        save_tagger),
];

impl Session {
    /// Defines the sets of classes and tags that scripts and rules use.
    pub fn define_symbol_sets(&mut self, inventory: &Inventory) -> fst::Result<()> {
        for (name, network) in networks::symbol_sets(&self.compiler().engine, inventory)? {
            self.define(name, network);
        }
        Ok(())
    }

    pub fn define_subsequences(&mut self, subsequences: Subsequences) {
        self.define("sSi", subsequences.initial);
        self.define("sSm", subsequences.middle);
    }

    /// The networks on the stack, the bottom one first.
    pub fn networks(&mut self) -> Result<Vec<Network>, Diagnostic> {
        let stored = self.stored()?;
        Ok(stored.into_iter().map(|stored| stored.network).collect())
    }
}

fn load_model(call: &mut Call) -> Outcome {
    let (engine, model) = (call.engine(), Model::load(&call.path()?, call.encoding())?);
    let n1 = networks::n_type(&engine, &model.inventory, &Costs::new(&model), 1)?;
    define_parts(call, TaggerNetworks::new(&engine, &model, n1)?, "N")
}

fn read_decisions(call: &mut Call) -> Outcome {
    let model = Model::load(&call.path()?, call.encoding())?;
    let decide = networks::decisions(&call.engine(), &model.inventory, &Costs::new(&model))?;
    call.define("Decide", decide);
    Ok(())
}

fn load_hmm(call: &mut Call) -> Outcome {
    let model = Model::load(&call.path()?, call.encoding())?;
    call.define("HMM", networks::weighted(&call.engine(), &model)?);
    Ok(())
}

fn load_tagger(call: &mut Call) -> Outcome {
    let networks = with_saved_file(&call.path()?, |bytes| TaggerNetworks::from_bytes(&bytes))?;
    if !networks.rules.is_empty() {
        call.warn(
            Warning::DoubtfulTagger,
            "`Tagger` lacks the rules that run after it; `build --size-limit` decides how many are \
             composed into it".into(),
        );
    }
    define_parts(call, networks, "Tagger")
}

fn define_parts(call: &mut Call, networks: TaggerNetworks, transducer: &str) -> Outcome {
    call.session.define_symbol_sets(&networks.model.inventory)?;
    let [lexicon, guesser] = networks.word_networks(&call.engine())?;
    call.define("Lexicon", lexicon);
    call.define("Guesser", guesser);
    call.define(transducer, networks.transducer);
    Ok(())
}

fn save_tagger(call: &mut Call) -> Outcome {
    call.session.check_file_access()?;
    let [file, base] = &call.exact_words()?;
    let (engine, encoding) = (call.engine(), call.encoding());
    let (mut model, rules, phrases) = with_saved_file(Path::new(base), |bytes| {
        if is_tagger_file(&bytes) {
            TaggerNetworks::from_bytes(&bytes).map(|base| (base.model, base.rules, base.phrases))
        } else {
            Model::from_bytes(&bytes, encoding)
                .map(|base| (base.without_lexicon(), Vec::new(), None))
        }
    })?;
    model.guesser = Default::default();
    let networks = TaggerNetworks {
        model,
        lexicon: engine.drop_weights(&call.definition("Lexicon")?)?,
        guesser: Some(engine.drop_weights(&call.definition("Guesser")?)?),
        transducer: engine.drop_weights(&call.definition("Tagger")?)?,
        rules,
        phrases,
        origin: None,
    };
    let compiled = CompiledTagger::new(&engine, &networks)?;
    Ok(formats::write_file(Path::new(file), |out| {
        networks.write(&engine, &compiled, out)
    })?)
}

fn read_subsequences(call: &mut Call) -> Outcome {
    call.session.check_file_access()?;
    call.allow_words(3)?;
    let [model, text, frequency @ ..] = &call.words()[..] else {
        return Err(call.incomplete());
    };
    let selection = Selection {
        words: usize::MAX,
        min_frequency: frequency.first().map_or(Ok(1), |word| number(word))?,
    };
    let model = Model::load(Path::new(model), call.encoding())?;
    let expectation = Expectation {
        reading: Default::default(),
        column: model.column,
        content: Content::Words(&model),
    };
    let encoding = call.encoding();
    let mut warn = |remark: Remark| {
        let message = format!("{text}: {}", remark.message);
        call.warn(Warning::DoubtfulCorpus, message)
    };
    let corpus = (File::open(text).map_err(formats::Error::from))
        .and_then(|mut file| Corpus::read(&mut file, encoding, expectation, &mut warn))
        .map_err(|error| error.in_file(text))?;
    let classes = corpus.classes(|word| model.classify(word));
    let (engine, costs) = (call.engine(), Costs::new(&model));
    let found = Subsequences::from_text(&engine, &model.inventory, &costs, &classes, selection)?;
    call.session.define_subsequences(found);
    Ok(())
}

fn enumerate_subsequences(call: &mut Call) -> Outcome {
    call.session.check_file_access()?;
    let [model, length] = &call.exact_words()?;
    let length = number(length)?;
    let model = Model::load(Path::new(model), call.encoding())?;
    let (engine, costs) = (call.engine(), Costs::new(&model));
    let all = Subsequences::up_to_length(&engine, &model.inventory, &costs, length)?;
    call.session.define_subsequences(all);
    Ok(())
}

fn number<T: FromStr>(word: &str) -> Outcome<T> {
    (word.parse()).map_err(|_| Failure::new(format!("expected a whole number, but found `{word}`")))
}
