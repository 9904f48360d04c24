//! The copies that `where` makes of a rule.

use super::scope::{Binding, Scope};
use diagnostics::Diagnostic;
use syntax::twolc::tree::{Atom, Block, Pairing, Rule, Values};

const MAX_COPIES: usize = 100_000;

/// One binding for each copy; a rule without variables has one, which is empty.
pub fn bindings<'g>(rule: &'g Rule, scope: &Scope) -> Result<Vec<Binding<'g>>, Diagnostic> {
    let mut all = vec![Binding::new()];
    for block in &rule.blocks {
        let own = block_bindings(block, scope)?;
        check_count(all.len() * own.len(), block)?;
        all = all
            .iter()
            .flat_map(|earlier| own.iter().map(move |later| [&earlier[..], later].concat()))
            .collect();
    }
    Ok(all)
}

fn block_bindings<'g>(block: &'g Block, scope: &Scope) -> Result<Vec<Binding<'g>>, Diagnostic> {
    let mut lists: Vec<Vec<Atom>> = Vec::new();
    // For each copy, the place of each variable's value in its list.
    let mut choices: Vec<Vec<usize>> = vec![Vec::new()];
    for (name, values) in &block.variables {
        let list = match values {
            Values::Listed(list) => scope.without_sets(list),
            Values::Set(set) => scope.members(set)?.to_vec(),
        };
        if list.is_empty() {
            let message = format!("the variable `{}` has no value", name.text);
            return Err(name.span.error(message));
        }
        if let Some(first) = lists
            .first()
            .filter(|first| block.pairing == Pairing::Matched && first.len() != list.len())
        {
            let (text, count) = (&name.text, list.len());
            let message =
                format!("`matched` needs lists of one length, and `{text}` has {count} values");
            let (error, other) = (name.span.error(message), &block.variables[0].0.span);
            return Err(error.with_related(other, format!("this has {}", first.len())));
        }
        let fits = |earlier: &[usize], place: usize| match block.pairing {
            Pairing::Freely => true,
            Pairing::Matched => earlier.iter().all(|&other| other == place),
            Pairing::Mixed => !earlier.contains(&place),
        };
        let extended = choices.iter().flat_map(|earlier| {
            (0..list.len())
                .filter(|&place| fits(earlier, place))
                .map(move |place| [earlier, &[place][..]].concat())
        });
        choices = extended.take(MAX_COPIES + 1).collect();
        check_count(choices.len(), block)?;
        lists.push(list);
    }
    let binding = |choice: Vec<usize>| {
        let names = block.variables.iter().map(|(name, _)| name.text.as_str());
        let values = lists.iter().zip(choice).map(|(list, at)| list[at].clone());
        names.zip(values).collect()
    };
    Ok(choices.into_iter().map(binding).collect())
}

fn check_count(count: usize, block: &Block) -> Result<(), Diagnostic> {
    if count > MAX_COPIES {
        let message = format!("these variables make more than {MAX_COPIES} copies of the rule");
        return Err(block.variables[0].0.span.error(message));
    }
    Ok(())
}
