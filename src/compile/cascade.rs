//! Chooses the operands that each engine call gets.
//!
//! Composition is associative, so a cascade that is not yet built can be spliced into the cascades
//! that use it. A cascade of rules can be enormous alone and small once it has met the lexicon;
//! spliced, it is never built alone. Unions, concatenations and intersections that nothing else
//! refers to are spliced likewise, so that `define A A | x` repeated is linear.

use rustc_hash::{FxHashMap, FxHashSet};

use super::operation::Operation;
use super::plan::{Recipe, Value};
use crate::fst::Shared;

/// How many stages a cascade may have, with all its parts spliced in, to be spliced into several
/// others. Without a limit, `define B A .o. A` repeated would double the work each time.
const MAX_REPEATED_STAGES: usize = 4096;

/// How each operand of a cascade was written: a name, or the start of its text.
pub(super) type StageNames = Vec<Box<str>>;

/// An operation with the operands that it will really get.
pub(super) struct Step {
    pub value: Value,
    pub recipe: Shared<Recipe>,
    pub operands: Vec<Value>,
}

/// How an unbuilt node is used by the other unbuilt nodes.
#[derive(Default)]
struct Uses {
    in_cascades: usize,
    /// Whether its own network is needed in any case.
    alone: bool,
}

/// What a cascade comes to when the cascades in it are spliced.
#[derive(Clone, Copy)]
struct Spliced {
    stage_count: usize,
    only_rules: bool,
}

/// The steps that build `goals`, each after its operands and otherwise in script order.
pub(super) fn steps(goals: &[Value]) -> Vec<Step> {
    let spliced = cascades_to_splice(goals);
    let mut steps = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending = goals.to_vec();
    while let Some(value) = pending.pop() {
        let Some(recipe) = unbuilt_recipe(&value).filter(|_| seen.insert(value.serial())) else {
            continue;
        };
        let operands = flat_operands(&recipe, &spliced);
        pending.extend(operands.iter().cloned());
        steps.push(Step {
            value,
            recipe,
            operands,
        });
    }
    steps.sort_unstable_by_key(|step| step.value.serial());
    steps
}

fn unbuilt_recipe(value: &Value) -> Option<Shared<Recipe>> {
    (!value.is_built()).then(|| value.recipe())?
}

fn is_cascade(recipe: &Recipe) -> bool {
    matches!(recipe.operation, Operation::Cascade(_))
}

/// The unbuilt nodes under `goals` with their uses, by serial number.
fn unbuilt_nodes(goals: &[Value]) -> Vec<(u64, Shared<Recipe>, Uses)> {
    let mut nodes: FxHashMap<u64, (Shared<Recipe>, Uses)> = FxHashMap::default();
    let mut pending: Vec<(Value, Option<Shared<Recipe>>)> =
        goals.iter().map(|goal| (goal.clone(), None)).collect();
    while let Some((value, user)) = pending.pop() {
        let Some(recipe) = unbuilt_recipe(&value) else {
            continue;
        };
        let (recipe, uses) = nodes.entry(value.serial()).or_insert_with(|| {
            let operands = recipe.operands.iter();
            pending.extend(operands.map(|operand| (operand.clone(), Some(recipe.clone()))));
            (recipe, Uses::default())
        });
        match user {
            Some(user) if is_cascade(&user) && user.settings == recipe.settings => {
                uses.in_cascades += 1;
            }
            _ => uses.alone = true,
        }
    }
    let nodes = nodes.into_iter();
    let mut nodes: Vec<_> = nodes
        .map(|(serial, (recipe, uses))| (serial, recipe, uses))
        .collect();
    nodes.sort_unstable_by_key(|node| node.0);
    nodes
}

/// A cascade is spliced if only cascades use it, and either once or it is all rules. One that
/// holds a lexicon and is used twice is better built once.
fn cascades_to_splice(goals: &[Value]) -> FxHashMap<u64, Spliced> {
    let mut spliced: FxHashMap<u64, Spliced> = FxHashMap::default();
    let mut rules = FxHashSet::default();
    for (serial, recipe, uses) in unbuilt_nodes(goals) {
        if matches!(
            recipe.operation,
            Operation::Replace(_) | Operation::Restrict
        ) {
            rules.insert(serial);
        }
        if !is_cascade(&recipe) || uses.alone {
            continue;
        }
        let mut whole = Spliced {
            stage_count: 0,
            only_rules: true,
        };
        for operand in &recipe.operands {
            let part = spliced.get(&operand.serial()).copied().unwrap_or(Spliced {
                stage_count: 1,
                only_rules: rules.contains(&operand.serial())
                    || operand.built().is_some_and(|network| network.has_unknown()),
            });
            whole.stage_count += part.stage_count;
            whole.only_rules &= part.only_rules;
        }
        if uses.in_cascades == 1 || whole.only_rules && whole.stage_count <= MAX_REPEATED_STAGES {
            spliced.insert(serial, whole);
        }
    }
    spliced
}

fn flat_operands(recipe: &Shared<Recipe>, spliced: &FxHashMap<u64, Spliced>) -> Vec<Value> {
    let inner_recipe = |operand: &Value| match recipe.operation {
        Operation::Cascade(_) if spliced.contains_key(&operand.serial()) => operand.recipe(),
        Operation::Union | Operation::Concatenate | Operation::Intersect
            if operand.is_sole_reference() =>
        {
            unbuilt_recipe(operand).filter(|inner| inner.operation == recipe.operation)
        }
        _ => None,
    };
    let mut flat = Vec::with_capacity(recipe.operands.len());
    let mut open = vec![(recipe.clone(), 0)];
    while let Some((current, index)) = open.pop() {
        if let Some(operand) = current.operands.get(index) {
            let inner = inner_recipe(operand);
            if inner.is_none() {
                flat.push(operand.clone());
            }
            open.push((current, index + 1));
            open.extend(inner.map(|inner| (inner, 0)));
        }
    }
    flat
}
