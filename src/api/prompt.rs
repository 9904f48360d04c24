//! What an interactive prompt needs: running lines as they come, and completing them.

use super::{Flow, Host, Result, Session};
use script::COMMAND_TABLE;
pub use script::{Completion, Vocabulary};

/// Gathers lines into statements and runs them. Unlike a script, it builds each definition at once.
pub struct Prompt {
    /// What the statements act on.
    pub session: Session,
    lines: script::Prompt,
}

impl Prompt {
    /// A prompt that goes on from where `session` stands.
    pub fn new(session: Session) -> Prompt {
        Prompt {
            session,
            lines: script::Prompt::new(&COMMAND_TABLE),
        }
    }

    /// Lets scripts that end in `apply up` and the like leave the prompt waiting for words.
    pub fn follow_scripts(&mut self) {
        self.session.inner.awaits_prompt = true;
    }

    /// What to show in front of the next line.
    pub fn label(&self) -> String {
        self.lines.label(&self.session.inner)
    }

    /// The names that can be completed now.
    pub fn vocabulary(&self) -> Vocabulary {
        Vocabulary::of(&COMMAND_TABLE, &self.session.inner)
    }

    /// Whether the next line continues an expression.
    pub fn is_continuing(&self) -> bool {
        self.lines.is_continuing()
    }

    /// Whether the next line is a word for `apply` or a move for `inspect`.
    pub fn is_in_mode(&self) -> bool {
        self.session.inner.is_in_mode()
    }

    /// Drops an unfinished statement, and leaves any mode.
    pub fn cancel(&mut self) {
        self.lines.cancel(&mut self.session.inner);
    }

    /// Takes the next line. If it starts a statement, messages give it this `place`.
    pub fn enter(
        &mut self,
        line: &str,
        place: (&'static str, usize),
        host: &mut dyn Host,
    ) -> Result<Flow> {
        let session = &mut self.session.inner;
        Ok(self.lines.enter(session, line, place, host)?)
    }

    /// Ends the input, which is an error in the middle of a statement.
    pub fn finish(&mut self, host: &mut dyn Host) -> Result<Flow> {
        Ok(self.lines.finish(&mut self.session.inner, host)?)
    }
}
