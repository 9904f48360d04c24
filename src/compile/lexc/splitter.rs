//! Splits the form of an entry into symbols: the longest declared one, or else a character.

use super::align;
use super::declarations::Declarations;
use super::symbol_warnings::{SplitTags, leading_tag};
use fst::{Label, LexiconBuilder, Symbol};
use syntax::lexc::find_colon;
use syntax::{Unescaped, ends_in_escape};

/// The builder's numbers for the symbols met so far. A symbol joins the alphabet on first use.
struct Numbers {
    /// By code point, and by declaration. Epsilon stands for a symbol not yet met.
    characters: Vec<Symbol>,
    declared: Vec<Symbol>,
}

pub(super) struct Splitter<'d> {
    declarations: &'d Declarations,
    aligns: bool,
    numbers: Numbers,
    sides: [Vec<Symbol>; 2],
    labels: Vec<Label>,
    pub split_tags: SplitTags,
}

impl<'d> Splitter<'d> {
    pub fn new(declarations: &'d Declarations, aligns: bool) -> Self {
        Self {
            declarations,
            aligns,
            numbers: Numbers {
                characters: Vec::new(),
                declared: vec![Symbol::EPSILON; declarations.len()],
            },
            sides: Default::default(),
            labels: Vec::new(),
            split_tags: SplitTags::default(),
        }
    }

    /// The labels of a form that stands at `offset` in its file.
    pub fn labels(
        &mut self,
        form: &str,
        offset: usize,
        builder: &mut LexiconBuilder,
    ) -> fst::Result<&[Label]> {
        self.labels.clear();
        match split_at_colon(form) {
            Some((upper, lower)) => {
                self.split(0, upper, offset, builder)?;
                self.split(1, lower, offset + form.len() - lower.len(), builder)?;
                let [upper, lower] = &mut self.sides;
                if self.aligns {
                    align::by_equal_symbols(upper, lower, &mut self.labels)?;
                } else {
                    self.labels.extend(Label::aligned(upper, lower));
                }
            }
            None => {
                self.split(0, form, offset, builder)?;
                self.labels
                    .extend(self.sides[0].iter().map(|&symbol| Label::identity(symbol)));
            }
        }
        self.labels.retain(|&label| label != Label::EPSILON);
        Ok(&self.labels)
    }

    fn split(
        &mut self,
        side: usize,
        text: &str,
        offset: usize,
        builder: &mut LexiconBuilder,
    ) -> fst::Result<()> {
        let symbols = &mut self.sides[side];
        symbols.clear();
        let end = offset + text.len();
        let mut text = Unescaped(text.chars());
        while let Some(&byte) = text.0.as_str().as_bytes().first() {
            if byte == b'%' || self.declarations.first_bytes[usize::from(byte)] {
                let here = text.0.as_str();
                let found = self.declarations.longest(text.clone(), offset);
                let rest = found.as_ref().map_or(here, |(.., rest)| rest.0.as_str());
                // After a declared symbol, only a lower-case letter suggests that the tag is a longer one.
                if (found.is_none()
                    || side == 0 && rest.starts_with(|next: char| next.is_ascii_lowercase()))
                    && let Some(tag) =
                        leading_tag(here).filter(|tag| tag.len() + rest.len() > here.len())
                    && self.declarations.first_bytes
                        [usize::from(tag.trim_start_matches('%').as_bytes()[0])]
                {
                    self.split_tags.note(tag, end - here.len());
                }
                if let Some((number, name, rest)) = found {
                    symbols.push(self.numbers.declared(number, name, builder)?);
                    text = rest;
                    continue;
                }
            }
            symbols.push(match text.next().filter(|_| byte != b'0') {
                None => Symbol::EPSILON,
                Some(character) => self.numbers.character(character, builder)?,
            });
        }
        Ok(())
    }
}

impl Numbers {
    fn declared(
        &mut self,
        number: usize,
        name: &str,
        builder: &mut LexiconBuilder,
    ) -> fst::Result<Symbol> {
        if self.declared[number] == Symbol::EPSILON && !name.is_empty() {
            self.declared[number] = builder.symbol(name)?;
        }
        Ok(self.declared[number])
    }

    fn character(&mut self, character: char, builder: &mut LexiconBuilder) -> fst::Result<Symbol> {
        let code = character as usize;
        if code >= self.characters.len() {
            self.characters.resize(code + 1, Symbol::EPSILON);
        }
        if self.characters[code] == Symbol::EPSILON {
            self.characters[code] = builder.symbol(character.encode_utf8(&mut [0; 4]))?;
        }
        Ok(self.characters[code])
    }
}

/// The two sides of the first `:` that is not escaped, without the white space around that.
fn split_at_colon(form: &str) -> Option<(&str, &str)> {
    let colon = find_colon(form)?;
    let trimmed = form[..colon].trim_ascii_end();
    let upper = &form[..trimmed.len() + usize::from(ends_in_escape(trimmed))];
    Some((upper, form[colon + 1..].trim_ascii_start()))
}
