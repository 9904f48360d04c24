//! Reading a script piece by piece.
//!
//! What follows a command's keywords depends on the command, and even on the stack, so a script is
//! not parsed ahead: the interpreter asks a [`Reader`] for the piece that it expects next.

use std::path::PathBuf;

use grammar::script::{Grammar, Rule};
use pest::Parser;
use pest::iterators::Pair;

use super::escapes::decode_quoted;
use super::{Dialect, Expression, ParseError, parse_expression};
use diagnostics::{Diagnostic, Source, Span};

/// A position in a script. A method that finds nothing leaves the position as it was.
#[derive(Clone)]
pub struct Reader {
    source: Source,
    offset: usize,
}

/// A name, a number or a symbol.
#[derive(Clone, Debug)]
pub struct Word {
    /// Without quotes and `%` escapes.
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct FileName {
    pub path: PathBuf,
    pub span: Span,
    /// It follows `>>`.
    pub append: bool,
}

impl Reader {
    pub fn new(source: &Source) -> Self {
        Self {
            source: source.clone(),
            offset: 0,
        }
    }

    /// The text that is still to be read.
    pub fn rest(&self) -> &str {
        &self.source.text()[self.offset..]
    }

    /// From an earlier offset up to here.
    pub fn span_from(&self, start: usize) -> Span {
        self.source.span(start..self.offset)
    }

    pub fn move_past(&mut self, span: &Span) {
        self.offset = span.end();
    }

    /// Moves to the start of the next statement, and says whether there is one.
    pub fn find_statement(&mut self) -> bool {
        self.take(Rule::gap);
        !self.rest().is_empty()
    }

    /// The next words that may be a command's keywords, without moving past them.
    pub fn peek_keywords(&self) -> Vec<Span> {
        let pieces = self.clone().take(Rule::keywords).unwrap_or_default();
        pieces.all(Rule::keyword).collect()
    }

    /// The rest of the line, without moving past it.
    pub fn peek_line(&self) -> Span {
        self.clone().line()
    }

    /// The rest of the line, as it is written.
    pub fn line(&mut self) -> Span {
        let start = self.offset;
        let rest = self.rest().as_bytes();
        self.offset += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.span_from(start)
    }

    pub fn skip_blanks(&mut self) {
        self.take(Rule::blanks);
    }

    /// Moves to the next line if nothing at all is left of this one.
    pub fn line_end(&mut self) -> bool {
        self.take(Rule::line_break).is_some()
    }

    /// Moves past a `;` or a comment, and fails if something else is left on the line.
    pub fn statement_end(&mut self) -> Result<(), Diagnostic> {
        if self.take(Rule::statement_end).is_some() {
            return Ok(());
        }
        self.skip_blanks();
        let rest = self.line();
        Err(rest.error("unexpected text after the command"))
    }

    /// A regular expression with its `;`.
    pub fn expression(&mut self, dialect: Dialect) -> Result<Expression, ParseError> {
        let (expression, end) = parse_expression(&self.source, self.offset, dialect)?;
        self.offset = end;
        Ok(expression)
    }

    /// The name that a definition gives.
    pub fn name(&mut self) -> Option<Word> {
        self.take(Rule::given_name)?.words(Rule::name).pop()
    }

    /// `(X, Y)`
    pub fn parameters(&mut self) -> Option<Vec<Word>> {
        Some(self.take(Rule::parameters)?.words(Rule::parameter))
    }

    /// The name in `Name =`.
    pub fn assignment(&mut self) -> Option<Word> {
        self.take(Rule::assignment)?.words(Rule::assigned).pop()
    }

    pub fn words(&mut self) -> Vec<Word> {
        self.take(Rule::words).unwrap_or_default().words(Rule::word)
    }

    /// The replacements and the target in `x y for a`.
    pub fn substitution(&mut self) -> Option<(Vec<Word>, Word)> {
        let mut words = self.take(Rule::substitution)?.words(Rule::word);
        let target = words.pop()?;
        Some((words, target))
    }

    /// `file` or `< file`
    pub fn input_file(&mut self) -> Option<FileName> {
        self.file_name(Rule::input_file)
    }

    /// `file`, `> file` or `>> file`
    pub fn output_file(&mut self) -> Option<FileName> {
        self.file_name(Rule::output_file)
    }

    /// `> file` or `>> file`
    pub fn redirection(&mut self) -> Option<FileName> {
        self.file_name(Rule::redirection)
    }

    /// `< file`
    pub fn word_file(&mut self) -> Option<FileName> {
        self.file_name(Rule::word_file)
    }

    /// The lines after this one, if a line that says `END;` closes them.
    pub fn block(&mut self) -> Option<Span> {
        // The rule would look for the end line by line, which is far slower.
        let holds =
            |end: &&str| memchr::memmem::find(self.rest().as_bytes(), end.as_bytes()).is_some();
        ["END", "<ctrl-d>"].into_iter().find(holds)?;
        self.take(Rule::block)?.all(Rule::block_lines).next()
    }

    /// All that is left, from the next line on.
    pub fn later_lines(&mut self) -> Span {
        self.line_end();
        let start = std::mem::replace(&mut self.offset, self.source.text().len());
        self.span_from(start)
    }

    fn file_name(&mut self, rule: Rule) -> Option<FileName> {
        let pieces = self.take(rule)?;
        let span = pieces.all(Rule::file_name).next()?;
        let written = span.text();
        let unquoted = written
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'));
        Some(FileName {
            path: unquoted.unwrap_or(written).into(),
            append: pieces.all(Rule::append).next().is_some(),
            span,
        })
    }

    fn take(&mut self, rule: Rule) -> Option<Pieces> {
        let pieces = Pieces::parse(rule, &self.source, self.offset..self.source.text().len())?;
        self.offset = pieces.0.first()?.1.end();
        Some(pieces)
    }
}

/// A match of a rule, followed by the matches inside it.
#[derive(Default)]
struct Pieces(Vec<(Rule, Span)>);

impl Pieces {
    fn parse(rule: Rule, source: &Source, range: std::ops::Range<usize>) -> Option<Self> {
        let base = range.start;
        let located = |pair: Pair<Rule>| {
            let (start, end) = (pair.as_span().start(), pair.as_span().end());
            (pair.as_rule(), source.span(base + start..base + end))
        };
        let pairs = Grammar::parse(rule, &source.text()[range]).ok()?;
        let pieces = Self(pairs.flatten().map(located).collect());
        let is_absent = pieces.all(Rule::absent).next().is_some();
        (!is_absent).then_some(pieces)
    }

    fn all(&self, wanted: Rule) -> impl Iterator<Item = Span> {
        let found = self.0.iter().filter(move |(rule, _)| *rule == wanted);
        found.map(|(_, span)| span.clone())
    }

    fn words(&self, wanted: Rule) -> Vec<Word> {
        self.all(wanted).map(Word::new).collect()
    }
}

impl Word {
    fn new(span: Span) -> Self {
        let mut text = String::new();
        let mut rest = span.text();
        while let Some(first) = rest.chars().next() {
            rest = &rest[first.len_utf8()..];
            if let ('%', Some(escaped)) = (first, rest.chars().next()) {
                text.push(escaped);
                rest = &rest[escaped.len_utf8()..];
            } else if first == '"'
                && let Some((inside, after)) = rest.split_once('"')
            {
                text.push_str(&decode_quoted(inside));
                rest = after;
            } else {
                text.push(first);
            }
        }
        Self { text, span }
    }

    /// Whether the word is written exactly so, with no quotes or escapes.
    pub fn is_bare(&self, text: &str) -> bool {
        self.span.text() == text
    }

    /// The two sides of `a:b`.
    pub fn pair(&self) -> Option<[Word; 2]> {
        let range = self.span.start()..self.span.end();
        let pieces = Pieces::parse(Rule::pair, self.span.source(), range)?;
        pieces.words(Rule::side).try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reader(text: &str) -> Reader {
        Reader::new(&Source::new("test", text))
    }

    fn texts(words: &[Word]) -> Vec<&str> {
        words.iter().map(|word| word.text.as_str()).collect()
    }

    #[test]
    fn file_names_end_at_comments_and_semicolons() {
        for (written, name) in [
            (" a.lexc", "a.lexc"),
            (" < a.lexc ; regex b;", "a.lexc"),
            (" my file.txt  ! the words\n", "my file.txt"),
            (" a#1.txt\r\n", "a#1.txt"),
            (" \"a; #b\"", "a; #b"),
        ] {
            assert_eq!(
                reader(written).input_file().unwrap().path,
                PathBuf::from(name)
            );
        }
        assert!(reader(" # only a comment").input_file().is_none());
        assert!(reader(" >> log").redirection().unwrap().append);
    }

    #[test]
    fn words_lose_their_quotes_and_escapes() {
        let words = reader(r#" "+N x" %+a%  " 50% > file"#).words();
        assert_eq!(texts(&words), ["+N x", "+a ", "\"", "50 >", "file"]);
        assert_eq!(texts(&reader("a b > file").words()), ["a", "b"]);
    }

    #[test]
    fn a_substitution_takes_comment_signs_as_symbols() {
        let (replacements, target) = reader(" # fort for \":\":! ! why").substitution().unwrap();
        assert_eq!(texts(&replacements), ["#", "fort"]);
        assert_eq!(texts(&target.pair().unwrap()), [":", "!"]);
    }

    #[test]
    fn a_block_needs_its_end() {
        assert_eq!(
            reader("\nENDS\nb\nEND;\nc").block().unwrap().text(),
            "ENDS\nb\n"
        );
        assert!(reader("\na\nb\n").block().is_none());
    }
}
