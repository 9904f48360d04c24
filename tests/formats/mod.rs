//! Files that scripts read and write.

mod hfst;

use crate::sandbox::Sandbox;

fn saved(name: &str) -> String {
    format!("{}/tests/formats/saved/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn files_saved_by_earlier_versions_still_load() {
    let sandbox = Sandbox::new();
    sandbox.write("source.xfst", std::fs::read(saved("source.xfst")).unwrap());
    for name in ["version-1.retra", "by-foma.foma"] {
        sandbox.write(name, std::fs::read(saved(name)).unwrap());
        let comparison =
            sandbox.script(&format!("source source.xfst\nload {name}\ntest equivalent"));
        assert!(comparison.success().starts_with('1'), "{name}");
        let up = sandbox.run_with_input(&["lookup", "-x", name], "unties\nuntier\ntier\nø!\n");
        assert_eq!(
            up.success(),
            "untie+Verb+ThirdPersonSingular\n\n+?\n\ntie+Agent\n\nø\n\n"
        );
        let down = sandbox.run_with_input(&["lookup", "-x", "-i", name], "tie+Agent\n");
        assert_eq!(down.success(), "tier\n\n");
    }
}

#[test]
fn what_is_no_network_is_refused_with_a_reason() {
    let sandbox = Sandbox::new();
    let native = std::fs::read(saved("version-1.retra")).unwrap();
    let foma = std::fs::read(saved("by-foma.foma")).unwrap();
    let mut newer = [&native[..8], &[3], &native[9..native.len() - 4]].concat();
    newer.extend(crc32fast::hash(&newer).to_le_bytes());
    let files: [(&str, &[u8]); 7] = [
        ("empty", b""),
        ("script", b"regex a;\n"),
        ("picture", b"\x89PNG\r\n\x1a\n\0\0"),
        ("hfst", b"HFST\0\x33\0\0"),
        ("cut.retra", &native[..100]),
        ("cut.foma", &foma[..100]),
        ("newer.retra", &newer),
    ];
    let mut messages = sandbox.run(&["lookup", "missing"]).failure();
    for (name, content) in files {
        sandbox.write(name, content);
        messages += &sandbox.run(&["lookup", name]).failure();
    }
    insta::assert_snapshot!(messages, @r"
    error: missing: No such file or directory
    error: empty: the file is empty
    error: script: this is not a network in retra's format, foma's, HFST's, OpenFst's, AT&T text or Prolog
    error: picture: this is not a network in retra's format, foma's, HFST's, OpenFst's, AT&T text or Prolog
    error: hfst: the file is cut short
    error: cut.retra: the file is cut short or damaged: its checksum is wrong
    error: cut.foma: the file is cut short
    error: newer.retra: the file has version 3 of the .retra format, and this retra reads up to version 2
    ");
}

#[test]
fn the_text_formats_look_as_documented() {
    let script = "regex a:0 \" \" | %0:? - %0:a - %0 - %0:\" \";\nname net N\nwrite att\nwrite prolog\nprint net\nprint dot";
    insta::assert_snapshot!(Sandbox::new().script(script).success());
}

#[test]
fn word_lists_and_spaced_text_are_read_in_both_layouts() {
    let sandbox = Sandbox::with_files(&[
        ("words", "\u{feff}a b\r\n\r\n0?\r\na b"),
        ("foma", "g o +Past\nw e n t\n\n%0 0 x\n"),
        ("hfst", "ab c\nd 0\ne\n"),
    ]);
    let script =
        "read text words\nwords\nread spaced-text foma\nprint pairs\nread spaced-text hfst\nwords";
    assert_eq!(
        sandbox.script(script).success(),
        "0?\na b\n0x\t0x\ngo+Past\twent\nabc\nd0\ne\n"
    );
}

#[test]
fn a_refused_write_leaves_the_old_file() {
    let sandbox = Sandbox::with_files(&[("out", "old")]);
    for (script, reason) in [
        ("regex a*;\nwrite text > out", "infinitely many"),
        ("regex a:b;\nwrite text > out", "transducer"),
        ("regex a ?;\nwrite spaced-text > out", "`?`"),
        ("regex \"a\\u000Ab\";\nsave stack out", ".retra"),
    ] {
        assert!(
            sandbox.script(script).failure().contains(reason),
            "{script}"
        );
        assert_eq!(sandbox.read("out"), "old");
    }
}

#[cfg(unix)]
#[test]
fn networks_pass_through_pipes_and_redirections() {
    let commands =
        "retra -q -e 'regex a:b;' -e 'save stack /dev/stdout' -e 'save stack n.retra' -s > n.foma
        echo b | retra lookup -x n.foma
        cat n.retra | retra -q -e 'load /dev/stdin' -e 'down a' -s";
    assert_eq!(Sandbox::new().shell(commands).success(), "a\n\nb\n");
}

#[test]
fn a_table_of_arcs_may_be_typed_loosely() {
    let sandbox = Sandbox::new();
    for table in [
        "0\t1\ta\té\n1\t2\t \t \n2\n",
        "0\t1\ta\té \n1\t2\t \t  \n2 \n",
        "source target in out\n\n0  1 a é 0.5\n1 2 @_SPACE_@\n2",
    ] {
        sandbox.write("table", table);
        let output = sandbox.script("read att table\nprint pairs").success();
        assert_eq!(output, "a \té \n", "{table}");
    }
}

#[test]
fn att_text_is_read_as_openfst_and_lttoolbox_write_it() {
    for (text, words, is_doubtful) in [
        ("2\t1\tb\tb\n0\n1\t0\ta\ta\n", "ba\n", false),
        ("1\t0\tb\tb\n0\t1\ta\ta\n1\n", "a\n", true),
        (
            "0\t1\ta\ta\n0\t2\tb\tb\n0\t2\tc\tc\tInfinity\n1\tInfinity\n2\n",
            "b\n",
            false,
        ),
        ("0\t1\ta\t0.5\n1\t2\tb\n2\n", "ab\n", false),
        ("0\t1\t<eps>\tx\n1\n", "0:x\n", false),
        ("0\t1\tε\tx\t0.000000\t\n1\t0.000000\n", "0:x\n", false),
        ("0\t1\tε\tx\n1\n", "ε:x\n", true),
        ("0\t1\tε\tη\n1\n", "ε:η\n", false),
        ("0\t1\t97\t0\n1\n", "97:0\n", true),
    ] {
        let count = if words == "a\n" { 1 } else { 9 };
        let run = Sandbox::with_files(&[("n.att", text)])
            .script(&format!("read att n.att\nwords {count}"));
        assert_eq!(
            (&*run.stdout, run.stderr.contains("doubtful-file")),
            (words, is_doubtful),
            "{text}"
        );
    }
}

#[test]
fn what_flookup_reads_can_be_loaded_and_saved() {
    let heading =
        b"##foma-net 1.0##\n##props##\n1 1 2 9 1 1 1 1 1 1 1 2 long\x02\n##notes##\nanything\n";
    let sandbox = Sandbox::new();
    sandbox.write(
        "n",
        [
            &heading[..],
            b"##sigma##\n3 \xe9\n##states##\n0 3 1 0\n1 -1 -1 1\n-1 -1 -1 -1 -1\n##end##\n\n",
        ]
        .concat(),
    );
    let script = [
        "-q",
        "-e",
        "load n",
        "-e",
        "save stack copy",
        "-e",
        "words",
        "-s",
    ];
    assert!(sandbox.run(&script).failure().contains("--encoding"));
    assert_eq!(
        sandbox
            .run(&[&["--encoding", "latin1"], &script[..]].concat())
            .success(),
        "é\n"
    );
}

#[test]
fn saving_what_foma_cannot_read_warns() {
    let words: String = ('\u{20000}'..)
        .take(32_766)
        .flat_map(|letter| [letter, '\n'])
        .collect();
    let sandbox = Sandbox::with_files(&[("words", &words)]);
    assert!(
        sandbox
            .script("read text words\nsave stack n.bin")
            .stderr
            .contains("foma and flookup cannot")
    );
    assert_eq!(
        sandbox.script("read text words\nsave stack n.retra").stderr,
        ""
    );
}

/// Large enough for the ways of saving and loading that small networks do not take.
const LARGE: &str = "[a|b|c:d]* a [a|b|c:d]^13";

#[test]
fn a_large_network_in_fomas_format_is_plain_gzip_and_loads_whole() {
    use std::io::Read;
    let sandbox = Sandbox::new();
    sandbox
        .script(&format!("regex {LARGE};\nsave stack net.bin"))
        .success();
    let (packed, mut text) = (
        std::fs::read(sandbox.path("net.bin")).unwrap(),
        String::new(),
    );
    flate2::read::GzDecoder::new(&packed[..])
        .read_to_string(&mut text)
        .unwrap();
    assert!(text.ends_with("##end##\n") && packed.len() * 3 < text.len() * 2);
    let script = format!("load stack net.bin\nregex {LARGE};\ntest equivalent");
    assert!(sandbox.script(&script).success().starts_with('1'));
}

#[cfg(unix)]
#[test]
fn a_file_that_was_just_saved_loads_as_it_now_is() {
    let sandbox = Sandbox::new();
    sandbox.script("regex x;\nsave stack other.bin").success();
    let saving = format!("regex {LARGE};\nsave stack net.bin\nclear stack\n");
    let loading = "load stack net.bin\nprint size\nprint sigma\nprint name\n";
    for between in ["", "system cp other.bin net.bin\n"] {
        sandbox.write("both.xfst", format!("{saving}{between}{loading}"));
        let at_once = sandbox
            .run(&["--allow-system", "-qf", "both.xfst"])
            .success();
        assert_eq!(at_once, sandbox.script(loading).success());
        assert_eq!(at_once.contains("Cyclic"), between.is_empty());
    }
}
