//! Text in every encoding, however its bytes arrive.

use std::io::{self, Read};

use formats::{Encoding, Problem, Result, TextReader, decode};

const TEXT: &str = "été\n\nжук 𝄞\nlast\n";

/// A source that gives a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

fn stream(bytes: &[u8], step: usize, encoding: Encoding) -> Result<String> {
    TextReader::new(Trickle(bytes, step), encoding)
        .map(|block| Ok(block?.text))
        .collect()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_text_however_it_arrives() {
    for line_end in ["\n", "\r\n", "\r"] {
        let saved = TEXT.replace('\n', line_end);
        for saved in [saved.as_str(), saved.trim_end()] {
            let marked = format!("\u{feff}{saved}");
            let wide = [
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
            ];
            for bytes in wide.into_iter().chain([saved.into(), marked.into()]) {
                for step in [1, 2, 3, 7, 100] {
                    assert_eq!(stream(&bytes, step, Encoding::default()).unwrap(), TEXT);
                }
                assert_eq!(decode(bytes, Encoding::default()).unwrap(), TEXT);
            }
        }
    }
}

#[test]
fn utf16_is_recognised_without_a_mark() {
    for text in [TEXT, "жужелица\nстрекоза\n", "abc\n"] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                decode(utf16(text, to_bytes), Encoding::default()).unwrap(),
                text
            );
        }
    }
}

#[test]
fn joined_files_lose_each_mark() {
    assert_eq!(
        decode("\u{feff}a\n\u{feff}b\n".into(), Encoding::default()).unwrap(),
        "a\nb\n"
    );
}

#[test]
fn a_code_page_is_refused_by_line_until_it_is_named() {
    let bytes = b"one\r\ntwo\r\ncaf\xe9\r\n";
    let error = decode(bytes.to_vec(), Encoding::default()).unwrap_err();
    assert_eq!(error.line, Some(3));
    assert!(error.to_string().contains("--encoding"));

    let mut reader = TextReader::new(&bytes[..], Encoding::default());
    assert_eq!(reader.next().unwrap().unwrap().text, "one\ntwo\n");
    assert_eq!(reader.next().unwrap().unwrap_err().line, Some(3));
    assert!(reader.next().is_none());

    let latin = "latin-1".parse().unwrap();
    assert_eq!(stream(bytes, 4, latin).unwrap(), "one\ntwo\ncafé\n");
    assert_eq!(decode("café".into(), latin).unwrap(), "café\n");
}

#[test]
fn binary_data_and_endless_lines_are_refused() {
    let error = decode(b"a line\nand\0 another\n".to_vec(), Encoding::default()).unwrap_err();
    assert!(matches!(
        (error.line, error.problem),
        (Some(2), Problem::Nul { .. })
    ));
    let error = TextReader::new(io::repeat(b'a'), Encoding::default())
        .next()
        .unwrap()
        .unwrap_err();
    assert!(matches!(error.problem, Problem::LineTooLong));
}
