//! The first and the last line of a model file.

pub const MAGIC: &str = "retra model";
pub const VERSION: &str = "2";
pub const CHECKSUM: &str = "checksum\t";

pub fn content_lines(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let lines = text.lines().map(str::trim_ascii).zip(1..);
    lines.filter(|(line, _)| !line.is_empty())
}

pub fn checksum<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let mut hasher = crc32fast::Hasher::new();
    for line in lines {
        hasher.update(line.as_bytes());
        hasher.update(b"\n");
    }
    format!("{:08x}", hasher.finalize())
}
