//! Folds warnings of one kind into the first of them.

use rustc_hash::FxHashMap;

use diagnostics::{Diagnostic, Warning};

/// How many repeats of a warning are shown with it; the rest are counted.
const SHOWN_REPEATS: usize = 4;

/// Two warnings are alike if they differ only in what they quote. All notes on foma are one.
pub(crate) fn group(warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut groups: Vec<(Diagnostic, usize)> = Vec::new();
    let mut kinds: FxHashMap<String, usize> = FxHashMap::default();
    for warning in warnings {
        let kind = match warning.kind {
            Some(Warning::UnlikeFoma) => String::new(),
            _ => warning.message.split('`').step_by(2).collect(),
        };
        let position = *kinds.entry(kind).or_insert(groups.len());
        let Some((first, repeats)) = groups.get_mut(position) else {
            groups.push((warning, 0));
            continue;
        };
        *repeats += 1;
        if let Some(span) = warning.span.filter(|_| *repeats <= SHOWN_REPEATS) {
            let same = warning.message == first.message;
            let message = if same {
                "also here".to_owned()
            } else {
                warning.message
            };
            *first = first.clone().with_related(&span, message);
        }
    }
    let counted = groups.into_iter().map(|(mut first, repeats)| {
        if repeats > 0 {
            first.message += &format!(" (and {repeats} more like it)");
        }
        first
    });
    counted.collect()
}
