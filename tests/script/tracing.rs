//! `trace`.

use insta::assert_snapshot;

use super::output_of;
use crate::sandbox::Sandbox;

const GRAMMAR: &str = r#"
    define Words [{fox} | {cat}] ["+Pl":{^s} | "+Sg":0];
    define Insert [..] -> e || x %^ _ s;
    define Clean %^ -> 0;
    define Rules Insert .o. Clean;
    regex Words .o. Rules .o. ~$[t s];
"#;

#[test]
fn a_word_is_shown_after_each_rule() {
    assert_snapshot!(output_of(&format!("{GRAMMAR}trace fox+Pl\n")));
}

#[test]
fn the_rule_that_loses_a_word_is_named() {
    assert_snapshot!(output_of(&format!(
        "{GRAMMAR}trace down cat+Pl\ntrace dog+Pl\n"
    )));
}

#[test]
fn a_word_can_be_traced_upwards() {
    let script = "define Words {kaNpa};\ndefine Nasal N -> m || _ p;\nregex Words .o. Nasal;\n\
        trace up kampa\ntrace up kanpa\n";
    assert_snapshot!(output_of(script));
}

#[test]
fn flags_are_obeyed_and_need_not_be_typed() {
    let script = r#"
        define Words ["@P.F.x@" a | b] c "@R.F@";
        define Rule c -> d || a _;
        regex Words .o. Rule;
        trace ac
        trace bc
        trace up ad
    "#;
    assert_snapshot!(output_of(script));
}

#[test]
fn a_lexicon_alone_is_one_named_stage() {
    let sandbox = Sandbox::with_files(&[("a.lexc", "LEXICON Root\na:b # ;\n")]);
    let shown = sandbox.script("read lexc a.lexc\ntrace a\n").success();
    assert_eq!(shown, "         a\nnetwork  b\n");
}
