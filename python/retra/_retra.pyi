from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from typing import Literal, TypeAlias, TypedDict, final, overload, type_check_only

from typing_extensions import Self, Unpack

from retra._records import Arc, Evaluation, Rules, Special

__all__ = ["Lookup", "Model", "Session", "Tagger", "Transducer", "__version__", "read_corpus"]
__version__: str

_Path: TypeAlias = str | PathLike[str]
# A string is the text itself.
_Grammar: TypeAlias = str | PathLike[str]
_Definitions: TypeAlias = Mapping[str, Transducer]
_Side: TypeAlias = Literal["upper", "lower"]
_Weighted: TypeAlias = list[tuple[str, float]]
_Format: TypeAlias = Literal[
    "retra",
    "foma",
    "att",
    "hfst-att",
    "prolog",
    "dot",
    "text",
    "spaced-text",
    "hfst",
    "hfst-foma",
    "hfst-ol",
    "hfst-olw",
    "openfst",
]
_CorpusFormat: TypeAlias = Literal["columns", "conllu", "slash", "text"]
_Column: TypeAlias = Literal["upos", "xpos"]
_Corpus: TypeAlias = _Path | Iterable[PathLike[str]] | Iterable[Iterable[Sequence[str]]]
_Text: TypeAlias = _Corpus | Iterable[Iterable[str]]
_Symbol: TypeAlias = str | Special
_Arc: TypeAlias = tuple[int, int, _Symbol, _Symbol] | tuple[int, int, _Symbol, _Symbol, float]

@type_check_only
class _Settings(TypedDict, total=False):
    dialect: Literal["foma", "hfst"]
    encoding: str
    size_budget: int
    encode_weights: bool

@type_check_only
class _Reading(TypedDict, total=False):
    format: _CorpusFormat | None
    column: _Column | None
    word_column: int | None
    tag_column: int | None
    keep_sentences: bool
    keep_tokens: bool

@type_check_only
class _Options(_Reading, _Settings): ...

@final
class Transducer:
    @staticmethod
    def compile(
        expression: _Grammar, definitions: _Definitions | None = None, **settings: Unpack[_Settings]
    ) -> Transducer: ...
    @staticmethod
    def compile_lexc(
        lexc: _Grammar, definitions: _Definitions | None = None, **settings: Unpack[_Settings]
    ) -> Transducer: ...
    @staticmethod
    def compile_twolc(twolc: _Grammar, **settings: Unpack[_Settings]) -> list[Transducer]: ...
    @staticmethod
    def from_words(words: Iterable[str], **settings: Unpack[_Settings]) -> Transducer: ...
    @staticmethod
    def from_pairs(pairs: Iterable[Sequence[str]], **settings: Unpack[_Settings]) -> Transducer: ...
    @staticmethod
    def from_arcs(
        arcs: Iterable[_Arc],
        finals: Iterable[int] | Mapping[int, float],
        symbols: Iterable[str] | None = None,
        **settings: Unpack[_Settings],
    ) -> Transducer: ...
    @staticmethod
    def load(
        path: _Path, format: _Format | None = None, **settings: Unpack[_Settings]
    ) -> Transducer: ...
    @staticmethod
    def load_all(path: _Path, **settings: Unpack[_Settings]) -> list[Transducer]: ...
    @staticmethod
    def from_bytes(
        content: bytes | bytearray, format: _Format | None = None, **settings: Unpack[_Settings]
    ) -> Transducer: ...
    def save(self, path: _Path, format: _Format | None = None) -> None: ...
    @staticmethod
    def save_all(
        transducers: Iterable[Transducer], path: _Path, format: _Format | None = None
    ) -> None: ...
    def to_bytes(self, format: _Format = "retra") -> bytes: ...
    def to_svg(self) -> str: ...
    def _repr_mimebundle_(self, **_options: object) -> dict[str, str]: ...
    @overload
    def apply_up(
        self,
        word: str,
        *,
        weights: Literal[False] = False,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[str]: ...
    @overload
    def apply_up(
        self,
        word: str,
        *,
        weights: Literal[True],
        best: int | None = None,
        beam: float | None = None,
    ) -> _Weighted: ...
    @overload
    def apply_up(
        self, word: str, *, weights: bool, best: int | None = None, beam: float | None = None
    ) -> list[str] | _Weighted: ...
    @overload
    def apply_down(
        self,
        word: str,
        *,
        weights: Literal[False] = False,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[str]: ...
    @overload
    def apply_down(
        self,
        word: str,
        *,
        weights: Literal[True],
        best: int | None = None,
        beam: float | None = None,
    ) -> _Weighted: ...
    @overload
    def apply_down(
        self, word: str, *, weights: bool, best: int | None = None, beam: float | None = None
    ) -> list[str] | _Weighted: ...
    @overload
    def apply_up_batch(
        self,
        words: Iterable[str],
        *,
        weights: Literal[False] = False,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[list[str]]: ...
    @overload
    def apply_up_batch(
        self,
        words: Iterable[str],
        *,
        weights: Literal[True],
        best: int | None = None,
        beam: float | None = None,
    ) -> list[_Weighted]: ...
    @overload
    def apply_up_batch(
        self,
        words: Iterable[str],
        *,
        weights: bool,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[list[str]] | list[_Weighted]: ...
    @overload
    def apply_down_batch(
        self,
        words: Iterable[str],
        *,
        weights: Literal[False] = False,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[list[str]]: ...
    @overload
    def apply_down_batch(
        self,
        words: Iterable[str],
        *,
        weights: Literal[True],
        best: int | None = None,
        beam: float | None = None,
    ) -> list[_Weighted]: ...
    @overload
    def apply_down_batch(
        self,
        words: Iterable[str],
        *,
        weights: bool,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[list[str]] | list[_Weighted]: ...
    def words(self, side: _Side = "upper") -> Iterator[str]: ...
    def pairs(self) -> Iterator[tuple[str, str]]: ...
    def weighted_pairs(self) -> Iterator[tuple[str, str, float]]: ...
    def random_words(self, count: int, side: _Side = "upper", *, seed: int = 0) -> list[str]: ...
    def arcs(self, state: int | None = None) -> Iterator[Arc]: ...
    def finals(self) -> dict[int, float]: ...
    @property
    def name(self) -> str: ...
    def with_name(self, name: str) -> Transducer: ...
    @property
    def state_count(self) -> int: ...
    @property
    def arc_count(self) -> int: ...
    @property
    def path_count(self) -> int | None: ...
    @property
    def symbols(self) -> list[str]: ...
    def is_empty(self) -> bool: ...
    def is_cyclic(self) -> bool: ...
    def is_acceptor(self) -> bool: ...
    def is_functional(self) -> bool: ...
    def is_equivalent(self, other: Transducer) -> bool: ...
    def has_weights(self) -> bool: ...
    def least_weight(self) -> float | None: ...
    def __or__(self, other: Transducer, /) -> Transducer: ...
    def __and__(self, other: Transducer, /) -> Transducer: ...
    def __sub__(self, other: Transducer, /) -> Transducer: ...
    def __add__(self, other: Transducer, /) -> Transducer: ...
    def __matmul__(self, other: Transducer, /) -> Transducer: ...
    def __invert__(self) -> Transducer: ...
    def __pow__(self, count: int, modulo: None = None, /) -> Transducer: ...
    def union(self, *others: Transducer) -> Transducer: ...
    def concatenate(self, *others: Transducer) -> Transducer: ...
    def compose(self, *others: Transducer) -> Transducer: ...
    def compose_intersect(self, rules: Iterable[Transducer]) -> Transducer: ...
    def compose_leniently(self, other: Transducer) -> Transducer: ...
    def cross_product(self, other: Transducer) -> Transducer: ...
    def priority_union(self, fallback: Transducer, side: _Side = "upper") -> Transducer: ...
    def ignore(self, other: Transducer) -> Transducer: ...
    def shuffle(self, other: Transducer) -> Transducer: ...
    def substitute(self, symbol: str, new: Transducer) -> Transducer: ...
    def star(self) -> Transducer: ...
    def plus(self) -> Transducer: ...
    def optional(self) -> Transducer: ...
    def repeat(self, min: int, max: int | None = None) -> Transducer: ...
    def invert(self) -> Transducer: ...
    def reverse(self) -> Transducer: ...
    def project(self, side: _Side) -> Transducer: ...
    def containing(self) -> Transducer: ...
    def minimize(self) -> Transducer: ...
    def eliminate_flags(self, feature: str | None = None) -> Transducer: ...
    def weigh(self, weight: float) -> Transducer: ...
    def unweighted(self) -> Transducer: ...
    def shortest_paths(self, count: int) -> Transducer: ...

@final
class Lookup:
    def __new__(
        cls,
        *transducers: Transducer,
        input: _Side = "lower",
        combine: Literal["chain", "alternatives", "union"] = "chain",
        normal_form: Literal["nfc", "nfd"] | None = None,
        obey_flags: bool = True,
        show_flags: bool = False,
        cycles: int | None = None,
    ) -> Self: ...
    @overload
    def __call__(
        self,
        word: str,
        *,
        weights: Literal[False] = False,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[str]: ...
    @overload
    def __call__(
        self,
        word: str,
        *,
        weights: Literal[True],
        best: int | None = None,
        beam: float | None = None,
    ) -> _Weighted: ...
    @overload
    def __call__(
        self, word: str, *, weights: bool, best: int | None = None, beam: float | None = None
    ) -> list[str] | _Weighted: ...
    @overload
    def batch(
        self,
        words: Iterable[str],
        *,
        weights: Literal[False] = False,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[list[str]]: ...
    @overload
    def batch(
        self,
        words: Iterable[str],
        *,
        weights: Literal[True],
        best: int | None = None,
        beam: float | None = None,
    ) -> list[_Weighted]: ...
    @overload
    def batch(
        self,
        words: Iterable[str],
        *,
        weights: bool,
        best: int | None = None,
        beam: float | None = None,
    ) -> list[list[str]] | list[_Weighted]: ...
    def __getnewargs_ex__(self) -> tuple[tuple[Transducer, ...], dict[str, object]]: ...

@final
class Session:
    def __new__(
        cls, definitions: _Definitions | None = None, **settings: Unpack[_Settings]
    ) -> Self: ...
    def compile(self, expression: _Grammar) -> Transducer: ...
    def compile_lexc(self, lexc: _Grammar) -> Transducer: ...
    def compile_twolc(self, twolc: _Grammar) -> list[Transducer]: ...
    def run(self, script: _Grammar) -> str: ...
    def set(self, name: str, value: str) -> None: ...
    def push(self, transducer: Transducer) -> None: ...
    @property
    def stack(self) -> list[Transducer]: ...
    def __getitem__(self, name: str, /) -> Transducer: ...
    def __setitem__(self, name: str, transducer: Transducer, /) -> None: ...
    def __contains__(self, name: str, /) -> bool: ...

def read_corpus(path: _Path, **options: Unpack[_Options]) -> list[list[tuple[str, str]]]: ...

@final
class Model:
    @staticmethod
    def train(
        corpus: _Corpus,
        *,
        lexicon: _Path | Mapping[str, Iterable[str]] | None = None,
        analyser: Transducer | None = None,
        order: Literal[1, 2] = 1,
        tag_sets: bool = False,
        clusters: int | None = None,
        word_classes: int | None = None,
        guesser: bool = True,
        **options: Unpack[_Options],
    ) -> Model: ...
    @staticmethod
    def from_analyser(
        analyser: Transducer, text: _Text, rounds: int = 3, **options: Unpack[_Options]
    ) -> Model: ...
    def reestimate(self, text: _Text, rounds: int = 3, **reading: Unpack[_Reading]) -> Model: ...
    def build(
        self,
        kind: Literal["n0", "n1", "n2", "a1", "s", "s+n1"] = "s+n1",
        *,
        text: _Text | None = None,
        words: int | None = None,
        min_frequency: int = 1,
        max_length: int | None = None,
        rules: Rules | _Grammar | Iterable[Rules | _Grammar] | None = None,
        size_limit: int | None = None,
        phrases: Literal["noun-phrases"] | Transducer | PathLike[str] | None = None,
        script: _Path | None = None,
        **reading: Unpack[_Reading],
    ) -> Tagger: ...
    def tagger(self) -> Tagger: ...
    def transducer(self) -> Transducer: ...
    @property
    def tags(self) -> list[str]: ...
    @property
    def classes(self) -> list[str]: ...
    @staticmethod
    def load(path: _Path, **settings: Unpack[_Settings]) -> Model: ...
    @staticmethod
    def from_bytes(content: bytes | bytearray, **settings: Unpack[_Settings]) -> Model: ...
    def save(self, path: _Path) -> None: ...
    def to_bytes(self) -> bytes: ...

@final
class Tagger:
    def tag(self, words: Iterable[str]) -> list[str] | None: ...
    def tag_batch(self, sentences: Iterable[Iterable[str]]) -> list[list[str] | None]: ...
    def tag_text(self, text: str) -> list[list[tuple[str, str]]]: ...
    def tag_file(
        self,
        source: _Path,
        target: _Path,
        *,
        output_format: _CorpusFormat | None = None,
        readings: bool = False,
        **reading: Unpack[_Reading],
    ) -> None: ...
    def evaluate(self, gold: _Corpus, **reading: Unpack[_Reading]) -> Evaluation: ...
    def learn_rules(
        self,
        corpus: _Corpus,
        *,
        max_rules: int | None = None,
        min_gain: int | None = None,
        **reading: Unpack[_Reading],
    ) -> Rules: ...
    @property
    def tags(self) -> list[str]: ...
    def analyse(self, word: str, tag: str) -> tuple[str, str] | None: ...
    def knows(self, word: str) -> bool: ...
    def class_of(self, word: str) -> str: ...
    def transducer(self) -> Transducer | None: ...
    @staticmethod
    def load(path: _Path, **settings: Unpack[_Settings]) -> Tagger: ...
    @staticmethod
    def from_bytes(content: bytes | bytearray, **settings: Unpack[_Settings]) -> Tagger: ...
    def save(self, path: _Path) -> None: ...
    def to_bytes(self) -> bytes: ...
