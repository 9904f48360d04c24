//! Search, training and the model's own networks, against plain enumeration.

use fastrand::Rng;

use crate::eager_engine;
use fst::Network;
use tagger::corpus::{Corpus, WordList};
use tagger::hmm::{Costs, Model, Tuning, Viterbi, transition_probabilities};
use tagger::networks::{Selection, Subsequences, n_type, weighted};
use tagger::runtime::{CompiledTagger, TaggerNetworks};
use tagger::training::{Options, reestimate, train};
use tagger::{Class, Tag};

/// Tags that mean something else in a script or a network.
const TAGS: [&str; 9] = ["*", "(", ",", "PP$", "END", "0", "?", "<a,b>", "\"\\"];

pub const SAMPLE: &str = include_str!("../../../samples/train.txt");

/// Sentences over a few words, each with a few of the tags. Small counts make many ties.
pub fn random_corpus(random: &mut Rng, sentences: usize) -> Corpus {
    let mut tags = TAGS;
    random.shuffle(&mut tags);
    let mut text = String::new();
    for _ in 0..sentences {
        for _ in 0..random.usize(1..9) {
            let word = random.usize(..7);
            let tag = tags[(word + random.usize(..=word % 3)) % 5];
            text += &format!("w{word}\t{tag}\n");
        }
        text.push('\n');
    }
    Corpus::from_tagged_text(&text).unwrap()
}

pub fn random_model(random: &mut Rng, second_order: bool) -> Model {
    let sentences = random.usize(3..20);
    model_of(&random_corpus(random, sentences), second_order)
}

/// Half of the time, with random changes to its costs.
pub fn perhaps_tuned(mut model: Model, random: &mut Rng) -> Model {
    let mut tuning = Tuning::default();
    for _ in 0..20 {
        let class = Class(random.u16(..model.inventory.class_count() as u16));
        let tags = [(); 2].map(|()| Tag(random.u16(..model.inventory.tag_count() as u16)));
        tuning.bigrams.insert(tags, 500 * random.i32(-2..3));
        tuning
            .emissions
            .insert((class, tags[0]), 500 * random.i32(-2..3));
        tuning
            .after
            .insert((class, tags[1]), 500 * random.i32(-2..3));
    }
    model.tuning = random.bool().then_some(tuning);
    model
}

/// A model whose classes are sets of tags.
pub fn model_of(corpus: &Corpus, second_order: bool) -> Model {
    let options = Options {
        second_order,
        tag_sets: true,
        guesser: false,
        ..Options::default()
    };
    train(corpus, &WordList::default(), &options).unwrap()
}

/// Classes, with `END` after each sentence.
pub fn random_text(random: &mut Rng, model: &Model, sentences: usize) -> Vec<Class> {
    let (mut text, classes) = (Vec::new(), model.inventory.class_count() as u16);
    for _ in 0..sentences {
        text.extend((0..random.usize(1..7)).map(|_| Class(random.u16(1..classes))));
        text.push(Class::END);
    }
    text
}

/// Every sequence that has one item of each list.
fn sequences<T: Copy>(lists: &[&[T]]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |starts, list| {
        let longer = |start: Vec<T>| list.iter().map(move |&item| [&start[..], &[item]].concat());
        starts.into_iter().flat_map(longer).collect()
    })
}

fn cost_of(costs: &Costs, classes: &[Class], tags: &[Tag]) -> u32 {
    let history = [&[Tag::END; 2], tags].concat();
    let step = |(&class, tags): (&Class, &[Tag])| {
        let mut candidates = costs.candidates(class).iter();
        let emission = candidates
            .find(|candidate| candidate.tag == tags[2])
            .unwrap();
        emission.cost
            + costs.class_after(tags[1], class)
            + match costs.is_second_order() {
                true => costs.before_pair(tags[1], tags[2])[tags[0].index()],
                false => costs.before(tags[2])[tags[1].index()],
            }
    };
    classes.iter().zip(history.windows(3)).map(step).sum()
}

/// A random model and sentence, with the tags that Viterbi search finds.
fn searched(seed: u64) -> (Model, Costs, Vec<Class>, Vec<Tag>) {
    let random = &mut Rng::with_seed(seed);
    let model = perhaps_tuned(random_model(random, seed.is_multiple_of(2)), random);
    let (costs, sentence) = (Costs::new(&model), random_text(random, &model, 1));
    let mut tags = vec![Tag::END; sentence.len()];
    Viterbi::default().tag(&costs, &sentence, &mut tags);
    (model, costs, sentence, tags)
}

#[test]
fn viterbi_finds_the_cheapest_tags_in_either_order() {
    for seed in 0..200 {
        let (model, costs, sentence, tags) = searched(seed);
        let choices = Vec::from_iter(sentence.iter().map(|&class| model.inventory.tags_of(class)));
        let all = sequences(&choices).into_iter();
        let least = all.map(|tags| cost_of(&costs, &sentence, &tags)).min();
        assert_eq!(
            Some(cost_of(&costs, &sentence, &tags)),
            least,
            "seed {seed}"
        );
    }
}

#[test]
fn the_lightest_path_of_the_weighted_network_costs_what_viterbi_finds() {
    let engine = eager_engine();
    for seed in 0..40 {
        let (model, costs, sentence, tags) = searched(seed);
        let classes = sentence
            .iter()
            .map(|&class| Network::symbol(model.inventory.class_symbol(class)));
        let input = engine.concatenate(&Vec::from_iter(classes)).unwrap();
        let paths = engine
            .compose(&input, &weighted(&engine, &model).unwrap())
            .unwrap();
        let least = engine.least_weight(&paths).unwrap().unwrap();
        assert_eq!(
            (least.value() * 1000.0).round(),
            f64::from(cost_of(&costs, &sentence, &tags)),
            "seed {seed}"
        );
    }
}

#[test]
fn costs_are_those_of_the_smoothed_counts() {
    let corpus = Corpus::from_tagged_text("a/D can/N\na/D dog/N can/V\n").unwrap();
    let model = model_of(&corpus, false);
    let [d, n] = ["D", "N"].map(|name| model.inventory.find_tag(name).unwrap());
    let costs = Costs::new(&model);
    // −ln(2.1 / 2.4), with four tags, and −ln(1.1 / 2.2), with two classes that have N.
    assert_eq!(costs.before(n)[d.index()], 134);
    assert_eq!(costs.candidates(model.classify("can"))[0].cost, 693);
}

#[test]
fn the_subsequences_up_to_a_length_are_those_of_a_text_that_has_them_all() {
    let engine = eager_engine();
    for (seed, length) in (0..16).zip([1, 2, 3, 4].into_iter().cycle()) {
        let random = &mut Rng::with_seed(seed);
        let model = perhaps_tuned(random_model(random, false), random);
        let (inventory, costs) = (&model.inventory, Costs::new(&model));
        let (barriers, ambiguous): (Vec<_>, Vec<_>) = inventory
            .classes()
            .partition(|&class| inventory.is_barrier(class));
        let text = (0..length).flat_map(|inner| {
            sequences(
                &[
                    &[&barriers[..]],
                    &vec![&ambiguous[..]; inner][..],
                    &[&barriers[..]],
                ]
                .concat(),
            )
        });
        let selection = Selection {
            words: usize::MAX,
            min_frequency: 1,
        };
        let text = Vec::from_iter(text.flatten());
        let listed = Subsequences::from_text(&engine, inventory, &costs, &text, selection).unwrap();
        let all = Subsequences::up_to_length(&engine, inventory, &costs, length).unwrap();
        assert!(
            engine.equivalent(&all.initial, &listed.initial).unwrap(),
            "seed {seed}"
        );
        assert!(
            engine.equivalent(&all.middle, &listed.middle).unwrap(),
            "seed {seed}"
        );
    }
}

fn sample_model() -> Model {
    let options = Options {
        second_order: true,
        ..Options::default()
    };
    train(
        &Corpus::from_tagged_text(SAMPLE).unwrap(),
        &WordList::default(),
        &options,
    )
    .unwrap()
}

#[test]
fn the_lexicon_and_guesser_networks_classify_as_the_model_does() {
    let (engine, mut model) = (eager_engine(), sample_model());
    for (beginning, ending, class) in [
        ("un", "ed", 3),
        ("und", "", 4),
        ("w", "walks", 5),
        ("und", "under", 6),
    ] {
        let head = model.guesser.add_beginning(beginning).unwrap();
        model.guesser.add_ending(head, ending, Class(class));
    }
    let n0 = n_type(&engine, &model.inventory, &Costs::new(&model), 0).unwrap();
    let mut networks = TaggerNetworks::new(&engine, &model, n0).unwrap();
    let [lexicon, guesser] = networks.word_networks(&engine).unwrap();
    (networks.lexicon, networks.guesser) = (lexicon, Some(guesser));
    networks.model.guesser = Default::default();
    let compiled = CompiledTagger::new(&engine, &networks).unwrap();
    let pieces = [
        "un", "d", ".", "the", "walk", "ed", "s", "ly", "ing", "T", "É", "ж", "-", "7", "er",
    ];
    let (mut random, mut classes) = (Rng::with_seed(1), std::collections::BTreeSet::new());
    for _ in 0..5_000 {
        let word = String::from_iter(
            (0..random.usize(1..5)).map(|_| pieces[random.usize(..pieces.len())]),
        );
        assert_eq!(compiled.classify(&word), model.classify(&word), "{word}");
        classes.insert(model.classify(&word));
    }
    assert!(classes.len() > 8 && classes.contains(&Class::UNKNOWN));
}

#[test]
fn the_guesser_goes_by_endings_and_capitals() {
    let model = sample_model();
    for (word, tag) in [("frobbed", "VERB"), ("snarkily", "ADV"), ("Zork", "PROPN")] {
        let class = model.inventory.class_symbol(model.classify(word));
        assert!(class[1..].starts_with(tag), "{word} {class}");
    }
}

#[test]
fn a_model_survives_its_file() {
    let random = (0..20).map(|seed| random_model(&mut Rng::with_seed(seed), seed % 2 == 0));
    for model in random.chain([sample_model()]) {
        let read = Model::from_text(&model.to_text()).unwrap();
        assert_eq!(read.to_text(), model.to_text());
        assert_eq!(
            (&read.inventory, read.guesser.endings(), &read.tuning),
            (&model.inventory, model.guesser.endings(), &model.tuning)
        );
        assert_eq!(read.held_out, model.held_out);
    }
}

#[test]
fn a_round_of_baum_welch_gives_the_counts_expected_over_all_paths() {
    let random = &mut Rng::with_seed(3);
    let before = random_model(random, false);
    let (inventory, counts) = (&before.inventory, &before.counts);
    let text = random_text(random, &before, 12);
    let transitions = transition_probabilities(&before);
    let mut expected = counts.bigrams.clone();
    for sentence in text.split_inclusive(|&class| class == Class::END) {
        let choices = Vec::from_iter(sentence.iter().map(|&class| inventory.tags_of(class)));
        let paths = sequences(&[&[&[Tag::END][..]], &choices[..]].concat());
        let step = |(pair, &class): (&[Tag], &Class)| {
            let place = inventory.tags_of(class).binary_search(&pair[1]).unwrap();
            transitions[pair[1].index() * inventory.tag_count() + pair[0].index()]
                * (counts.emissions[class.index()][place] / counts.totals[pair[1].index()])
        };
        let probability =
            |path: &Vec<Tag>| path.windows(2).zip(sentence).map(step).product::<f64>();
        let total: f64 = paths.iter().map(probability).sum();
        for path in &paths {
            for pair in path.windows(2) {
                *expected.entry([pair[0], pair[1]]).or_default() += probability(path) / total;
            }
        }
    }
    let mut after = before.clone();
    reestimate(&mut after, &text, 1);
    for (pair, count) in expected {
        assert!(
            (after.counts.bigrams.get(&pair).unwrap_or(&0.0) - count).abs() < 2e-3,
            "{pair:?}"
        );
    }
}
