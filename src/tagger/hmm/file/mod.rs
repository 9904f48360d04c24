//! The model file: lines of fields between tabs, the first naming the kind of line.
//!
//! The last line is a checksum of the others, taken without empty lines and white space at the
//! ends of lines, so that it survives an editor but not a cut or a changed figure.

mod analyser;
mod frame;
mod reading;
mod writing;
