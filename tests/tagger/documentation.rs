//! Runs the tutorial.

#![cfg(unix)]

use crate::sandbox::Sandbox;

/// Each `sh` block must succeed, and print the `text` block after it if there is one.
#[test]
fn the_tutorial_prints_what_it_shows() {
    let sandbox = Sandbox::with_files(&[
        ("samples/train.txt", include_str!("../../samples/train.txt")),
        ("samples/test.txt", include_str!("../../samples/test.txt")),
    ]);
    let (mut printed, mut compared) = (String::new(), 0);
    let page = include_str!("../../docs/tagging-tutorial.md");
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", commands) => {
                printed = sandbox.shell(&format!("exec 2>&1\n{commands}")).success()
            }
            ("text", shown) => {
                assert_eq!(printed, shown);
                compared += 1;
            }
            (other, _) => panic!("a block of `{other}` would not be checked"),
        }
    }
    assert!(compared >= 6);
}
