//! The names of code pages.

use std::borrow::Cow;
use std::str::FromStr;

/// The encoding of those files that are neither UTF-8 nor UTF-16. By default they are refused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding(pub(super) Option<&'static encoding_rs::Encoding>);

/// What iconv, Python and Windows call an encoding, without punctuation, and the web's name for it.
const ALIASES: [(&str, &str); 28] = [
    ("latin7", "iso-8859-13"),
    ("latin8", "iso-8859-14"),
    ("latin9", "iso-8859-15"),
    ("latin10", "iso-8859-16"),
    ("macroman", "macintosh"),
    ("maccyrillic", "x-mac-cyrillic"),
    ("koi8r", "koi8-r"),
    ("koi8u", "koi8-u"),
    ("cp932", "shift_jis"),
    ("shiftjis", "shift_jis"),
    ("eucjp", "euc-jp"),
    ("ujis", "euc-jp"),
    ("cp936", "gbk"),
    ("ms936", "gbk"),
    ("euccn", "gbk"),
    ("cp949", "euc-kr"),
    ("uhc", "euc-kr"),
    ("euckr", "euc-kr"),
    ("cp950", "big5"),
    ("big5hkscs", "big5"),
    ("cp874", "windows-874"),
    ("tis620", "windows-874"),
    ("utf16", "utf-16"),
    ("ucs2", "utf-16"),
    ("utf16le", "utf-16le"),
    ("utf16be", "utf-16be"),
    ("utf8sig", "utf-8"),
    ("cp65001", "utf-8"),
];

impl FromStr for Encoding {
    type Err = String;

    fn from_str(label: &str) -> Result<Self, String> {
        let bare = label.to_ascii_lowercase().replace(['-', '_', ' '], "");
        let alias = ALIASES
            .iter()
            .find(|(alias, _)| *alias == bare)
            .map(|(_, name)| (*name).to_owned());
        let windows = ["windows", "win", "cp"]
            .iter()
            .find_map(|prefix| bare.strip_prefix(prefix));
        let iso = bare
            .strip_prefix("iso8859")
            .map(|part| format!("iso-8859-{part}"));
        [
            Some(label.to_owned()),
            alias,
            windows.map(|page| format!("windows-{page}")),
            iso,
            Some(label.replace('_', "-")),
            Some(bare.clone()),
        ]
        .iter()
        .flatten()
        .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
        .filter(|&encoding| encoding.is_ascii_compatible() || is_utf16(encoding))
        .map(|encoding| Encoding(Some(encoding)))
        .ok_or_else(|| format!("`{label}` is not a known encoding; examples are windows-1252, iso-8859-2, koi8-r and shift_jis"))
    }
}

impl Encoding {
    /// A line of a binary file, in UTF-8 or else in this encoding.
    pub(crate) fn decode_line(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        let legacy = || {
            self.0?
                .decode_without_bom_handling_and_without_replacement(bytes)
        };
        str::from_utf8(bytes)
            .ok()
            .map(Cow::Borrowed)
            .or_else(legacy)
    }
}

pub(super) fn is_utf16(encoding: &'static encoding_rs::Encoding) -> bool {
    encoding == encoding_rs::UTF_16LE || encoding == encoding_rs::UTF_16BE
}
