//! Tags and classes, their numbers, and the symbols that stand for them in networks.

use bytemuck::{Pod, Zeroable};

use crate::Names;
use formats::{Error, Result};

/// The most tags that a model may have: its transitions form a square table.
pub const MAX_TAGS: usize = 2_000;
/// The most classes that a model may have: each is a symbol, and so is each of its tags with it.
pub const MAX_CLASSES: usize = 20_000;

/// A part of speech.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Tag(pub u16);

/// What the tagger knows about a word: a set of tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Class(pub u16);

impl Tag {
    /// Follows the last word of a sentence, and so also precedes the first of the next.
    pub const END: Tag = Tag(0);

    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

impl Class {
    /// The barrier that the tagger adds after each sentence.
    pub const END: Class = Class(0);
    /// For a word that neither the lexicon nor the guesser knows.
    pub const UNKNOWN: Class = Class(1);

    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// The tags and classes of a model.
#[derive(Clone, Debug, PartialEq)]
pub struct Inventory {
    tags: Names,
    classes: Names,
    /// The tags of each class, in the order of their numbers.
    members: Vec<Vec<Tag>>,
}

impl Default for Inventory {
    /// Holds only the end of the sentence. The next class to be added is `[UNKNOWN]`.
    fn default() -> Self {
        let (mut tags, mut classes) = (Names::default(), Names::default());
        tags.intern("END");
        classes.intern("[END]");
        Inventory {
            tags,
            classes,
            members: vec![vec![Tag::END]],
        }
    }
}

impl Inventory {
    /// Gives the tag that corpora call `name`, adding it if it is new.
    pub fn add_tag(&mut self, name: &str) -> Result<Tag> {
        if let Some(tag) = self.find_tag(name) {
            return Ok(tag);
        }
        if self.tag_count() > MAX_TAGS {
            return Err(Error::malformed(format!(
                "there are more than {MAX_TAGS} different tags; are the words and the tags in \
                 the right columns?"
            )));
        }
        Ok(Tag(self.tags.intern(&tag_symbol(name)) as u16))
    }

    /// Adds a class. If another has the same symbol, the new one gets a number after it.
    pub fn add_class(&mut self, symbol: &str, mut tags: Vec<Tag>) -> Result<Class> {
        if self.class_count() > MAX_CLASSES {
            return Err(Error::malformed(format!(
                "there are more than {MAX_CLASSES} different classes"
            )));
        }
        let (mut free, mut number) = (symbol.to_owned(), 1);
        while self.classes.find(&free).is_some() {
            number += 1;
            free = format!("{symbol}{number}");
        }
        tags.sort_unstable();
        self.members.push(tags);
        Ok(Class(self.classes.intern(&free) as u16))
    }

    /// The usual symbol for a class with these tags: `[`, the prefix, the tags, `]`.
    pub fn class_symbol_for(&self, prefix: &str, tags: &[Tag]) -> String {
        let tags: Vec<&str> = tags.iter().map(|&tag| self.tag_symbol(tag)).collect();
        format!("[{prefix}{}]", tags.join(","))
    }

    /// The number of tags, `END` included.
    pub fn tag_count(&self) -> usize {
        self.tags.all().len()
    }

    /// The number of classes, `[END]` and `[UNKNOWN]` included.
    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    pub fn tags(&self) -> impl Iterator<Item = Tag> + use<> {
        (0..self.tag_count() as u16).map(Tag)
    }

    pub fn class_symbols(&self) -> impl Iterator<Item = &str> {
        self.classes.all().iter().map(String::as_str)
    }

    pub fn tag_symbols(&self) -> impl Iterator<Item = &str> {
        self.tags.all().iter().map(String::as_str)
    }

    /// The tags of words, as corpora write them.
    pub fn tag_names(&self) -> impl Iterator<Item = &str> {
        self.tags().skip(1).map(|tag| self.tag_name(tag))
    }

    pub fn classes(&self) -> impl Iterator<Item = Class> + use<> {
        (0..self.class_count() as u16).map(Class)
    }

    pub fn tags_of(&self, class: Class) -> &[Tag] {
        &self.members[class.index()]
    }

    /// A barrier is a class with one tag.
    pub fn is_barrier(&self, class: Class) -> bool {
        self.tags_of(class).len() == 1
    }

    /// The tag as corpora write it.
    pub fn tag_name(&self, tag: Tag) -> &str {
        let symbol = self.tag_symbol(tag);
        symbol.strip_prefix('\\').unwrap_or(symbol)
    }

    pub fn tag_symbol(&self, tag: Tag) -> &str {
        &self.tags.all()[tag.index()]
    }

    pub fn class_symbol(&self, class: Class) -> &str {
        &self.classes.all()[class.index()]
    }

    /// The tag that corpora call `name`; never [`Tag::END`].
    pub fn find_tag(&self, name: &str) -> Option<Tag> {
        self.tag_with_symbol(&tag_symbol(name))
    }

    pub fn tag_with_symbol(&self, symbol: &str) -> Option<Tag> {
        Some(Tag(self.tags.find(symbol)? as u16))
    }

    pub fn class_with_symbol(&self, symbol: &str) -> Option<Class> {
        Some(Class(self.classes.find(symbol)? as u16))
    }
}

/// A tag is its own symbol, unless that could be taken for a class, a marked or 1-level symbol,
/// a flag diacritic or a reserved name. Then it gets a backslash in front.
fn tag_symbol(name: &str) -> String {
    let reserved = matches!(name, "END" | "UNKNOWN" | ".#.")
        || name.starts_with(['[', '<', '@', '\\'])
        || name.starts_with("0.");
    if reserved {
        format!("\\{name}")
    } else {
        name.to_owned()
    }
}

/// The symbol for a barrier or its tag where it extends a middle subsequence.
pub fn marked(symbol: &str) -> String {
    format!("0.{symbol}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn awkward_tags_keep_their_names_and_get_symbols_of_their_own() {
        let mut inventory = Inventory::default();
        for name in ["END", "\\END", "[END]", "0.END", ".#.", "@P.A.B@", "<a,b>"] {
            let tag = inventory.add_tag(name).unwrap();
            assert_eq!(tag.index() + 1, inventory.tag_count());
            assert_eq!(inventory.tag_name(tag), name);
            assert_eq!(inventory.tag_symbol(tag), format!("\\{name}"));
        }
    }

    #[test]
    fn classes_whose_symbols_would_clash_are_numbered() {
        let mut inventory = Inventory::default();
        let [a, b, both] = ["A", "B", "A,B"].map(|name| inventory.add_tag(name).unwrap());
        let symbols = [vec![a, b], vec![both]].map(|tags| {
            let symbol = inventory.class_symbol_for("", &tags);
            let class = inventory.add_class(&symbol, tags).unwrap();
            inventory.class_symbol(class).to_owned()
        });
        assert_eq!(symbols, ["[A,B]", "[A,B]2"]);
    }
}
