//! A walk through a network by hand.

use super::failure::{Failure, Outcome};
use formats::label_text;
use fst::{Label, PlainNetwork, StateId};

pub const INSTRUCTIONS: &str =
    "A number follows that arc, and - goes back. END; or Ctrl-D ends the walk.";

/// A walk in progress.
pub struct Walk {
    network: PlainNetwork,
    /// The arcs taken so far: each one's label and the state that it led to.
    path: Vec<(Label, StateId)>,
}

impl Walk {
    pub fn new(network: PlainNetwork) -> Walk {
        Walk {
            network,
            path: Vec::new(),
        }
    }

    /// Makes the move that the user typed, and describes where it leads.
    pub fn follow(&mut self, choice: &str) -> Outcome<Vec<String>> {
        if choice.trim() == "-" {
            self.path.pop();
        } else {
            let number = choice.trim().parse::<usize>().ok();
            let arcs = self.network.arcs(self.state());
            let arc = number.and_then(|number| arcs.get(number.checked_sub(1)?));
            let arc =
                arc.ok_or_else(|| Failure::new("there is no such arc").with_help(INSTRUCTIONS))?;
            self.path.push((arc.label, arc.target));
        }
        Ok(self.describe())
    }

    fn state(&self) -> StateId {
        self.path.last().map_or(0, |&(_, state)| state)
    }

    pub fn describe(&self) -> Vec<String> {
        let state = self.state();
        let text = |label| label_text(&self.network, label);
        let mut heading = format!("state {state}");
        if self.network.is_final(state) {
            heading += " (final)";
        }
        if !self.path.is_empty() {
            let labels: Vec<String> = self.path.iter().map(|&(label, _)| text(label)).collect();
            heading += &format!(" after {}", labels.join(" "));
        }
        let arcs = (1..).zip(self.network.arcs(state));
        let arcs =
            arcs.map(|(number, arc)| format!("{number:4}. {} -> {}", text(arc.label), arc.target));
        std::iter::once(heading).chain(arcs).collect()
    }
}
