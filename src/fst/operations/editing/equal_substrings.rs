//! Keeping the paths whose bracketed stretches are all equal, for reduplication.
//!
//! The lower strings get a marker after each left delimiter and before each right one. A string
//! whose markers do not pair up, or that has fewer than two stretches, passes. In the others, the
//! repeated stretch must occur both first and second in some string. Those candidates are a finite
//! language wherever copying is finite-state, and the filter has one branch for each.
//! Cost: linear in the total length of the candidates, besides a few compositions.

use super::drafting::fresh_name;
use crate::{Engine, Error, Label, Network, PlainNetwork, Result, Side, StateId, Symbol};

/// Where the filter is in a marked string. A `usize` is a node of the tree of candidates.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Before,
    First(usize),
    Between { copied: usize },
    Again { copied: usize, length: usize },
}

/// A node of the candidates' network unfolded into a tree, so that it stands for one string.
struct Node {
    state: StateId,
    string: Vec<Symbol>,
    children: std::ops::Range<usize>,
}

impl Engine {
    /// The paths of `network` on whose lower side all stretches between `left` and `right` are
    /// equal (`_eq`). Two unknown symbols never count as equal.
    pub fn equal_substrings(
        &self,
        network: &Network,
        left: &Network,
        right: &Network,
    ) -> Result<Network> {
        let engine = self.literal();
        let [network, left, right] = [
            &self.drop_weights(network)?,
            &self.drop_weights(left)?,
            &self.drop_weights(right)?,
        ];
        let prefix = fresh_name(&[network, left, right], "@EQ");
        let names = [format!("{prefix}<@"), format!("{prefix}>@")];
        let [open, close] = [&names[0], &names[1]].map(|name| Network::symbol(name));
        let markers = engine.union(&[open.clone(), close.clone()])?;
        let text = engine.star(&engine.term_complement(&markers)?)?;

        let mark_left = engine.marking_after(left, &names[0], &names[1], &text)?;
        let before_right = engine.ignore(&text, &open)?;
        let mark_right =
            engine.marking_after(&engine.reverse(right)?, &names[1], &names[0], &before_right)?;
        let lower = engine.project(network, Side::Lower)?;
        let marking = engine.compose_cascade(&[lower, mark_left, engine.reverse(&mark_right)?])?;
        let marked = engine.project(&marking, Side::Lower)?;

        let stretch = engine.concatenate(&[text.clone(), open, text.clone(), close])?;
        let repeating = engine.concatenate(&[engine.repeat(&stretch, 2, None)?, text])?;
        let tested = engine.intersect(&[marked, repeating])?;
        let equal = engine.keep_equal_stretches(&tested, &names)?;
        let mut unequal = engine.subtract(&tested, &equal)?;
        for name in &names {
            unequal = engine.substitute_symbol(&unequal, name, &[""])?;
        }
        engine.compose(network, &engine.complement(&unequal)?)
    }

    /// Copies the strings of `text`, and writes `marker` wherever a delimiter has just ended.
    /// The `other` marker is no part of a delimiter.
    fn marking_after(
        &self,
        delimiter: &Network,
        marker: &str,
        other: &str,
        text: &Network,
    ) -> Result<Network> {
        let ended =
            self.concatenate(&[Network::universal(), self.project(delimiter, Side::Lower)?])?;
        let plain =
            self.expand(&self.complete(&self.extend_alphabet(&ended, [marker, other])?)?)?;
        let [marker, other] =
            [marker, other].map(|name| plain.find(name).expect("it was just added"));
        let marking = self.explore_over(&plain, (0, false), |&(state, is_marked), moves| {
            if plain.is_final(state) && !is_marked {
                moves.push((Label::new(Symbol::EPSILON, marker), (state, true)));
                return false;
            }
            for arc in plain.arcs(state) {
                let is_other = arc.label.upper() == other;
                let next = if is_other {
                    (state, is_marked)
                } else {
                    (arc.target, false)
                };
                moves.push((arc.label, next));
            }
            true
        })?;
        self.compose(text, &marking)
    }

    /// Takes a language in which every string has two or more well-bracketed stretches.
    fn keep_equal_stretches(&self, marked: &Network, markers: &[String; 2]) -> Result<Network> {
        let plain =
            self.expand(&self.extend_alphabet(marked, markers.iter().map(String::as_str))?)?;
        let [open, close] = [0, 1].map(|i| plain.find(&markers[i]).expect("it was just added"));
        let [first, second] = [1, 2].map(|place| self.stretches(&plain, open, close, place));
        let common = self.close_alphabet(&self.intersect(&[first?, second?])?)?;
        if common.is_cyclic() {
            return Err(Error::Unsuitable(
                "_eq cannot copy stretches of unbounded length: the result would not be finite-state".into(),
            ));
        }
        let common = self
            .expand_together(&[common, plain.network().clone()])?
            .swap_remove(0);
        let candidates = self.tree_of(&common)?;
        self.explore_over(&plain, (0, Place::Before), |&(state, place), moves| {
            for arc in plain.arcs(state) {
                let symbol = arc.label.upper();
                let next = match place {
                    Place::Before if symbol == open => Some(Place::First(0)),
                    Place::Between { copied } if symbol == open => {
                        Some(Place::Again { copied, length: 0 })
                    }
                    Place::Before | Place::Between { .. } => Some(place),
                    Place::First(copied) if symbol == close => Some(Place::Between { copied }),
                    Place::First(node) => child(&candidates, node, symbol).map(Place::First),
                    Place::Again { copied, length } => {
                        match candidates[copied].string.get(length) {
                            None => (symbol == close).then_some(Place::Between { copied }),
                            Some(&wanted) => (symbol == wanted).then_some(Place::Again {
                                copied,
                                length: length + 1,
                            }),
                        }
                    }
                };
                moves.extend(next.map(|next| (arc.label, (arc.target, next))));
            }
            plain.is_final(state)
        })
    }

    /// The stretches that come first, second and so on in the strings of a trimmed language.
    fn stretches(
        &self,
        marked: &PlainNetwork,
        open: Symbol,
        close: Symbol,
        place: u8,
    ) -> Result<Network> {
        self.explore_over(marked, (0, 0), |&(state, opened), moves| {
            for arc in marked.arcs(state) {
                let symbol = arc.label.upper();
                if opened < place {
                    let opened = opened + u8::from(symbol == open);
                    moves.push((Label::EPSILON, (arc.target, opened)));
                } else if symbol != close {
                    moves.push((arc.label, (arc.target, opened)));
                }
            }
            opened == place && !marked.arcs_reading(state, close).is_empty()
        })
    }

    fn tree_of(&self, language: &PlainNetwork) -> Result<Vec<Node>> {
        let mut nodes = vec![Node {
            state: 0,
            string: Vec::new(),
            children: 0..0,
        }];
        let (mut parent, mut size) = (0, 0);
        while parent < nodes.len() {
            let first_child = nodes.len();
            for arc in language.arcs(nodes[parent].state) {
                let string = [&nodes[parent].string[..], &[arc.label.upper()]].concat();
                size += string.len();
                nodes.push(Node {
                    state: arc.target,
                    string,
                    children: 0..0,
                });
            }
            nodes[parent].children = first_child..nodes.len();
            parent += 1;
            self.check(size)?;
        }
        Ok(nodes)
    }
}

fn child(tree: &[Node], node: usize, symbol: Symbol) -> Option<usize> {
    let children = tree[node].children.clone();
    let found =
        tree[children.clone()].binary_search_by_key(&Some(&symbol), |child| child.string.last());
    found.ok().map(|index| children.start + index)
}
