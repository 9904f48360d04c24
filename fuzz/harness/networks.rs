//! Saved networks: `.retra`, foma's format, HFST's, OpenFst's, AT&T text and Prolog.

use std::hint::black_box;

use super::{ShortPipe, engine, with_checksum};
use formats::{ATT_EPSILON, Content, Encoding, Format, Stored};
use fst::Side;
use lookup::Style;

/// Loads a file, writes its networks again, and looks words up in it.
pub fn network(bytes: &[u8]) {
    let is_native = bytes.starts_with(b"\x89retra");
    let bytes = match is_native {
        true => with_checksum(bytes),
        false => bytes.to_vec(),
    };
    let loaded = formats::load_from(
        &engine(),
        &mut &bytes[..],
        Encoding::default(),
        &mut Vec::new(),
    );
    loaded.iter().flatten().for_each(write_again);
    // Lookup reads the tables of a `.retra` file and not its arcs.
    if loaded.is_ok() || is_native {
        look_up(&bytes);
    }
}

/// Like [`network`], for what follows HFST's container. The first byte chooses the type.
pub fn hfst(bytes: &[u8]) {
    let Some((first, payload)) = bytes.split_first() else {
        return;
    };
    let fields = format!(
        "type\0{}\0",
        ["TROPICAL_OPENFST", "HFST_OL", "HFST_OLW", "FOMA"][usize::from(first % 4)]
    );
    network(
        &[
            b"HFST\0",
            &[fields.len() as u8, 0, 0][..],
            fields.as_bytes(),
            payload,
        ]
        .concat(),
    );
}

fn write_again(Stored { name, network, .. }: &Stored) {
    let engine = engine();
    black_box(formats::size_line(network));
    formats::write_att(&engine, network, ATT_EPSILON, &mut ShortPipe::default()).ok();
    let stored = [Stored::new("", network.clone())];
    formats::write(
        &engine,
        Format::HfstOptimizedWeighted,
        &stored,
        &mut ShortPipe::default(),
        &mut Vec::new(),
    )
    .ok();
    engine.minimize(network).ok();
    let mut prolog = Vec::new();
    if formats::write_prolog(&engine, network, name, &mut prolog).is_ok() && !network.has_weights()
    {
        let copy = formats::read_prolog(&engine, str::from_utf8(&prolog).unwrap()).unwrap();
        assert_ne!(engine.equivalent(network, &copy[0].network), Ok(false));
    }
}

fn look_up(bytes: &[u8]) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    for side in [Side::Upper, Side::Lower] {
        let content = Content::open(
            &engine(),
            file.path(),
            Encoding::default(),
            true,
            &mut Vec::new(),
        );
        let lookups =
            content.and_then(|content| content.into_lookups(&engine(), side, Style::default()));
        for lookup in lookups.iter().flatten() {
            for word in ["", "a", "ab", "cats", "é+N"] {
                black_box(lookup.apply(word));
            }
        }
    }
}
