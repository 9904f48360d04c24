import pickle
import warnings

import pytest

import retra
from retra import Lookup, Model, Session, Special, Transducer

A = Transducer.compile("a")


def test_error_has_its_place_and_excerpt():
    with pytest.raises(retra.InputError) as caught:
        Transducer.compile("a |\nb .o c")
    for error in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert (error.file, error.line, error.column) == ("<expression>", 2, 3)
        assert error.message in str(error)
        assert "b .o c" in str(error)


def test_error_in_a_file(tmp_path):
    (tmp_path / "bad.att").write_text("0\t1\ta\ta\nx\ty\tb\tb\n")
    with pytest.raises(retra.InputError) as caught:
        Transducer.load(tmp_path / "bad.att")
    assert (caught.value.file, caught.value.line) == (str(tmp_path / "bad.att"), 2)


@pytest.mark.parametrize(
    "use", [Transducer.load, Transducer.compile_lexc, Model.train, retra.Tagger.load, A.save]
)
def test_missing_file(tmp_path, use):
    with pytest.raises(FileNotFoundError, match="nowhere") as caught:
        use(tmp_path / "nowhere" / "file")
    assert pickle.loads(pickle.dumps(caught.value)).file == str(tmp_path / "nowhere" / "file")


def test_size_budget():
    with pytest.raises(retra.TooLargeError):
        Transducer.compile("?* a ?^20", size_budget=1000)


@pytest.mark.parametrize("count", [10**9, 2**63])
def test_huge_repetition(count):
    with pytest.raises(retra.Error):
        Transducer.compile("a", size_budget=10_000) ** count


def test_warning_has_its_name_and_points_at_the_caller():
    with pytest.warns(retra.RetraWarning) as caught:
        Transducer.compile("[a-z]+")
    assert (caught[0].message.name, caught[0].message.line) == ("range", 1)
    assert caught[0].filename == __file__


def test_warnings_can_be_errors():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(retra.RetraWarning):
            Session().run("regex [a-z]+;")


def test_damaged_content(nouns, model, tagger):
    for each in [nouns, model, tagger]:
        content = each.to_bytes()
        for damaged in [b"", b"\xff" * 64, content[: len(content) // 2]]:
            with pytest.raises(retra.Error):
                type(each).from_bytes(damaged)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: Transducer.compile("a", dialect="xerox"), ValueError, "foma"),
        (lambda: Transducer.compile("a", budget=1), TypeError, "budget"),
        (lambda: Transducer.compile("a", size_budget=0), ValueError, "size_budget"),
        (lambda: Transducer.compile("A", {"A": "a"}), TypeError, "Transducer"),
        (lambda: Transducer.compile("[" * 100_000), retra.InputError, "nest"),
        (lambda: Transducer.from_words("cat"), TypeError, "single string"),
        (lambda: Transducer.from_pairs([("a", "b", "c")]), ValueError, "two strings"),
        (lambda: Transducer.from_arcs([(0, 1, "a", Special.IDENTITY)], [1]), ValueError, "both"),
        (lambda: A | "b", TypeError, "unsupported operand"),
        (lambda: A.weigh(float("nan")), ValueError, "weight"),
        (lambda: A.project("left"), ValueError, "upper, lower"),
        (lambda: A.arcs(7), retra.InputError, "no state 7"),
        (lambda: A.to_bytes("xml"), ValueError, "not a format"),
        (lambda: A.apply_up("a", best=0), ValueError, "best"),
        (lambda: A.apply_up("\ud800"), UnicodeEncodeError, "surrogate"),
        (lambda: A.apply_up_batch("cat"), TypeError, "single string"),
        (lambda: A.apply_up_batch(["a"] * 50_000 + [None]), TypeError, "None"),
        (Lookup, ValueError, "needs a transducer"),
        (lambda: Model.train([[("a", "X")], ["the", "cat"]]), TypeError, "index 1"),
        (lambda: Model.train([[("a", "X")], [("", "X")]]), retra.InputError, "index 1"),
        (lambda: Model.train([[("a", "X")]], order=3), retra.InputError, "order"),
        (lambda: Model.train([[("a", "X")]], clusters=0), ValueError, "clusters"),
        (lambda: Model.train([]), retra.InputError, "no"),
    ],
)
def test_wrong_call(call, kind, message):
    with pytest.raises(kind, match=message):
        call()
