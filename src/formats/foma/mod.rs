//! foma's binary format, which is gzipped text: for each network its properties, its numbered
//! symbols, a row for each arc, and perhaps a confusion matrix.

mod gzip;
mod reading;
mod writing;

pub use reading::{read, read_one};
pub use writing::{name_in_file, write, write_text};

pub const FIRST_LINE: &str = "##foma-net 1.0##";
const PROPERTIES: &str = "##props##";
const SIGMA: &str = "##sigma##";
const STATES: &str = "##states##";
const CMATRIX: &str = "##cmatrix##";
const END: &str = "##end##";
