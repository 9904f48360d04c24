//! Builds the networks that are asked for, and nothing else.

use std::time::Instant;

use super::Compiler;
use super::flattening::{self, Step};
use super::operation::Operation;
use super::plan::Value;
use super::schedule::{self, Outcome};
use super::warnings::operands::{empty_composition, explain, review};
use super::words::Multichars;
use diagnostics::Diagnostic;
use fst::{Engine, Network};

impl Compiler {
    /// Builds values without passing judgement on the script so far, which may be half read.
    pub(super) fn evaluate(&mut self, values: &[Value]) -> Result<Vec<Network>, Diagnostic> {
        if !values.iter().all(Value::is_built) {
            // The table would keep every intermediate network alive.
            self.shared_nodes.clear();
            let started = Instant::now();
            let (warnings, error) = schedule::run_all(flattening::steps(values), |step| {
                run(step, &self.engine, &self.multichars)
            });
            self.charged_time += started.elapsed();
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

fn run(step: Step, engine: &Engine, multichars: &Multichars) -> Outcome {
    let origin = step.value.origin().expect("only a planned node is unbuilt");
    let operation = &step.recipe.operation;
    let engine = step.recipe.settings.applied_to(engine);
    let operands = networks(&step.operands);
    let (started, mut warnings) = (Instant::now(), Vec::new());
    let mut build = || {
        engine.check(0)?;
        let network = match step.unions.is_empty() {
            true => operation.apply(&engine, multichars, &operands, &mut warnings)?,
            false => engine.compose_stages(step.stages(&operands))?,
        };
        warnings.extend(review(&engine, operation, &operands, &network)?);
        Ok(network)
    };
    let network =
        build().map_err(|error| origin.locate(explain(&engine, operation, &operands, &error)))?;
    origin.account.charge(started.elapsed(), &network);
    let is_whole_cascade =
        matches!(operation, Operation::Cascade(_)) && origin.account.is_result(origin.serial);
    if is_whole_cascade {
        warnings.extend(empty_composition(&network, &operands));
    }
    step.value.set_network(network, is_whole_cascade);
    Ok(warnings
        .into_iter()
        .map(|warning| origin.locate(warning))
        .collect())
}
