//! Commands that give a script the networks of an HMM or a tagger.
