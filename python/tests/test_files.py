import pickle

import pytest

import retra
from retra import Lookup, Transducer

WEIGHTED = ["retra", "att", "hfst-att", "prolog", "hfst", "hfst-olw", "openfst"]
UNWEIGHTED = ["foma", "hfst-foma", "hfst-ol", "spaced-text", "text"]


@pytest.mark.parametrize("format", WEIGHTED + UNWEIGHTED)
def test_round_trip(tmp_path, nouns, format):
    saved = nouns if format in WEIGHTED else nouns.unweighted().project("lower")
    saved.save(tmp_path / "net", format)
    assert Transducer.load(tmp_path / "net", format).is_equivalent(saved)
    assert Transducer.from_bytes(saved.to_bytes(format), format).is_equivalent(saved)


def test_several_in_a_file(tmp_path, nouns):
    path = tmp_path / "two.retra"
    Transducer.save_all([nouns.with_name("one"), nouns.invert().with_name("two")], path)
    assert [each.name for each in Transducer.load_all(path)] == ["one", "two"]
    with pytest.raises(ValueError, match="load_all"):
        Transducer.load(path)


def test_lost_weights_are_warned_of(tmp_path, nouns):
    with pytest.warns(retra.RetraWarning, match="weights"):
        nouns.save(tmp_path / "net.foma")


def test_a_refused_save_keeps_the_old_file(tmp_path, nouns):
    (tmp_path / "words").write_text("old")
    with pytest.raises(retra.InputError, match="word list"):
        nouns.unweighted().save(tmp_path / "words", "text")
    assert (tmp_path / "words").read_text() == "old"


def copy(original):
    return pickle.loads(pickle.dumps(original))


def test_pickling(nouns, model, tagger, gold):
    assert copy(nouns).is_equivalent(nouns)
    assert copy(nouns.with_name("nouns")).name == "nouns"
    assert copy(Lookup(nouns, input="upper"))("fox+Pl") == ["foxes"]
    assert copy(model).to_bytes() == model.to_bytes()
    for each in [tagger, model.tagger()]:
        assert copy(each).evaluate(gold) == copy(each.evaluate(gold))


def test_pickling_keeps_the_settings():
    with pytest.raises(retra.TooLargeError):
        copy(Transducer.compile("a", size_budget=100)) ** 1000


def test_picture(nouns):
    assert "+Pl" in nouns._repr_mimebundle_(include=None)["image/svg+xml"]
    assert "Not drawn" in Transducer.compile("a^1000")._repr_mimebundle_()["text/plain"]


def test_no_picture_without_graphviz(nouns, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "Graphviz" in nouns._repr_mimebundle_()["text/plain"]
