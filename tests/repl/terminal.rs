//! A person at a terminal.

use rexpect::session::{PtySession, spawn_command};

use crate::sandbox::Sandbox;

const PATIENCE_MS: u64 = 60_000;
/// Work that goes on until it is interrupted, in little memory.
const ENDLESS: &str = "regex [a|b|c|d]^30; words > /dev/null";

struct Terminal(PtySession);

impl Terminal {
    fn open(sandbox: &Sandbox, arguments: &[&str]) -> Self {
        let mut command = sandbox.command(arguments);
        command.env("TERM", "xterm");
        Self(spawn_command(command, Some(PATIENCE_MS)).unwrap())
    }

    fn at_prompt(sandbox: &Sandbox) -> Self {
        let mut terminal = Self::open(sandbox, &[]);
        terminal.expect("retra[0]: ");
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    /// Types a line, and waits for its answer and for the editor to take keys again.
    #[track_caller]
    fn ask(&mut self, keys: &str, answer: &str) -> &mut Self {
        const PASTING_OFF: &str = "\x1b[?2004l";
        self.press(keys)
            .press("\r")
            .expect(PASTING_OFF)
            .expect(answer)
            .ready()
    }

    #[track_caller]
    fn ready(&mut self) -> &mut Self {
        const PASTING_ON: &str = "\x1b[?2004h";
        self.expect(PASTING_ON)
    }

    fn close(&mut self) {
        self.press("\x04").0.exp_eof().unwrap();
    }
}

#[test]
fn ctrl_c_stops_a_compilation_and_keeps_the_stack_and_definitions() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::at_prompt(&sandbox);
    terminal
        .ask("define A {old};", "defined A")
        .ask("regex {kept};", "1 path");
    for work in ["define A ?* a ?^40;", "regex ?* a ?^40;"] {
        // The spinner shows that the work has begun.
        terminal
            .press(work)
            .press("\r")
            .expect(" s  ")
            .press("\x03")
            .expect("interrupted")
            .ready();
    }
    terminal
        .ask("words", "kept")
        .ask("words A", "old")
        .ask("stack-size", "SIZE: 1")
        .close();
}

#[test]
fn ctrl_c_stops_a_listing_and_a_script() {
    let sandbox = Sandbox::with_files(&[("long.xfst", &format!("define A {{made}};\n{ENDLESS}"))]);
    let mut terminal = Terminal::open(&sandbox, &["-q", "-l", "long.xfst"]);
    terminal
        .expect(" s  long.xfst:2")
        .press("\x03")
        .expect("interrupted")
        .ready();
    terminal.ask("words A", "made").close();
}

#[test]
fn ctrl_c_drops_an_unfinished_expression_and_ctrl_d_leaves_a_mode() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::at_prompt(&sandbox);
    terminal
        .ask("regex [a", "")
        .expect("...> ")
        .expect("end with ;")
        .press("\x03")
        .ready()
        .expect("retra[0]: ");
    terminal
        .ask("regex x:{yes};", "1 path")
        .ask("down", "")
        .expect("apply down> ");
    terminal
        .ask("x", "yes")
        .press("\x04")
        .ready()
        .expect("retra[1]: ")
        .close();
}

#[test]
fn tab_completes_commands_names_and_paths() {
    let sandbox = Sandbox::with_files(&[("my rules/first one.xfst", "echo sourced")]);
    let mut terminal = Terminal::at_prompt(&sandbox);
    terminal.ask("define Consonant p | t | k;", "3 paths");
    terminal.ask("regex [Cons\t]^2;", "9 paths");
    terminal.ask("print stack-s\t", "STACK SIZE: 1");
    terminal.ask("help lex\t", "LEXICON");
    terminal.ask("sour\t my r\tf\t", "sourced");
    terminal
        .press("test n\t\t")
        .expect("non-null")
        .expect("null");
}

#[test]
fn the_history_outlasts_the_session_and_keeps_an_expression_whole() {
    let sandbox = Sandbox::new();
    Terminal::at_prompt(&sandbox)
        .ask("regex a # first", "")
        .ask("| b;", "2 paths")
        .close();
    Terminal::at_prompt(&sandbox)
        .ask("\x1b[A", "2 paths")
        .close();
}

#[test]
fn input_is_highlighted() {
    let sandbox = Sandbox::new();
    Terminal::at_prompt(&sandbox)
        .press("regex {a}")
        .expect("\x1b[1mregex\x1b[0m \x1b[32m{a}\x1b[0m");
}

#[test]
fn system_runs_when_it_is_typed_but_not_from_a_file() {
    let sandbox = Sandbox::with_files(&[("shell.xfst", "system echo from a file")]);
    let mut terminal = Terminal::at_prompt(&sandbox);
    terminal
        .ask("system echo $((6 * 7))", "42")
        .ask("source shell.xfst", "--allow-system")
        .close();
}

#[test]
fn there_is_a_prompt_without_line_editing() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox, &["-r"]);
    terminal
        .expect("retra[0]: ")
        .press("regex a | b;\n")
        .expect("2 paths")
        .expect("retra[1]: ")
        .close();
}

#[test]
fn progress_stays_out_of_a_file() {
    let sandbox = Sandbox::new();
    let script = format!("retra -q -e '{ENDLESS}' -s 2> messages & sleep 1; kill $!");
    sandbox.shell(&script).success();
    assert_eq!(sandbox.read("messages"), "");
}
