"""Finite-state transducers from XFST expressions, lexc and two-level rules, and a tagger.

>>> import retra
>>> retra.Transducer.compile("n -> m || _ p").apply_down("input")
['imput']

Whatever compiles, loads or trains takes the settings `dialect`, `encoding`, `size_budget` and
`encode_weights` as keywords, and its result keeps them.
"""

from retra._errors import (
    Error,
    FileError,
    InputError,
    MissingFileError,
    Note,
    RetraWarning,
    TooLargeError,
)
from retra._records import Arc, Evaluation, Rules, Special, Tally
from retra._retra import Lookup, Model, Session, Tagger, Transducer, __version__, read_corpus

__all__ = [
    "Arc",
    "Error",
    "Evaluation",
    "FileError",
    "InputError",
    "Lookup",
    "MissingFileError",
    "Model",
    "Note",
    "RetraWarning",
    "Rules",
    "Session",
    "Special",
    "Tagger",
    "Tally",
    "TooLargeError",
    "Transducer",
    "__version__",
    "read_corpus",
]
