//! Running the files of `scripts/`, or a user's own.

use std::path::Path;

use crate::{COMMAND_TABLE, Host, Session};
use compile::lost_weights;
use diagnostics::Source;
use formats::{Encoding, read_text};
use fst::{Engine, Error, Network};
use tagger::{Inventory, Result};
use tagger_scripts::{PARTS, SCRIPTS};

/// What a build runs in.
pub struct TaggerBuilder<'a> {
    pub engine: &'a Engine,
    pub encoding: Encoding,
    /// Takes the output and the warnings of scripts.
    pub host: &'a mut dyn Host,
}

impl TaggerBuilder<'_> {
    /// A session that has a model's sets of symbols and the built-in scripts.
    pub(super) fn session(&self, inventory: &Inventory) -> Result<Session> {
        let mut session = Session::new(self.engine.clone());
        session.set_encoding(self.encoding);
        session.define_symbol_sets(inventory)?;
        for (name, text) in SCRIPTS {
            session.embed_file(name, text);
        }
        Ok(session)
    }

    /// Runs the built-in script `name`, or the user's in its place, and gives its top network.
    ///
    /// Files beside the user's script take the place of the built-in ones of the same name. If it
    /// is itself a copy of a part, the built-in script still runs, and uses that copy.
    pub(super) fn run(
        &mut self,
        mut session: Session,
        name: &str,
        own: Option<&Path>,
    ) -> Result<Network> {
        let mut main = Path::new(name);
        if let Some(own) = own {
            let text = read_text(own, self.encoding)?;
            for (name, _) in SCRIPTS {
                let copy = own.with_file_name(name);
                if copy.is_file() {
                    session.embed_file(name, &read_text(&copy, self.encoding)?);
                }
            }
            if !PARTS.iter().any(|part| own.ends_with(part)) {
                session.embed_file(&own.display().to_string(), &text);
                main = own;
            }
        }
        session.run_file(&COMMAND_TABLE, main, self.host)?;
        let Some(top) = session.top()? else {
            let name = main.display();
            let reason =
                format!("{name} leaves no network on the stack; end it with `regex ... ;`");
            return Err(Error::Unsuitable(reason).into());
        };
        self.without_weights(&top)
    }

    pub(super) fn without_weights(&mut self, network: &Network) -> Result<Network> {
        if network.has_weights() {
            self.host.warn(lost_weights("a tagger"));
        }
        Ok(self.engine.unweighted(network)?)
    }

    /// The networks that a script of rules leaves on the stack, in the order of their making.
    pub(super) fn run_rules(
        &mut self,
        inventory: &Inventory,
        script: &Source,
    ) -> Result<Vec<Network>> {
        let mut session = self.session(inventory)?;
        session.run_text(&COMMAND_TABLE, script.name(), script.text(), self.host)?;
        let rules = session.networks()?;
        rules
            .iter()
            .map(|rule| self.without_weights(rule))
            .collect()
    }
}
