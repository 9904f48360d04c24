//! `retra lookup`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use crate::sandbox::{Run, Sandbox};

const NOUNS: &str = "regex [{cat} | {dog}] [%+Sg:0 | %+Pl:s] | {cats} %+Name:0;";

/// A sandbox with the script's stack in `net.foma` and `net.retra`.
fn saved(script: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .script(&format!(
            "{script}\nsave stack net.foma\nsave stack net.retra"
        ))
        .success();
    sandbox
}

/// Looks up in both files, which must agree.
fn look_up(sandbox: &Sandbox, flags: &[&str], input: impl AsRef<[u8]>) -> Run {
    let [foma, native] = ["net.foma", "net.retra"]
        .map(|file| sandbox.run_with_input(&[&["lookup"], flags, &[file]].concat(), &input));
    assert_eq!(foma, native);
    native
}

fn sorted_results(script: &str, word: &str) -> Vec<String> {
    let output = look_up(&saved(script), &["-i", "-x", "-w", ""], word).success();
    let mut results: Vec<String> = output.lines().map(str::to_owned).collect();
    results.sort();
    results
}

#[test]
fn the_layout_and_its_flags_are_those_of_flookup() {
    let sandbox = saved(NOUNS);
    let output = |flags, input| look_up(&sandbox, flags, input).success();
    assert_eq!(
        output(&[], "dogs\ncow\n\n"),
        "dogs\tdog+Pl\n\ncow\t+?\n\n\t+?\n\n"
    );
    assert_eq!(output(&["-i"], "cat+Pl"), "cat+Pl\tcats\n\n");
    assert_eq!(
        output(&["-x", "-q", "-I", "f"], "dog\ncow\n"),
        "dog+Sg\n\n+?\n\n"
    );
    assert_eq!(
        output(&["-s", " = ", "-w", "--\n"], "dog\n"),
        "dog = dog+Sg\n--\n"
    );
    assert_eq!(output(&[], "cats\n").lines().count(), 3);
    assert_eq!(output(&[], ""), "");
}

#[test]
fn the_examples_in_the_help_work() {
    let sandbox = saved(
        "regex {cat} %+N:0 %+Pl:s;\nsave stack nouns.retra\npop stack\nregex {cat};\nsave stack words.retra\npop stack\nregex ?* [{ta}:{at}]::1;\nsave stack errors.retra",
    );
    let help = sandbox.run(&["lookup", "--help"]).success();
    let examples = help.split_once("Examples:").unwrap().1;
    assert_eq!(
        sandbox.shell(examples).success(),
        "cats\tcat+N+Pl\n\ncats\n\ncta\tcat\t1.000000\n\n"
    );
}

#[test]
fn several_networks_are_a_cascade_or_alternatives() {
    let sandbox = saved("regex a:b | a:c | x:y;\nregex b:d | c:d | a:e | x:a;");
    let output = |flags, input| look_up(&sandbox, flags, input).success();
    assert_eq!(output(&["-i", "-x"], "a\nx\n"), "d\n\n+?\n\n");
    assert_eq!(output(&["-x"], "d\n"), "a\n\n");
    assert_eq!(output(&["-i", "-x", "-a"], "x\nb\nq\n"), "y\n\nd\n\n+?\n\n");
}

#[test]
fn input_is_split_by_the_symbols_of_the_side_that_is_read() {
    assert_eq!(sorted_results("regex k:ko o:0;", "ko"), ["ko"]);
    assert_eq!(sorted_results("regex ab:1 | a:2 b:3 c:4;", "ab"), ["1"]);
    assert_eq!(sorted_results("regex ab:1 | a:2 b:3 c:4;", "abc"), ["+?"]);
    assert_eq!(
        sorted_results("regex abcd:1 | a:2 b:3 c:4;", "abc"),
        ["234"]
    );
    assert_eq!(sorted_results("regex {e\u{301}}:x;", "e\u{301}"), ["x"]);
    assert_eq!(sorted_results("regex 語:x 𝄞:y;", "語𝄞"), ["xy"]);
}

#[test]
fn unknown_symbols_are_copied_but_known_ones_are_not_unknown() {
    assert_eq!(sorted_results("regex a -> b;", "ça語"), ["çb語"]);
    assert_eq!(sorted_results("regex ? - a;", "a"), ["+?"]);
    assert_eq!(sorted_results("regex ?:?;", "q"), ["?", "q"]);
}

#[test]
fn exponentially_many_paths_still_give_the_right_answer() {
    let word = "a".repeat(200);
    assert_eq!(sorted_results("regex [a:b | a:c]* x;", &word), ["+?"]);
    assert_eq!(
        sorted_results("regex [a | a:0 0:a]*;", &word),
        [word.as_str()]
    );
    assert_eq!(
        sorted_results("regex [a:b | a:c]* x x x | a*;", &word),
        [word.as_str()]
    );
}

#[test]
fn a_cycle_of_flags_alone_is_harmless() {
    let run = look_up(
        &saved(r#"regex ["@P.F.x@" | "@P.F.y@"]* "@R.F.y@" a;"#),
        &["-x"],
        "a\n",
    );
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("a\n\n", ""));
}

#[test]
fn endless_results_are_cut_with_a_message() {
    let run = look_up(&saved("regex [0:x]* a | b;"), &["-i", "-x"], "b\na\n");
    assert!(run.stdout.starts_with("b\n\na\nxa\nxxa\n"));
    assert_eq!(run.stdout.lines().count(), 2 + 100 + 1);
    assert_eq!(
        run.stderr.lines().next(),
        Some(
            "warning: <stdin>:2: a cycle gives infinitely many results; only 100 short ones are shown"
        )
    );
}

#[test]
fn too_many_results_are_cut_with_a_message() {
    let run = saved("regex [a:b | a:c]*;")
        .run_with_input(&["lookup", "-i", "-x", "net.retra"], "a".repeat(30));
    assert_eq!(run.stdout.lines().count(), 1_000_001);
    assert_eq!(
        run.stderr.lines().next(),
        Some("warning: <stdin>:1: there are too many results; only 1000000 are shown")
    );
}

#[test]
fn a_long_line_needs_no_deep_stack() {
    assert_eq!(
        sorted_results("regex a -> b;", &"xa".repeat(200_000)),
        ["xb".repeat(200_000)]
    );
}

#[test]
fn large_input_keeps_its_order_on_any_number_of_threads() {
    let sandbox = saved("regex 1 -> x;");
    let input: String = (0..100_000).map(|number| format!("{number}\n")).collect();
    for threads in ["1", "5"] {
        let output = look_up(
            &sandbox,
            &["--threads", threads, "-i", "-x", "-w", ""],
            &input,
        )
        .success();
        assert!(output == input.replace('1', "x"));
    }
}

#[test]
fn a_program_on_a_pipe_gets_each_answer_at_once() {
    let sandbox = saved(NOUNS);
    for arguments in [
        &["lookup", "-x", "-b", "net.retra"][..],
        &["lookup", "-x", "net.retra"],
    ] {
        let mut child = sandbox
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .map(Result::unwrap);
        for (word, answer) in [("a", "+?"), ("dog", "dog+Sg"), ("dogs", "dog+Pl")] {
            input.write_all(format!("{word}\n").as_bytes()).unwrap();
            assert_eq!(lines.by_ref().take(2).collect::<Vec<_>>(), [answer, ""]);
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let sandbox = saved(NOUNS);
    sandbox.write("words", "dogs\n".repeat(200_000));
    let mut command = sandbox.command(&["lookup", "net.retra"]);
    command.stdin(std::fs::File::open(sandbox.path("words")).unwrap());
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn input_may_be_saved_in_any_common_way() {
    let sandbox = saved("regex {café}:{thé};");
    let utf16: Vec<u8> = "\u{feff}thé\r\nthé"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(
        look_up(&sandbox, &["-x"], utf16).success(),
        "café\n\ncafé\n\n"
    );
    assert_eq!(
        look_up(&sandbox, &["-x", "--encoding", "latin1"], b"th\xe9\n").success(),
        "café\n\n"
    );
    let run = look_up(&sandbox, &["-x"], b"a\nth\xe9\n");
    assert_eq!(run.stdout, "+?\n\n+?\n\n");
    insta::assert_snapshot!(run.failure(), @"error: <stdin>:2: this line is not valid UTF-8; if the file is in a legacy code page, name that with --encoding (for example --encoding windows-1252)");
}

#[test]
fn results_come_in_byte_order() {
    let sandbox = saved("regex a:z | a:0 0:m 0:m | 0:b a:0 | a:y;");
    assert_eq!(
        look_up(&sandbox, &["-ix"], "a").success(),
        "b\nmm\ny\nz\n\n"
    );
}

#[test]
fn flags_that_are_tested_late_do_not_lose_a_word() {
    let set = (0..40).map(|n| format!("[0:x \"@U.F{n}.x@\" | 0:y \"@U.F{n}.y@\"] "));
    let test = (0..40).map(|n| format!("\"@D.F{n}.{}@\" ", ["x", "y"][n % 2]));
    let script = format!("regex a {};", set.chain(test).collect::<String>());
    assert_eq!(
        sorted_results(&script, "a"),
        [format!("a{}", "yx".repeat(20))]
    );
}

#[test]
fn the_lines_around_a_bad_one_are_answered() {
    let run = look_up(
        &saved("regex ?*;"),
        &["-x"],
        b"one\nt\xffo\nthree\nfo\0ur\nfive\n",
    );
    assert_eq!(run.stdout, "one\n\n+?\n\nthree\n\n+?\n\nfive\n\n");
    let errors = run.failure();
    assert!(
        errors.contains("<stdin>:2:") && errors.contains("<stdin>:4:"),
        "{errors}"
    );
}

#[test]
fn a_wrong_normal_form_is_named_or_mended() {
    for (known, typed, form) in [("é", "e\u{301}", "nfc"), ("e\u{301}", "é", "nfd")] {
        let sandbox = saved(&format!("regex {{{known}}}:x;"));
        let run = look_up(&sandbox, &["-i"], typed);
        assert!(
            run.stderr.contains(&format!("--normalize {form}")),
            "{}",
            run.stderr
        );
        assert_eq!(
            look_up(&sandbox, &["-i", "--normalize", form], typed).success(),
            format!("{typed}\tx\n\n")
        );
    }
}

#[test]
fn options_are_read_as_getopt_reads_them() {
    let output = look_up(&saved("regex a:b;"), &["-i", "-is=>", "-w="], "a").success();
    assert_eq!(output, "a=>b\n=");
}

#[test]
fn the_server_answers_a_datagram() {
    let sandbox = saved(NOUNS);
    let mut server = sandbox
        .command(&["lookup", "-S", "-P", "0", "net.foma"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let greeting = BufReader::new(server.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let port: u16 = greeting.rsplit(' ').next().unwrap().parse().unwrap();
    let socket = std::net::UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.send_to(b"dogs\n", ("127.0.0.1", port)).unwrap();
    let mut answer = [0; 100];
    let length = socket.recv(&mut answer).unwrap();
    server.kill().and_then(|()| server.wait()).unwrap();
    assert_eq!(&answer[..length], b"dogs\tdog+Pl\n\n");
}

#[cfg(unix)]
#[test]
fn a_mapped_file_that_is_overwritten_ends_in_a_message() {
    let sandbox = saved("regex ?* a ?^11;");
    let mut command = sandbox.command(&["lookup", "net.retra"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    input.write_all(b"a\n").unwrap();
    output.read_exact(&mut [0]).unwrap();
    sandbox.write("net.retra", "short");
    input.write_all(b"abababababababab\n").unwrap();
    drop(input);
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("overwritten while in use"));
}

#[test]
fn a_word_that_comes_again_gets_the_same_answer() {
    let sandbox = saved("regex [a:b | a:c | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8]*;");
    let mut random = fastrand::Rng::with_seed(5);
    let (mut words, mut expected) = (String::new(), String::new());
    // More kinds than are remembered, of which some come often and some have no result.
    for _ in 0..150_000 {
        let digits = random.u32(1..8);
        let number = random.u32(..10u32.pow(digits)).to_string();
        let word = format!("{number}a");
        words += &format!("{word}\n");
        expected += &match number.contains(['0', '9']) {
            true => format!("{word}\t+?\n\n"),
            false => format!("{word}\t{number}b\n{word}\t{number}c\n\n"),
        };
    }
    assert!(look_up(&sandbox, &["-i"], words).success() == expected);
}
