//! A network in a `.retra` file: its symbols, a block of states and a block of arcs.
//!
//! A state is four bytes: twice its number of arcs, plus one if it is final. An arc is its two
//! [halves](Half) in two bytes each, and its target in four. A weight is eight bytes of millionths;
//! each state has one, followed by those of its arcs, unless the block of weights is empty.

use crate::Result;
use crate::bytes::{Bytes, Output, inconsistent};
use crate::draft::{Draft, Half};
use fst::{Engine, Network, PlainNetwork, StateId, Weight};

pub fn write(network: &PlainNetwork, with_weights: bool, out: &mut Output) -> Result<()> {
    out.count(network.symbols().len())?;
    network.symbols().try_for_each(|name| out.text(name))?;
    let state = |state| {
        ((network.arcs(state).len() as u32) << 1 | u32::from(network.is_final(state))).to_le_bytes()
    };
    out.block(Vec::from_iter(network.states().map(state)).as_flattened())?;
    let arcs = network.graph().all_arcs().iter().map(|arc| {
        let [upper, lower] = Half::pair_of(arc.label);
        (u64::from(upper.0 | lower.0 << 16) | u64::from(arc.target) << 32).to_le_bytes()
    });
    out.block(Vec::from_iter(arcs).as_flattened())?;
    if with_weights {
        let mut weights = Vec::new();
        let bytes = |weight: Weight| weight.millionths().to_le_bytes();
        for state in network.states().filter(|_| network.has_weights()) {
            weights.push(bytes(network.final_weight(state).unwrap_or_default()));
            weights.extend(
                network
                    .weighted_arcs(state)
                    .map(|(_, weight)| bytes(weight)),
            );
        }
        out.block(weights.as_flattened())?;
    }
    Ok(())
}

pub struct Parts<'a> {
    symbols: Vec<&'a str>,
    states: &'a [u8],
    arcs: &'a [u8],
    weights: &'a [u8],
}

impl<'a> Parts<'a> {
    pub fn find(input: &mut Bytes<'a>, with_weights: bool) -> Result<Self> {
        Ok(Parts {
            symbols: input.list(Bytes::text)?,
            states: input.block()?,
            arcs: input.block()?,
            weights: if with_weights { input.block()? } else { &[] },
        })
    }

    pub fn read(&self) -> Result<Network> {
        let mut draft = Draft::default();
        let special = (0..Half::FIRST_NAMED.0).map(|number| Ok(Half(number)));
        let halves = special
            .chain(self.symbols.iter().map(|name| draft.symbol(name)))
            .collect::<Result<Vec<Half>>>()?;
        let half = |number: u64| {
            halves
                .get(usize::from(number as u16))
                .copied()
                .ok_or_else(inconsistent)
        };
        let ((states, []), (mut arcs, [])) = (self.states.as_chunks(), self.arcs.as_chunks())
        else {
            return Err(inconsistent());
        };
        if ![0, 8 * (states.len() + arcs.len())].contains(&self.weights.len()) {
            return Err(inconsistent());
        }
        let mut weights = self.weights.as_chunks().0.iter();
        let mut weight = || {
            weights.next().map_or(Weight::ZERO, |&bytes| {
                // A file may hold the least number, which in memory stands for a sum that did not fit.
                Weight::from_millionths(i64::from_le_bytes(bytes).max(-i64::MAX))
            })
        };
        for (state, &bytes) in (0..).zip(states) {
            let heading = u32::from_le_bytes(bytes);
            draft.add_state(state, Some(weight()).filter(|_| heading & 1 == 1));
            for &bytes in arcs
                .split_off(..heading as usize >> 1)
                .ok_or_else(inconsistent)?
            {
                let arc = u64::from_le_bytes(bytes);
                let (halves, target) = ([half(arc)?, half(arc >> 16)?], (arc >> 32) as StateId);
                if target as usize >= states.len() {
                    return Err(inconsistent());
                }
                draft.add_weighted_arc(state, halves, target, weight());
            }
        }
        if states.is_empty() || !arcs.is_empty() {
            return Err(inconsistent());
        }
        // The file is as large as the network, so the budget has nothing to guard against.
        draft.finish(&Engine {
            size_budget: usize::MAX,
            ..Engine::default()
        })
    }
}
