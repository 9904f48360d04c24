//! Decoding, and the files made of lines: lookup input, word lists, edit costs, cases and corpora.

use std::io::Read;
use std::sync::LazyLock;

use super::grammars::check_places;
use super::{ShortPipe, engine};
use diagnostics::Source;
use formats::{Encoding, Layout, LookupStream, TextReader};
use fst::Side;
use lookup::{Combination, Lookup, Pipeline, Style};
use script::COMMAND_TABLE;
use script::{Cases, Session, Transcript};
use tagger::corpus::{Content, Corpus, Expectation, Familiar, TagColumn, WordList};
use tagger::tokeniser::TokeniserModel;

static PIPELINE: LazyLock<Pipeline> = LazyLock::new(|| {
    let mut session = Session::new(engine());
    let script = r#"regex [a -> 0 || _ "+N"] | "@P.F.x@" é:b "@R.F@" ?*;"#;
    let ran = session.run_text(&COMMAND_TABLE, "script", script, &mut Transcript::default());
    let network = ran.and_then(|_| session.top()).unwrap().unwrap();
    let lookup = Lookup::new(&engine(), &network, Side::Upper, Style::default()).unwrap();
    Pipeline::new(vec![lookup], Side::Upper, Combination::Chain)
});

/// The first byte chooses the encoding, the reader, and where the stream is cut in two.
pub fn text(bytes: &[u8]) {
    let Some((&choice, bytes)) = bytes.split_first() else {
        return;
    };
    let encoding: Encoding = match choice >> 6 {
        2 => "shift_jis".parse().unwrap(),
        3 => "utf-16be".parse().unwrap(),
        _ => Encoding::default(),
    };
    let (start, rest) = bytes.split_at(bytes.len().min(usize::from(choice >> 3 & 7)));
    let stream = &mut start.chain(rest);
    match choice & 7 {
        0 => look_up(TextReader::new(stream, encoding)),
        1 => read_corpus(stream, encoding, Content::Tagged),
        2 => read_corpus(stream, encoding, Content::Words(&ShortWords::default())),
        reader => {
            if let Ok(text) = formats::decode(bytes.to_vec(), encoding) {
                read_table(reader, &text);
            }
        }
    }
}

fn look_up(input: TextReader<&mut (dyn Read + Send)>) {
    let mut layout = Layout::default();
    layout.word_by_word = true;
    let stream = LookupStream {
        pipeline: &PIPELINE,
        search: &Default::default(),
        layout: &layout,
    };
    let mut output = ShortPipe::default();
    stream.run(input, &mut output, &mut |_, _| {}).ok();
}

/// Stands in for a model, by which a reader tells `word/TAG` from running text.
#[derive(Default)]
struct ShortWords(TokeniserModel);

impl Familiar for ShortWords {
    fn has_word(&self, word: &str) -> bool {
        word.len() < 4
    }

    fn tokeniser(&self) -> &TokeniserModel {
        &self.0
    }

    fn has_tag(&self, tag: &str) -> bool {
        tag.starts_with(char::is_uppercase)
    }
}

fn read_corpus(stream: &mut dyn Read, encoding: Encoding, content: Content) {
    let expectation = Expectation {
        reading: Default::default(),
        column: TagColumn::Upos,
        content,
    };
    Corpus::read(stream, encoding, expectation, &mut drop).ok();
}

fn read_table(reader: u8, text: &str) {
    assert!(!text.contains(['\r', '\0']));
    match reader {
        3 => drop(formats::read_word_list(&engine(), text)),
        4 => drop(formats::read_spaced_text(&engine(), text)),
        5 => drop(formats::read_cmatrix(text)),
        6 => drop(WordList::parse(text)),
        _ => (Cases::parse(&Source::new("cases", text)).err().iter()).for_each(check_places),
    }
}
