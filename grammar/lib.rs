//! The parsers that pest generates from the grammars in this folder.

macro_rules! parser {
    ($name:ident, $file:tt) => {
        pub mod $name {
            #[derive(pest_derive::Parser)]
            #[grammar = $file]
            pub struct Grammar;
        }
    };
}

parser!(expression, "expression.pest");
parser!(lexc, "lexc.pest");
parser!(script, "script.pest");
parser!(twolc, "twolc.pest");
