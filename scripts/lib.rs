//! The scripts in this folder, built into the program.

macro_rules! embed {
    ($($name:literal),*) => { [$(($name, include_str!($name))),*] };
}

/// The built-in scripts, by file name.
pub const SCRIPTS: [(&str, &str); 7] = embed![
    "a1.xfst",
    "s+n1.xfst",
    "s.xfst",
    "filters.xfst",
    "completion.xfst",
    "sentence-model.xfst",
    "noun-phrases.xfst"
];

/// The scripts that only work as a part of another.
pub const PARTS: [&str; 3] = ["filters.xfst", "completion.xfst", "sentence-model.xfst"];
