//! Commands that start other programs. Small shell scripts stand in for Graphviz and the desktop.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use crate::sandbox::{Run, Sandbox};

fn install(sandbox: &Sandbox, program: &str, commands: &str) {
    let name = format!("bin/{program}");
    sandbox.write(&name, format!("#!/bin/sh\n{commands}\n"));
    fs::set_permissions(sandbox.path(&name), Permissions::from_mode(0o755)).unwrap();
}

fn run(sandbox: &Sandbox, display: &str, command: &str) -> Run {
    let mut program = sandbox.command(&["-q", "-e", "regex a:b;", "-e", command, "-s"]);
    program
        .env("PATH", sandbox.path("bin"))
        .env("TMPDIR", sandbox.root());
    program
        .env("DISPLAY", display)
        .env_remove("WAYLAND_DISPLAY");
    Run::of(program, b"")
}

#[test]
fn system_needs_permission_and_keeps_its_place_in_the_output() {
    let sandbox = Sandbox::with_files(&[("main.xfst", "echo 1\nsystem echo 2; : > ran\necho 3\n")]);
    assert!(
        sandbox
            .run(&["-f", "main.xfst"])
            .failure()
            .contains("--allow-system")
    );
    sandbox
        .run_with_input(&[], sandbox.read("main.xfst"))
        .failure();
    assert!(!sandbox.path("ran").exists());
    assert_eq!(
        sandbox
            .run(&["--allow-system", "-f", "main.xfst"])
            .success(),
        "1\n2\n3\n"
    );
    assert!(
        sandbox
            .run(&["--allow-system", "-e", "system exit 3", "-s"])
            .failure()
            .contains('3')
    );
}

#[test]
fn a_picture_is_what_graphviz_makes_of_the_graph() {
    let sandbox = Sandbox::new();
    install(&sandbox, "dot", "read -r first rest; echo \"$1 $first\"");
    run(&sandbox, "", "write svg net.svg").success();
    assert_eq!(sandbox.read("net.svg"), "-Tsvg digraph\n");

    install(&sandbox, "dot", "echo half; echo broken >&2; exit 1");
    assert!(
        run(&sandbox, "", "write svg net.svg")
            .failure()
            .contains("broken")
    );
    assert_eq!(sandbox.read("net.svg"), "-Tsvg digraph\n");
}

#[test]
fn without_graphviz_the_message_says_how_to_install_it() {
    let sandbox = Sandbox::new();
    assert!(
        run(&sandbox, "", "write svg net.svg")
            .failure()
            .contains("apt install graphviz")
    );
    let viewed = run(&sandbox, "", "view");
    assert!(viewed.stderr.starts_with("warning") && viewed.stderr.contains("apt install graphviz"));
    viewed.success();
}

#[cfg(target_os = "linux")]
#[test]
fn view_opens_the_picture_or_says_where_it_is() {
    let sandbox = Sandbox::new();
    install(&sandbox, "dot", "echo picture");
    let message = run(&sandbox, "", "view").stderr;
    let (_, path) = message.trim_end().split_once(" is in ").unwrap();
    assert_eq!(sandbox.read(path), "picture\n");

    sandbox.shell("mkfifo shown").success();
    install(
        &sandbox,
        "xdg-open",
        "read -r line < \"$1\"; echo \"$line\" > shown",
    );
    assert_eq!(run(&sandbox, ":0", "view").stderr, "");
    assert_eq!(sandbox.read("shown"), "picture\n");
}
