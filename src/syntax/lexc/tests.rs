use super::*;

fn read(text: &str, dialect: Dialect, takes_plain_lines: bool) -> Vec<String> {
    let source = Source::new("test", text);
    let mut reader = Reader {
        takes_plain_lines,
        ..Reader::new(&source, dialect)
    };
    let mut seen = Vec::new();
    loop {
        match reader.next_item() {
            Ok(Some(item)) => seen.push(format!("{item:?}")),
            Ok(None) => break,
            Err(error) => {
                seen.push(error.to_string());
                break;
            }
        }
    }
    seen.extend(reader.warnings.iter().map(Diagnostic::to_string));
    seen
}

#[test]
fn the_short_cut_for_plain_lines_reads_what_the_grammar_reads() {
    let common = [
        "a", "b:c", "ä", " ", " ", "\t", " # ;\n", " N ;", "\n", "%", "! c\n",
    ];
    let rare = [
        ";",
        "LEXICON ",
        "Lexicon ",
        "Definitions",
        "END",
        "=",
        "<a>",
        "<",
        "\"g\"",
        " N \"weight: 2\" ;",
        " \"g\";",
        ":",
        ">",
        "\u{FEFF}",
        "\u{FB01}",
        "\r",
        "Multichar_Symbols",
        "NoFlags",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut entries = 0;
    for _ in 0..4000 {
        let mut text = String::from("LEXICON Root\n");
        for _ in 0..random.usize(..24) {
            let pieces = if random.u8(..8) == 0 {
                &rare[..]
            } else {
                &common
            };
            text += pieces[random.usize(..pieces.len())];
        }
        let dialect = if random.bool() {
            Dialect::Foma
        } else {
            Dialect::Hfst
        };
        let items = read(&text, dialect, true);
        assert_eq!(items, read(&text, dialect, false), "{dialect} {text:?}");
        entries += items
            .iter()
            .filter(|item| item.starts_with("Entry"))
            .count();
    }
    assert!(entries > 2000);
}
