import pytest

import retra
from retra import Session, Transducer

LEXC = "Multichar_Symbols +Pl\nLEXICON Root\ncat Number ;\nLEXICON Number\n# ;\n+Pl:s # ;\n"


def test_expression():
    assert Transducer.compile("n -> m || _ p").apply_down("input") == ["imput"]


def test_definitions_come_from_python():
    rule = Transducer.compile("V -> x", {"V": Transducer.from_words(["a", "e"])})
    assert rule.apply_down("tea") == ["txx"]


def test_lexc_from_a_string_and_from_a_file(tmp_path):
    (tmp_path / "nouns.lexc").write_text(LEXC)
    for lexc in [LEXC, tmp_path / "nouns.lexc"]:
        assert list(Transducer.compile_lexc(lexc).pairs()) == [("cat", "cat"), ("cat+Pl", "cats")]


def test_two_level_rules():
    rules = Transducer.compile_twolc('Alphabet a k p t N:n ; Rules "Labial" N:m <=> _ p ;')
    assert ["Labial" in rule.name for rule in rules] == [True]
    words = Transducer.from_words(["kaNpa", "kaNta"]).compose_intersect(rules)
    assert list(words.words("lower")) == ["kampa", "kanta"]


def test_script_shares_its_stack_and_definitions():
    session = Session({"Stem": Transducer.from_words(["go"])})
    session["Ending"] = Transducer.from_words(["es"])
    assert session.run("define Verb Stem Ending; regex Verb; print words") == "goes\n"
    session.push(session["Stem"])
    assert [list(each.words()) for each in session.stack] == [["goes"], ["go"]]
    assert "Verb" in session
    assert "Noun" not in session
    with pytest.raises(KeyError):
        session["Noun"]


def test_script_in_a_file(checkout, monkeypatch):
    monkeypatch.chdir(checkout / "samples/nouns")
    session = Session()
    session.run(checkout / "samples/nouns/nouns.xfst")
    assert session.stack[-1].apply_up("cities") == ["city+N+Pl"]


def test_variables():
    session = Session()
    session.set("print-space", "ON")
    assert session.run("regex {ab}; print words").split() == ["a", "b"]


def test_script_may_not_run_a_shell(tmp_path):
    with pytest.raises(retra.Error):
        Session().run(f"system touch {tmp_path / 'ran'}")
    assert not (tmp_path / "ran").exists()


def test_encoding(tmp_path):
    (tmp_path / "old.regex").write_bytes("{café}".encode("cp1252"))
    built = Transducer.compile(tmp_path / "old.regex", encoding="windows-1252")
    assert list(built.words()) == ["café"]
