//! The operations against brute force.
