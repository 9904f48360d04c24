from itertools import islice

import pytest

from retra import Arc, Special, Transducer


def test_words_and_pairs(nouns):
    assert list(nouns.words("lower")) == ["cat", "cats", "fox", "foxes"]
    assert next(nouns.words()) == "cat+Pl"
    assert Transducer.from_pairs(nouns.pairs()).apply_up("foxes") == ["fox+Pl"]
    assert [weight for _, _, weight in nouns.weighted_pairs()] == [0, 0, 1, 1]


def test_endless_words_come_lazily():
    assert list(islice(Transducer.compile("{ha}+").words(), 3)) == ["ha", "haha", "hahaha"]


def test_words_across_blocks():
    words = sorted(map(str, range(20_000)))
    assert list(Transducer.from_words(words).words()) == words


def test_random_words_follow_the_seed():
    letters = Transducer.compile("[a | b | c]^6")
    drawn = letters.random_words(5, seed=1)
    assert drawn == letters.random_words(5, seed=1) != letters.random_words(5, seed=2)
    assert set(drawn) < set(letters.words())


def test_arcs():
    built = Transducer.compile("a:0 ?")
    assert list(built.arcs(0)) == [Arc(0, 1, "a", "")]
    assert set(built.arcs(1)) == {Arc(1, 2, "a", "a"), Arc(1, 2, *[Special.IDENTITY] * 2)}
    assert built.finals() == {2: 0}


@pytest.mark.parametrize("expression", ["a -> b || c _", "?:? a:?", "[a::1 | b:0::2]* c", "\\a"])
def test_arcs_make_the_transducer_again(expression):
    built = Transducer.compile(expression)
    assert Transducer.from_arcs(built.arcs(), built.finals(), built.symbols).is_equivalent(built)


def test_states_may_have_any_numbers():
    assert list(Transducer.from_arcs([(0, 10**15, "a", "b")], [10**15]).pairs()) == [("a", "b")]
