//! The lines of a model file that hold its analyser.

use std::fmt::Write;

use crate::hmm::model::Model;
use crate::words::{Analyser, Mapping, Morphology};
use crate::{Class, Inventory, Tag};
use formats::{Error, Result};
use fst::{Side, sorted_set};

const BYTES_PER_LINE: usize = 2_000;
const SIDES: [(Side, &str); 2] = [(Side::Upper, "upper"), (Side::Lower, "lower")];

pub fn write(model: &Model, line: &mut dyn FnMut(&[&str])) {
    let (Some(analyser), inventory) = (&model.analyser, &model.inventory) else {
        return;
    };
    let mut line = |fields: &[&str]| line(&[&["analyser"], fields].concat());
    let (_, side) = SIDES[usize::from(analyser.morphology.readings.side == Side::Lower)];
    line(&["reads", side]);
    for &class in &analyser.classes {
        line(&["class", inventory.class_symbol(class)]);
    }
    match &analyser.mapping {
        Mapping::Own(depth) => line(&["tags", &depth.to_string()]),
        Mapping::Learned(weights) => {
            for feature in sorted_set(weights.keys()) {
                let weights = weights[feature]
                    .iter()
                    .map(|&(tag, weight)| format!("{}\t{weight}", inventory.tag_symbol(tag)));
                line(&["feature", feature, &Vec::from_iter(weights).join("\t")]);
            }
        }
    }
    for bytes in analyser.morphology.packed.chunks(BYTES_PER_LINE) {
        let mut digits = String::new();
        for byte in bytes {
            _ = write!(digits, "{byte:02x}");
        }
        line(&["network", &digits]);
    }
}

/// An analyser, as far as its lines have been read.
#[derive(Default)]
pub struct Parts {
    side: Option<Side>,
    classes: Vec<Class>,
    depth: Option<usize>,
    weights: rustc_hash::FxHashMap<String, Vec<(Tag, i32)>>,
    packed: Vec<u8>,
}

impl Parts {
    /// Takes the fields after the first. `None` if they are malformed.
    pub fn read(&mut self, fields: &[&str], inventory: &Inventory) -> Option<()> {
        match *fields {
            ["reads", name] => {
                self.side = Some(SIDES.into_iter().find(|&(_, known)| known == name)?.0)
            }
            ["class", symbol] => {
                let class = inventory.class_with_symbol(symbol);
                self.classes
                    .push(class.filter(|&class| class != Class::END)?);
            }
            ["tags", depth] => self.depth = Some(depth.parse().ok()?),
            ["feature", feature, ref pairs @ ..] => {
                let pair = |pair: &[&str]| {
                    let tag = inventory.tag_with_symbol(pair[0])?;
                    Some((tag, pair.get(1)?.parse().ok()?))
                };
                let weights = pairs.chunks(2).map(pair).collect::<Option<_>>()?;
                self.weights.insert(feature.to_owned(), weights);
            }
            ["network", digits] => {
                for pair in digits.as_bytes().chunks(2) {
                    let digit = |place: usize| char::from(*pair.get(place)?).to_digit(16);
                    self.packed.push((digit(0)? << 4 | digit(1)?) as u8);
                }
            }
            _ => return None,
        }
        Some(())
    }

    pub fn finish(self) -> Result<Option<Analyser>> {
        if self.side.is_none() && self.packed.is_empty() {
            return Ok(None);
        }
        let unsaid = || Error::malformed("the model does not say which side its analyser reads");
        let morphology = Morphology::unpack(self.packed, self.side.ok_or_else(unsaid)?)?;
        let learned = Mapping::Learned(self.weights);
        let mapping = self.depth.map_or(learned, Mapping::Own);
        Ok(Some(Analyser::new(
            morphology.into(),
            mapping,
            self.classes,
        )))
    }
}
