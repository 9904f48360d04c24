//! The shortest and the longest string of one side.

use super::{side_language, steps_to_final};
use crate::Style;
use fst::{Engine, Error, Network, PlainNetwork, Result, Side, Survey};

/// A string and its length in symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extreme {
    pub text: String,
    pub length: usize,
}

/// The first of the shortest strings; `None` if there are no strings.
pub fn shortest_string(
    engine: &Engine,
    network: &Network,
    side: Side,
    style: Style,
) -> Result<Option<Extreme>> {
    let language = side_language(engine, network, side, style)?;
    Ok((!language.is_empty()).then(|| count_down(&language, &steps_to_final(&language), style)))
}

/// The first of the longest strings; `None` if there are no strings.
pub fn longest_string(
    engine: &Engine,
    network: &Network,
    side: Side,
    style: Style,
) -> Result<Option<Extreme>> {
    let language = side_language(engine, network, side, style)?;
    if language.is_cyclic() {
        return Err(Error::Unsuitable(
            "the network has a cycle, so no string is the longest".into(),
        ));
    }
    let mut steps = vec![0; language.state_count()];
    for &state in Survey::of(language.graph()).live_states() {
        let onward = language
            .arcs(state)
            .iter()
            .map(|arc| steps[arc.target as usize] + 1);
        steps[state as usize] = onward.max().unwrap_or(0);
    }
    Ok((!language.is_empty()).then(|| count_down(&language, &steps, style)))
}

/// Follows arcs along which the `steps` that remain fall by one.
fn count_down(language: &PlainNetwork, steps: &[u32], style: Style) -> Extreme {
    let (mut state, mut extreme) = (0, Extreme::default());
    while let Some(remaining) = steps[state as usize].checked_sub(1)
        && let Some(arc) = language
            .arcs(state)
            .iter()
            .find(|arc| steps[arc.target as usize] == remaining)
    {
        let symbol = style.spaced(style.symbol(language, arc.label.upper()));
        extreme.length += usize::from(!symbol.is_empty());
        extreme.text += &symbol;
        state = arc.target;
    }
    extreme
}
