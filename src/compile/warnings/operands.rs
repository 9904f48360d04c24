//! What is doubtful about an operation, once its operands are built.

use crate::operation::Operation;
use crate::rule_shape;
use diagnostics::{Diagnostic, Warning};
use fst::flags::unset_features;
use fst::{Engine, Network};
use rules::{ContextSides, Mapping, RuleGroup};
use syntax::tree::{Binary, Unary};

/// The warnings and notes for an operation that gave `result`.
pub(crate) fn review(
    engine: &Engine,
    operation: &Operation,
    operands: &[Network],
    result: &Network,
) -> fst::Result<Vec<Diagnostic>> {
    let lost = engine.take_loss_of_weights().then(|| match operation {
        Operation::Replace(..) => lost_weights("a rule's context"),
        _ => lost_weights("this operator"),
    });
    let mut warnings = match operation {
        Operation::Unary(Unary::Complement | Unary::TermComplement)
        | Operation::Binary(Binary::CrossProduct, _)
            if !operands.iter().all(Network::is_acceptor) =>
        {
            vec![relation_for_language()]
        }
        Operation::Unary(Unary::EliminateFlags) => unset_feature_warnings(&operands[0], None),
        Operation::Binary(Binary::SubtractSide(_), _) => {
            vec![Diagnostic::unlike_foma(
                "this subtracts by one side; foma reads the operator as `-` and a letter",
            )]
        }
        Operation::Replace(shapes, dialect) => {
            let groups = rule_shape::groups(shapes, operands);
            let misuse = groups
                .iter()
                .any(has_misplaced_relation)
                .then(relation_for_language);
            let departure = if dialect.is_hfst() {
                None
            } else {
                rules::departure_of_foma(engine, &groups, result)?
            };
            misuse
                .or_else(|| idle_rule(&groups).filter(|_| !rules::has_competition(engine, &groups)))
                .into_iter()
                .chain(departure.map(Diagnostic::unlike_foma))
                .collect()
        }
        _ => Vec::new(),
    };
    warnings.extend(lost);
    Ok(warnings)
}

/// The warning that `subject` drops the weights that it is given.
pub fn lost_weights(subject: &str) -> Diagnostic {
    Diagnostic::warning(
        Warning::LostWeights,
        format!("{subject} does not carry weights, so they are dropped"),
    )
}

/// The error of an operation, with the way out if there is one.
pub(crate) fn explain(
    engine: &Engine,
    operation: &Operation,
    operands: &[Network],
    error: &fst::Error,
) -> Diagnostic {
    let diagnostic = Diagnostic::from(error);
    match (operation, error) {
        (Operation::Replace(shapes, _), fst::Error::TooLarge { .. })
            if rules::has_competition(engine, &rule_shape::groups(shapes, operands)) =>
        {
            diagnostic.with_help("these directed rules compete for matches; foma lets each match by itself, which can be far smaller, and `set rules-compete OFF` does the same")
        }
        _ => diagnostic,
    }
}

pub(crate) fn empty_composition(result: &Network, stages: &[Network]) -> Option<Diagnostic> {
    (result.is_empty() && !stages.iter().any(Network::is_empty)).then(|| {
        Diagnostic::warning(Warning::EmptyComposition, "this composition is empty")
            .with_help("no word gets through all its stages; `trace` shows where one is lost")
    })
}

/// The warnings for eliminating one feature of a network, or all.
pub fn unset_feature_warnings(network: &Network, only: Option<&str>) -> Vec<Diagnostic> {
    let features = unset_features(network).into_iter();
    let warning = |feature| {
        Diagnostic::warning(
            Warning::UnsetFeature,
            format!("nothing here sets the feature `{feature}`, so the flags that require it are dropped"),
        )
        .with_help("their words are kept, as in foma and HFST, though lookup would refuse them")
    };
    features
        .filter(|&feature| only.is_none_or(|only| only == feature))
        .map(warning)
        .collect()
}

fn relation_for_language() -> Diagnostic {
    Diagnostic::warning(
        Warning::RelationForLanguage,
        "this needs a language, but is given a relation",
    )
    .with_help("choose a side of the relation with `.u` or `.l`")
}

/// Whether a side or a context that should be a language has pairs of different symbols.
fn has_misplaced_relation(group: &RuleGroup) -> bool {
    let mappings = group.replacements.iter().map(|rule| &rule.mapping);
    let sides = mappings
        .filter(|mapping| !matches!(mapping, Mapping::Transducer(_)))
        .flat_map(Mapping::operands);
    let contexts = group
        .contexts
        .iter()
        .filter(|_| group.sides != ContextSides::Pairs);
    !sides.chain(contexts.flatten()).all(Network::is_acceptor)
}

/// A rule with nothing after its arrow and a language before it changes nothing. Among directed
/// rules it still keeps others from matching.
fn idle_rule(groups: &[RuleGroup]) -> Option<Diagnostic> {
    rules::replacements(groups)
        .any(|rule| matches!(&rule.mapping, Mapping::Transducer(copy) if copy.is_acceptor()))
        .then(|| {
            Diagnostic::warning(
                Warning::IdleRule,
                "nothing follows this rule's arrow, so it replaces a match by itself",
            )
            .with_help("to delete the match, write `-> 0`")
        })
}
