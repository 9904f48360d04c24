"""Functions on the columns of PySpark's DataFrames. This needs the extra `retra[spark]`.

The tagger or lookup is broadcast, so each worker fetches it once, and each of its Python
processes loads it once. Rows travel in Arrow's batches.
"""

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
from pyspark.sql import Column, SparkSession
from pyspark.sql.pandas.functions import pandas_udf

from retra import Lookup, Tagger

__all__ = ["lookup_udf", "tag_udf"]

ColumnFunction = Callable[[Column | str], Column]


def tag_udf(spark: SparkSession, tagger: Tagger) -> ColumnFunction:
    """From a column of sentences, each an array of words, to arrays of tags.

    The result is null for a null, for a sentence that holds a null, and for one that the tagger
    does not accept.
    """
    shared = spark.sparkContext.broadcast(tagger)

    def tags(sentences: pd.Series) -> pd.Series:
        usable = [words is not None and not pd.isna(words).any() for words in sentences]
        return _map_usable(shared.value.tag_batch, sentences, usable)

    return _udf(tags, "array<string>")


def lookup_udf(
    spark: SparkSession,
    lookup: Lookup,
    *,
    weights: bool = False,
    best: int | None = None,
    beam: float | None = None,
) -> ColumnFunction:
    """From a column of words to arrays of their results, or null for a null.

    With `weights` a result is a struct of `text` and `weight`. See `Transducer.apply_up`.
    """
    # A wrong option fails here, and not later on a worker.
    lookup.batch([], best=best, beam=beam)
    shared = spark.sparkContext.broadcast(lookup)

    def look_up(words: list[str]) -> Sequence[object]:
        return shared.value.batch(words, weights=weights, best=best, beam=beam)

    def results(words: pd.Series) -> pd.Series:
        return _map_usable(look_up, words, words.notna().tolist())

    result = "struct<text: string, weight: double>" if weights else "string"
    return _udf(results, f"array<{result}>")


def _map_usable(
    batch: Callable[[list[Any]], Sequence[object]], rows: pd.Series, usable: list[bool]
) -> pd.Series:
    found = iter(batch(rows[usable].tolist()))
    return pd.Series([next(found) if each else None for each in usable], dtype=object)


def _udf(function: Callable[[pd.Series], pd.Series], result_type: str) -> ColumnFunction:
    # PySpark's stubs lack the form that goes by the function's annotations.
    udf: ColumnFunction = pandas_udf(function, result_type)  # type: ignore[call-overload]
    return udf
