//! Questions about a relation.
