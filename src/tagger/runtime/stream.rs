//! Tagging a stream on all threads, in order and in constant memory.
//!
//! Each thread takes the next passage, tags it, and writes whatever is then due. It waits only
//! when it is far ahead, so there are never more than a few passages in memory for each thread.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::output::{Printed, Printer};
use super::tagger::{Tagger, Workspace};
use crate::corpus::{
    Content, Expectation, Format, Passage, Passages, Reading, Remark, Remarks, TagColumn,
    read_passages,
};
use crate::tokeniser::Sentences;
use formats::{Encoding, Error, Result};

/// How many passages may wait for their turn, for each thread.
const WAITING: usize = 4;

/// A sentence that the transducer does not accept.
pub struct Rejection {
    /// Counted from 1, as is the line.
    pub sentence: usize,
    pub line: usize,
}

impl Rejection {
    /// `before` is the number of sentences in earlier passages.
    pub fn remark(&self, before: usize) -> Remark {
        let message = format!(
            "sentence {} is not tagged: it has a subsequence that the tagger does not know",
            before + self.sentence
        );
        Remark::warning(self.line, message)
    }
}

/// How to read and write a stream.
#[derive(Default)]
pub struct Stream {
    pub encoding: Encoding,
    pub input: Reading,
    /// Also writes the analyser's reading of each word.
    pub readings: bool,

    /// `None` for that of the input.
    pub output: Option<Format>,
    /// `None` for the one that the model was trained on.
    pub column: Option<TagColumn>,
}

/// The output, and the passages that wait to be written to it.
struct Sink<'a> {
    out: &'a mut (dyn Write + Send),
    tell: &'a mut (dyn FnMut(Remark) + Send),
    remarks: Remarks,
    /// The number of the next passage to be written.
    turn: usize,
    waiting: BTreeMap<usize, Result<Tagged>>,
    /// Written texts, kept for their memory.
    spare: Vec<Vec<u8>>,
    sentences: usize,
    failure: Option<Error>,
}

/// The result for one passage.
struct Tagged {
    printed: Printed,
    remarks: Vec<Remark>,
    sentences: usize,
    rejections: Vec<Rejection>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Stream {
    pub fn expectation<'a>(&self, tagger: &Tagger, content: Content<'a>) -> Expectation<'a> {
        Expectation {
            reading: self.input,
            column: self.column.unwrap_or(tagger.model().column),
            content,
        }
    }

    /// Tags all of `source`. What comes before a malformed passage is still written.
    pub fn tag(
        &self,
        tagger: &Tagger,
        source: &mut (dyn Read + Send),
        out: &mut (dyn Write + Send),
        tell: &mut (dyn FnMut(Remark) + Send),
    ) -> Result<()> {
        let expectation = self.expectation(tagger, Content::Words(tagger));
        let passages = Mutex::new(Passages::new(source, self.encoding, expectation).enumerate());
        let sink = Mutex::new(Sink {
            out,
            tell,
            remarks: Remarks::default(),
            turn: 0,
            waiting: BTreeMap::new(),
            spare: Vec::new(),
            sentences: 0,
            failure: None,
        });
        let (turn_passed, printer) = (Condvar::new(), Printer::new(tagger, self.readings));
        rayon::broadcast(|context| {
            let (mut workspace, mut text) = (Workspace::default(), Vec::new());
            let lead = WAITING * context.num_threads();
            loop {
                let Some((number, passage)) = lock(&passages).next() else {
                    return;
                };
                let tagged = passage.and_then(|passage| {
                    self.tag_passage(tagger, &printer, &passage, &mut workspace, text)
                });
                let is_ahead =
                    |sink: &mut Sink| number > sink.turn + lead && sink.failure.is_none();
                let mut sink = (turn_passed.wait_while(lock(&sink), is_ahead))
                    .unwrap_or_else(PoisonError::into_inner);
                let is_malformed = tagged.is_err();
                sink.waiting.insert(number, tagged);
                sink.write_due();
                turn_passed.notify_all();
                if is_malformed || sink.failure.is_some() {
                    return;
                }
                text = sink.spare.pop().unwrap_or_default();
            }
        });
        lock(&sink).failure.take().map_or(Ok(()), Err)
    }

    fn tag_passage(
        &self,
        tagger: &Tagger,
        printer: &Printer,
        passage: &Passage,
        workspace: &mut Workspace,
        text: Vec<u8>,
    ) -> Result<Tagged> {
        let sentences = passage.sentences(&mut workspace.memo)?;
        let tagging = tagger.tag_sentences(&sentences, workspace);
        let format = self.output.unwrap_or(passage.layout.format);
        let printed = printer.print(format, passage, &sentences, tagging, text);
        let mut remarks = passage.remarks(&sentences);
        if printed.loses_asides {
            let message = "markup and comments have no place in CoNLL-U, and are left out";
            remarks.push(Remark::note(message.into()));
        }
        Ok(Tagged {
            printed,
            remarks,
            sentences: sentences.count(),
            rejections: rejections(passage, &sentences, &tagging.rejected),
        })
    }
}

/// Locates rejected sentences, numbering them within the passage.
pub fn rejections(passage: &Passage, sentences: &Sentences, rejected: &[usize]) -> Vec<Rejection> {
    let locate = |&index: &usize| Rejection {
        sentence: index + 1,
        line: passage.line_at(sentences.source_of(sentences.places(index).start).start()),
    };
    rejected.iter().map(locate).collect()
}

impl Sink<'_> {
    fn write_due(&mut self) {
        while self.failure.is_none()
            && let Some(tagged) = self.waiting.remove(&self.turn)
        {
            self.failure = tagged.and_then(|tagged| self.write(tagged)).err();
            self.turn += 1;
        }
    }

    fn write(&mut self, tagged: Tagged) -> Result<()> {
        self.remarks.pass_new(tagged.remarks, self.tell);
        for rejection in tagged.rejections {
            (self.tell)(rejection.remark(self.sentences));
        }
        let text = tagged.printed.numbered_from(self.sentences + 1);
        self.sentences += tagged.sentences;
        let written = self.out.write_all(&text).and_then(|()| self.out.flush());
        self.spare.push(text);
        written.map_err(|error| Error::from(error).in_file("the output"))
    }
}

impl Tagger {
    /// The words of each sentence of running text.
    pub fn split_text(&self, text: &str) -> Result<Vec<Vec<String>>> {
        let mut stream = Stream::default();
        stream.input.format = Some(Format::Text);
        let expectation = stream.expectation(self, Content::Words(self));
        let mut all = Vec::new();
        let mut add = |_: &Passage, sentences: &Sentences| {
            let word = |place| sentences.word(place).to_owned();
            all.extend(sentences.iter().map(|places| places.map(word).collect()));
            Vec::new()
        };
        let source = &mut text.as_bytes();
        read_passages(
            source,
            stream.encoding,
            expectation,
            "",
            &mut drop,
            &mut add,
        )?;
        Ok(all)
    }
}
