//! Every format gives back what was written, and refuses what is damaged.

use std::io::Write;

use crate::eager_engine;
use formats::*;
use fst::{Engine, Label, Network, NetworkBuilder, Shared, Side, Symbol};
use lookup::EditCosts;

/// Symbols that mean something else in one format or another.
const AWKWARD: [&str; 30] = [
    " ",
    "a b",
    " a ",
    "\t",
    "\n",
    "\r",
    "\"",
    "\\",
    "a\\",
    "\\\"",
    "\":\"",
    "0",
    "%0",
    "%%0",
    "?",
    "%?",
    "@",
    "@0@",
    "@_SPACE_@",
    "@_ _@",
    "@_TEXT_@",
    ":",
    ",",
    ").",
    "--",
    "##states##",
    "1",
    "\u{feff}",
    "\u{a0}",
    "\\x0a\\",
];

/// Each symbol alone, before `x` and after it, and perhaps each kind of arc with `?`.
fn network_of(symbols: &[&str], with_unknown: bool) -> Network {
    let mut builder = NetworkBuilder::new();
    let x = builder.symbol("x").unwrap();
    let mut symbols: Vec<Symbol> = symbols
        .iter()
        .map(|name| builder.symbol(name).unwrap())
        .collect();
    if with_unknown {
        symbols.push(Symbol::UNKNOWN);
        builder.add_arc(0, Label::UNKNOWN_PAIR, 2);
    }
    for symbol in symbols {
        builder.add_arc(0, Label::identity(symbol), 1);
        builder.add_arc(0, Label::new(symbol, x), 2);
        builder.add_arc(1, Label::new(Symbol::EPSILON, symbol), 2);
    }
    builder.set_final(2);
    builder.finish()
}

fn written(write: impl FnOnce(&Engine, &mut dyn Write) -> Result<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&eager_engine(), &mut bytes).unwrap();
    bytes
}

fn loaded(bytes: &[u8]) -> Result<Vec<Stored>> {
    load_from(
        &eager_engine(),
        &mut &*bytes,
        Encoding::default(),
        &mut Vec::new(),
    )
}

#[track_caller]
fn assert_same(copy: &Network, original: &Network) {
    assert!(eager_engine().equivalent(copy, original).unwrap());
}

#[test]
fn symbols_stay_text_in_every_format() {
    let engine = eager_engine();
    for symbol in AWKWARD {
        println!("{symbol:?}");
        let network = network_of(&[symbol], true);
        let stack = [Stored::new("name", network.clone())];
        for bytes in [
            written(|engine, out| write_att(engine, &network, ATT_EPSILON, out)),
            written(|engine, out| write_prolog(engine, &network, "name", out)),
            written(|engine, out| write_foma(engine, &stack, out)),
            written(|engine, out| write_native(engine, &stack, out)),
        ] {
            assert_same(&loaded(&bytes).unwrap()[0].network, &network);
        }
        let text = |bytes| decode(bytes, Encoding::default()).unwrap();
        let att = text(written(|engine, out| write_att(engine, &network, "0", out)));
        assert_same(
            &read_att(&engine, &att, "0", &mut Vec::new()).unwrap()[0],
            &network,
        );

        let closed = network_of(&[symbol], false);
        let spaced = text(written(|engine, out| {
            write_spaced_text(engine, &closed, out)
        }));
        assert_same(&read_spaced_text(&engine, &spaced).unwrap(), &closed);
    }
}

#[test]
fn a_symbol_that_foma_cannot_hold_is_refused() {
    for symbol in ["a\nb", "@_IDENTITY_SYMBOL_@", &"long".repeat(2000)] {
        let stack = [Stored::new("", network_of(&[symbol], false))];
        let error = write_foma(&eager_engine(), &stack, &mut Vec::new()).unwrap_err();
        assert!(error.to_string().contains(".retra"), "{error}");
        let bytes = written(|engine, out| write_native(engine, &stack, out));
        assert_same(&loaded(&bytes).unwrap()[0].network, &stack[0].network);
    }
}

fn stack() -> Vec<Stored> {
    let pairs = [
        (("a".into(), "x".into()), 7),
        ((String::new(), "a".into()), 5),
    ]
    .into();
    let costs = Some(EditCosts {
        insert: 2,
        delete: 3,
        substitute: 4,
        pairs,
    });
    let first = Stored {
        costs,
        ..Stored::new(
            "First",
            network_of(&["a", "@U.F.x@", "@E.F.G@", "+AVeryLongTagIndeed"], true),
        )
    };
    vec![first, Stored::new("Empty", Network::empty_language())]
}

fn binary_files() -> [Vec<u8>; 2] {
    [write_foma, write_with_tables].map(|write| written(|engine, out| write(engine, &stack(), out)))
}

fn is_the_stack(copies: &[Stored]) -> bool {
    let is_copy = |(copy, original): (&Stored, Stored)| {
        (&copy.name, &copy.costs) == (&original.name, &original.costs)
            && eager_engine()
                .equivalent(&copy.network, &original.network)
                .unwrap()
    };
    copies.len() == stack().len() && copies.iter().zip(stack()).all(is_copy)
}

#[test]
fn a_stack_keeps_its_order_names_and_costs() {
    assert!(
        binary_files()
            .iter()
            .all(|bytes| is_the_stack(&loaded(bytes).unwrap()))
    );
}

#[test]
fn a_network_of_many_blocks_is_saved_whole() {
    let mut builder = NetworkBuilder::new();
    let label = Label::identity(builder.symbol("a").unwrap());
    (0..50_000).for_each(|state| builder.add_arc(state, label, state + 1));
    builder.set_final(50_000);
    let stack = [Stored::new("", builder.finish())];
    let bytes = written(|engine, out| write_foma(engine, &stack, out));
    assert_same(&loaded(&bytes).unwrap()[0].network, &stack[0].network);
}

#[test]
fn a_cut_or_altered_file_is_never_misread() {
    let [foma, native] = binary_files();
    for (bytes, is_all_checked) in [(foma, false), (native, true)] {
        for at in 0..bytes.len() {
            assert!(loaded(&bytes[..at]).is_err(), "cut at {at}");
            let mut altered = bytes.clone();
            altered[at] ^= 1 << (at % 8);
            // Some bits of a gzip stream, such as its time, say nothing about the content.
            if let Ok(copies) = loaded(&altered) {
                assert!(!is_all_checked && is_the_stack(&copies), "altered at {at}");
            }
        }
    }
}

#[test]
fn a_forged_file_with_a_right_checksum_does_no_harm() {
    let [_, bytes] = binary_files();
    let (content, mut refused) = (&bytes[..bytes.len() - 4], 0);
    for (at, value) in (0..content.len()).flat_map(|at| [(at, 0), (at, 0xff)]) {
        let mut forged = content.to_vec();
        forged[at] = value;
        forged.extend(crc32fast::hash(&forged).to_le_bytes());
        refused += usize::from(read_native(&forged).is_err());
        let file: lookup::table::SharedBytes = Shared::new(forged);
        for lookup in read_lookups(&eager_engine(), &file, Side::Upper).unwrap_or_default() {
            assert!(lookup.apply("a").words.len() <= 100);
        }
    }
    assert!(refused > 100);
}

#[test]
fn huge_numbers_cost_no_memory() {
    let network = &read_att(
        &eager_engine(),
        "0\t4000000000\ta\ta\n4000000000\n",
        ATT_EPSILON,
        &mut Vec::new(),
    )
    .unwrap()[0];
    assert_eq!(network.state_count(), 2);
    let forged = "##foma-net 1.0##\n##props##\n1 1 2000000000 2000000000 1 1 1 1 1 1 1 2 x\n##sigma##\n3 a\n##states##\n\
                  0 3 1999999999 0\n-1 -1 -1 -1 -1\n##end##\n";
    assert_eq!(
        loaded(forged.as_bytes()).unwrap()[0].network.state_count(),
        2
    );
}

#[test]
fn att_is_read_as_people_and_peers_write_it() {
    let read = |text| read_att(&eager_engine(), text, ATT_EPSILON, &mut Vec::new()).unwrap();
    let expected = &read("0\t1\ta\t@_SPACE_@\n1\t2\tb\tb\n2\n")[0];
    for text in [
        "0\t1\ta\t \n1\t2\tb\tb\n2",
        "0\t1\ta\t@_SPACE_@\t0.000000\n1\t2\tb\tb\t0\n2\t0.000000\n",
        "0 1  a @_SPACE_@\n\n1 2\tb b\n2\n",
        "0\t1\ta\t  \n1\t2\tb\tb \n2 \n",
        "source\ttarget\tin\tout\n0\t1\ta\t \n1\t2\tb\n2\t\t\t\n",
        "7\t9\ta\t \n3\t4\tz\tz\n9\t2\tb\tb\n2\n",
    ] {
        println!("{text:?}");
        assert_same(&read(text)[0], expected);
    }
    assert_eq!(read("0\n--\n0\t1\ta\ta\n1\n").len(), 2);
}

#[test]
fn a_bad_line_is_named() {
    let engine = eager_engine();
    for line in [
        "x\t1\ta\ta",
        "0\t-1\ta\ta",
        "0\t1\ta\tb\tc",
        "0 1 a b 0 0",
        "0\t1\t\ta",
        "1\tfinal",
        "99999999999",
    ] {
        let error = read_att(
            &engine,
            &format!("0\t1\ta\ta\n{line}\n"),
            ATT_EPSILON,
            &mut Vec::new(),
        )
        .unwrap_err();
        assert_eq!(error.line, Some(2), "{line}");
    }
    for line in [
        "arc(n, 0, 1, a).",
        "arc(m, 0, 1, \"a\").",
        "arc(n, 0, 1, \"a\"",
        "final(n, x).",
        "arc(n, 0, 1, \"\").",
    ] {
        assert_eq!(
            read_prolog(&engine, &format!("network(n).\n{line}\n"))
                .unwrap_err()
                .line,
            Some(2),
            "{line}"
        );
    }
    assert_eq!(
        read_cmatrix("Insert 2\nDelete x\n").unwrap_err().line,
        Some(2)
    );
}

#[test]
fn prolog_takes_the_single_backslashes_of_foma() {
    let text =
        "network(n).\narc(n, 0, 1, \"\\\").\narc(n, 0, 1, \"a\\\":\"b\\c\").\nfinal(n, 1).\n";
    let network = &read_prolog(&eager_engine(), text).unwrap()[0].network;
    assert_eq!(network.symbols().collect::<Vec<_>>(), ["\\", "a\\", "b\\c"]);
}

fn write_foma(engine: &Engine, networks: &[Stored], out: &mut dyn std::io::Write) -> Result<()> {
    write(engine, Format::Foma, networks, out, &mut Vec::new())
}
