//! How flag diacritics are written.

use fst::flags::{Flag, Operator, is_flag};

#[test]
fn a_flag_has_an_operator_a_feature_and_perhaps_a_value() {
    let flag = Flag::parse("@U.Case.Nom@").unwrap();
    assert_eq!(
        (flag.operator, flag.feature, flag.value),
        (Operator::Unify, "Case", Some("Nom"))
    );
    assert_eq!(Flag::parse("@R.Case@").unwrap().value, None);
}

#[test]
fn near_misses_are_ordinary_symbols() {
    for symbol in [
        "@",
        "@@",
        "@0@",
        "@P.F@",
        "@C.F.x@",
        "@X.F.x@",
        "@U..x@",
        "@U.F.@",
        "@U.F.x.y@",
        "@U.F.x",
    ] {
        assert!(!is_flag(symbol), "{symbol}");
    }
}
