//! A piece of text as runs of letters, runs of digits, and single marks, by Unicode's properties.

use smallvec::SmallVec;
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_segmentation::UnicodeSegmentation;

const ZERO_WIDTH_SPACE: &[u8] = "\u{200B}".as_bytes();

/// What a character does in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Letter,
    Digit,
    Hyphen,
    Apostrophe,
    /// May end a sentence, in whatever script.
    Stop,
    Opening,
    Closing,
    /// Languages differ in which quotation marks open and which close.
    Quote,
    /// Any other punctuation, or a symbol.
    Mark,
    Invisible,
    /// Stands for what is beyond the piece.
    Edge,
}

impl Kind {
    #[inline]
    pub fn of(character: char) -> Kind {
        match character {
            'a'..='z' | 'A'..='Z' => Kind::Letter,
            _ if is_common_letter(character) => Kind::Letter,
            '0'..='9' => Kind::Digit,
            '-' | '\u{2010}' | '\u{2011}' => Kind::Hyphen,
            '\'' | '’' | 'ʼ' => Kind::Apostrophe,
            '.' | '!' | '?' | '…' => Kind::Stop,
            '(' | '[' | '{' | '¿' | '¡' => Kind::Opening,
            ')' | ']' | '}' => Kind::Closing,
            '"' | '`' | '“' | '”' | '„' | '‚' | '«' | '»' => Kind::Quote,
            '!'..='~' | '–' | '—' => Kind::Mark,
            _ => Kind::by_category(character),
        }
    }

    fn by_category(character: char) -> Kind {
        use GeneralCategory::*;
        let breaks = |text: &str| text.split_sentence_bounds().nth(1).is_some();
        match character.general_category() {
            Format | Control => Kind::Invisible,
            DecimalNumber => Kind::Digit,
            OpenPunctuation => Kind::Opening,
            ClosePunctuation => Kind::Closing,
            InitialPunctuation | FinalPunctuation => Kind::Quote,
            // Unicode's rules for sentences break after just those with the property Sentence_Terminal.
            OtherPunctuation if breaks(&format!("a{character} A")) => Kind::Stop,
            _ => match character.general_category_group() {
                GeneralCategoryGroup::Punctuation | GeneralCategoryGroup::Symbol => Kind::Mark,
                _ => Kind::Letter,
            },
        }
    }

    #[inline]
    pub fn is_alphanumeric(self) -> bool {
        matches!(self, Kind::Letter | Kind::Digit)
    }
}

/// The commonest letters of Europe beyond ASCII, which need no search in Unicode's tables.
#[inline]
pub fn is_common_letter(character: char) -> bool {
    matches!(character, 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ɏ' | 'α'..='ω' | 'Ѐ'..='ҁ')
}

/// The kinds of the characters of a text that can be seen.
fn kinds(text: &str) -> impl Iterator<Item = Kind> {
    text.chars()
        .map(Kind::of)
        .filter(|&kind| kind != Kind::Invisible)
}

/// Whether a word is nothing but marks that may end a sentence.
pub fn is_stop(word: &str) -> bool {
    kinds(word).next().is_some() && kinds(word).all(|kind| kind == Kind::Stop)
}

/// Whether a word is nothing but marks that may close a quotation or a bracket.
pub fn is_closer(word: &str) -> bool {
    kinds(word).all(|kind| matches!(kind, Kind::Closing | Kind::Quote | Kind::Apostrophe))
}

#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// With any invisible characters around it.
    pub text: &'a str,
    pub kind: Kind,
    /// Its first visible character.
    pub first: char,
    /// In characters as a reader counts them.
    pub length: usize,
    /// Its last letter is a capital.
    pub ends_in_capital: bool,
}

impl<'a> Run<'a> {
    pub const EDGE: Run<'static> = Run {
        text: "",
        kind: Kind::Edge,
        first: ' ',
        length: 0,
        ends_in_capital: false,
    };

    /// A mark itself, or the kind of a run and whether it begins with a capital.
    #[inline]
    pub fn shape(&self) -> u64 {
        u64::from(match self.kind {
            Kind::Letter if self.first.is_uppercase() => 'A',
            Kind::Letter => 'a',
            Kind::Digit => '9',
            Kind::Hyphen => '-',
            Kind::Apostrophe => '\'',
            _ => self.first,
        })
    }

    /// The same with its length, roughly, and whether it ends in a capital.
    #[inline]
    pub fn fine_shape(&self) -> u64 {
        self.shape() << 8 | (self.length.min(5) as u64) << 1 | u64::from(self.ends_in_capital)
    }

    /// All of a piece. One that cannot be seen has none.
    #[inline]
    pub fn all(piece: &'a str) -> SmallVec<[Run<'a>; 8]> {
        if piece.is_ascii() {
            let bytes = (0..piece.len()).map(|start| (start, &piece[start..=start]));
            return Run::gather(piece, bytes);
        }
        // Nothing in these ranges joins its neighbour.
        let stands_alone = |character| matches!(character, ..'\u{300}' | '\u{2010}'..='\u{2027}');
        if piece.chars().all(stands_alone) {
            return Run::gather(piece, piece.match_indices(|_| true));
        }
        Run::gather(piece, piece.grapheme_indices(true))
    }

    /// The shape of the first run of a piece.
    #[inline]
    pub fn first_shape(piece: &str) -> u64 {
        match piece.bytes().next() {
            Some(b'a'..=b'z') => b'a'.into(),
            Some(b'A'..=b'Z') => b'A'.into(),
            _ => Run::first_of(piece).shape(),
        }
    }

    /// The first run of a piece, or of as much of it as tells the run's shape.
    pub fn first_of(piece: &'a str) -> Run<'a> {
        let start = &piece[..piece.floor_char_boundary(48)];
        let Some(first) = start.chars().next() else {
            return Run::EDGE;
        };
        let (kind, bytes) = (Kind::of(first), start.as_bytes());
        let leading = |is: fn(&u8) -> bool| bytes.iter().take_while(|byte| is(byte)).count();
        let length = match kind {
            Kind::Letter => leading(u8::is_ascii_alphabetic),
            Kind::Digit => leading(u8::is_ascii_digit),
            _ => 1,
        };
        if first.is_ascii_graphic() && bytes.get(length).is_none_or(u8::is_ascii_graphic) {
            return Run {
                text: &start[..length],
                kind,
                first,
                length,
                ends_in_capital: bytes[length - 1].is_ascii_uppercase(),
            };
        }
        Run::all(start).first().copied().unwrap_or(Run::EDGE)
    }

    #[inline]
    fn gather(
        piece: &'a str,
        clusters: impl Iterator<Item = (usize, &'a str)>,
    ) -> SmallVec<[Run<'a>; 8]> {
        let (mut runs, mut run_start) = (SmallVec::<[Run; 8]>::new(), 0);
        for (start, cluster) in clusters {
            let (first, end) = (cluster.chars().next().unwrap_or(' '), start + cluster.len());
            let kind = Kind::of(first);
            match runs.last_mut() {
                None if kind == Kind::Invisible => {}
                Some(run) if kind == Kind::Invisible => run.text = &piece[run_start..end],
                Some(run)
                    if kind == run.kind
                        && kind.is_alphanumeric()
                        && !run.text.as_bytes().ends_with(ZERO_WIDTH_SPACE) =>
                {
                    (run.text, run.length, run.ends_in_capital) =
                        (&piece[run_start..end], run.length + 1, first.is_uppercase());
                }
                last => {
                    run_start = if last.is_some() { start } else { 0 };
                    runs.push(Run {
                        text: &piece[run_start..end],
                        kind,
                        first,
                        length: 1,
                        ends_in_capital: first.is_uppercase(),
                    });
                }
            }
        }
        runs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_find_the_runs_that_graphemes_do() {
        let (mut random, parts) = (
            fastrand::Rng::with_seed(1),
            [
                "a", "B", "é", "7", ".", "’", "\u{301}", "\u{AD}", "\u{1}", "—",
            ],
        );
        let show = |run: &Run| (run.text.to_owned(), run.kind, run.fine_shape());
        for _ in 0..2_000 {
            let piece = String::from_iter(
                (0..random.usize(..6)).map(|_| parts[random.usize(..parts.len())]),
            );
            let plain = Run::gather(&piece, piece.grapheme_indices(true));
            assert_eq!(
                Run::first_shape(&piece),
                plain.first().unwrap_or(&Run::EDGE).shape()
            );
            assert!(
                Run::all(&piece).iter().map(show).eq(plain.iter().map(show)),
                "{piece:?}"
            );
            assert_eq!(
                show(&Run::first_of(&piece)),
                show(plain.first().unwrap_or(&Run::EDGE))
            );
        }
    }

    #[test]
    fn the_listed_letters_are_letters() {
        for character in ('\0'..'\u{500}').filter(|&character| Kind::of(character) == Kind::Letter)
        {
            assert_eq!(Kind::by_category(character), Kind::Letter, "{character}");
        }
    }
}
