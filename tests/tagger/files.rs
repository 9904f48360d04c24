//! Saved models and taggers: those of earlier versions, and damaged ones.

use retra::Tagger;

use crate::sandbox::Sandbox;

/// These were written by version 1 of each format, and must never be written again.
const MODEL: &str = include_str!("saved/version-1.model");
const TAGGER: &[u8] = include_bytes!("saved/version-1.tagger");

const TEXT: &str = "She can open the can. Marta frobbed it quietly.";

fn load(sandbox: &Sandbox, bytes: impl AsRef<[u8]>) -> Result<Tagger, String> {
    sandbox.write("file", bytes);
    Tagger::load(sandbox.path("file")).map_err(|error| error.to_string())
}

#[test]
fn files_of_version_1_still_work() {
    let sandbox = Sandbox::with_files(&[("m", MODEL)]);
    sandbox.write("t", TAGGER);
    sandbox.retra("build m --type n2 -o n2").success();
    sandbox
        .script("load tagger t\nsave tagger again t")
        .success();
    let tagged = "She/PRON can/AUX open/VERB the/DET can/NOUN ./PUNCT\n\
                  Marta/PROPN frobbed/VERB it/PRON quietly/ADV ./PUNCT\n";
    assert_eq!(sandbox.tag("m", TEXT), tagged);
    assert_eq!(sandbox.tag("n2", TEXT), tagged);
    // The tagger has a stage of rules, which makes the adverb an adjective, and then brackets.
    let bracketed = "[NP She/PRON NP] can/AUX open/VERB [NP the/DET can/NOUN NP] ./PUNCT\n\
                     [NP Marta/PROPN NP] frobbed/VERB [NP it/PRON NP] quietly/ADJ ./PUNCT\n";
    assert_eq!(sandbox.tag("t", TEXT), bracketed);
    assert_eq!(sandbox.tag("again", TEXT), bracketed);
}

#[test]
fn files_of_version_2_still_work() {
    // The model is tuned, and has an analyser and a contraction. The tagger is a1 with a stage of local rules.
    let sandbox = Sandbox::with_files(&[("m", include_str!("saved/version-2.model"))]);
    sandbox.write("t", include_bytes!("saved/version-2.tagger"));
    sandbox
        .script("load tagger t\nsave tagger again t")
        .success();
    let text = "Im Haus ca. 5 drinks. The farmer drinks quietly.";
    let tagged = |adverb| {
        format!(
            "Im/ADP+DET/_+_ Haus/NOUN/_ ca./ADV/_ 5/NUM/_ drinks/NOUN/drink+N+Pl ./PUNCT/_\n\
             The/DET/_ farmer/NOUN/farmer+N drinks/VERB/drink+V+3Sg quietly/{adverb}/_ ./PUNCT/_\n"
        )
    };
    assert_eq!(sandbox.tag("m --readings", text), tagged("ADV"));
    for tagger in ["t", "again"] {
        assert_eq!(
            sandbox.tag(&format!("{tagger} --readings"), text),
            tagged("ADJ")
        );
    }
}

#[test]
fn a_cut_or_altered_file_is_refused() {
    let sandbox = Sandbox::new();
    for whole in [MODEL.trim_end().as_bytes(), TAGGER] {
        load(&sandbox, whole).unwrap();
        let edges = (0..24).chain(whole.len() - 24..whole.len());
        for place in (0..whole.len()).step_by(whole.len() / 60).chain(edges) {
            load(&sandbox, &whole[..place]).unwrap_err();
            let mut altered = whole.to_vec();
            altered[place] ^= 1;
            load(&sandbox, altered).unwrap_err();
        }
        load(&sandbox, [whole, b"0"].concat()).unwrap_err();
    }
}

#[test]
fn a_model_survives_an_editor() {
    let sandbox = Sandbox::new();
    let resaved = format!("\u{feff}\n{}", MODEL.replace('\n', " \r\n\r\n"));
    let utf16 = Vec::from_iter(resaved.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [resaved.as_bytes(), &utf16] {
        assert_eq!(
            load(&sandbox, bytes).unwrap().tag(&["She"]).unwrap(),
            ["PRON"]
        );
    }
}

#[test]
fn an_edited_model_needs_its_checksum_switched_off_and_is_still_checked() {
    let sandbox = Sandbox::new();
    let (body, sum) = MODEL.split_once("checksum\t").unwrap();
    let with = |line: &str, sum: &str| load(&sandbox, format!("{body}{line}\nchecksum\t{sum}"));
    let added = "word\tzork\t[DET]";
    assert!(
        with(added, sum)
            .unwrap_err()
            .contains("does not match its checksum")
    );
    assert_eq!(
        with(added, "none").unwrap().tag(&["zork"]).unwrap(),
        ["DET"]
    );
    for (line, reason) in [
        ("word\tzork\t[NONE]", "there is no class `[NONE]`"),
        ("word\tShe\t[DET]", "this line repeats"),
        ("bigram\tDET\tDET\tNaN", "expected a positive count"),
        ("zork", "this is no line of a model"),
    ] {
        let error = with(line, "none").unwrap_err();
        assert!(
            error.contains(&format!(":{}: {reason}", MODEL.lines().count())),
            "{error}"
        );
    }
}

#[test]
fn a_later_version_is_named() {
    let sandbox = Sandbox::new();
    let mut tagger = TAGGER[..TAGGER.len() - 4].to_vec();
    tagger[14] = 3;
    tagger.extend(crc32fast::hash(&tagger).to_le_bytes());
    for bytes in [MODEL.replacen("model 1", "model 3", 1).as_bytes(), &tagger] {
        let error = load(&sandbox, bytes).unwrap_err();
        assert!(error.contains("format version") && error.contains("this retra reads 1"));
    }
}
