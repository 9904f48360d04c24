//! Files of two-level rules: `grammar/twolc.pest` finds the tokens, and this groups them into
//! sections and rules.

mod expression;
mod tokens;
pub mod tree;

use self::tokens::{Rule as Kind, Tokens};
use self::tree::{
    Block, Center, Demand, Grammar, Item, Pairing, Rule, Term, TermKind, Values, Word,
};
use super::tree::Binary;
use diagnostics::{Diagnostic, Source};

const PAIRINGS: [(&str, Pairing); 3] = [
    ("matched", Pairing::Matched),
    ("mixed", Pairing::Mixed),
    ("freely", Pairing::Freely),
];

pub fn parse(source: &Source) -> Result<Grammar, Diagnostic> {
    let (tokens, mut grammar) = (&mut Tokens::new(source)?, Grammar::default());
    let order = "the sections are `Alphabet`, `Diacritics`, `Rule-variables`, `Sets`, `Definitions` and `Rules`, in that order; the first and last are required";
    let out_of_order = |error: Diagnostic| error.with_help(order);
    tokens.expect("Alphabet").map_err(out_of_order)?;
    while tokens.peek().item.is_some() || tokens.is_at(";") {
        grammar
            .alphabet
            .extend(std::iter::from_fn(|| tokens.item()));
        tokens.end_statement("a symbol, a pair or `;`")?;
    }
    if tokens.accept("Diacritics") {
        grammar.diacritics = tokens.symbols()?;
        tokens.end_statement("a symbol or `;`")?;
    }
    if tokens.accept("Rule-variables") {
        tokens.symbols()?;
        tokens.end_statement("a name or `;`")?;
    }
    if tokens.accept("Sets") {
        grammar.sets = named(tokens, Tokens::symbols, "a symbol or `;`")?;
    }
    if tokens.accept("Definitions") {
        grammar.definitions = named(tokens, Tokens::expression, "an operator or `;`")?;
    }
    tokens.expect("Rules").map_err(out_of_order)?;
    while tokens.accept(";") {}
    while tokens.peek().rule != Kind::EOI {
        grammar.rules.push(rule(tokens)?);
    }
    Ok(grammar)
}

/// `Name = value ;` any number of times.
fn named<T>(
    tokens: &mut Tokens,
    value: fn(&mut Tokens) -> Result<T, Diagnostic>,
    after: &str,
) -> Result<Vec<(Word, T)>, Diagnostic> {
    let mut all = Vec::new();
    while tokens.accept(";") {}
    while let Some(name) = tokens.word()? {
        tokens.expect("=")?;
        all.push((name, value(tokens)?));
        if tokens.is_at("=") {
            let help = "what stands before this name may have lost its `;`";
            return Err(tokens.instead_of(after).with_help(help));
        }
        tokens.end_statement(after)?;
    }
    Ok(all)
}

fn rule(tokens: &mut Tokens) -> Result<Rule, Diagnostic> {
    if tokens.peek().rule != Kind::name {
        return Err(tokens.instead_of("the name of a rule, in quotes"));
    }
    let name = tokens.peek().span.clone();
    tokens.take();
    let center = center(tokens)?;
    let demands: &[Demand] = match tokens.peek().span.text() {
        "=>" | "==>" => &[Demand::Only],
        "<=" | "<==" => &[Demand::Always],
        "<=>" | "<==>" => &[Demand::Only, Demand::Always],
        "/<=" | "/<==" => &[Demand::Never],
        _ => return Err(tokens.instead_of("`=>`, `<=`, `<=>` or `/<=`")),
    };
    tokens.take();
    let mut rule = Rule {
        name,
        center,
        demands,
        contexts: contexts(tokens)?,
        exceptions: Vec::new(),
        blocks: Vec::new(),
    };
    if tokens.accept("except") {
        rule.exceptions = contexts(tokens)?;
    }
    if tokens.accept("where") {
        rule.blocks.push(block(tokens)?);
        while tokens.accept("and") {
            rule.blocks.push(block(tokens)?);
        }
        tokens.end_statement("a variable, `and` or `;`")?;
    }
    Ok(rule)
}

fn center(tokens: &mut Tokens) -> Result<Center, Diagnostic> {
    if tokens.accept("<[") {
        let term = tokens.expression()?;
        tokens.expect("]>")?;
        return Ok(Center::Strings(term));
    }
    let mut items = Vec::new();
    gather_alternatives(tokens.expression()?, &mut items)?;
    Ok(Center::Pairs(items))
}

fn gather_alternatives(term: Term, items: &mut Vec<Item>) -> Result<(), Diagnostic> {
    match term.kind {
        TermKind::Item(item) => items.push(item),
        TermKind::Chain(first, links)
            if links.iter().all(|(operator, _)| *operator == Binary::Union) =>
        {
            gather_alternatives(*first, items)?;
            for (_, term) in links {
                gather_alternatives(term, items)?;
            }
        }
        _ => {
            let message = "the centre of a rule must be a pair, or several with `|` between";
            return Err(term.span.error(message).with_help(
                "for any other expression, write `<[ expression ]>` and an arrow such as `<==>`",
            ));
        }
    }
    Ok(())
}

fn contexts(tokens: &mut Tokens) -> Result<Vec<[Term; 2]>, Diagnostic> {
    let mut contexts = Vec::new();
    while contexts.is_empty() || tokens.starts_operand() || tokens.is_at("_") {
        let left = tokens.expression()?;
        tokens.expect("_")?;
        contexts.push([left, tokens.expression()?]);
        tokens.end_statement("an operator or `;`")?;
    }
    Ok(contexts)
}

fn block(tokens: &mut Tokens) -> Result<Block, Diagnostic> {
    let mut variables = Vec::new();
    while let Some(name) = tokens.word()? {
        tokens.expect("in")?;
        let values = if tokens.accept("(") {
            let listed = tokens.symbols()?;
            tokens.expect(")")?;
            Values::Listed(listed)
        } else {
            let set = tokens.word()?;
            Values::Set(set.ok_or_else(|| tokens.instead_of("a set, or symbols in `( )`"))?)
        };
        variables.push((name, values));
    }
    if variables.is_empty() {
        return Err(tokens.instead_of("a variable"));
    }
    let pairing = tokens.operator(&PAIRINGS).unwrap_or(Pairing::Freely);
    Ok(Block { variables, pairing })
}
