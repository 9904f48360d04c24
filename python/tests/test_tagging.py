import pytest

import retra
from retra import Model, Tagger, Transducer


def words_of(corpus):
    return [[word for word, _ in sentence] for sentence in retra.read_corpus(corpus)]


def test_tagging(tagger, tmp_path):
    tagger.save(tmp_path / "tagger")
    assert Tagger.load(tmp_path / "tagger").tag(["the", "farmer"]) == ["DET", "NOUN"]
    assert tagger.tag([]) == []
    assert tagger.tag_text("She can swim. We watch.")[1][0] == ("We", "PRON")
    assert (tagger.knows("farmer"), tagger.knows("xylophone")) == (True, False)
    assert tagger.class_of("can") in tagger.transducer().symbols


def test_files_and_lists_train_the_same_model(model, train):
    for corpus in [str(train), [train], iter(retra.read_corpus(train))]:
        assert Model.train(corpus).to_bytes() == model.to_bytes()


def test_files_and_lists_build_the_same_tagger(model, tagger, train):
    for text in [words_of(train), retra.read_corpus(train)]:
        assert model.build(text=text).to_bytes() == tagger.to_bytes()


@pytest.mark.parametrize("kind", ["n0", "n1", "n2", "a1", "s+n1"])
def test_same_as_the_program(kind, program, train, gold, tmp_path):
    order = 2 if kind == "n2" else 1
    program("train", train, "--order", str(order), "--tag-sets", "-o", tmp_path / "model")
    program("build", tmp_path / "model", "--type", kind, "-o", tmp_path / "tagger")
    tagger = Model.train(train, order=order, tag_sets=True).build(kind)
    assert tagger.to_bytes() == (tmp_path / "tagger").read_bytes()
    tagger.tag_file(gold, tmp_path / "tagged")
    assert (tmp_path / "tagged").read_text() == program("tag", tmp_path / "tagger", gold)


def test_batch_agrees_with_single_sentences(tagger, gold):
    sentences = words_of(gold)
    assert tagger.tag_batch(sentences * 1000) == list(map(tagger.tag, sentences)) * 1000


def test_evaluation_counts_the_tags(tagger, gold):
    sentences = retra.read_corpus(gold)
    given = [tag for tags in tagger.tag_batch(words_of(gold)) for tag in tags]
    wanted = [tag for sentence in sentences for _, tag in sentence]
    correct = sum(map(str.__eq__, given, wanted))
    found = tagger.evaluate(gold)
    assert found == tagger.evaluate(sentences)
    assert found.all == retra.Tally(
        len(wanted), correct, pytest.approx(100 * correct / len(wanted))
    )
    assert found.known.words + found.unknown.words == len(wanted)
    assert sum(count for _, _, count in found.confusions) == len(wanted) - correct


def test_rules(model, train, tmp_path):
    plain = model.build("n0")
    rules = plain.learn_rules(train)
    assert rules.errors_after < rules.errors_before
    (tmp_path / "rules.xfst").write_text(rules.script)
    for given in [rules, rules.script, tmp_path / "rules.xfst", [rules]]:
        corrected = model.build("n0", rules=given)
        assert corrected.evaluate(train).all.correct > plain.evaluate(train).all.correct
    assert plain.learn_rules(train, max_rules=1).count == 1


def test_phrases(model, tmp_path):
    (tmp_path / "in").write_text("the\nfarmer\n")
    for phrases in ["noun-phrases", Transducer.compile('"DET" "NOUN" @-> "[NP" ... "]"')]:
        tagger = model.build("n1", phrases=phrases)
        tagger.tag_file(tmp_path / "in", tmp_path / "out", output_format="slash")
        assert "NP" in (tmp_path / "out").read_text()


def test_s_refuses_what_it_has_not_seen(model):
    tagger = model.build("s", text=[["the", "farmer", "."]])
    assert tagger.tag_batch([["the", "farmer", "."], ["can"] * 3]) == [
        ["DET", "NOUN", "PUNCT"],
        None,
    ]


def test_lexicon_and_untagged_text():
    blank = Model.train([], lexicon={"the": ["DET"], "dog": ["NOUN"], "can": ["NOUN", "AUX"]})
    model = blank.reestimate([["the", "dog"]])
    assert model.tagger().tag(["the", "can"]) == ["DET", "NOUN"]
    assert sorted(model.tags) == ["AUX", "DET", "NOUN"]
    assert model.transducer().has_weights()


def test_options_of_reading(tmp_path, tagger):
    path = tmp_path / "corpus"
    path.write_bytes("NOUN\tx\tcafé\n".encode("cp1252"))
    options = {"word_column": 3, "tag_column": 1, "encoding": "windows-1252"}
    assert retra.read_corpus(path, format="columns", **options) == [[("café", "NOUN")]]
    path.write_text("We watch. We watch.\n")
    tagger.tag_file(path, tmp_path / "out", format="text", keep_sentences=True, keep_tokens=True)
    assert [len(line.split()) for line in (tmp_path / "out").read_text().splitlines()] == [4]
    with pytest.raises(TypeError, match="colum"):
        tagger.evaluate(path, colum="xpos")


def test_analyser():
    analyser = Transducer.compile('{the} "+Det":0 | [{cat} | {dog}] "+N":0 | {run} "+V":s')
    corpus = [[("the", "DET"), ("cat", "NOUN"), ("runs", "VERB")]]
    tagger = Model.train(corpus, analyser=analyser).build()
    assert tagger.analyse("runs", "VERB") == ("run+V", "run")
    untaught = Model.from_analyser(analyser, [["the", "cat", "runs"]]).build()
    assert untaught.tag(["the", "dog", "runs"]) == ["+Det", "+N", "+V"]
