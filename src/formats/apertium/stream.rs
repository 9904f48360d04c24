//! Apertium's stream format: text in which `\` escapes, `[...]` is formatting, and `^...$` a word.

use std::io::{self, BufRead, BufReader, Read};

use crate::{Error, Result};

/// Whether a character means something in the stream.
fn is_reserved(character: char) -> bool {
    matches!(
        character,
        '[' | ']' | '{' | '}' | '^' | '$' | '/' | '\\' | '@' | '<' | '>'
    )
}

#[inline]
pub fn push_escaped(text: &str, escaped: &mut String) {
    for next in text.chars() {
        if is_reserved(next) {
            escaped.push('\\');
        }
        escaped.push(next);
    }
}

pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    push_escaped(text, &mut escaped);
    escaped
}

pub enum Piece {
    /// Without its escapes.
    Text(String),
    /// What stands between `^` and `$`, without its escapes.
    Unit(String),
    /// Formatting, a line end or a NUL, as it was written.
    Verbatim(String),
}

pub struct Stream<'a> {
    source: BufReader<&'a mut dyn Read>,
    name: &'a str,
    has_units: bool,
    line_number: usize,
    /// The text up to the next line end or NUL, and how much of it has been taken.
    line: String,
    taken: usize,
}

impl<'a> Stream<'a> {
    pub fn new(source: &'a mut dyn Read, name: &'a str, has_units: bool) -> Self {
        Stream {
            source: BufReader::with_capacity(1 << 16, source),
            name,
            has_units,
            line_number: 1,
            line: String::new(),
            taken: 0,
        }
    }

    /// Calls `before_waiting` before it reads more, so that a program on a pipe has its answers.
    pub fn next_piece(
        &mut self,
        before_waiting: impl FnOnce() -> io::Result<()>,
    ) -> Result<Option<Piece>> {
        if self.taken == self.line.len() && self.source.buffer().is_empty() {
            before_waiting()?;
        }
        Ok(Some(match self.peek()? {
            None => return Ok(None),
            Some(end @ ('\n' | '\0')) => {
                self.taken += 1;
                Piece::Verbatim(end.into())
            }
            Some('[') => Piece::Verbatim(self.enclosed(']', true)?),
            Some('^') if self.has_units => Piece::Unit(self.enclosed('$', false)?),
            Some(_) => Piece::Text(self.text()?),
        }))
    }

    fn text(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(next) = self
            .peek()?
            .filter(|&next| !(matches!(next, '\n' | '\0' | '[') || next == '^' && self.has_units))
        {
            self.taken += next.len_utf8();
            match next {
                '\\' => text.extend(self.take()?),
                _ if is_reserved(next) => {
                    return Err(self.error(&format!(
                        "`{next}` needs a backslash before it in Apertium's stream format; `apertium-destxt` adds those"
                    )));
                }
                _ => {
                    let rest = &self.line[self.taken - next.len_utf8()..];
                    let is_special =
                        |byte| is_reserved(char::from(byte)) || matches!(byte, b'\n' | 0);
                    let plain = rest.bytes().position(is_special).unwrap_or(rest.len());
                    text += &rest[..plain];
                    self.taken += plain - next.len_utf8();
                }
            }
        }
        Ok(text)
    }

    /// All from an opening character to `closing`, as it is written or else without those and escapes.
    fn enclosed(&mut self, closing: char, as_written: bool) -> Result<String> {
        let unclosed = self.error(&format!(
            "the `{closing}` for what begins on this line is missing"
        ));
        let mut text: String = self.take()?.into_iter().filter(|_| as_written).collect();
        while let Some(next) = self.take()? {
            text.extend((as_written || next != closing && next != '\\').then_some(next));
            if next == closing {
                return Ok(text);
            } else if next == '\\' {
                text.extend(self.take()?);
            }
        }
        Err(unclosed)
    }

    fn take(&mut self) -> Result<Option<char>> {
        Ok(self.peek()?.inspect(|next| self.taken += next.len_utf8()))
    }

    fn peek(&mut self) -> Result<Option<char>> {
        if self.taken == self.line.len() {
            self.line_number += usize::from(self.line.ends_with('\n'));
            let mut bytes = Vec::new();
            while !matches!(bytes.last(), Some(b'\n' | 0))
                && let buffer @ [_, ..] = self.source.fill_buf()?
            {
                let length = memchr::memchr2(b'\n', 0, buffer).map_or(buffer.len(), |end| end + 1);
                bytes.extend_from_slice(&buffer[..length]);
                self.source.consume(length);
            }
            (self.line, self.taken) = (
                String::from_utf8(bytes).map_err(|_| self.error("this line is not valid UTF-8"))?,
                0,
            );
        }
        Ok(self.line[self.taken..].chars().next())
    }

    fn error(&self, message: &str) -> Error {
        Error::malformed(message)
            .at_line(self.line_number)
            .in_file(self.name)
    }
}
