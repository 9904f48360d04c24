//! Hidden Markov models and their networks.
