"""The plain data that the extension module hands out."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple


class Special(Enum):
    """On an arc, the symbols that are not among `Transducer.symbols`."""

    UNKNOWN = "?"
    """Any of them. If it is on both sides, the two differ."""
    IDENTITY = "@"
    """Any of them, unchanged. It is always on both sides."""


class Arc(NamedTuple):
    """A way from one state to another. An empty string is epsilon."""

    source: int
    target: int
    upper: str | Special
    lower: str | Special
    weight: float = 0.0


@dataclass(frozen=True)
class Tally:
    """How many words got the corpus's tag. `percent` is `None` if there are no words."""

    words: int
    correct: int
    percent: float | None


@dataclass(frozen=True)
class Evaluation:
    """A tagger's accuracy on all words, on those that its lexicon knows, and on the others."""

    all: Tally
    known: Tally
    unknown: Tally
    sentences: int
    rejected: int
    """The sentences that the transducer does not accept. Their words all count as wrong."""
    confusions: list[tuple[str, str, int]] = field(repr=False)
    """The corpus's tag, the tagger's, and how often: the commonest first."""


@dataclass(frozen=True)
class Rules:
    """Learned correction rules, and the wrong tags in the corpus without and with them."""

    script: str = field(repr=False)
    count: int
    errors_before: int
    errors_after: int
