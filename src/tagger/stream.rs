//! Tagging a stream on all threads, in order and in constant memory.
//!
//! Each thread takes the next passage, tags it, and waits for its turn to write. So there are
//! never more passages in memory than threads.

use std::io::{Read, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::output::Printer;
use super::{Tagger, Workspace};
use crate::formats::{Encoding, Error, Result};
use crate::hmm::{Content, Expectation, Format, Passage, Passages, Sentences, TagColumn};

/// A sentence that the transducer does not accept.
#[derive(Clone, Copy, Debug)]
pub struct Rejection {
    /// Counted from 1, as is the line.
    pub sentence: usize,
    pub line: usize,
}

/// How to read and write a stream.
#[derive(Clone, Copy, Default)]
pub struct Stream {
    pub encoding: Encoding,
    /// `None` to tell it from the content.
    pub input: Option<Format>,
    /// `None` for that of the input.
    pub output: Option<Format>,
    /// `None` for the one that the model was trained on.
    pub column: Option<TagColumn>,
}

/// The output, and whose turn it is to write.
struct Sink<'a> {
    out: &'a mut (dyn Write + Send),
    on_rejection: &'a mut (dyn FnMut(Rejection) + Send),
    turn: usize,
    sentences: usize,
    failure: Option<Error>,
}

/// What a tagged passage leaves beside its text.
struct Summary {
    sentences: usize,
    rejections: Vec<Rejection>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Stream {
    pub(super) fn expectation<'a>(&self, tagger: &Tagger, content: Content<'a>) -> Expectation<'a> {
        Expectation {
            format: self.input,
            column: self.column.unwrap_or(tagger.model().column),
            content,
        }
    }

    /// Tags all of `source`. What comes before a malformed passage is still written.
    pub fn tag(
        &self,
        tagger: &Tagger,
        source: impl Read + Send,
        out: &mut (dyn Write + Send),
        on_rejection: &mut (dyn FnMut(Rejection) + Send),
    ) -> Result<()> {
        let expectation = self.expectation(tagger, Content::Words(tagger));
        let passages = Mutex::new(Passages::new(source, self.encoding, expectation).enumerate());
        let sink = Mutex::new(Sink {
            out,
            on_rejection,
            turn: 0,
            sentences: 0,
            failure: None,
        });
        let (turn_passed, printer) = (Condvar::new(), Printer::new(tagger));
        rayon::broadcast(|_| {
            let (mut workspace, mut text) = (Workspace::default(), Vec::new());
            loop {
                let Some((number, passage)) = lock(&passages).next() else {
                    return;
                };
                let summary = passage.and_then(|passage| {
                    self.tag_passage(tagger, &printer, &passage, &mut workspace, &mut text)
                });
                let waiting = |sink: &mut Sink| sink.turn != number && sink.failure.is_none();
                let mut sink = (turn_passed.wait_while(lock(&sink), waiting))
                    .unwrap_or_else(PoisonError::into_inner);
                if sink.failure.is_none() {
                    sink.failure = summary.and_then(|summary| sink.write(&text, summary)).err();
                }
                sink.turn += 1;
                turn_passed.notify_all();
                if sink.failure.is_some() {
                    return;
                }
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
        text: &mut Vec<u8>,
    ) -> Result<Summary> {
        let sentences = passage.sentences()?;
        let tagging = tagger.tag_sentences(&sentences, workspace);
        text.clear();
        printer.print(
            self.output.unwrap_or(passage.layout.format),
            passage,
            &sentences,
            tagging,
            text,
        );
        Ok(Summary {
            sentences: sentences.count(),
            rejections: rejections(passage, &sentences, &tagging.rejected),
        })
    }
}

/// Locates rejected sentences, numbering them within the passage.
pub(super) fn rejections(
    passage: &Passage,
    sentences: &Sentences,
    rejected: &[usize],
) -> Vec<Rejection> {
    let locate = |&index: &usize| Rejection {
        sentence: index + 1,
        line: passage.line_of(sentences.word(sentences.places(index).start)),
    };
    rejected.iter().map(locate).collect()
}

impl Sink<'_> {
    fn write(&mut self, text: &[u8], summary: Summary) -> Result<()> {
        for mut rejection in summary.rejections {
            rejection.sentence += self.sentences;
            (self.on_rejection)(rejection);
        }
        self.sentences += summary.sentences;
        let written = self.out.write_all(text).and_then(|()| self.out.flush());
        written.map_err(|error| Error::from(error).in_file("the output"))
    }
}
