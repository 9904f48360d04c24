//! A morphological analyser as the lexicon.

use crate::sandbox::Sandbox;

/// No ending tells its nouns from its verbs, so a guesser cannot know them.
const GRAMMAR: &str = r#"
define Noun [{bak} | {dol} | {fim} | {gur} | {hes} | {jot} | {kip} | {mun}] "+N":0 ("+Pl":a) ;
define Verb [{bek} | {dul} | {fam} | {gor} | {his} | {jat} | {kup} | {mun}] "+V":0 ("+Past":a) ;
regex Noun | Verb | {ta} "+Det":0 | {mi} "+Pron":0 ;
"#;

fn with_analyser(saving: &str) -> Sandbox {
    let nouns = ["bak", "dol", "fim", "gur", "hes", "jot"];
    let verbs = ["bek", "dul", "fam", "gor", "his", "jat"];
    let sentence = |(noun, verb)| {
        format!("ta/DET {noun}/NOUN\nmi/PRON {verb}/VERB\n{noun}a/NOUN\n{verb}a/VERB\n")
    };
    let sandbox = Sandbox::with_files(&[(
        "c",
        &String::from_iter(nouns.into_iter().zip(verbs).map(sentence)),
    )]);
    sandbox.script(&format!("{GRAMMAR}{saving}\n")).success();
    sandbox
}

#[test]
fn an_unknown_word_gets_its_class_from_its_readings_on_either_side_and_in_any_format() {
    for saving in [
        "save stack a",
        "invert\nsave stack a",
        "write att a",
        "save stack a.retra",
    ] {
        let sandbox = with_analyser(saving);
        sandbox
            .retra(&format!(
                "train c --analyser {} -o m",
                saving.rsplit(' ').next().unwrap()
            ))
            .success();
        sandbox.retra("build m --type a1 -o t").success();
        sandbox
            .script("load tagger t\nsave tagger again t")
            .success();
        for tagger in ["m", "t", "again"] {
            assert_eq!(
                sandbox.tag(
                    &format!("{tagger} --keep-sentences"),
                    "kipa\nKupa\nta mun\nmi mun"
                ),
                "kipa/NOUN\nKupa/VERB\nta/DET mun/NOUN\nmi/PRON mun/VERB\n"
            );
        }
    }
}

#[test]
fn the_reading_that_fits_the_tag_is_printed_and_gives_the_lemma() {
    let sandbox = with_analyser("save stack a");
    sandbox.retra("train c --analyser a -o m").success();
    assert_eq!(
        sandbox.tag("m --readings", "ta\nmuna\n\nmi\nmuna\n"),
        "ta\tDET\tta+Det\nmuna\tNOUN\tmun+N+Pl\n\nmi\tPRON\tmi+Pron\nmuna\tVERB\tmun+V+Past\n\n"
    );
    assert_eq!(
        sandbox.tag("m --output-format conllu", "kipa\n"),
        "1\tkipa\tkip\tNOUN\t_\t_\t_\t_\t_\t_\n\n"
    );
    assert_eq!(
        sandbox.tag(
            "m --readings",
            "1\tta\town\t_\t_\t_\t_\t_\t_\t_\n2\tkipa\t_\t_\t_\t_\t_\t_\t_\tA=b\n\n"
        ),
        "1\tta\town\tDET\t_\t_\t_\t_\t_\tReading=ta+Det\n2\tkipa\tkip\tNOUN\t_\t_\t_\t_\t_\tA=b|Reading=kip+N+Pl\n\n"
    );
}

#[test]
fn with_untagged_text_alone_the_tags_are_the_analysers_own() {
    let sandbox = with_analyser("save stack a");
    sandbox.write(
        "text",
        "Ta bak dula. Mi bek ta dola. Mi fam ta mun. Ta gur muna.\n".repeat(5),
    );
    sandbox
        .retra("train --untagged text --analyser a -o m")
        .success();
    sandbox.retra("build m --type a1 -o t").success();
    assert_eq!(
        sandbox.tag("t", "Mi mun ta kipa. Ta mun kupa."),
        "Mi/+Pron mun/+V ta/+Det kipa/+N+Pl ./PUNCT\nTa/+Det mun/+N kupa/+V+Past ./PUNCT\n"
    );
}

#[test]
fn an_analyser_that_cannot_serve_is_refused_with_the_reason() {
    let sandbox = with_analyser(
        "save stack a\nregex {zzz};\nsave stack two\nclear\nregex {zzz};\nsave stack other",
    );
    sandbox.retra("train c -o m").success();
    for (command, reason) in [
        ("train c --analyser two -o x", "has 2 networks"),
        ("train c --analyser other -o x", "no reading for any word"),
        ("tag m c --readings", "no readings to print"),
    ] {
        assert!(
            sandbox.retra(command).failure().contains(reason),
            "{command}"
        );
    }
}
