//! The plan of a script: a graph of operations whose networks are built only when needed.
//!
//! A node is made after its operands, so serial numbers give both a topological order and the
//! order of the script. Once a node is built it lets go of its operands, and a network that no
//! name, stack entry or unbuilt node refers to is freed.

use std::hash::{Hash, Hasher};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::operation::Operation;
use super::profile::Account;
use super::words::Word;
use diagnostics::{Diagnostic, Span};
use fst::{Engine, Network, Shared};

/// A network, or the promise of one from the [`Compiler`](super::Compiler) that made it.
/// Two values are equal when one is a clone of the other.
#[derive(Clone)]
pub struct Value(Shared<Node>);

struct Node {
    /// None for a network that came ready.
    origin: Option<Origin>,
    network: OnceLock<Network>,
    recipe: Mutex<Option<Shared<Recipe>>>,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Recipe {
    pub operation: Operation,
    pub operands: Vec<Value>,
    pub settings: Settings,
}

/// The engine's settings that change results, as they were when the expression was written.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Settings {
    flag_is_epsilon: bool,
    compose_tristate: bool,
    rules_compete: bool,
    encode_weights: bool,
    unknown_composes_with_flags: bool,
    unknown_takes_flags: bool,
}

/// Where in the script a node comes from.
pub(super) struct Origin {
    pub serial: u64,
    pub span: Span,
    pub caller: Option<Shared<Caller>>,
    pub account: Shared<Account>,
    /// The node's one path, if it is a short word, so that a name for it can join a word list.
    pub word: Option<Word>,
}

/// A function call or `@re` inclusion under way, and the one that it was made from.
pub(super) struct Caller {
    pub span: Span,
    pub description: String,
    pub outer: Option<Shared<Caller>>,
}

impl Settings {
    pub fn of(engine: &Engine) -> Self {
        Self {
            flag_is_epsilon: engine.flag_is_epsilon,
            compose_tristate: engine.compose_tristate,
            rules_compete: engine.rules_compete,
            encode_weights: engine.encode_weights,
            unknown_composes_with_flags: engine.unknown_composes_with_flags,
            unknown_takes_flags: engine.unknown_takes_flags,
        }
    }

    /// Whether a cascade gives the same paths however it is bracketed, whatever its stages are.
    pub fn is_associative(self) -> bool {
        !self.flag_is_epsilon && !self.compose_tristate && self.unknown_composes_with_flags
    }

    pub fn applied_to(self, engine: &Engine) -> Engine {
        let mut engine = engine.clone();
        // Steps run side by side, and each answers for its own loss.
        engine.lost_weights = Shared::default();
        engine.flag_is_epsilon = self.flag_is_epsilon;
        engine.compose_tristate = self.compose_tristate;
        engine.rules_compete = self.rules_compete;
        engine.encode_weights = self.encode_weights;
        engine.unknown_composes_with_flags = self.unknown_composes_with_flags;
        engine.unknown_takes_flags = self.unknown_takes_flags;
        engine
    }
}

impl Caller {
    /// How many callers a message lists.
    const SHOWN: usize = 8;

    /// Innermost first.
    pub fn chain(innermost: Option<&Shared<Self>>) -> impl Iterator<Item = &Shared<Self>> {
        std::iter::successors(innermost, |caller| caller.outer.as_ref())
    }

    pub fn explain(innermost: Option<&Shared<Self>>, diagnostic: Diagnostic) -> Diagnostic {
        let callers = Self::chain(innermost).take(Self::SHOWN);
        callers.fold(diagnostic, |diagnostic, caller| {
            diagnostic.with_related(&caller.span, &caller.description)
        })
    }
}

impl Origin {
    pub fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        Caller::explain(self.caller.as_ref(), diagnostic.at(&self.span))
    }
}

impl Value {
    pub(super) fn planned(recipe: Shared<Recipe>, origin: Origin) -> Self {
        Self(Shared::new(Node {
            origin: Some(origin),
            network: OnceLock::new(),
            recipe: Mutex::new(Some(recipe)),
        }))
    }

    /// The network, if it has been built.
    pub fn built(&self) -> Option<Network> {
        self.0.network.get().cloned()
    }

    pub(super) fn is_built(&self) -> bool {
        self.0.network.get().is_some()
    }

    pub(super) fn origin(&self) -> Option<&Origin> {
        self.0.origin.as_ref()
    }

    pub(super) fn serial(&self) -> u64 {
        self.origin().map_or(0, |origin| origin.serial)
    }

    pub(super) fn word(&self) -> Option<&Word> {
        self.origin()?.word.as_ref()
    }

    /// Every unbuilt node has a recipe; a built one has it only if it was told to keep it.
    pub(super) fn recipe(&self) -> Option<Shared<Recipe>> {
        self.0.lock_recipe().clone()
    }

    /// Whether nothing else refers to this node.
    pub fn is_sole_reference(&self) -> bool {
        Shared::strong_count(&self.0) == 1
    }

    pub(super) fn set_network(&self, network: Network, keep_recipe: bool) {
        self.0.network.get_or_init(|| network);
        if !keep_recipe {
            self.0.lock_recipe().take();
        }
    }
}

impl Node {
    fn lock_recipe(&self) -> MutexGuard<'_, Option<Shared<Recipe>>> {
        self.recipe.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The operands, if this node was the last to hold its recipe.
    fn release_operands(&self) -> Vec<Value> {
        let recipe = self.lock_recipe().take().and_then(Shared::into_inner);
        recipe.map_or_else(Vec::new, |recipe| recipe.operands)
    }
}

/// Frees a long chain of definitions in a loop, where the derived drop would recurse.
impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = self.release_operands();
        while let Some(value) = pending.pop() {
            if let Some(node) = Shared::into_inner(value.0) {
                pending.append(&mut node.release_operands());
            }
        }
    }
}

impl From<Network> for Value {
    fn from(network: Network) -> Self {
        Self(Shared::new(Node {
            origin: None,
            network: OnceLock::from(network),
            recipe: Mutex::new(None),
        }))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        Shared::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Shared::as_ptr(&self.0).hash(hasher);
    }
}
