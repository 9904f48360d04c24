//! Replace and restriction rules.
