"""A Spark master and two workers on loopback, each worker with an executor process of its own."""

import os
import pickle
import sys

import pytest
from pyspark import cloudpickle
from pyspark.find_spark_home import _find_spark_home
from pyspark.sql import SparkSession, functions

import retra
from retra.spark import lookup_udf, tag_udf


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    with pytest.MonkeyPatch.context() as environment:
        environment.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        environment.setenv("SPARK_LOCAL_HOSTNAME", "127.0.0.1")
        environment.setenv("SPARK_HOME", _find_spark_home())
        environment.setenv("SPARK_SCALA_VERSION", "2.13")
        environment.setenv("PYSPARK_PYTHON", sys.executable)
        environment.chdir(tmp_path_factory.mktemp("spark"))
        session = (
            SparkSession.builder.master("local-cluster[2,1,1024]")
            .config("spark.ui.enabled", "false")
            .config("spark.scheduler.minRegisteredResourcesRatio", "1")
            .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s")
            .getOrCreate()
        )
        yield session
        session.stop()


class Logged:
    """Unpickles as the object itself, and logs which process did that, below which worker."""

    def __init__(self, content, log):
        self.content, self.log = content, log

    def __reduce__(self):
        # A local function travels by value, and the workers cannot import this file.
        def load(content, log):
            with open(log, "a") as lines:
                print(os.getppid(), os.getpid(), file=lines)
            return content

        return pickle.loads, (cloudpickle.dumps(Call(load, self.content, self.log)),)


class Call:
    def __init__(self, function, *arguments):
        self.reduced = function, arguments

    def __reduce__(self):
        return self.reduced


def columns(text):
    """The sentences of a text with a word and its tag on each line."""
    blocks = text.strip("\n").split("\n\n")
    return [[line.split("\t") for line in block.split("\n")] for block in blocks]


def test_brown_gets_the_tags_of_the_program(spark, program, checkout, tmp_path):
    corpus = checkout.parent / "shared/corpora/brown/train-1m.tsv"
    if not corpus.exists() and "CI" not in os.environ:
        pytest.skip("this needs the Brown Corpus")
    tagger = retra.Model.train(corpus).build("s+n1", text=corpus, words=20_000)
    tagger.save(tmp_path / "tagger")
    expected = columns(program("tag", tmp_path / "tagger", corpus))
    assert sum(map(len, expected)) > 1_000_000

    sentences = [[word for word, _ in sentence] for sentence in retra.read_corpus(corpus)]
    rows = spark.sparkContext.parallelize(list(enumerate(sentences)), 16)
    frame = spark.createDataFrame(rows, "id long, words array<string>")
    tag = tag_udf(spark, Logged(tagger, tmp_path / "loads"))
    tagged = sorted(frame.select("id", tag("words").alias("tags")).collect())
    assert [row.tags for row in tagged] == [[tag for _, tag in each] for each in expected]

    loads = [line.split() for line in (tmp_path / "loads").read_text().splitlines()]
    assert len(loads) == len({worker for worker, _ in loads}) == 2


def test_nulls_and_empty_sentences(spark, tagger):
    rows = [(["the", "farmer"],), (None,), ([],), (["the", None],)]
    frame = spark.createDataFrame(rows, "words array<string>")
    tags = frame.select(tag_udf(spark, tagger)("words")).collect()
    assert [row[0] for row in tags] == [["DET", "NOUN"], None, [], None]


def test_analysing(spark, nouns):
    frame = spark.createDataFrame([("Foxes",), (None,), ("dog",)], "word string")
    word, lookup = functions.lower("word"), retra.Lookup(nouns)
    plain, weighted = lookup_udf(spark, lookup), lookup_udf(spark, lookup, weights=True)
    assert frame.select(plain(word), weighted(word)).collect() == [
        (["fox+Pl"], [("fox+Pl", 1.0)]),
        (None, None),
        ([], []),
    ]
