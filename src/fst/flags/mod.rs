//! Flag diacritics.
