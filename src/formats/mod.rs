//! File formats, and the one place where text is decoded.
