//! Runs the examples in the manual.

use crate::sandbox::Sandbox;

const LANGUAGE: &str = include_str!("../../docs/language.md");
const LEXC: &str = include_str!("../../docs/lexc.md");
const DIALECTS: &str = include_str!("../../docs/dialects.md");

#[test]
fn the_tables_of_the_language_reference_hold() {
    assert!(check_tables(LANGUAGE, "foma", &["Gives"]) > 90);
}

#[test]
fn the_table_of_differences_holds() {
    assert!(check_tables(DIALECTS, "foma", &["retra"]) > 50);
}

#[test]
fn the_table_of_differences_holds_in_hfsts_dialect() {
    assert!(check_tables(DIALECTS, "hfst", &["`--dialect hfst`", "retra"]) > 50);
}

#[test]
fn the_scripts_print_what_is_shown() {
    assert_eq!(check_scripts(LANGUAGE), 3);
    assert_eq!(check_scripts(LEXC), 2);
}

#[cfg(unix)]
#[test]
fn the_example_of_lookup_prints_what_is_shown() {
    let page = include_str!("../../docs/lookup.md");
    let block = |kind| {
        page.split_once(kind)
            .unwrap()
            .1
            .split("```")
            .next()
            .unwrap()
    };
    let output = Sandbox::new().shell(block("```sh\n")).success();
    assert_eq!(output, block("```text\n"));
}

/// Saves each `lexc` block under the name in its first line, and compares the output of each
/// `xfst` block with the `text` block after it. Gives the number of scripts.
fn check_scripts(page: &str) -> usize {
    let sandbox = Sandbox::new();
    let mut outputs = Vec::new();
    let mut count = 0;
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("lexc", text) => sandbox.write(&text.lines().next().unwrap()[2..], text),
            ("xfst", script) => outputs.push(sandbox.script(script)),
            ("text", shown) => {
                let run = outputs.pop().unwrap();
                assert_eq!((&run.stdout[..], &run.stderr[..]), (shown, ""));
                count += 1;
            }
            (kind, _) => panic!("a block of the unknown kind {kind:?}"),
        }
    }
    assert!(outputs.is_empty());
    count
}

/// Runs each row that has an `Example`, and gives their number. The first of the result columns
/// that is not empty counts.
fn check_tables(page: &str, dialect: &str, result_columns: &[&str]) -> usize {
    let sandbox = Sandbox::new();
    let mut faults = Vec::new();
    let mut count = 0;
    for table in page.split("\n\n").filter(|text| text.starts_with('|')) {
        let rows: Vec<Vec<String>> = table.lines().map(cells).collect();
        let column = |name| rows[0].iter().position(|cell| cell == name);
        let results: Option<Vec<usize>> = result_columns.iter().map(|&name| column(name)).collect();
        let (Some(example), Some(input), Some(results)) =
            (column("Example"), column("Input"), results)
        else {
            continue;
        };
        for row in rows[2..].iter().filter(|row| row[example].contains('`')) {
            let got = outcome(&sandbox, dialect, &row[example], &row[input]);
            let result = results
                .iter()
                .map(|&at| &row[at][..])
                .find(|cell| !cell.is_empty());
            if got != promised(result.unwrap_or_default()) {
                faults.push(format!("{} on {}: {got:?}", row[example], row[input]));
            }
            count += 1;
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    count
}

fn cells(row: &str) -> Vec<String> {
    let row = row.replace("\\|", "\0");
    let cells = row.split('|').skip(1);
    cells.map(|cell| cell.trim().replace('\0', "|")).collect()
}

fn code_spans(cell: &str) -> Vec<String> {
    let fence = if cell.contains("``") { "``" } else { "`" };
    let spans = cell.split(fence).skip(1).step_by(2);
    spans
        .map(|span| span.trim().replace('⏎', "\n").replace('␣', " "))
        .collect()
}

/// The words in a cell, or `None` for an error. What follows a `;` is a remark.
fn promised(cell: &str) -> Option<Vec<String>> {
    let mut words = code_spans(cell.split("; ").next().unwrap());
    words.extend(cell.starts_with("the empty string").then(String::new));
    words.sort();
    (!cell.starts_with("error")).then_some(words)
}

/// An example is an expression, unless it is marked as a script or as lexc entries.
fn outcome(sandbox: &Sandbox, dialect: &str, example: &str, input: &str) -> Option<Vec<String>> {
    let code = code_spans(example).remove(0);
    let mut script = match example.split(' ').next().unwrap() {
        "script" => code,
        "lexc" => {
            let has_heading = code.contains("LEXICON Root");
            let heading = if has_heading { "" } else { "LEXICON Root\n" };
            sandbox.write("example.lexc", format!("{heading}{code}\n"));
            "read lexc example.lexc".to_owned()
        }
        _ => format!("regex {code} ;"),
    };
    script += &match code_spans(input).first() {
        None => "\nprint words\n".to_owned(),
        Some(word) if input.starts_with("up") => format!("\napply up {word}\n"),
        Some(word) => format!("\napply down {word}\n"),
    };
    let run = sandbox.script(&format!("set dialect {dialect}\n{script}"));
    let results = run.stdout.lines().filter(|&line| line != "???");
    let mut words: Vec<String> = results.map(str::to_owned).collect();
    words.sort();
    assert!(matches!(run.status, Some(0 | 1)), "{script}{}", run.stderr);
    (run.status == Some(0)).then_some(words)
}

#[cfg(unix)]
#[test]
fn the_tutorial_ends_with_the_sample_grammar() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.follow(include_str!("../../docs/morphology.md")), 7);
    for name in ["nouns.lexc", "nouns.xfst", "cases.txt"] {
        let sample = format!("{}/samples/nouns/{name}", env!("CARGO_MANIFEST_DIR"));
        assert_eq!(sandbox.read(name), std::fs::read_to_string(sample).unwrap());
    }
}

#[cfg(unix)]
#[test]
fn the_example_in_the_readme_prints_what_is_shown() {
    assert_eq!(Sandbox::new().follow(include_str!("../../README.md")), 1);
}
