//! Two analysers: a suffixing language with a rule cascade, and a compounding one with flags.

use super::Files;
use super::vocabulary::{CONSONANTS, VOWELS, Vocabulary, letter_classes};

const SLOTS: usize = 7;
const SUFFIXES_A_SLOT: usize = 24;
const STEM_CLASSES: usize = 24;

/// `A`, `I` and `D` take after what precedes them, `Y` parts two vowels, and `+` ends a morph.
const SOUND_RULES: [&str; 12] = [
    "Y -> 0 || C Skip* _",
    "Y -> j",
    "[A|I] -> 0 || [V|A|I] Skip* %+ _",
    "A -> a , I -> u // [a|o|u] [C|D|Skip]* _",
    "A -> e , I -> i",
    "D -> t || [p|t|k|s|š|f|h|c] Skip* _",
    "D -> d",
    "p -> b , t -> d , k -> g || V _ Skip* %+ V",
    "n -> m || _ Skip* [p|b]",
    "[..] -> e || C C Skip* %+ _ C",
    "s Skip* s @-> š || V _ V",
    "b -> p , d -> t , g -> k || _ Skip* .#.",
];

pub fn lexicon_and_cascade() -> Files {
    let mut vocabulary = Vocabulary::new(5);
    let marks: Vec<String> = (0..STEM_CLASSES)
        .map(|class| format!("%^M{}", letters(class)))
        .collect();
    let mut lexc = "LEXICON Root\n".to_owned();
    for stem in vocabulary.stems(60_000) {
        let mark = if vocabulary.0.u8(..4) == 0 {
            &marks[vocabulary.rank(marks.len())]
        } else {
            ""
        };
        lexc += &format!("{stem}:{stem}{mark} Slot{} ;\n", vocabulary.rank(3));
    }
    let mut symbols = marks.clone();
    for slot in 0..SLOTS {
        lexc += &format!("LEXICON Slot{slot}\n# ;\n");
        for number in 0..SUFFIXES_A_SLOT {
            let tag = format!("+{}", letters(slot * SUFFIXES_A_SLOT + number));
            let start = vocabulary.pick(&["D", "YA", "I", "l", "m", "YI", "s", "n", "A"]);
            let rest = [
                vocabulary.pick(&CONSONANTS),
                vocabulary.pick(&["A", "I", "Ar", "In"]),
            ]
            .concat();
            // One suffix of each slot derives a new stem, which makes the lexicon cyclic.
            let next = match slot + 1 + vocabulary.rank(3) {
                _ if number == 0 => "Slot0".to_owned(),
                next @ ..SLOTS => format!("Slot{next}"),
                _ => "#".to_owned(),
            };
            lexc += &format!("{tag}:+{start}{rest} {next} ;\n");
            symbols.push(tag);
        }
    }
    let mut rules: Vec<String> = marks
        .iter()
        .map(|mark| {
            let [from, to] = [0, 1].map(|_| vocabulary.pick(&VOWELS));
            format!(
                "{from} -> {to} {} || _ C* {mark} %+",
                vocabulary.pick(&CONSONANTS)
            )
        })
        .collect();
    rules.extend(SOUND_RULES.map(String::from));
    rules.push("Skip -> 0".to_owned());
    let script = format!(
        "read lexc words.lexc\ndefine Lexicon;\n{}define Skip [%+|{}];\n{}",
        letter_classes(),
        marks.join("|"),
        cascade("Lexicon", &rules)
    );
    vec![
        ("main.xfst", script),
        (
            "words.lexc",
            format!("Multichar_Symbols {}\n{lexc}", symbols.join(" ")),
        ),
    ]
}

/// Stems choose their endings and their place in a compound through flags, some of which are
/// then eliminated.
pub fn compounds_with_flags() -> Files {
    let mut vocabulary = Vocabulary::new(6);
    let classes: Vec<String> = (0..STEM_CLASSES).map(letters).collect();
    let mut symbols: Vec<String> = [
        "+Cmp",
        "+Neg",
        "@P.Part.Later@",
        "@R.Part@",
        "@D.Part@",
        "@U.Neg.Yes@",
        "@U.Neg.No@",
        "@C.Class@",
    ]
    .map(String::from)
    .into();
    let mut lexc =
        "LEXICON Root\n@U.Neg.No@ Stems ;\n@U.Neg.Yes@+Neg:@U.Neg.Yes@ep Stems ;\nLEXICON Stems\n"
            .to_owned();
    for stem in vocabulary.stems(120_000) {
        let class = &classes[vocabulary.rank(classes.len())];
        let place = vocabulary.pick(&["", "", "", "", "@D.Part@", "@R.Part@"]);
        lexc += &format!("{stem}{place}@P.Class.{class}@ Endings ;\n");
    }
    lexc += "LEXICON Endings\n@C.Class@@P.Part.Later@+Cmp:@C.Class@@P.Part.Later@0 Stems ;\n";
    for class in &classes {
        symbols.extend([format!("@P.Class.{class}@"), format!("@R.Class.{class}@")]);
        lexc += &format!("@R.Class.{class}@ Class{class} ;\n");
    }
    let cases: Vec<String> = (0..30).map(|case| format!("+{}", letters(case))).collect();
    for class in &classes {
        lexc += &format!("LEXICON Class{class}\n");
        for case in &cases {
            let flag = vocabulary.pick(&["", "", "", "@U.Neg.No@"]);
            let start = vocabulary.pick(&["", "L", "i"]);
            lexc += &format!("{flag}{case}:{flag}{start}{} # ;\n", vocabulary.syllable());
        }
    }
    symbols.extend(cases);
    let lengthening = VOWELS
        .map(|vowel| format!("L -> {vowel} || {vowel} _"))
        .join(" ,, ");
    let rules = [
        lengthening,
        "L -> e".to_owned(),
        "i -> j || V _ C V .#.".to_owned(),
    ];
    let script = format!(
        "read lexc words.lexc\ndefine Lexicon;\n{}set flag-is-epsilon ON\n{}set flag-is-epsilon OFF\neliminate flag Neg\n",
        letter_classes(),
        cascade("Lexicon", &rules)
    );
    vec![
        ("main.xfst", script),
        (
            "words.lexc",
            format!("Multichar_Symbols {}\n{lexc}", symbols.join(" ")),
        ),
    ]
}

/// Defines each rule, and composes them in order below `top`.
pub fn cascade(top: &str, rules: &[String]) -> String {
    let numbered = rules.iter().enumerate();
    let definitions: String = numbered
        .map(|(number, rule)| format!("define Rule{number} {rule} ;\n"))
        .collect();
    let names: String = (0..rules.len())
        .map(|number| format!(" .o. Rule{number}"))
        .collect();
    format!("{definitions}regex {top}{names};\n")
}

/// A number as two capitals, since a 0 in lexc is epsilon.
fn letters(number: usize) -> String {
    [number / 26, number % 26]
        .map(|digit| char::from(b'A' + digit as u8))
        .iter()
        .collect()
}
