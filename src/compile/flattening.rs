//! Chooses the operands that each engine call gets.
//!
//! Composition is associative, so a cascade that is not yet built can be spliced into the cascades
//! that use it. A cascade of rules can be enormous alone and small once it has met the lexicon;
//! spliced, it is never built alone. One that holds a lexicon is spliced only at the front of
//! another, since the order in which the writer adds to its two sides is known to work. Unions,
//! concatenations and intersections that nothing else refers to are spliced likewise, so that
//! `define A A | x` repeated is linear.

use rustc_hash::{FxHashMap, FxHashSet};

use super::operation::Operation;
use super::plan::{Recipe, Value};
use fst::{ColdSort, Network, Shared};
use syntax::tree::Unary;

/// How many stages a cascade may have, with all its parts spliced in, to be spliced into several
/// others. Without a limit, `define B A .o. A` repeated would double the work each time.
const MAX_REPEATED_STAGES: usize = 4096;

/// An operation with the operands that it will really get.
pub(super) struct Step {
    pub value: Value,
    pub recipe: Shared<Recipe>,
    pub operands: Vec<Value>,
    /// For a cascade: the unions of cascades among its stages, whose parts are all operands.
    pub unions: Vec<OpenUnion>,
}

/// Where a union's operands start among those of a step, and how many each of its cascades has.
pub(super) struct OpenUnion {
    start: usize,
    lengths: Vec<usize>,
}

impl Step {
    /// The stages of a cascade, given the networks of its operands.
    pub fn stages(&self, networks: &[Network]) -> Vec<fst::Stage> {
        let mut stages = Vec::new();
        let mut rest = networks.iter().cloned();
        for OpenUnion { start, lengths } in &self.unions {
            let before = start - (networks.len() - rest.len());
            stages.extend(rest.by_ref().take(before).map(fst::Stage::Network));
            let cascades = lengths
                .iter()
                .map(|&length| rest.by_ref().take(length).collect());
            stages.push(fst::Stage::Union(cascades.collect()));
        }
        stages.extend(rest.map(fst::Stage::Network));
        stages
    }
}

/// The nodes, by serial number, that are not built alone.
#[derive(Default)]
struct Splices {
    /// With the number of stages that each comes to.
    cascades: FxHashMap<u64, usize>,
    unions: FxHashSet<u64>,
}

/// A recipe, and the number of one of its operands.
type Place = (Shared<Recipe>, usize);

/// How an unbuilt node is used by the other unbuilt nodes.
#[derive(Default)]
struct Uses {
    in_cascades: usize,
    /// Whether it follows another stage in some cascade.
    follows: bool,
    /// Whether its own network is needed in any case.
    alone: bool,
}

/// The steps that build `goals`, each after its operands and otherwise in script order.
pub(super) fn steps(goals: &[Value]) -> Vec<Step> {
    let splices = choose_splices(goals);
    let mut steps = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending = goals.to_vec();
    while let Some(value) = pending.pop() {
        let Some(recipe) = unbuilt_recipe(&value).filter(|_| seen.insert(value.serial())) else {
            continue;
        };
        let (operands, unions) = open_unions(flat_operands(&recipe, &splices), &splices);
        pending.extend(operands.iter().cloned());
        steps.push(Step {
            value,
            recipe,
            operands,
            unions,
        });
    }
    steps.cold_sort_by_key(|step| step.value.serial());
    steps
}

fn unbuilt_recipe(value: &Value) -> Option<Shared<Recipe>> {
    (!value.is_built()).then(|| value.recipe())?
}

fn is_cascade(recipe: &Recipe) -> bool {
    matches!(recipe.operation, Operation::Cascade(_))
}

/// The unbuilt nodes under `goals` with their uses, by serial number.
fn unbuilt_nodes(goals: &[Value]) -> Vec<(u64, (Shared<Recipe>, Uses))> {
    let mut nodes: FxHashMap<u64, (Shared<Recipe>, Uses)> = FxHashMap::default();
    let mut pending: Vec<(Value, Option<Place>)> =
        goals.iter().map(|goal| (goal.clone(), None)).collect();
    while let Some((value, user)) = pending.pop() {
        let Some(recipe) = unbuilt_recipe(&value) else {
            continue;
        };
        let (recipe, uses) = nodes.entry(value.serial()).or_insert_with(|| {
            let places = (0..).map(|place| Some((recipe.clone(), place)));
            pending.extend(recipe.operands.iter().cloned().zip(places));
            (recipe, Uses::default())
        });
        match user {
            Some((user, place)) if is_cascade(&user) && user.settings == recipe.settings => {
                uses.in_cascades += 1;
                uses.follows |= place > 0;
            }
            _ => uses.alone = true,
        }
    }
    let mut nodes = Vec::from_iter(nodes);
    nodes.cold_sort_by_key(|node| node.0);
    nodes
}

/// A cascade that holds a lexicon and is used twice is better built once.
fn choose_splices(goals: &[Value]) -> Splices {
    let mut splices = Splices::default();
    let mut rules = FxHashSet::default();
    for (serial, (recipe, uses)) in unbuilt_nodes(goals) {
        let is_rule = is_rule_like(&recipe, |operand| match operand.built() {
            Some(network) => network.has_unknown(),
            None => rules.contains(&operand.serial()),
        });
        if is_rule {
            rules.insert(serial);
        }
        let is_movable_rule = is_rule && recipe.settings.is_associative() && !uses.alone;
        if is_movable_rule && uses.follows && uses.in_cascades == 1 && is_union_of_cascades(&recipe)
        {
            splices.unions.insert(serial);
        }
        if !is_cascade(&recipe) || uses.alone {
            continue;
        }
        let serials = recipe.operands.iter().map(Value::serial);
        let stages_of = |serial| splices.cascades.get(&serial).unwrap_or(&1);
        let stage_count = serials.map(stages_of).sum();
        let may_move = !uses.follows || is_movable_rule;
        let may_repeat = uses.in_cascades == 1 || is_rule && stage_count <= MAX_REPEATED_STAGES;
        if may_move && may_repeat {
            splices.cascades.insert(serial, stage_count);
        }
    }
    splices
}

fn is_union_of_cascades(recipe: &Recipe) -> bool {
    let is_alike_cascade =
        |inner: Shared<Recipe>| is_cascade(&inner) && inner.settings == recipe.settings;
    recipe.operation == Operation::Union
        && recipe
            .operands
            .iter()
            .all(|operand| unbuilt_recipe(operand).is_some_and(is_alike_cascade))
}

/// Puts the stages of a union's cascades in the place of the union.
fn open_unions(operands: Vec<Value>, splices: &Splices) -> (Vec<Value>, Vec<OpenUnion>) {
    let (mut opened, mut unions) = (Vec::with_capacity(operands.len()), Vec::new());
    for operand in operands {
        let is_open = splices.unions.contains(&operand.serial());
        let Some(union) = is_open.then(|| operand.recipe()).flatten() else {
            opened.push(operand);
            continue;
        };
        let cascades = union.operands.iter().filter_map(Value::recipe);
        let cascades: Vec<_> = cascades
            .map(|cascade| flat_operands(&cascade, splices))
            .collect();
        unions.push(OpenUnion {
            start: opened.len(),
            lengths: cascades.iter().map(Vec::len).collect(),
        });
        opened.extend(cascades.into_iter().flatten());
    }
    (opened, unions)
}

/// Whether a node takes strings of any symbols, as rules and filters do and lexicons do not.
fn is_rule_like(recipe: &Recipe, is_operand_so: impl Fn(&Value) -> bool) -> bool {
    use Unary::{Complement, Contains, ContainsAtMostOne, ContainsOne, TermComplement};
    let mut operands = recipe.operands.iter();
    match recipe.operation {
        Operation::Replace(..)
        | Operation::Restrict(_)
        | Operation::AnySymbol
        | Operation::Unary(
            Complement | TermComplement | Contains | ContainsOne | ContainsAtMostOne,
        ) => true,
        Operation::Words(_) | Operation::Lexc(_) => false,
        Operation::Cascade(_) | Operation::Intersect | Operation::Union => {
            operands.all(is_operand_so)
        }
        Operation::Concatenate => operands.any(is_operand_so),
        _ => operands.next().is_some_and(is_operand_so),
    }
}

fn flat_operands(recipe: &Shared<Recipe>, splices: &Splices) -> Vec<Value> {
    let inner_recipe = |operand: &Value| match recipe.operation {
        Operation::Cascade(_) if splices.cascades.contains_key(&operand.serial()) => {
            operand.recipe()
        }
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
