//! The stages of a cascade, for following a word through it.

use super::Compiler;
use super::naming::short_name;
use super::operation::Operation;
use super::plan::Value;
use diagnostics::Diagnostic;
use formats::Stored;

/// Once a trace has this many stages, a cascade inside it counts as one.
const MAX_STAGES: usize = 10_000;

impl Compiler {
    /// The operands of a cascade, with the cascades among them spread out. Any other value is one
    /// stage. Each has the name of a definition, or the text of an operand.
    pub fn stages(&mut self, value: &Value) -> Result<Vec<Stored>, Diagnostic> {
        let whole = value.origin().map(|origin| short_name(&origin.span));
        let mut pending = vec![(whole.unwrap_or_else(|| "network".into()), value.clone())];
        let mut stages = Vec::new();
        while let Some((name, value)) = pending.pop() {
            if let Some(recipe) = value.recipe().filter(|_| stages.len() < MAX_STAGES)
                && let Operation::Cascade(inner_names) = &recipe.operation
                && !inner_names.is_empty()
            {
                let operands = recipe.operands.iter().cloned();
                pending.extend(inner_names.iter().cloned().zip(operands).rev());
            } else {
                stages.push((name.into_string(), value));
            }
        }
        self.build_named(stages)
    }
}
