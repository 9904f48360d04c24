//! The stages of a cascade, for following a word through it.

use super::Compiler;
use super::naming::short_name;
use super::operation::Operation;
use super::plan::Value;
use diagnostics::Diagnostic;
use fst::Network;

/// Once a trace has this many stages, a cascade inside it counts as one.
const MAX_STAGES: usize = 10_000;

pub struct Stage {
    /// The name of a definition, or the text of an operand.
    pub name: String,
    pub network: Network,
}

impl Compiler {
    /// The operands of a cascade, with the cascades among them spread out. Any other value is one
    /// stage.
    pub fn stages(&mut self, value: &Value) -> Result<Vec<Stage>, Diagnostic> {
        let whole = value.origin().map(|origin| short_name(&origin.span));
        let mut pending = vec![(whole.unwrap_or_else(|| "network".into()), value.clone())];
        let (mut names, mut values) = (Vec::new(), Vec::new());
        while let Some((name, value)) = pending.pop() {
            if let Some(recipe) = value.recipe().filter(|_| values.len() < MAX_STAGES)
                && let Operation::Cascade(inner_names) = &recipe.operation
                && !inner_names.is_empty()
            {
                let operands = recipe.operands.iter().cloned();
                pending.extend(inner_names.iter().cloned().zip(operands).rev());
            } else {
                names.push(name.into_string());
                values.push(value);
            }
        }
        let stages = names.into_iter().zip(self.build_all(&values)?);
        Ok(stages
            .map(|(name, network)| Stage { name, network })
            .collect())
    }
}
