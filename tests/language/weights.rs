//! Every weighted operation against brute force on short strings.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use fastrand::Rng;
use retra::{
    Builder, Config, Label, Lookup, LookupOptions, Matches, Side, Symbol, Transducer, Weight,
};

use crate::sandbox::Sandbox;

const NOTHING: char = '0';
/// Paths are compared up to this length. Those of a finite operand have at most three labels.
const LONGEST: usize = 6;

type Path = Vec<(char, char)>;
/// The least weight of each path, in thousandths.
type Paths = BTreeMap<Path, i64>;
type Relation = BTreeMap<(String, String), i64>;

fn weight(thousandths: i64) -> Weight {
    Weight::new(thousandths as f64 / 1000.0).unwrap()
}

fn thousandths(weight: Weight) -> i64 {
    (weight.value() * 1000.0).round() as i64
}

fn least<Key: Ord>(entries: impl IntoIterator<Item = (Key, i64)>) -> BTreeMap<Key, i64> {
    let mut map = BTreeMap::new();
    for (key, weight) in entries {
        map.entry(key)
            .and_modify(|known: &mut i64| *known = weight.min(*known))
            .or_insert(weight);
    }
    map
}

/// States and arcs as plain data.
#[derive(Debug)]
struct Drawing {
    arcs: Vec<(usize, (char, char), i64, usize)>,
    finals: Vec<Option<i64>>,
}

impl Drawing {
    /// A finite one may have negative weights, and one with cycles has no `0:0` in a cycle.
    fn random(rng: &mut Rng, is_finite: bool) -> Drawing {
        let cost = |rng: &mut Rng| {
            [
                0,
                0,
                1000,
                2500,
                1_234_567,
                1,
                if is_finite { -750 } else { 750 },
            ][rng.usize(..7)]
        };
        let count = rng.usize(2..5);
        let arc = |rng: &mut Rng| {
            let upper = ['a', 'b', NOTHING][rng.usize(..3)];
            let label = (
                upper,
                if rng.bool() {
                    upper
                } else {
                    ['a', 'b', NOTHING][rng.usize(..3)]
                },
            );
            let source = rng.usize(..count - 1);
            (
                source,
                label,
                cost(rng),
                rng.usize(
                    if is_finite || label == (NOTHING, NOTHING) {
                        source + 1
                    } else {
                        0
                    }..count,
                ),
            )
        };
        let arcs = (0..rng.usize(2..8)).map(|_| arc(rng)).collect();
        Drawing {
            arcs,
            finals: (0..count)
                .map(|state| (state + 1 == count || rng.u8(..4) == 0).then(|| cost(rng)))
                .collect(),
        }
    }

    fn of(transducer: &Transducer) -> Drawing {
        let letter = |symbol| {
            if let Symbol::Named(name) = symbol {
                name.parse().unwrap()
            } else {
                NOTHING
            }
        };
        let states = 0..transducer.state_count();
        let arcs = states.clone().flat_map(|state| {
            transducer.arcs(state).unwrap().map(move |arc| {
                let Label::Pair(upper, lower) = arc.label else {
                    panic!("there is no `?`")
                };
                (
                    state,
                    (letter(upper), letter(lower)),
                    thousandths(arc.weight),
                    arc.target,
                )
            })
        });
        Drawing {
            arcs: arcs.collect(),
            finals: states
                .map(|state| transducer.final_weight(state).map(thousandths))
                .collect(),
        }
    }

    fn build(&self, config: &Config) -> Transducer {
        let mut builder = Builder::with_config(config);
        for _ in 1..self.finals.len() {
            builder.add_state();
        }
        for &(source, (upper, lower), cost, target) in &self.arcs {
            let [upper, lower] =
                [upper, lower].map(|letter| letter.to_string().replace(NOTHING, ""));
            builder
                .add_weighted_arc(source, Label::pair(&upper, &lower), target, weight(cost))
                .unwrap();
        }
        for (state, cost) in self.finals.iter().enumerate() {
            cost.iter()
                .for_each(|&cost| builder.set_final_weight(state, weight(cost)).unwrap());
        }
        builder.finish().unwrap()
    }

    fn paths(&self, longest: usize) -> Paths {
        let (mut reached, mut pending) = (BTreeMap::new(), vec![(0, Path::new(), 0)]);
        while let Some((state, path, cost)) = pending.pop() {
            if path.len() > longest
                || reached
                    .get(&(state, path.clone()))
                    .is_some_and(|&known| known <= cost)
            {
                continue;
            }
            for &(_, label, more, target) in self.arcs.iter().filter(|arc| arc.0 == state) {
                pending.push((target, visible([&path[..], &[label]].concat()), cost + more));
            }
            reached.insert((state, path), cost);
        }
        least(
            reached
                .into_iter()
                .filter_map(|((state, path), cost)| Some((path, cost + self.finals[state]?))),
        )
    }
}

fn visible(path: impl IntoIterator<Item = (char, char)>) -> Path {
    path.into_iter()
        .filter(|&label| label != (NOTHING, NOTHING))
        .collect()
}

fn paths_of(transducer: retra::Result<Transducer>, longest: usize) -> Paths {
    Drawing::of(&transducer.unwrap()).paths(longest)
}

fn relation(paths: &Paths) -> Relation {
    let side = |letters: &mut dyn Iterator<Item = char>| {
        letters.filter(|&letter| letter != NOTHING).collect()
    };
    least(paths.iter().map(|(path, &cost)| {
        (
            (
                side(&mut path.iter().map(|label| label.0)),
                side(&mut path.iter().map(|label| label.1)),
            ),
            cost,
        )
    }))
}

fn mapped(paths: &Paths, change: impl Fn(&Path) -> Path) -> Paths {
    least(
        paths
            .iter()
            .map(|(path, &cost)| (visible(change(path)), cost)),
    )
}

/// What `join` makes of each two entries, at the sum of their weights.
fn joined<Key, Made: Ord>(
    first: &BTreeMap<Key, i64>,
    second: &BTreeMap<Key, i64>,
    join: impl Fn(&Key, &Key) -> Vec<Made>,
) -> BTreeMap<Made, i64> {
    let pairs = first
        .iter()
        .flat_map(|one| second.iter().map(move |other| (one, other)));
    least(pairs.flat_map(|(one, other)| {
        join(one.0, other.0)
            .into_iter()
            .map(move |made| (made, one.1 + other.1))
    }))
}

fn concatenated(first: &Paths, second: &Paths, longest: usize) -> Paths {
    joined(first, second, |one, other| {
        Vec::from_iter((one.len() + other.len() <= longest).then(|| [&one[..], other].concat()))
    })
}

fn composed(first: &Relation, second: &Relation) -> Relation {
    joined(first, second, |one, other| {
        Vec::from_iter((one.1 == other.0).then(|| (one.0.clone(), other.1.clone())))
    })
}

fn shuffles(first: &[(char, char)], second: &[(char, char)]) -> Vec<Path> {
    let starting = |from: &[(char, char)], other| {
        from.split_first().map(|(&label, rest)| {
            shuffles(rest, other)
                .into_iter()
                .map(move |path| [vec![label], path].concat())
        })
    };
    let all: Vec<Path> = starting(first, second)
        .into_iter()
        .chain(starting(second, first))
        .flatten()
        .collect();
    if all.is_empty() {
        vec![Path::new()]
    } else {
        all
    }
}

/// Two operands and their paths, under each way of minimising.
fn for_operands(is_finite: bool, longest: usize, check: impl Fn([&Transducer; 2], [&Paths; 2])) {
    for seed in 0..240 {
        let rng = &mut Rng::with_seed(seed);
        let drawings = [
            Drawing::random(rng, is_finite),
            Drawing::random(rng, is_finite),
        ];
        println!("seed {seed}: {drawings:?}");
        let mut config = Config::default();
        config.encode_weights = seed % 3 == 1;
        let built = drawings
            .each_ref()
            .map(|drawing| drawing.build(&config))
            .map(|built| {
                if seed % 3 == 2 {
                    built.with_cheap_operations()
                } else {
                    built
                }
            });
        check(
            built.each_ref(),
            drawings.map(|drawing| drawing.paths(longest)).each_ref(),
        );
    }
}

#[test]
fn operations_on_paths_with_cycles() {
    const SHORT: usize = 3;
    for_operands(false, SHORT, |[first, second], [one, other]| {
        let found = |result| paths_of(result, SHORT);
        for same in [
            first.minimize(),
            first.determinize(),
            first.push_weights_to_start(),
            first.push_weights_to_end(),
        ] {
            assert_eq!(&found(same), one);
        }
        assert_eq!(
            found(first.union(second)),
            least(one.clone().into_iter().chain(other.clone()))
        );
        assert_eq!(
            found(first.concatenate(second)),
            concatenated(one, other, SHORT)
        );
        assert_eq!(
            found(first.intersect(second)),
            joined(one, other, |one, other| Vec::from_iter(
                (one == other).then(|| one.clone())
            ))
        );
        assert_eq!(
            found(first.subtract(second)),
            least(
                one.clone()
                    .into_iter()
                    .filter(|(path, _)| !other.contains_key(path))
            )
        );
        assert_eq!(
            found(first.invert()),
            mapped(one, |path| path
                .iter()
                .map(|&(upper, lower)| (lower, upper))
                .collect())
        );
        assert_eq!(
            found(first.reverse()),
            mapped(one, |path| path.iter().rev().copied().collect())
        );
        assert_eq!(
            found(first.weigh(weight(-1500))),
            least(one.iter().map(|(path, cost)| (path.clone(), cost - 1500)))
        );
        assert_eq!(
            found(first.unweighted()),
            least(one.keys().map(|path| (path.clone(), 0)))
        );
        let mut starred = Paths::from([(Path::new(), 0)]);
        for _ in 0..SHORT {
            starred = least(
                concatenated(&starred, one, SHORT)
                    .into_iter()
                    .chain(starred.clone()),
            );
        }
        assert_eq!(found(first.star()), starred);
    });
}

#[test]
fn operations_on_finite_relations() {
    for_operands(true, LONGEST, |[first, second], [one, other]| {
        let found = |result| paths_of(result, LONGEST);
        let (upper, lower) = (relation(one), relation(other));
        assert_eq!(
            found(first.project(Side::Lower)),
            mapped(one, |path| path
                .iter()
                .map(|&(_, lower)| (lower, lower))
                .collect())
        );
        assert_eq!(
            found(first.repeat(2, Some(2))),
            concatenated(one, one, LONGEST)
        );
        assert_eq!(
            found(first.shuffle(second)),
            joined(one, other, |one, other| shuffles(one, other))
        );
        let erase = |letter| if letter == 'a' { NOTHING } else { letter };
        assert_eq!(
            found(first.substitute_symbol("a", &[""])),
            mapped(one, |path| path
                .iter()
                .map(|&(upper, lower)| (erase(upper), erase(lower)))
                .collect())
        );
        assert_eq!(
            relation(&found(first.cross_product(second))),
            joined(&upper, &lower, |one, other| vec![(
                one.0.clone(),
                other.0.clone()
            )])
        );
        assert_eq!(
            relation(&found(first.compose(second))),
            composed(&upper, &lower)
        );
        assert_eq!(
            relation(&found(
                first.compose_intersect(std::slice::from_ref(second))
            )),
            composed(&upper, &lower)
        );
        // Rules with a choice of arcs, as reversing leaves them, and with weights.
        let backwards = |each: &Transducer| each.with_cheap_operations().reverse().unwrap();
        let both = [backwards(second), backwards(second)];
        let doubled = second.intersect(second).unwrap();
        assert_eq!(
            relation(&found(
                backwards(first).compose_intersect(&both).unwrap().reverse()
            )),
            composed(&upper, &relation(&found(Ok(doubled))))
        );
        let chain = Transducer::compose_all(&[first.clone(), second.clone(), first.clone()]);
        assert_eq!(
            relation(&paths_of(chain, 2 * LONGEST)),
            composed(&composed(&upper, &lower), &upper)
        );
        let fallbacks = lower
            .iter()
            .filter(|(pair, _)| upper.keys().all(|own| own.0 != pair.0));
        assert_eq!(
            relation(&found(first.priority_union(second, Side::Upper))),
            least(
                upper
                    .iter()
                    .chain(fallbacks)
                    .map(|(pair, &cost)| (pair.clone(), cost))
            )
        );

        let mut costs: Vec<i64> = one.values().copied().collect();
        costs.sort_unstable();
        assert_eq!(
            first.least_weight().unwrap().map(thousandths),
            costs.first().copied()
        );
        let best = found(first.shortest_paths(2));
        assert!(
            best.iter()
                .all(|(path, cost)| one[path] == *cost
                    && costs.iter().take(2).any(|low| low == cost))
        );
        assert_eq!(best.len(), costs.len().min(2));
        let listed: Vec<_> = first
            .weighted_pairs()
            .unwrap()
            .map(Result::unwrap)
            .map(|(upper, lower, cost)| ((upper, lower), thousandths(cost)))
            .collect();
        assert!(listed.is_sorted_by_key(|entry| entry.1) && listed.len() == upper.len());
        assert_eq!(least(listed), upper);
    });
}

/// Compares what lookup gives for each short word, in all its ways, with what a relation says.
fn check_lookup(transducers: &[Transducer], expected: &Relation, is_complete: bool) {
    for (best, beam) in [
        (None, None),
        (NonZeroUsize::new(2), None),
        (None, Some(1000)),
    ]
    .into_iter()
    .skip(usize::from(!is_complete))
    {
        let mut options = LookupOptions::default();
        (options.input, options.best, options.beam) = (Side::Upper, best, beam.map(weight));
        let lookup = Lookup::new(transducers, &options).unwrap();
        for word in ["", "a", "b", "aa", "ab", "ba"] {
            let found: Vec<(String, i64)> = lookup
                .search(word, &mut Matches::default())
                .weighted()
                .map(|(text, cost)| (text.to_owned(), thousandths(cost)))
                .collect();
            let mut costs: Vec<i64> = expected
                .iter()
                .filter(|(pair, _)| pair.0 == word)
                .map(|(_, &cost)| cost)
                .collect();
            costs.sort_unstable();
            let first = costs.first().copied().unwrap_or(0);
            costs.retain(|cost| beam.is_none_or(|beam| cost - first <= beam));
            costs.truncate(best.map_or(usize::MAX, NonZeroUsize::get));
            assert_eq!(
                found.iter().map(|result| result.1).collect::<Vec<_>>(),
                costs,
                "{word} {best:?} {beam:?}"
            );
            assert!(
                found
                    .iter()
                    .all(|(text, cost)| expected[&(word.to_owned(), text.clone())] == *cost)
            );
            assert_eq!(least(found.clone()).len(), found.len());
        }
    }
}

#[test]
fn lookup_gives_each_result_once_with_its_least_weight() {
    let insertions = Transducer::compile("[0:x::3]*").unwrap();
    for_operands(true, LONGEST, |[first, second], [one, other]| {
        let own = relation(one);
        check_lookup(std::slice::from_ref(first), &own, true);
        check_lookup(
            &[first.clone(), second.clone()],
            &composed(&own, &relation(other)),
            true,
        );
        // With endlessly many results, which sends the word to the careful search.
        let endings = Relation::from_iter(
            (0..4).map(|count| ((String::new(), "x".repeat(count)), 3000 * count as i64)),
        );
        let longer = joined(&own, &endings, |word, ending| {
            vec![(word.0.clone(), word.1.clone() + &ending.1)]
        });
        check_lookup(&[first.concatenate(&insertions).unwrap()], &longer, false);
    });
}

#[test]
fn rules_and_lexicons_charge_for_each_use() {
    let sandbox = Sandbox::with_files(&[(
        "a.lexc",
        "LEXICON Root\na N \"weight: 1e1\" ;\na N \"x weight: 2\" ;\n< b+ > # \"weight: -.5\" ;\nLEXICON N\n# \"weight: 1\" ;\n",
    )]);
    for (script, word, printed) in [
        ("regex a::2 -> b::1;", "aa", "bb\t6.0\n"),
        ("regex [a -> b]::3;", "aa", "bb\t3.0\n"),
        ("regex a (->) b::1 || c _;", "ca", "ca\t0.0\ncb\t1.0\n"),
        ("regex [a::1]+ @-> x::0.5 ... y;", "aab", "xaayb\t2.5\n"),
        ("regex [..] -> x::1 || a _;", "aa", "axax\t2.0\n"),
        ("regex $::2[a b];", "ababa", "ababa\t4.0\n"),
        ("regex $.[a::2];", "bab", "bab\t2.0\n"),
        ("regex [a b] / x::1;", "xaxb", "xaxb\t2.0\n"),
        ("regex [a::1]* b | [a::2]* c;", "aaac", "aaac\t6.0\n"),
        (
            "regex \"@P.F.x@\"::1 a \"@R.F@\" | a::2; eliminate flags",
            "a",
            "a\t1.0\n",
        ),
        (
            "define X b::1; regex a::2 X; regex a::2 c; substitute defined X for c",
            "ab",
            "ab\t3.0\n",
        ),
        ("set encode-weights ON; regex [a::-1]*;", "aa", "aa\t-2.0\n"),
        ("regex [a::-1]* [b::2 | b::1 c];", "aab", "aab\t0.0\n"),
        ("regex $::-1[a] .o. a -> b::0.5;", "aa", "bb\t-1.0\n"),
        (
            "set compose-tristate ON; regex [[a:0]::1 .o. 0:b] & a:b;",
            "a",
            "b\t1.0\n",
        ),
        (
            "regex %^%[ a::1 %^%]::2; compile-replace lower; lower-side",
            "a",
            "a\t3.0\n",
        ),
        ("read lexc a.lexc", "a", "a\t3.0\n"),
        ("read lexc a.lexc", "bb", "bb\t-0.5\n"),
    ] {
        let run = sandbox.script(&format!(
            "set print-weight ON; set precision 1\n{script}\ndown {word}"
        ));
        assert_eq!((&*run.stdout, &*run.stderr), (printed, ""), "{script}");
    }
}

#[test]
fn what_cannot_be_weighed_is_said() {
    let sandbox = Sandbox::with_files(&[
        ("a.lexc", "LEXICON Root\na # \"weight: 1,5\" ;\n"),
        ("a.att", "0\t1\ta\ta\tnan\n1\n"),
    ]);
    for (script, status, message) in [
        (
            "regex b [a c:d::-1]*;\nprint least-weight",
            1,
            "a cycle has a negative weight, so each path through it has a lighter one: `a c:d` weighs -1\n --> main.xfst:2:1",
        ),
        (
            "set encode-weights ON; regex [0::-1]*;",
            1,
            "a cycle of empty arcs weighs -1",
        ),
        ("regex [a::-1]*; shortest-paths", 1, "`a` weighs -1"),
        (
            "set print-weight ON; regex [0:a::-1]*; upper-words",
            1,
            "a cycle of empty arcs weighs -1",
        ),
        (
            "regex [0:a::-1]* b; down b",
            0,
            "a cycle that reads nothing has the negative weight -1",
        ),
        (
            "regex [a::1000000000000]^20;",
            1,
            "a sum of weights is too large",
        ),
        (
            "regex [a::-1000000000000]^20 | b;",
            1,
            "a sum of weights is too large",
        ),
        (
            "regex [a::1000000000000]*; down aaaaaaaaaaaa",
            0,
            "a sum of weights is too large",
        ),
        (
            "regex [a::1]* | [a::2]* | b; regex [a::1]* | b; test equivalent",
            1,
            "cannot decide",
        ),
        (
            "regex a::1; label net",
            0,
            "this command does not carry weights",
        ),
        (
            "regex a::x;",
            1,
            "the weight after `::` is not a number\n --> main.xfst:1:8",
        ),
        ("regex a::10000000000000;", 1, "is too large"),
        (
            "read lexc a.lexc",
            1,
            "the weight `1,5` is not a number\n --> a.lexc:2:5",
        ),
        (
            "read att a.att",
            1,
            "a.att:1: the weight `NaN` is not a number",
        ),
        ("regex ~[a::1];", 0, "this operator does not carry weights"),
        (
            "regex a -> b || c::1 _;",
            0,
            "a rule's context does not carry weights",
        ),
        (
            "regex a::1; substring",
            0,
            "this command does not carry weights",
        ),
        (
            "regex a::1; save stack a.bin",
            0,
            "the format `foma` has no weights",
        ),
    ] {
        let run = sandbox.script(script);
        assert!(
            run.status == Some(status) && run.stderr.contains(message),
            "{script}\n{}",
            run.stderr
        );
    }
}

#[test]
fn sums_are_exact_in_any_order() {
    let [one, other] = ["a::0.1 b::0.2 c::1000000.3", "[a b::1000000.3 c::0.2]::0.1"]
        .map(|text| Transducer::compile(text).unwrap());
    assert!(one.is_equivalent(&other).unwrap());
    assert_eq!(one.to_string(), "4 states, 3 arcs, 1 path.");
}

#[test]
fn equivalence_is_decided_where_it_can_be() {
    for (one, other, answer) in [
        ("[a::-1]* b", "b | a [a::-1]* b::-1", true),
        ("[a::-1 b]*", "[a b::-1]*", true),
        ("[a::-1 b]*", "[a b::-2]*", false),
        ("[a::1]* b | [a::2]* c", "[a::2]* c | [a::1]* b", true),
        ("[a::1]* b | [a::2]* c", "[a::1]* b | [a::2]* d", false),
        (
            "[a::1]* b | [a::2]* c",
            "[a::1]* b | [a::2]* c | [a a a c]::1",
            false,
        ),
    ] {
        let [first, second] = [one, other].map(|text| Transducer::compile(text).unwrap());
        assert_eq!(
            first.is_equivalent(&second).unwrap(),
            answer,
            "{one} {other}"
        );
    }
}

#[test]
fn with_a_negative_cycle_words_come_shortest_first() {
    let bonus = Transducer::compile("[a::-1]* [b::2 | c]").unwrap();
    let listed = bonus.weighted_pairs().unwrap().take(4).map(Result::unwrap);
    let listed = Vec::from_iter(listed.map(|(word, _, cost)| format!("{word} {cost}")));
    assert_eq!(listed, ["c 0", "b 2", "ac -1", "ab 1"]);
    let mut options = LookupOptions::default();
    options.input = Side::Upper;
    let chain = Lookup::new(&[bonus.clone(), bonus], &options).unwrap();
    let found = Vec::from_iter(
        chain
            .search("aac", &mut Matches::default())
            .weighted()
            .map(|result| result.1),
    );
    assert_eq!(found, [weight(-4000)]);
}

/// The deterministic form of this network has 2^40 states.
#[test]
fn cheap_operations_never_determinise() {
    let forwards = Transducer::compile("[a:b::1 | b]^39 a [a:b::1 | b]*").unwrap();
    let vast = forwards.with_cheap_operations().reverse().unwrap();
    let anything = Transducer::compile("?*").unwrap();
    let longer = vast
        .concatenate(&vast.project(Side::Upper).unwrap())
        .unwrap();
    for result in [
        vast.invert(),
        vast.project(Side::Lower),
        vast.union(&vast),
        vast.star(),
        vast.compose(&anything),
        vast.compose_intersect(std::slice::from_ref(&anything)),
        anything
            .with_cheap_operations()
            .compose_intersect(std::slice::from_ref(&vast)),
        anything
            .with_cheap_operations()
            .compose_intersect(&[vast.union(&forwards).unwrap()]),
        vast.intersect(&vast),
        vast.subtract(&anything),
        vast.substitute_symbol("a", &["c"]),
        vast.substitute_pair(("a", "a"), &vast),
        vast.unweighted(),
        vast.remove_epsilons(),
        vast.push_weights_to_start(),
        vast.push_weights_to_end(),
        vast.obey_flags(),
        vast.shortest_paths(3),
        longer.minimize_if_cheap(),
    ] {
        let result = result.unwrap();
        assert!(!result.is_empty() && result.state_count() < 2000);
    }
}
