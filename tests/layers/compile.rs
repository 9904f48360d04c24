//! What the compiler builds, and when.

use compile::{Compiler, Value};
use diagnostics::Source;
use syntax::{Dialect, Expression, parse_expression, parse_whole_expression};

fn parsed(text: &str) -> Expression {
    parse_whole_expression(&Source::new("test", text), Dialect::Foma).unwrap()
}

fn define(compiler: &mut Compiler, name: &str, text: &str) -> Value {
    let value = compiler.resolve(&parsed(text)).unwrap();
    compiler.define(name, value.clone(), None);
    value
}

/// Library users call from threads with 2 MB of stack, as the test harness does.
#[test]
fn the_deepest_expressions_fit_a_small_stack() {
    for (opening, closing) in [
        ("[a ", "]"),
        ("[a .o. a -> a || _ a < a | a a / ", "]"),
        ("[a -> a || a _ , _ ", "]"),
        ("[a .o. a < a | a a / ", "]"),
        ("F(", ")"),
        ("_union(x, a, ", ")"),
        ("`[", ", a, b]"),
    ] {
        let mut compiler = Compiler::default();
        compiler.define_function("F", vec!["X".to_owned()], parsed("X"));
        let text = format!("{}a{}", opening.repeat(250), closing.repeat(250));
        let expression = parse_whole_expression(&Source::new("test", text), Dialect::Foma);
        if let Err(error) = expression
            .clone()
            .and_then(|expression| compiler.resolve(&expression))
        {
            assert!(error.message.contains("levels deep"), "{error}");
        }
    }
}

#[test]
fn the_deepest_calls_fit_a_small_stack() {
    let mut compiler = Compiler::default();
    for number in 0..2000 {
        let body = parsed(&format!("F{}(X)", number + 1));
        compiler.define_function(&format!("F{number}"), vec!["X".to_owned()], body);
    }
    let error = compiler.resolve(&parsed("F0(a)")).err().unwrap();
    assert!(error.message.contains("levels deep"), "{error}");
}

#[test]
fn text_that_ends_early_is_told_from_text_that_is_wrong() {
    let is_incomplete = |text| {
        parse_expression(&Source::new("test", text), 0, Dialect::Foma)
            .unwrap_err()
            .incomplete
    };
    for text in [
        "",
        "a",
        "a |",
        "[a",
        "{a;",
        "\"a;",
        "a ! ;",
        "a -> b ||",
        "F(a,",
    ] {
        assert!(is_incomplete(text), "{text}");
    }
    for text in [";", "a | ;", "[a;", "a ]", "| {"] {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn parsing_stops_at_the_semicolon() {
    let (expression, end) =
        parse_expression(&Source::new("test", "x a \";\" b; { ∀"), 1, Dialect::Foma).unwrap();
    assert_eq!((expression.term.span.text(), end), ("a \";\" b", 10));
}

#[test]
fn a_repeated_subexpression_is_one_node() {
    let mut compiler = Compiler::default();
    let first = define(&mut compiler, "A", "~$[a | b]");
    assert!(first == define(&mut compiler, "B", "~$[a|b]"));
    compiler.engine.flag_is_epsilon = true;
    assert!(first != define(&mut compiler, "C", "~$[a | b]"));
}

#[test]
fn a_built_value_lets_go_of_its_operands() {
    let mut compiler = Compiler::default();
    let operand = define(&mut compiler, "A", "a*");
    let value = define(&mut compiler, "A", "~A");
    assert!(!operand.is_sole_reference());
    compiler.build(&value).unwrap();
    assert!(operand.is_sole_reference());
}

#[test]
fn a_value_that_failed_can_be_built_under_a_larger_budget() {
    let mut compiler = Compiler::default();
    let value = define(&mut compiler, "A", "?* a ?^9");
    compiler.engine.size_budget = 100;
    assert!(compiler.build(&value).is_err());
    compiler.engine.size_budget = 100_000;
    assert_eq!(compiler.build(&value).unwrap().state_count(), 1024);
}

#[test]
fn stages_are_named_as_written_even_after_building() {
    let mut compiler = Compiler::default();
    define(&mut compiler, "First", "a -> b");
    let rules = define(&mut compiler, "Rules", "First .o. b ->\n  c");
    let whole = define(&mut compiler, "Whole", "{ab} .o. Rules");
    compiler.build_all(&[rules, whole.clone()]).unwrap();
    let stages = compiler.stages(&whole).unwrap();
    let names: Vec<&str> = stages.iter().map(|stage| &stage.name[..]).collect();
    assert_eq!(names, ["{ab}", "First", "b -> c"]);
}

#[test]
fn the_profile_has_the_largest_network_of_each_definition_that_was_built() {
    let mut compiler = Compiler::default();
    compiler.profiling = true;
    define(&mut compiler, "Unused", "b*");
    let value = define(&mut compiler, "Small", "a^9 & a");
    compiler.build(&value).unwrap();
    let records = compiler.profile();
    let sizes = records
        .iter()
        .map(|record| (&record.name[..], record.states, record.arcs));
    assert_eq!(sizes.collect::<Vec<_>>(), [("Small", 10, 9)]);
}

#[test]
fn files_can_be_forbidden() {
    let mut compiler = Compiler::default();
    compiler.forbids_files = true;
    let error = compiler.compile(&parsed("@txt\"Cargo.toml\"")).unwrap_err();
    assert!(error.message.contains("not allowed"));
}
