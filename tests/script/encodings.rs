//! Scripts as people save them.

use crate::sandbox::Sandbox;

const SCRIPT: &str =
    "# Käse\nregex {Käse};\ndefine X\nregex X\n  s;\nalias w\nwords\nEND;\nw\nup Käses\n";

#[test]
fn a_script_gives_the_same_output_however_it_is_saved_and_read() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{SCRIPT}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let variants: [Vec<u8>; 6] = [
        format!("\u{feff}{SCRIPT}").into(),
        SCRIPT.replace('\n', "\r\n").into(),
        SCRIPT.replace('\n', "\n\n").into(),
        SCRIPT.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let sandbox = Sandbox::new();
    for variant in variants {
        sandbox.write("main.xfst", &variant);
        assert_eq!(
            sandbox.run(&["-q", "-f", "main.xfst"]).success(),
            "Käses\nKäses\n"
        );
        assert_eq!(
            sandbox.run_with_input(&["-q"], &variant).success(),
            "Käses\nKäses\n"
        );
    }
}

#[test]
fn a_code_page_must_be_named() {
    let sandbox = Sandbox::new();
    sandbox.write("main.xfst", b"regex a;\nread text k\xe4se.txt\nwords\n");
    sandbox.write("käse.txt", b"K\xe4se\n");
    let message = sandbox.run(&["-f", "main.xfst"]).failure();
    assert!(
        message.contains("main.xfst:2") && message.contains("--encoding"),
        "{message}"
    );
    let run = sandbox.run(&["-q", "--encoding", "latin1", "-f", "main.xfst"]);
    assert_eq!(run.success(), "Käse\n");
}
