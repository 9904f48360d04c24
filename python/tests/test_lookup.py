import gc

import pytest

import retra
from retra import Lookup, Transducer


def test_weights_and_the_best_few():
    choices = Transducer.compile("a:x::3 | a:y::1 | a:z::1.5")
    assert choices.apply_down("a") == ["y", "z", "x"]
    assert choices.apply_down("a", weights=True, best=1) == [("y", 1)]
    assert choices.apply_down("a", beam=0.5) == ["y", "z"]
    assert choices.apply_down_batch(["a", "b"], weights=True, best=1) == [[("y", 1)], []]


@pytest.mark.parametrize("weights", [False, True])
def test_batch_agrees_with_single_lookups(nouns, weights):
    words = ["cat", "foxes", "", "dög", "cats"] * 9_000
    singly = [nouns.apply_up(word, weights=weights) for word in words]
    assert nouns.apply_up_batch(iter(words), weights=weights) == singly
    assert Lookup(nouns).batch(words, weights=weights) == singly
    assert gc.isenabled()


def test_endless_results_are_cut_with_a_warning():
    endless = Transducer.compile("a 0:b*")
    for apply in [endless.apply_down, lambda word: endless.apply_down_batch([word])[0]]:
        with pytest.warns(retra.RetraWarning, match="infinitely many"):
            assert apply("a")[:2] == ["a", "ab"]


def test_ways_to_combine():
    first, second = Transducer.compile("a:b"), Transducer.compile("b:c | a:d")

    def results(combine):
        return Lookup(first, second, input="upper", combine=combine).batch(["a", "b"])

    assert results("chain") == [["c"], []]
    assert results("alternatives") == [["b"], ["c"]]
    assert results("union") == [["b", "d"], ["c"]]


def test_options():
    flagged = Transducer.compile('"@R.F@" a')
    assert Lookup(flagged)("a") == []
    assert Lookup(flagged, obey_flags=False, show_flags=True)("a") == ["@R.F@a"]
    assert Lookup(Transducer.compile("é"), normal_form="nfc")("e\u0301") == ["é"]
