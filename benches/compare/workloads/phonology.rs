//! Workloads of rules alone, whose intermediate networks are dense.

use super::Files;
use super::morphology::cascade;
use super::vocabulary::{CONSONANTS, VOWELS, Vocabulary, letter_classes};

/// Spelling to sounds: digraphs, rules for single letters in context, syllables and stress.
pub fn letters_to_sounds() -> Files {
    let mut vocabulary = Vocabulary::new(7);
    // No digraph ends as another begins, since foma lets such rules overlap.
    let mut rules =
        vec!["{sh} @-> š , {tt} @-> c , {ph} @-> f , {ou} @-> u , {ae} @-> ä".to_owned()];
    for number in 0..26 {
        let letters: &[&str] = if number % 3 == 0 {
            &VOWELS
        } else {
            &CONSONANTS
        };
        let [from, to] = [0, 1].map(|_| letters[vocabulary.0.usize(..letters.len())]);
        let [left, right] = [0, 1].map(|_| {
            let pair = format!(
                "[{}|{}]",
                vocabulary.pick(&CONSONANTS),
                vocabulary.pick(&VOWELS)
            );
            vocabulary
                .pick(&["V", "C", &pair, "", &pair, ".#."])
                .to_owned()
        });
        rules.push(format!("{from} -> {to} || {left} _ {right}"));
    }
    rules.extend(
        [
            "C* V+ C* @-> ... %- || _ C V",
            "[..] -> %' || _ V+ C* %- C* V+ C* .#. , .#. C* _ V+ C* .#.",
            "[e|o] -> ə || C _ C* .#.",
        ]
        .map(String::from),
    );
    let sounds = VOWELS
        .iter()
        .chain(&CONSONANTS)
        .map(|letter| format!("{letter} -> \"/{letter}/\""));
    rules.push(sounds.collect::<Vec<_>>().join(" , "));
    vec![("main.xfst", letter_classes() + &cascade("[V|C]+", &rules))]
}

/// Syllabification by ranked constraints: every parse is generated, and lenient composition keeps
/// those with the fewest violations, counted up to a bound.
pub fn optimality_theory() -> Files {
    let script = letter_classes()
        + r#"
define Onset "<O" (C) ">";
define Nucleus "<N" (V) ">";
define Coda "<D" (C) ">";
define Unparsed "<X" [C|V] ">";
define Open ["<O"|"<N"|"<D"|"<X"];
define Parse C -> ["<O"|"<D"|"<X"] ... ">" , V -> ["<N"|"<X"] ... ">";
define Overparse [..] (->) ["<O"|"<N"|"<D"] ">" || [.#.|">"] _ ;
define Syllables [(Onset) Nucleus (Coda)]+ / Unparsed;
define Generate [C|V]+ .o. Parse .o. Overparse .o. Syllables;

define AtMost(Candidates, Fault)
    Candidates .O. ~[[$Fault]^5] .O. ~[[$Fault]^4] .O. ~[[$Fault]^3] .O. ~[[$Fault]^2] .O. ~$Fault;

define HaveOnset Generate .O. [ "<N" => Onset Unparsed* _ ];
define FillNucleus AtMost(HaveOnset, ["<N" ">"]);
define KeepAll AtMost(FillNucleus, "<X");
define FillOnset AtMost(KeepAll, [Open ">"]);
regex AtMost(FillOnset, "<D");
"#;
    vec![("main.xfst", script)]
}
