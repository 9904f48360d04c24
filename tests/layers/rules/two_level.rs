//! Random two-level grammars against an interpreter of the definitions.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use retra::{Label, Session, Source, Symbol, Transducer};

type Pair = (char, char);

const BOUNDARY: Pair = ('#', '#');
/// The grammars declare these, and do not know `x`.
const PAIRS: [Pair; 8] = [
    ('a', 'a'),
    ('b', 'b'),
    ('c', 'c'),
    ('a', 'b'),
    ('a', '0'),
    ('b', 'c'),
    ('b', '0'),
    ('0', 'c'),
];
const SET: [char; 2] = ['a', 'b'];
/// Strings of pairs are compared up to this length.
const LONGEST: usize = 4;

#[derive(Debug)]
enum Pattern {
    /// `?` is any symbol on its side, and `S` one of the set.
    Item(Pair),
    Sequence(Vec<Pattern>),
    Either(Box<[Pattern; 2]>),
    Without(Box<[Pattern; 2]>),
    Star(Box<Pattern>),
    Other(Box<Pattern>),
}

impl Pattern {
    fn random(rng: &mut Rng, depth: usize) -> Pattern {
        let open = [
            ('?', '?'),
            ('a', '?'),
            ('?', 'c'),
            ('?', '0'),
            ('S', 'S'),
            ('S', '?'),
            BOUNDARY,
        ];
        let kind = if depth == 0 { rng.u8(..2) } else { rng.u8(..9) };
        let mut inner = || Pattern::random(rng, depth.saturating_sub(1));
        match kind {
            0 => Pattern::Item(PAIRS[rng.usize(..PAIRS.len())]),
            1 => Pattern::Item(open[rng.usize(..open.len())]),
            2 | 3 => Pattern::Sequence(Vec::new()),
            4 => Pattern::Sequence(vec![inner(), inner()]),
            5 => Pattern::Either(Box::new([inner(), inner()])),
            6 => Pattern::Without(Box::new([inner(), inner()])),
            7 => Pattern::Sequence(vec![Pattern::Star(Box::new(inner())), inner()]),
            _ => Pattern::Other(Box::new(inner())),
        }
    }

    fn text(&self) -> String {
        match self {
            Pattern::Item(BOUNDARY) => ".#.".to_owned(),
            Pattern::Item((upper, lower)) => format!("{upper}:{lower}"),
            Pattern::Sequence(parts) => format!(
                "[ {} ]",
                parts
                    .iter()
                    .map(Pattern::text)
                    .collect::<Vec<_>>()
                    .join(" ")
            ),
            Pattern::Either(both) => format!("[ {} | {} ]", both[0].text(), both[1].text()),
            Pattern::Without(both) => format!("[ {} - {} ]", both[0].text(), both[1].text()),
            Pattern::Star(inner) => format!("[ {}* ]", inner.text()),
            Pattern::Other(inner) => format!("\\{}", inner.text()),
        }
    }

    fn matches(&self, pairs: &[Pair]) -> bool {
        let fits = |side: char, symbol: char| {
            side == symbol || side == '?' || side == 'S' && SET.contains(&symbol)
        };
        match self {
            Pattern::Item(item) => {
                matches!(pairs, [pair] if fits(item.0, pair.0) && fits(item.1, pair.1))
            }
            Pattern::Sequence(parts) if parts.is_empty() => pairs.is_empty(),
            Pattern::Sequence(parts) => (0..=pairs.len())
                .any(|cut| parts[0].matches(&pairs[..cut]) && parts[1].matches(&pairs[cut..])),
            Pattern::Either(both) => both[0].matches(pairs) || both[1].matches(pairs),
            Pattern::Without(both) => both[0].matches(pairs) && !both[1].matches(pairs),
            Pattern::Star(inner) => {
                pairs.is_empty()
                    || (1..=pairs.len())
                        .any(|cut| inner.matches(&pairs[..cut]) && self.matches(&pairs[cut..]))
            }
            Pattern::Other(inner) => pairs.len() == 1 && !inner.matches(pairs),
        }
    }
}

#[derive(Debug)]
struct Rule {
    centers: Vec<Pair>,
    /// Whether several centres are written with variables, and not as a union.
    has_variables: bool,
    arrow: &'static str,
    contexts: Vec<[Pattern; 2]>,
    exceptions: Vec<[Pattern; 2]>,
}

impl Rule {
    fn random(rng: &mut Rng) -> Rule {
        let contexts = |count, rng: &mut Rng| {
            (0..count)
                .map(|_| [Pattern::random(rng, 2), Pattern::random(rng, 2)])
                .collect()
        };
        Rule {
            centers: (0..1 + usize::from(rng.u8(..4) == 0))
                .map(|_| PAIRS[rng.usize(2..PAIRS.len())])
                .collect(),
            has_variables: rng.bool(),
            arrow: ["=>", "=>", "<=", "<=>", "<=>", "/<="][rng.usize(..6)],
            contexts: contexts(rng.usize(1..3), rng),
            exceptions: contexts(usize::from(rng.u8(..4) == 0), rng),
        }
    }

    fn text(&self, number: usize) -> String {
        let contexts = |all: &[[Pattern; 2]]| {
            all.iter()
                .map(|[left, right]| format!("{} _ {} ;\n", left.text(), right.text()))
                .collect::<String>()
        };
        let side = |pick: fn(&Pair) -> char| {
            self.centers
                .iter()
                .map(|pair| format!("{} ", pick(pair)))
                .collect::<String>()
        };
        let (center, clause) = match self.has_variables {
            true => (
                "X:Y".to_owned(),
                format!(
                    "where X in ( {}) Y in ( {}) matched ;\n",
                    side(|pair| pair.0),
                    side(|pair| pair.1)
                ),
            ),
            false => (
                self.centers
                    .iter()
                    .map(|(upper, lower)| format!("{upper}:{lower}"))
                    .collect::<Vec<_>>()
                    .join(" | "),
                String::new(),
            ),
        };
        let except = if self.exceptions.is_empty() {
            ""
        } else {
            "except "
        };
        format!(
            "\"rule {number}\" {center} {} {}{except}{}{clause}",
            self.arrow,
            contexts(&self.contexts),
            contexts(&self.exceptions)
        )
    }

    fn has_site(&self, before: &[Pair], after: &[Pair]) -> bool {
        let fits = |[left, right]: &[Pattern; 2]| {
            (0..=before.len()).any(|cut| left.matches(&before[cut..]))
                && (0..=after.len()).any(|cut| right.matches(&after[..cut]))
        };
        self.contexts.iter().any(fits) && !self.exceptions.iter().any(fits)
    }
}

fn allows(rules: &[Rule], unites_restrictions: bool, word: &[Pair]) -> bool {
    let pairs = [&[BOUNDARY], word, &[BOUNDARY]].concat();
    let demands = |rule: &Rule| matches!(rule.arrow, "<=" | "<=>");
    let at_pair = |place: usize| {
        let (pair, has_site) = (pairs[place], |rule: &Rule| {
            rule.has_site(&pairs[..place], &pairs[place + 1..])
        });
        let verdicts: Vec<bool> = rules
            .iter()
            .filter(|rule| rule.arrow.ends_with("=>") && rule.centers.contains(&pair))
            .map(has_site)
            .collect();
        let forbids = |rule: &Rule| match rule.arrow {
            "/<=" => rule.centers.contains(&pair),
            _ => {
                demands(rule)
                    && rule
                        .centers
                        .iter()
                        .any(|center| center.0 == pair.0 && center.1 != pair.1)
            }
        };
        (!verdicts.contains(&false) || unites_restrictions && verdicts.contains(&true))
            && !rules.iter().any(|rule| forbids(rule) && has_site(rule))
    };
    let lacks_insertion = |cut: usize| {
        rules.iter().any(|rule| {
            demands(rule)
                && rule.centers.iter().any(|center| center.0 == '0')
                && rule.has_site(&pairs[..cut], &pairs[cut..])
        })
    };
    (0..pairs.len()).all(at_pair) && !(0..=pairs.len()).any(lacks_insertion)
}

/// All strings of pairs up to the longest.
fn candidates() -> Vec<Vec<Pair>> {
    let mut all = vec![Vec::new()];
    for index in 0.. {
        if all[index].len() == LONGEST {
            break;
        }
        let longer: Vec<_> = PAIRS
            .iter()
            .chain(&[('x', 'x')])
            .map(|&pair| [&all[index][..], &[pair]].concat())
            .collect();
        all.extend(longer);
    }
    all
}

fn short_paths(transducer: &Transducer) -> BTreeSet<Vec<Pair>> {
    let letter = |symbol| {
        if let Symbol::Named(name) = symbol {
            name.parse().unwrap()
        } else {
            '0'
        }
    };
    let (mut paths, mut pending) = (BTreeSet::new(), vec![(0, Vec::new())]);
    while let Some((state, path)) = pending.pop() {
        for arc in transducer
            .arcs(state)
            .unwrap()
            .filter(|_| path.len() < LONGEST)
        {
            let Label::Pair(upper, lower) = arc.label else {
                panic!("the lexicon has no `?`")
            };
            pending.push((
                arc.target,
                [&path[..], &[(letter(upper), letter(lower))]].concat(),
            ));
        }
        paths.extend(transducer.is_final(state).then_some(path));
    }
    paths
}

#[test]
fn random_grammars_allow_what_the_definitions_allow() {
    let mut allowed = 0;
    let lexical = |pairs: &[Pair]| {
        pairs
            .iter()
            .map(|pair| pair.0)
            .filter(|&letter| letter != '0')
            .collect::<String>()
    };
    let mut candidates_of = BTreeMap::<String, Vec<Vec<Pair>>>::new();
    for pairs in candidates() {
        candidates_of
            .entry(lexical(&pairs))
            .or_default()
            .push(pairs);
    }
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let rules: Vec<Rule> = (0..rng.usize(1..5)).map(|_| Rule::random(rng)).collect();
        let alphabet: String = PAIRS
            .iter()
            .map(|(upper, lower)| format!("{upper}:{lower} "))
            .collect();
        let text = format!(
            "Alphabet {alphabet};\nSets S = a b ;\nRules\n{}",
            rules
                .iter()
                .zip(1..)
                .map(|(rule, number)| rule.text(number))
                .collect::<String>()
        );
        let (mut session, unites) = (Session::new(), seed % 4 != 0);
        session
            .set("twolc-resolve-right", if unites { "ON" } else { "OFF" })
            .unwrap();
        let compiled = session
            .compile_twolc(&Source::new("random", &text))
            .unwrap_or_else(|error| panic!("{error}\n{text}"));
        // A sparse lexicon lets the rules' guesses be refuted early.
        let words: BTreeSet<&String> = candidates_of.keys().filter(|_| rng.u8(..10) == 0).collect();
        let found = short_paths(
            &Transducer::from_words(&words)
                .unwrap()
                .compose_intersect(&compiled)
                .unwrap(),
        );
        let expected: BTreeSet<_> = words
            .iter()
            .flat_map(|&word| &candidates_of[word])
            .filter(|pairs| allows(&rules, unites, pairs))
            .cloned()
            .collect();
        assert_eq!(
            found.symmetric_difference(&expected).next(),
            None,
            "seed {seed}\n{text}"
        );
        allowed += expected.len();
    }
    assert!(allowed > 10_000, "{allowed}");
}
