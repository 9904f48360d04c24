//! From a model to the networks of a tagger.

use std::path::Path;

use super::builder::TaggerBuilder;
use diagnostics::{Diagnostic, Source, Warning};
use fst::{Error, Network};
use tagger::Result;
use tagger::corpus::Corpus;
use tagger::hmm::{Costs, Model};
use tagger::networks::{Selection, Subsequences, decisions, n_type};
use tagger::rules::{Corrector, NamedWords};
use tagger::runtime::{Origin, TaggerNetworks};

/// The kinds of transducer from classes to tags.
#[derive(Clone, Copy)]
pub enum Kind<'a> {
    /// Remembers so many tags: n0, n1 or n2.
    N(usize),
    /// Looks one class ahead.
    A1,
    S(Known<'a>),
    SPlusN1(Known<'a>),
}

/// The subsequences that are tagged as the HMM does.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    InText(&'a Corpus, Selection),
    UpToLength(usize),
}

/// What marks phrases in a tagger's output.
#[derive(Clone, Copy)]
pub enum Phrases<'a> {
    BuiltIn,
    Script(&'a Path),
    Network(&'a Network),
}

/// How to build a tagger.
#[derive(Clone, Copy)]
pub struct Recipe<'a> {
    pub kind: Kind<'a>,
    /// Takes the place of the built-in script.
    pub script: Option<&'a Path>,
    pub rules: &'a [Source],
    /// Rules are composed into the transducer while it has no more arcs than this.
    pub size_limit: usize,
    pub phrases: Option<Phrases<'a>>,
}

impl<'a> Recipe<'a> {
    pub const DEFAULT_SIZE_LIMIT: usize = 2_000_000;

    pub fn plain(kind: Kind<'a>) -> Self {
        Recipe {
            kind,
            script: None,
            rules: &[],
            size_limit: Self::DEFAULT_SIZE_LIMIT,
            phrases: None,
        }
    }
}

/// A tagger's networks, and where its rules went.
pub struct Built {
    pub networks: TaggerNetworks,
    pub rules: usize,
    /// How many of the rules are composed into the transducer.
    pub composed_rules: usize,
}

impl TaggerBuilder<'_> {
    pub fn build(&mut self, model: &Model, recipe: &Recipe) -> Result<Built> {
        let written = recipe
            .rules
            .iter()
            .map(|script| self.run_rules(&model.inventory, script));
        let written: Vec<Vec<Network>> = written.collect::<Result<_>>()?;
        let named = NamedWords::in_rules(model, written.iter().flatten())?;
        let corrector = Corrector::new(self.engine, &named.model.inventory)?;
        let mut rules = Vec::new();
        for (script, written) in recipe.rules.iter().zip(&written) {
            self.check_rules(&corrector, script, written);
            rules.extend(corrector.prepare(written, &named, script.name())?);
        }
        self.host.step("building the transducer");
        let transducer = self.transducer(model, recipe)?;
        let transducer = named.admit(self.engine, &transducer)?;
        let mut networks = TaggerNetworks::new(self.engine, &named.model, transducer)?;
        self.host.step("adding the rules");
        let composed_rules = corrector.add_rules(&mut networks, &rules, recipe.size_limit)?;
        if let Some(phrases) = recipe.phrases {
            let mut run = |own| self.run(self.session(&model.inventory)?, "noun-phrases.xfst", own);
            let bracketer = match phrases {
                Phrases::BuiltIn => run(None)?,
                Phrases::Script(path) => run(Some(path))?,
                Phrases::Network(network) => self.without_weights(network)?,
            };
            if !corrector.add_phrases(&mut networks, &bracketer)? {
                self.warn("the phrase script marks nothing, since it names none of the model's tags; edit a copy of `retra scripts noun-phrases.xfst` and pass it to --phrases".into());
            }
        }
        if let Kind::SPlusN1(Known::InText(text, selection)) = recipe.kind
            && rules.is_empty()
            && recipe.script.is_none()
        {
            networks.origin = Some(Origin {
                text: text.fingerprint(),
                selection,
            });
        }
        Ok(Built {
            networks,
            rules: rules.len(),
            composed_rules,
        })
    }

    /// The transducer from classes to tags, without rules.
    pub fn transducer(&mut self, model: &Model, recipe: &Recipe) -> Result<Network> {
        let (engine, inventory, costs) = (self.engine, &model.inventory, Costs::new(model));
        let (name, order, known) = match recipe.kind {
            Kind::N(2) if !model.is_second_order() => {
                let reason = "n2 needs a second-order model; train one with `--order 2`";
                return Err(Error::Unsuitable(reason.into()).into());
            }
            Kind::N(order) if recipe.script.is_none() => {
                return Ok(n_type(engine, inventory, &costs, order)?);
            }
            Kind::N(order) => ("s+n1.xfst", order, None),
            Kind::A1 => ("a1.xfst", 1, None),
            Kind::S(known) => ("s.xfst", 1, Some(known)),
            Kind::SPlusN1(known) => ("s+n1.xfst", 1, Some(known)),
        };
        let mut session = self.session(inventory)?;
        session.define("N", n_type(engine, inventory, &costs, order)?);
        if let Kind::A1 = recipe.kind {
            session.define("Decide", decisions(engine, inventory, &costs)?);
        }
        session.define_subsequences(match known {
            Some(Known::UpToLength(length)) => {
                Subsequences::up_to_length(engine, inventory, &costs, length)?
            }
            Some(Known::InText(text, selection)) => {
                let classes = text.classes(|word| model.classify(word));
                Subsequences::from_text(engine, inventory, &costs, &classes, selection)?
            }
            None => Subsequences {
                initial: Network::empty_language(),
                middle: Network::empty_language(),
            },
        });
        let transducer = self.run(session, name, recipe.script)?;
        if transducer.is_empty() {
            return Err(Error::Unsuitable("the transducer accepts no sentence".into()).into());
        }
        Ok(transducer)
    }

    fn check_rules(&mut self, corrector: &Corrector, script: &Source, written: &[Network]) {
        let name = script.name();
        if written.is_empty() {
            self.warn(format!(
                "{name} leaves no rules on the stack; each is written `regex ... ;`"
            ));
        }
        if let Some(strangers) = corrector.strangers(written) {
            self.warn(format!("{name}: the model has no tag or class {strangers}"));
        }
    }

    fn warn(&mut self, message: String) {
        self.host
            .warn(Diagnostic::warning(Warning::DoubtfulTagger, message));
    }
}
