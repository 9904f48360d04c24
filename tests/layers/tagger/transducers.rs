//! The taggers that the scripts build, against what the method says they do, on random models.

use fastrand::Rng;

use super::models::SAMPLE;
use super::models::{model_of, perhaps_tuned, random_corpus, random_model, random_text};
use crate::eager_engine;
use diagnostics::Source;
use formats::Encoding;
use script::Transcript;
use script::tagger_building::{Built, Kind, Known, Recipe, TaggerBuilder};
use tagger::corpus::{Content, Corpus, Format, Passages, WordList};
use tagger::hmm::{Costs, Model};
use tagger::networks::{Selection, pieces};
use tagger::rules::{LearnOptions, learn};
use tagger::runtime::{CompiledTagger, Printer, Stream, Tagger, Workspace, patterns};
use tagger::training::{Options, train};
use tagger::{Class, Result, Tag};

const EVERYTHING: Selection = Selection {
    words: usize::MAX,
    min_frequency: 1,
};

fn try_build(model: &Model, recipe: &Recipe) -> Result<Built> {
    let mut transcript = Transcript::default();
    let mut builder = TaggerBuilder {
        engine: &eager_engine(),
        encoding: Encoding::default(),
        host: &mut transcript,
    };
    let built = builder.build(model, recipe)?;
    assert!(transcript.warnings.is_empty(), "{:?}", transcript.warnings);
    Ok(built)
}

/// The tagger as it is read back from its file.
fn saved(built: &Built) -> Tagger {
    let (engine, mut bytes) = (eager_engine(), Vec::new());
    let compiled = CompiledTagger::new(&engine, &built.networks).unwrap();
    (built.networks.write(&engine, &compiled, &mut bytes)).unwrap();
    Tagger::from_bytes(&bytes, Encoding::default()).unwrap()
}

fn build(model: &Model, kind: Kind) -> Tagger {
    saved(&try_build(model, &Recipe::plain(kind)).unwrap())
}

fn tags(tagger: &Tagger, text: &[Class]) -> Vec<Tag> {
    let mut workspace = Workspace::default();
    let tagging = tagger.tag_classes(text, &mut workspace);
    assert!(tagging.rejected.is_empty());
    tagging.tags.clone()
}

/// Decides each tag at once, from the last `order` tags of its sentence.
fn greedy_tags(model: &Model, text: &[Class], order: usize) -> Vec<Tag> {
    let (costs, mut history) = (Costs::new(model), [Tag::END; 2]);
    let decide = |&class: &Class| {
        let tag = costs.greedy(&history[2 - order..], class);
        history = [if tag == Tag::END { tag } else { history[1] }, tag];
        tag
    };
    text.iter().map(decide).collect()
}

/// The HMM's tags where a subsequence is known, and n1's elsewhere.
fn completed_tags(
    model: &Model,
    text: &[Class],
    is_known: impl Fn(Class, &[Class]) -> bool,
) -> Vec<Tag> {
    let (exact, rough) = (
        tags(&model.clone().into(), text),
        greedy_tags(model, text, 1),
    );
    let mut tags = Vec::new();
    for (before, classes) in pieces(&model.inventory, text) {
        let source = if is_known(before, classes) {
            &exact
        } else {
            &rough
        };
        tags.extend_from_slice(&source[tags.len()..][..classes.len()]);
    }
    tags
}

#[test]
fn n_type_taggers_decide_each_tag_at_once() {
    for seed in 0..10 {
        let random = &mut Rng::with_seed(seed);
        let model = random_model(random, true);
        let text = random_text(random, &model, 100);
        for order in 0..=2 {
            assert_eq!(
                tags(&build(&model, Kind::N(order)), &text),
                greedy_tags(&model, &text, order)
            );
        }
    }
}

/// The formula of a1, word by word. The lowest tag wins a tie.
fn tags_looking_ahead(model: &Model, text: &[Class]) -> Vec<Tag> {
    let (costs, mut previous) = (Costs::new(model), Tag::END);
    let step = |from: Tag, class: Class, place: usize| {
        let candidate = costs.candidates(class)[place];
        (
            costs.before(candidate.tag)[from.index()]
                + candidate.cost
                + costs.class_after(from, class),
            candidate.tag,
        )
    };
    let places = |class| 0..costs.candidates(class).len();
    let decide = |(&class, &next): (&Class, &Class)| {
        let total = |(cost, tag)| {
            (
                cost + places(next)
                    .map(|place| step(tag, next, place).0)
                    .min()
                    .unwrap(),
                tag,
            )
        };
        previous = places(class)
            .map(|place| total(step(previous, class, place)))
            .min()
            .unwrap()
            .1;
        previous
    };
    text.iter()
        .zip(text[1..].iter().chain([&Class::END]))
        .map(decide)
        .collect()
}

#[test]
fn a1_follows_its_formula() {
    let mut telling = 0;
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let model = perhaps_tuned(random_model(random, false), random);
        let text = [random_text(random, &model, 100), vec![Class::END]].concat();
        let expected = tags_looking_ahead(&model, &text);
        assert_eq!(
            tags(&build(&model, Kind::A1), &text),
            expected,
            "seed {seed}"
        );
        telling += usize::from(
            expected != greedy_tags(&model, &text, 1) && expected != tags(&model.into(), &text),
        );
    }
    assert!(telling > 30, "{telling}");
}

#[test]
fn a1_follows_its_formula_with_trained_classes() {
    let model = train(
        &Corpus::from_tagged_text(SAMPLE).unwrap(),
        &WordList::default(),
        &Options::default(),
    )
    .unwrap();
    let text = random_text(&mut Rng::with_seed(1), &model, 3_000);
    assert_eq!(
        tags(&build(&model, Kind::A1), &text),
        tags_looking_ahead(&model, &text)
    );
}

#[test]
fn an_s_type_tagger_is_the_hmm_where_it_knows_every_subsequence_and_rejects_the_rest() {
    for seed in 0..25 {
        let random = &mut Rng::with_seed(seed);
        let (model, corpus) = (random_model(random, false), random_corpus(random, 30));
        let own = corpus.classes(|word| model.classify(word));
        let (s, hmm) = (
            build(&model, Kind::S(Known::InText(&corpus, EVERYTHING))),
            model.clone().into(),
        );
        assert_eq!(tags(&s, &own), tags(&hmm, &own), "seed {seed}");

        let (known, other) = (
            EVERYTHING.count(&model.inventory, &own),
            random_text(random, &model, 60),
        );
        let sentences = other
            .split_inclusive(|&class| class == Class::END)
            .enumerate();
        let unknown = sentences.filter(|(_, sentence)| {
            pieces(&model.inventory, sentence).any(|piece| !known.contains_key(&piece))
        });
        let mut workspace = Workspace::default();
        assert_eq!(
            s.tag_classes(&other, &mut workspace).rejected,
            Vec::from_iter(unknown.map(|(index, _)| index))
        );
    }
}

#[test]
fn s_plus_n1_is_the_hmm_on_known_subsequences_and_n1_on_the_others() {
    let mut telling = 0;
    for seed in 0..30 {
        let random = &mut Rng::with_seed(seed);
        let (model, corpus) = (random_model(random, false), random_corpus(random, 40));
        let own = corpus.classes(|word| model.classify(word));
        let text = [&own[..], &random_text(random, &model, 100)].concat();
        let (min_frequency, length) = (random.u32(1..3), random.usize(1..5));
        let counts = EVERYTHING.count(&model.inventory, &own);
        let (known, expected) = if seed % 2 == 0 {
            let is_known =
                |before, classes: &[Class]| counts.get(&(before, classes)) >= Some(&min_frequency);
            let selection = Selection {
                min_frequency,
                ..EVERYTHING
            };
            (
                Known::InText(&corpus, selection),
                completed_tags(&model, &text, is_known),
            )
        } else {
            let is_known = |_, classes: &[Class]| classes.len() <= length;
            (
                Known::UpToLength(length),
                completed_tags(&model, &text, is_known),
            )
        };
        assert_eq!(
            tags(&build(&model, Kind::SPlusN1(known)), &text),
            expected,
            "seed {seed}"
        );
        let is_neither =
            expected != greedy_tags(&model, &text, 1) && expected != tags(&model.into(), &text);
        telling += usize::from(is_neither);
    }
    assert!(telling > 15, "{telling}");
}

fn with_rules(model: &Model, kind: Kind, script: &str, size_limit: usize) -> Result<Built> {
    let recipe = Recipe {
        rules: &[Source::new("rules", script)],
        size_limit,
        ..Recipe::plain(kind)
    };
    try_build(model, &recipe)
}

/// The model with every word in one of two classes.
fn merged_words(mut model: Model) -> Model {
    let words = std::mem::take(&mut model.lexicon).sorted();
    let mut classes = Vec::from_iter(model.inventory.classes());
    classes.sort_by_key(|&class| usize::MAX - model.inventory.tags_of(class).len());
    for (place, (word, _)) in words.iter().enumerate() {
        model.lexicon.insert(word, classes[place % 2]);
    }
    model.held_out = Default::default();
    model
}

#[test]
fn learned_rules_do_what_the_learner_counted_whether_composed_or_in_stages() {
    let (mut mixed, mut naming) = (0, 0);
    for seed in 0..6 {
        let random = &mut Rng::with_seed(seed);
        // The model is trained on the start of the same corpus, so it has the same tags.
        let model = model_of(&random_corpus(&mut random.clone(), 15), false);
        let corpus = random_corpus(random, 150);
        // Several words share each class, so that rules have a reason to name them.
        let model = if seed < 2 { model } else { merged_words(model) };
        let mut limits = LearnOptions::default();
        (limits.max_rules, limits.min_gain) = (Some(20), Some(2));
        let kind = [Kind::N(1), Kind::A1][seed as usize % 2];
        let learned = learn(&eager_engine(), &build(&model, kind), &corpus, &limits).unwrap();
        assert!(learned.errors[1] + 40 <= learned.errors[0]);
        let gold = corpus.tags_in(&model.inventory);
        naming += usize::from(learned.script.contains("\"[w"));
        let results = [0, 20_000, 400_000].map(|size_limit| {
            let built = with_rules(&model, kind, &learned.script, size_limit).unwrap();
            assert!(size_limit > 0 || built.composed_rules == 0);
            mixed += usize::from((1..built.rules).contains(&built.composed_rules));
            let tagger = saved(&built);
            tags(&tagger, &corpus.classes(|word| tagger.classify(word)))
        });
        assert!(
            results[0] == results[1] && results[0] == results[2],
            "seed {seed}"
        );
        let errors = results[0]
            .iter()
            .zip(&gold)
            .filter(|(tag, gold)| tag != gold);
        assert_eq!(errors.count(), learned.errors[1], "seed {seed}");
    }
    assert!(mixed > 0 && naming > 0, "{mixed} {naming}");
}

#[test]
fn local_rules_run_as_they_would_if_composed() {
    let (model, mut local) = (tiny_model(), 0);
    for seed in 0..30 {
        let random = &mut Rng::with_seed(seed);
        let mut pick = |choices: &[&'static str]| *random.choice(choices).unwrap();
        let mut rule = || {
            let [left, right] = [
                &[
                    "",
                    "",
                    ".#.",
                    "A",
                    "B ?",
                    "[A | C] (?)",
                    ".#. (?)",
                    "\\B B",
                    "A B* ?",
                ][..],
                &[
                    "",
                    "",
                    ".#.",
                    "B",
                    "? C",
                    "(?) (?) A",
                    "? .#.",
                    "A | B C",
                    "? ? ? B",
                ],
            ]
            .map(&mut pick);
            format!(
                "regex {} {} {left} _ {right} ;\n",
                pick(&["A -> B", "B -> C", "C -> A", "A B -> B A", "A -> C, C -> B"]),
                pick(&["||", "||", "//"])
            )
        };
        let script = [(); 3].map(|()| rule()).concat();
        let [apart, composed] =
            [0, 1_000_000].map(|limit| with_rules(&model, Kind::N(0), &script, limit));
        let (Ok(apart), Ok(composed)) = (apart, composed) else {
            continue;
        };
        local += apart
            .networks
            .rules
            .iter()
            .filter(|rule| {
                patterns(&eager_engine(), &model.inventory, rule)
                    .unwrap()
                    .is_some()
            })
            .count();
        let text = random_text(random, &model, 300);
        assert_eq!(composed.composed_rules, 3);
        assert_eq!(
            tags(&saved(&apart), &text),
            tags(&saved(&composed), &text),
            "{script}"
        );
    }
    assert!(local > 30, "{local}");
}

fn tiny_model() -> Model {
    model_of(&Corpus::from_tagged_text("a/A b/B c/C\n").unwrap(), false)
}

#[test]
fn written_rules_may_look_far_back_and_align_their_tags_in_any_way() {
    for (script, expected) in [
        ("regex B -> C || A ?* _ ;", "B A C C C"),
        ("regex B -> A || _ .#. ;", "B A C B A"),
        (
            "regex B -> A || \"[b=]\" _ \"[C]\" | \"[a=]\" ;",
            "A A C B B",
        ),
        ("regex C B -> B C ;", "B A B C B"),
        ("regex B -> A || \"[B]\" _ \"[B]\" ;", "B A C A B"),
        ("regex [Class [0:A B:0 | [Tag - B]]]* ;", "A A C A A"),
        (
            "regex [Class [B:0 0:A | [Tag - B]]]* ;\nregex A -> C || A _ ;",
            "A C C A C",
        ),
    ] {
        for size_limit in [0, 10_000] {
            let tagger = saved(&with_rules(&tiny_model(), Kind::N(1), script, size_limit).unwrap());
            let tags = tagger
                .tag_lists(&[["b", "a", "c", "b", "b"]])
                .remove(0)
                .unwrap();
            assert_eq!(tags.join(" "), expected, "{script}");
        }
    }
}

#[test]
fn a_rule_that_cannot_run_is_refused_with_its_number_and_the_reason() {
    for (rule, reason) in [
        ("A:B", "does not accept every sentence"),
        ("A -> 0", "leave each word one tag"),
        ("A (->) B", "more than one output"),
        ("\"[A]\" -> \"[B]\"", "not classes"),
        ("A -> B || _ ?* C", "any distance ahead"),
    ] {
        let outcome = with_rules(
            &tiny_model(),
            Kind::N(1),
            &format!("regex B -> C ;\nregex {rule} ;"),
            0,
        );
        let error = outcome.err().unwrap().to_string();
        assert!(
            error.contains("rule 2: ") && error.contains(reason),
            "{error}"
        );
    }
}

#[test]
fn the_quick_path_from_words_to_text_agrees_with_the_plain_one() {
    let corpus =
        format!("{SAMPLE}incomprehensibilities/A-TAG-OF-MORE-THAN-SIXTEEN-BYTES unknöwn/X\n");
    let model = train(
        &Corpus::from_tagged_text(&corpus).unwrap(),
        &WordList::default(),
        &Options::default(),
    );
    let (tagger, text) = (
        Tagger::from(model.unwrap()),
        corpus.replace("s/", "zs/") + &corpus,
    );
    let expectation = Stream::default().expectation(&tagger, Content::Words(&tagger));
    let passage = Passages::new(text.as_bytes(), Encoding::default(), expectation).next();
    let (passage, mut workspace) = (passage.unwrap().unwrap(), Workspace::default());
    let sentences = passage.sentences(&mut workspace.memo).unwrap();
    let tagging = tagger.tag_sentences(&sentences, &mut workspace);
    let printer = Printer::new(&tagger, false);
    for format in [Format::Columns, Format::Slash] {
        let (quick, mut plain) = (
            printer.print(format, &passage, &sentences, tagging, Vec::new()),
            Default::default(),
        );
        printer.print_fully(format, &passage, &sentences, tagging, &mut plain);
        assert!(quick.text == plain.text && quick.text.len() > corpus.len());
    }
    let plain = Corpus::from_tagged_text(&text).unwrap();
    assert_eq!(
        workspace.classes,
        plain.classes(|word| tagger.classify(word))
    );
}
