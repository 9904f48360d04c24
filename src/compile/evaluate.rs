//! Builds the networks that are asked for, and nothing else.

use std::time::Instant;

use super::Compiler;
use super::cascade::{self, Step};
use super::operation::Operation;
use super::plan::Value;
use super::rule_shape;
use super::schedule::{self, Outcome};
use super::words::Spellings;
use crate::fst::{Engine, Network};
use crate::syntax::Diagnostic;
use crate::syntax::tree::{Binary, Unary};

impl Compiler {
    /// Builds values without passing judgement on the script so far, which may be half read.
    pub(super) fn evaluate(&mut self, values: &[Value]) -> Result<Vec<Network>, Diagnostic> {
        if !values.iter().all(Value::is_built) {
            // The table would keep every intermediate network alive.
            self.shared_nodes.clear();
            let (warnings, error) = schedule::run_all(cascade::steps(values), |step| {
                run(step, &self.engine, &self.spellings)
            });
            self.warnings.extend(warnings);
            error.map_or(Ok(()), Err)?;
        }
        Ok(networks(values))
    }
}

fn networks(values: &[Value]) -> Vec<Network> {
    let network = |value: &Value| value.built().expect("its step has run");
    values.iter().map(network).collect()
}

fn run(step: Step, engine: &Engine, spellings: &Spellings) -> Outcome {
    let origin = step.value.origin().expect("only a planned node is unbuilt");
    let operation = &step.recipe.operation;
    let engine = step.recipe.settings.applied_to(engine);
    let operands = networks(&step.operands);
    let started = Instant::now();
    let network = engine
        .check(0)
        .and_then(|()| match step.unions.is_empty() {
            true => operation.apply(&engine, spellings, &operands),
            false => engine.compose_stages(step.stages(&operands)),
        })
        .map_err(|error| origin.locate(Diagnostic::error(error.to_string())))?;
    origin.account.charge(started.elapsed(), &network);
    let is_whole_cascade =
        matches!(operation, Operation::Cascade(_)) && origin.account.is_result(origin.serial);
    let warning = if is_whole_cascade {
        empty_composition(&network, &operands)
    } else {
        relation_for_language(operation, &operands).or_else(|| idle_rule(operation, &operands))
    };
    step.value.set_network(network, is_whole_cascade);
    Ok(warning.map(|warning| origin.locate(warning)))
}

fn empty_composition(result: &Network, stages: &[Network]) -> Option<Diagnostic> {
    (result.is_empty() && !stages.iter().any(Network::is_empty)).then(|| {
        Diagnostic::warning("this composition is empty")
            .with_help("no word gets through all its stages; `trace` shows where one is lost")
    })
}

fn relation_for_language(operation: &Operation, operands: &[Network]) -> Option<Diagnostic> {
    let is_misused = match operation {
        Operation::Unary(Unary::Complement | Unary::TermComplement)
        | Operation::Binary(Binary::CrossProduct, _) => !operands.iter().all(Network::is_acceptor),
        Operation::Replace(shapes) => rule_shape::has_misplaced_relation(shapes, operands),
        _ => false,
    };
    is_misused.then(|| {
        Diagnostic::warning("this needs a language, but is given a relation")
            .with_help("choose a side of the relation with `.u` or `.l`")
    })
}

fn idle_rule(operation: &Operation, operands: &[Network]) -> Option<Diagnostic> {
    let Operation::Replace(shapes) = operation else {
        return None;
    };
    rule_shape::lacks_replacement(shapes, operands).then(|| {
        Diagnostic::warning("nothing follows this rule's arrow, so it replaces a match by itself")
            .with_help("to delete the match, write `-> 0`")
    })
}
