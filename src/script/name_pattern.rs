//! The ways to write a command's name.
//!
//! In the pattern `(read) re[gex]`, a keyword in round brackets may be left out, and the letters in
//! square brackets may be cut short.

/// One pattern of keywords.
pub struct NamePattern(Vec<Keyword>);

struct Keyword {
    full: String,
    /// The length of the shortest abbreviation.
    shortest: usize,
    optional: bool,
}

impl NamePattern {
    pub fn new(pattern: &str) -> Self {
        let keyword = |written: &str| {
            let bare = written.trim_matches(['(', ')']);
            Keyword {
                full: bare.replace(['[', ']'], ""),
                shortest: bare.find('[').unwrap_or(bare.len()),
                optional: bare.len() < written.len(),
            }
        };
        Self(pattern.split(' ').map(keyword).collect())
    }

    /// How many of the first `words` spell this name, if any do.
    pub fn matches(&self, words: &[&str]) -> Option<usize> {
        let mut used = 0;
        for keyword in &self.0 {
            match words.get(used) {
                Some(word) if keyword.accepts(word) => used += 1,
                _ if keyword.optional => {}
                _ => return None,
            }
        }
        Some(used)
    }

    /// The name with nothing left out.
    pub fn full(&self) -> String {
        join(self.0.iter().map(|keyword| keyword.full.as_str()))
    }

    /// The name without its optional keywords.
    pub fn plain(&self) -> String {
        join(self.required().map(|keyword| keyword.full.as_str()))
    }

    /// The shortest way to write the name.
    pub fn shortest(&self) -> String {
        join(
            self.required()
                .map(|keyword| &keyword.full[..keyword.shortest]),
        )
    }

    fn required(&self) -> impl Iterator<Item = &Keyword> {
        self.0.iter().filter(|keyword| !keyword.optional)
    }
}

impl Keyword {
    fn accepts(&self, word: &str) -> bool {
        word.len() >= self.shortest && self.full.starts_with(word)
    }
}

fn join<'a>(keywords: impl Iterator<Item = &'a str>) -> String {
    keywords.collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keywords_may_be_cut_short_or_left_out() {
        let pattern = NamePattern::new("(rea[d]) re[gex] (net)");
        assert_eq!(pattern.matches(&["re", "a"]), Some(1));
        assert_eq!(pattern.matches(&["rea", "regex", "net"]), Some(3));
        assert_eq!(pattern.matches(&["r"]), None);
        assert_eq!(pattern.matches(&["regexp"]), None);
        assert_eq!(pattern.matches(&["read"]), None);
        assert_eq!(
            [pattern.full(), pattern.plain(), pattern.shortest()],
            ["read regex net", "regex", "re"]
        );
    }
}
