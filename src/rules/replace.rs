//! The states and moves of a replace rule's transducer.
//!
//! A path copies symbols and makes replacements as it likes. Its state follows every match that
//! it has passed over, the *rivals*. When a rival is completed, the path goes on only under the
//! demand that the rival's right context does not follow. A rival that counts whatever the path does
//! is at once made part of that demand, where it merges with the others.

use smallvec::SmallVec;

use super::RuleGroup;
use super::contexts::{Contexts, Past, STATE_SIZE, edge_class};
use super::parts::{Action, Part, Parts, Watch};
use super::reader::{Reader, Tape};
use super::residuals::Residual;
use fst::{Engine, Graph, Joint, Label, Network, Result, Shared, StateId, Symbol, Weight};

/// The transducer of rules in parallel; the groups are those that `,,` separates.
pub fn replace(engine: &Engine, groups: &[RuleGroup]) -> Result<Network> {
    let engine = &engine.literal();
    let parts = Parts::new(engine, groups)?;
    let joint = Joint::new(engine, &parts.operands.networks)?;

    let graph_of = |operand| joint.graph(engine, operand);
    let matcher = |watch: &Part<Watch>| {
        let (graph, tape) = (graph_of(watch.operand)?, Tape::One(parts.directed_side));
        Ok(Reader { graph, tape })
    };
    let copied = joint
        .classes()
        .filter(|&class| parts.maps_edge || class != edge_class(&joint));
    let copies: Vec<Label> = copied.map(Label::identity).collect();
    let relations = parts.actions.iter().map(|action| graph_of(action.operand));
    let relations: Vec<_> = relations.collect::<Result<_>>()?;
    let matchers: Vec<_> = parts.watches.iter().map(matcher).collect::<Result<_>>()?;
    let arcs = relations.iter().flat_map(|relation| relation.all_arcs());
    let labels = arcs.map(|arc| arc.label).chain(copies.iter().copied());
    let is_directed = parts
        .watches
        .iter()
        .any(|watch| watch.kind != Watch::Obligatory);
    let demanded = if is_directed { &matchers[..] } else { &[] };
    let mut rule = Rule {
        contexts: Contexts::new(engine, &parts.operands, &joint, labels, demanded)?,
        parts: &parts,
        copies,
        relations,
        matchers,
    };
    let start = State {
        past: rule.contexts.start(),
        residual: Residual::ANY,
        place: rule.new_position(),
        rivals: SmallVec::new(),
    };
    let graph = engine.explore(start, STATE_SIZE, |state, moves| {
        let is_final = rule.expand(state, moves);
        rule.contexts.residuals.check()?;
        Ok(is_final.then_some(Weight::ZERO))
    })?;
    let network = if parts.maps_edge {
        joint.finish(engine, graph)?
    } else {
        joint.finish_without_edge(engine, graph)?
    };
    if parts.mirrored {
        engine.reverse(&network)
    } else {
        Ok(network)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    past: Past,
    residual: Residual,
    place: Place,
    /// Sorted and distinct.
    rivals: SmallVec<[Rival; 4]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// Outside replacements. `may_insert` holds until the position has had its dotted insertion,
    /// or has gone without.
    Between {
        may_insert: bool,
    },
    Inside(Progress),
}

/// How far a replacement has come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    action: u32,
    state: StateId,
    opening: Residual,
    /// Whether it has read a symbol that a rival may have ended on.
    has_read: bool,
    may_insert_after: bool,
}

/// A match that the path did not take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Rival {
    watch: u32,
    state: StateId,
    opening: Residual,
    claim: Claim,
}

/// When a completed rival counts against the path.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Claim {
    /// If all its symbols were copied.
    WhileCopying,
    Always,
    /// Once it has run into a replacement of its team, and of no other before that.
    OnOverlap,
    /// In either of those two cases.
    WhileCopyingOrOnOverlap,
    /// If it ends after the current replacement, with which it started.
    IfLonger,
    /// If it ends before the current replacement, with which it started.
    IfShorter,
}

type Moves = Vec<(Label, State, Weight)>;

struct Rule<'a> {
    parts: &'a Parts,
    contexts: Contexts,
    copies: Vec<Label>,
    /// A graph for each action, and a matcher for each watch.
    relations: Vec<Shared<Graph>>,
    matchers: Vec<Reader>,
}

impl Rule<'_> {
    fn new_position(&self) -> Place {
        Place::Between {
            may_insert: self.parts.dotted_side.is_some(),
        }
    }

    /// Lists the moves from a state, and says whether it is final.
    fn expand(&mut self, state: &State, moves: &mut Moves) -> bool {
        match state.place {
            Place::Inside(progress) => {
                let relation = self.relations[progress.action as usize].clone();
                for (arc, weight) in relation.weighted_arcs(progress.state) {
                    let next = self.go_on(state, progress, arc.label, arc.target);
                    moves.extend(next.map(|next| (arc.label, next, weight)));
                }
                if let Some(weight) = relation.final_weight(progress.state) {
                    let next = self.end(state, progress);
                    moves.extend(next.map(|next| (Label::EPSILON, next, weight)));
                }
                false
            }
            Place::Between { may_insert } => {
                let silent = |next| (Label::EPSILON, next, Weight::ZERO);
                for action in 0..self.relations.len() {
                    moves.extend(self.begin(state, action, may_insert).map(silent));
                }
                if may_insert {
                    moves.extend(self.decline_insertion(state).map(silent));
                    return false;
                }
                self.add_copies(state, moves);
                self.contexts.residuals.allows_end(state.residual)
            }
        }
    }

    fn add_copies(&mut self, state: &State, moves: &mut Moves) {
        let mut state = state.clone();
        self.add_rivals(&mut state, |watch| match watch.kind {
            Watch::Obligatory => Some(Claim::WhileCopying),
            Watch::Directed(_) if watch.team != 0 => Some(Claim::WhileCopyingOrOnOverlap),
            Watch::Directed(_) => Some(Claim::Always),
            Watch::OptionalDirected(_) => Some(Claim::OnOverlap),
        });
        if self.settle_rivals(&mut state).is_none() {
            return;
        }
        let place = self.new_position();
        for index in 0..self.copies.len() {
            let label = self.copies[index];
            let next = self.after(&state, label, place).and_then(|mut next| {
                self.count_rivals(&mut next, |claim| claim != Claim::OnOverlap)?;
                self.drop_spent_rivals(&mut next);
                Some(next)
            });
            moves.extend(next.map(|next| (label, next, Weight::ZERO)));
        }
    }

    fn decline_insertion(&mut self, state: &State) -> Option<State> {
        let mut next = State {
            place: Place::Between { may_insert: false },
            ..state.clone()
        };
        for &group in &self.parts.must_insert {
            self.contexts
                .forbid(&mut next.residual, self.contexts.opening(state.past, group))?;
        }
        Some(next)
    }

    /// Starts a replacement here, if its turn and its left context allow.
    fn begin(&mut self, state: &State, action: usize, may_insert: bool) -> Option<State> {
        let parts = self.parts;
        let part = &parts.actions[action];
        let opening = self.contexts.opening(state.past, part.group);
        let own_kind = part.kind.action;
        let may_insert_after = match (own_kind == Action::DottedInsertion, may_insert) {
            _ if opening == Residual::NONE => return None,
            (true, true) => false,
            (true, false) => return None,
            (false, _) if !part.kind.advances => may_insert,
            (false, true) => return None,
            (false, false) => self.parts.dotted_side.is_some(),
        };
        let mut inside = state.clone();
        let rivals = &mut inside.rivals;
        rivals.retain(|rival| rival.claim != Claim::WhileCopying);
        let is_insertion = matches!(own_kind, Action::FreeInsertion | Action::DottedInsertion);
        rivals.retain_mut(|rival| {
            let is_ally = parts.watches[rival.watch as usize].team == part.team;
            if is_ally && !is_insertion {
                rival.claim = Claim::Always;
            }
            is_ally || rival.claim == Claim::Always
        });
        self.settle_rivals(&mut inside)?;
        self.add_rivals(&mut inside, |watch| match watch.kind {
            Watch::Directed(kind) | Watch::OptionalDirected(kind)
                if kind == own_kind && watch.team == part.team =>
            {
                Some(if kind == Action::Longest {
                    Claim::IfLonger
                } else {
                    Claim::IfShorter
                })
            }
            _ => None,
        });
        inside.place = Place::Inside(Progress {
            action: action as u32,
            state: 0,
            opening,
            has_read: false,
            may_insert_after,
        });
        Some(inside)
    }

    /// Follows one arc of a replacement. A rival that ended on the last symbol is counted only
    /// now, so that the other side of its context starts after all that was written for it.
    fn go_on(
        &mut self,
        state: &State,
        progress: Progress,
        label: Label,
        target: StateId,
    ) -> Option<State> {
        let reads = label.side(self.parts.directed_side) != Symbol::EPSILON;
        let mut before = state.clone();
        if reads && progress.has_read {
            self.count_rivals(&mut before, |claim| {
                matches!(claim, Claim::Always | Claim::IfShorter)
            })?;
        }
        let mut next = self.after(&before, label, state.place)?;
        let has_read = (reads || progress.has_read) && !next.rivals.is_empty();
        next.place = Place::Inside(Progress {
            state: target,
            has_read,
            ..progress
        });
        Some(next)
    }

    fn end(&mut self, state: &State, progress: Progress) -> Option<State> {
        let mut next = State {
            place: Place::Between {
                may_insert: progress.may_insert_after,
            },
            ..state.clone()
        };
        self.contexts
            .require(&mut next.residual, progress.opening)?;
        if progress.has_read {
            self.count_rivals(&mut next, |claim| claim == Claim::Always)?;
        }
        next.rivals.retain(|rival| rival.claim != Claim::IfShorter);
        next.rivals
            .iter_mut()
            .filter(|rival| rival.claim == Claim::IfLonger)
            .for_each(|rival| rival.claim = Claim::Always);
        self.drop_spent_rivals(&mut next);
        self.settle_rivals(&mut next)?;
        sort_rivals(&mut next);
        Some(next)
    }

    /// Turns the rivals that always count into demands on what follows. One whose context is on another
    /// tape is left, since where that context starts depends on the replacements to come.
    fn settle_rivals(&mut self, state: &mut State) -> Option<()> {
        let parts = self.parts;
        let is_settled = |rival: &Rival| {
            let tape = parts.right_tapes[parts.watches[rival.watch as usize].group];
            rival.claim == Claim::Always
                && (rival.opening == Residual::ANY || tape == Tape::One(parts.directed_side))
        };
        for rival in state.rivals.iter().filter(|rival| is_settled(rival)) {
            let matcher = (rival.watch, &self.matchers[rival.watch as usize]);
            let completed = self
                .contexts
                .residuals
                .completing(matcher, rival.state, rival.opening);
            self.contexts.forbid(&mut state.residual, completed)?;
        }
        state.rivals.retain(|rival| !is_settled(rival));
        Some(())
    }

    /// Starts a rival for each watch that `claim_of` picks and whose left context holds.
    fn add_rivals(&self, state: &mut State, claim_of: impl Fn(&Part<Watch>) -> Option<Claim>) {
        for (watch, part) in (0..).zip(&self.parts.watches) {
            let opening = self.contexts.opening(state.past, part.group);
            if let Some(claim) = claim_of(part).filter(|_| opening != Residual::NONE) {
                state.rivals.push(Rival {
                    watch,
                    state: 0,
                    opening,
                    claim,
                });
            }
        }
        sort_rivals(state);
    }

    /// Moves the contexts and the rivals over a label.
    fn after(&mut self, state: &State, label: Label, place: Place) -> Option<State> {
        let residual = self.contexts.future_after(state.residual, label)?;
        let step = |rival: &Rival| {
            Some(Rival {
                state: self.matchers[rival.watch as usize].step(rival.state, label)?,
                ..*rival
            })
        };
        let rivals = state.rivals.iter().filter_map(step).collect();
        let mut next = State {
            past: self.contexts.past_after(state.past, label),
            residual,
            place,
            rivals,
        };
        sort_rivals(&mut next);
        Some(next)
    }

    /// Forbids the right contexts of the completed rivals whose claim `counts`.
    fn count_rivals(&mut self, state: &mut State, counts: impl Fn(Claim) -> bool) -> Option<()> {
        for rival in &state.rivals {
            if counts(rival.claim) && self.graph_of(rival).is_final(rival.state) {
                self.contexts.forbid(&mut state.residual, rival.opening)?;
            }
        }
        Some(())
    }

    fn drop_spent_rivals(&self, state: &mut State) {
        let rivals = &mut state.rivals;
        rivals.retain(|rival| !self.graph_of(rival).arcs(rival.state).is_empty());
    }

    fn graph_of(&self, rival: &Rival) -> &Graph {
        &self.matchers[rival.watch as usize].graph
    }
}

fn sort_rivals(state: &mut State) {
    state.rivals.sort_unstable();
    state.rivals.dedup();
}
