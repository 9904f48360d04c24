//! Operations that rewrite labels and paths.
