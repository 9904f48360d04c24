//! HFST's files, and weights in every format that has them.

use retra::{Config, Format, Transcript, Transducer};

use super::saved;
use crate::sandbox::Sandbox;

const BINARY: [Format; 5] = [
    Format::Hfst,
    Format::HfstFoma,
    Format::HfstOptimized,
    Format::HfstOptimizedWeighted,
    Format::OpenFst,
];
const EXPRESSIONS: [&str; 6] = [
    "a - a",
    "0::2",
    "{cat} \"+Pl\":s::100.1 | {cut}::-0.125 | ø",
    "a -> b::1 || _ [.#. | c]",
    "\"@P.F.x@\" a [0:b::1]* \"@R.F@\" ?:? | % :%:",
    "[a::1]* b | [a::2]* c",
];

fn written(transducers: &[Transducer], format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    Transducer::write(transducers, format, &mut bytes, &mut Transcript::default()).unwrap();
    bytes
}

fn read(bytes: &[u8]) -> retra::Result<Vec<Transducer>> {
    let mut config = Config::default();
    config.size_budget = 100_000;
    Transducer::read(bytes, &config, &mut Transcript::default())
}

#[test]
fn an_archive_reads_back_as_it_was() {
    let originals = EXPRESSIONS.map(|text| Transducer::compile(text).unwrap().with_name("name"));
    for format in
        BINARY
            .into_iter()
            .chain([Format::Retra, Format::Prolog, Format::Att, Format::HfstAtt])
    {
        // Text cannot tell an empty network from none.
        let originals = &originals[usize::from(matches!(format, Format::Att | Format::HfstAtt))..];
        let copies = read(&written(originals, format)).unwrap();
        assert_eq!(copies.len(), originals.len());
        for (original, copy) in originals.iter().zip(copies) {
            let kept = if format.holds_weights() {
                original.clone()
            } else {
                original.unweighted().unwrap()
            };
            assert!(kept.is_equivalent(&copy).unwrap(), "{format} {original}");
        }
    }
}

#[test]
fn a_changed_network_is_not_taken_for_minimal() {
    let mut bytes = written(&[Transducer::compile("a b | c d").unwrap()], Format::Hfst);
    let last_arc = bytes
        .windows(8)
        .rposition(|pair| pair == [6, 0, 0, 0, 6, 0, 0, 0])
        .unwrap();
    (bytes[last_arc], bytes[last_arc + 4]) = (4, 4);
    assert_eq!(
        read(&bytes).unwrap()[0].minimize().unwrap().state_count(),
        3
    );
}

#[test]
fn damage_is_refused_or_harmless() {
    let original = [Transducer::compile(EXPRESSIONS[4]).unwrap()];
    for format in BINARY {
        let bytes = written(&original, format);
        // foma's text needs no line end after its last line.
        for length in 0..bytes.len() - 1 {
            assert!(read(&bytes[..length]).is_err(), "{format} cut at {length}");
        }
        for (place, byte) in
            (0..bytes.len()).flat_map(|place| [0, 1, 0x7f, 0xff].map(|byte| (place, byte)))
        {
            let changed = [&bytes[..place], &[byte], &bytes[place + 1..]].concat();
            for network in read(&changed).into_iter().flatten() {
                assert!(
                    network.apply_down("ax").is_ok() || network.minimize().is_err(),
                    "{format} at {place}"
                );
            }
        }
    }
}

#[test]
fn weighted_files_of_earlier_releases_and_of_hfst_still_load() {
    let sandbox = Sandbox::new();
    for name in ["version-2.retra", "by-hfst.hfst", "by-hfst.hfstol"] {
        sandbox.write(name, std::fs::read(saved(name)).unwrap());
        let results = sandbox.run_with_input(&["lookup", "-ix", "--weights", name], "cat\ncut\n");
        assert_eq!(
            results.success(),
            "cats\t1.500000\ncat\t2.000000\n\n+?\n\n",
            "{name}"
        );
        let comparison = sandbox.script(&format!(
            "regex {{cat}}::2 | {{cat}} 0:s::1.5;\nload {name}\ntest equivalent"
        ));
        assert!(comparison.success().starts_with('1'), "{name}");
    }
}

#[test]
fn a_file_without_weights_keeps_the_first_version() {
    let version = |text| written(&[Transducer::compile(text).unwrap()], Format::Retra)[8];
    assert_eq!((version("a"), version("a::1")), (1, 2));
}
