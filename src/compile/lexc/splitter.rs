//! Splits the form of an entry into symbols: the longest declared one, or else a character.

use rustc_hash::FxHashMap;

use super::align;
use super::doubts::{SplitTags, leading_tag};
use crate::fst::{self, Label, LexiconBuilder, Symbol};

/// The multi-character symbols of a file, as a trie over characters. Node 0 is the root.
pub(super) struct Declarations {
    children: FxHashMap<(u32, char), u32>,
    /// For each node, the symbol that ends there and the offset from which it is declared.
    symbols: Vec<Option<(Box<str>, usize)>>,
    /// Whether some symbol starts with each byte; most characters need no look at the trie.
    first_bytes: [bool; 256],
}

impl Default for Declarations {
    fn default() -> Self {
        Self {
            children: FxHashMap::default(),
            symbols: vec![None],
            first_bytes: [false; 256],
        }
    }
}

impl Declarations {
    pub fn add(&mut self, name: &str, offset: usize) {
        // Declaring a character changes nothing, and must not make `0` a symbol.
        if name.chars().nth(1).is_none() {
            return;
        }
        let mut node = 0;
        for character in name.chars() {
            node = *self.children.entry((node, character)).or_insert_with(|| {
                self.symbols.push(None);
                (self.symbols.len() - 1) as u32
            });
        }
        self.symbols[node as usize].get_or_insert_with(|| (name.into(), offset));
        self.first_bytes[usize::from(name.as_bytes()[0])] = true;
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().flatten().map(|(name, _)| &**name)
    }

    pub fn contains(&self, name: &str) -> bool {
        let step = |node, character| self.children.get(&(node, character)).copied();
        let node = name.chars().try_fold(0, step);
        node.is_some_and(|node| self.symbols[node as usize].is_some())
    }

    /// The node and name of the longest symbol declared before `offset` that `text` starts with,
    /// and the text after it.
    fn longest<'t>(&self, mut text: Text<'t>, offset: usize) -> Option<(usize, &str, Text<'t>)> {
        let (mut node, mut longest) = (0, None);
        while let Some((character, _)) = text.next()
            && let Some(&child) = self.children.get(&(node, character))
        {
            node = child;
            if let Some((name, declared_at)) = &self.symbols[node as usize]
                && *declared_at < offset
            {
                longest = Some((node as usize, &name[..], text.clone()));
            }
        }
        longest
    }
}

/// The characters of one side of a form, and whether each was escaped.
#[derive(Clone)]
struct Text<'t>(std::str::Chars<'t>);

impl Text<'_> {
    fn next(&mut self) -> Option<(char, bool)> {
        Some(match self.0.next()? {
            '%' => (self.0.next().unwrap_or('%'), true),
            plain => (plain, false),
        })
    }
}

/// The builder's numbers for the symbols met so far. A symbol joins the alphabet on first use.
struct Numbers {
    /// By code point, and by node of the trie. Epsilon stands for a symbol not yet met.
    characters: Vec<Symbol>,
    declared: Vec<Symbol>,
}

pub(super) struct Splitter<'d> {
    declarations: &'d Declarations,
    aligns: bool,
    numbers: Numbers,
    sides: [Vec<Symbol>; 2],
    labels: Vec<Label>,
    split_tags: SplitTags,
}

impl<'d> Splitter<'d> {
    pub fn new(declarations: &'d Declarations, aligns: bool) -> Self {
        Self {
            declarations,
            aligns,
            numbers: Numbers {
                characters: Vec::new(),
                declared: vec![Symbol::EPSILON; declarations.symbols.len()],
            },
            sides: Default::default(),
            labels: Vec::new(),
            split_tags: SplitTags::default(),
        }
    }

    pub fn into_doubts(self) -> SplitTags {
        self.split_tags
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
                self.split(1, lower, offset + upper.len() + 1, builder)?;
                let [upper, lower] = &mut self.sides;
                if self.aligns {
                    align::by_equal_symbols(upper, lower, &mut self.labels)?;
                } else {
                    align::from_the_left(upper, lower, &mut self.labels);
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
        let mut text = Text(text.chars());
        while let Some(&byte) = text.0.as_str().as_bytes().first() {
            if byte == b'%' || self.declarations.first_bytes[usize::from(byte)] {
                let (here, found) = (
                    text.0.as_str(),
                    self.declarations.longest(text.clone(), offset),
                );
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
                if let Some((node, name, rest)) = found {
                    symbols.push(self.numbers.declared(node, name, builder)?);
                    text = rest;
                    continue;
                }
            }
            symbols.push(match text.next() {
                Some(('0', false)) | None => Symbol::EPSILON,
                Some((character, _)) => self.numbers.character(character, builder)?,
            });
        }
        Ok(())
    }
}

impl Numbers {
    fn declared(
        &mut self,
        node: usize,
        name: &str,
        builder: &mut LexiconBuilder,
    ) -> fst::Result<Symbol> {
        if self.declared[node] == Symbol::EPSILON {
            self.declared[node] = builder.symbol(name)?;
        }
        Ok(self.declared[node])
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

/// The two sides of the first `:` that is not escaped.
fn split_at_colon(form: &str) -> Option<(&str, &str)> {
    let mut bytes = form.bytes().enumerate();
    while let Some((position, byte)) = bytes.next() {
        match byte {
            b'%' => drop(bytes.next()),
            b':' => return Some((&form[..position], &form[position + 1..])),
            _ => {}
        }
    }
    None
}
