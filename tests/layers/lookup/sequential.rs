//! Each form against the paths of the network that it came from.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::eager_engine;
use fst::{Label, Network, NetworkBuilder, PlainNetwork, Symbol};
use lookup::sequential::*;

/// Their numbers in a table begin at 1.
const LETTERS: [&str; 3] = ["a", "b", "c"];

fn letters(builder: &mut NetworkBuilder) -> [Symbol; 3] {
    LETTERS.map(|name| builder.symbol(name).unwrap())
}

/// Any small transducer, in which arcs that read nothing form no cycle.
fn random_network(random: &mut Rng) -> Network {
    let mut builder = NetworkBuilder::new();
    let symbols = [&letters(&mut builder)[..], &[Symbol::EPSILON]].concat();
    let states = random.u32(1..6);
    for _ in 0..random.usize(1..10) {
        let (source, target) = (random.u32(..states), random.u32(..states));
        let upper = symbols[random.usize(..3 + usize::from(source < target))];
        builder.add_arc(
            source,
            Label::new(upper, symbols[random.usize(..4)]),
            target,
        );
    }
    builder.set_final(random.u32(..states));
    builder.set_final(random.u32(..states));
    builder.finish()
}

/// Rewrites every string of `a` and `b`, each symbol by those up to `reach` further on. A state
/// is its guess at those, with 0 beyond the end.
fn lookahead_network(random: &mut Rng, reach: u32) -> Network {
    let mut builder = NetworkBuilder::new();
    let symbols = letters(&mut builder);
    let size = 3u32.pow(reach + 1);
    let is_possible = |window: u32| {
        let digits = (0..=reach).map(|place| window / 3u32.pow(place) % 3);
        digits
            .skip_while(|&digit| digit != 0)
            .all(|digit| digit == 0)
    };
    builder.set_final(1);
    for window in (0..size).filter(|&window| is_possible(window)) {
        builder.add_arc(0, Label::EPSILON, window + 1);
        let output = symbols[random.usize(..3)];
        let later = (0..3).map(|last| window / 3 + last * size / 3);
        for next in later.filter(|&next| window != 0 && is_possible(next)) {
            let input = symbols[window as usize % 3 - 1];
            builder.add_arc(window + 1, Label::new(input, output), next + 1);
        }
    }
    builder.finish()
}

fn number(network: &PlainNetwork, symbol: Symbol) -> Option<u16> {
    let name = symbol.is_named().then(|| network.name(symbol))?;
    Some(LETTERS.iter().position(|&letter| letter == name)? as u16 + 1)
}

/// Every output, by following every path.
fn outputs(network: &PlainNetwork, input: &[u16]) -> BTreeSet<Vec<u16>> {
    let (mut found, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut waiting = vec![(0, 0, Vec::new())];
    while let Some((state, read, written)) = waiting.pop() {
        if read == input.len() && network.is_final(state) {
            found.insert(written.clone());
        }
        for arc in network.arcs(state) {
            let upper = number(network, arc.label.upper());
            if upper.is_none() || upper.as_ref() == input.get(read) {
                let lower = Vec::from_iter(number(network, arc.label.lower()));
                let read = read + usize::from(upper.is_some());
                let next = (arc.target, read, [&written[..], &lower].concat());
                waiting.extend(seen.insert(next.clone()).then_some(next));
            }
        }
    }
    found
}

fn table_of(sequential: &Sequential) -> Table {
    let symbols = sequential.symbols();
    let named = LETTERS.map(|name| symbols.find(name).unwrap_or(Symbol::UNKNOWN));
    let wiring = Wiring {
        inputs: &[&[Symbol::EPSILON][..], &named].concat(),
        frequencies: &[0.0, 1.0, 3.0],
        output: &|symbol| number(symbols, symbol),
    };
    Table::new(&eager_engine(), sequential, &wiring).unwrap()
}

/// Strings of the first `letters` letters, each followed by `END`.
fn random_stream(random: &mut Rng, letters: u16, longest: usize) -> Vec<u16> {
    let mut stream = Vec::new();
    for _ in 0..random.usize(1..60) {
        stream.extend((0..random.usize(..=longest)).map(|_| random.u16(1..=letters)));
        stream.push(END);
    }
    stream
}

fn check(network: &Network, runner: &Runner, stream: &[u16]) {
    let (network, mut output) = (eager_engine().expand(network).unwrap(), Vec::new());
    runner.run(stream, &mut Vec::new(), &mut output);
    let [inputs, results] = [stream, &output].map(|all| Vec::from_iter(all.split(|&n| n == END)));
    assert_eq!(inputs.len(), results.len());
    for (input, result) in inputs.iter().zip(results).take(inputs.len() - 1) {
        let accepted = (!result.ends_with(&[REJECTED])).then(|| result.to_vec());
        assert_eq!(BTreeSet::from_iter(accepted), outputs(&network, input));
    }
}

#[test]
fn a_sequential_form_gives_the_networks_outputs_or_is_refused_for_a_true_reason() {
    let (engine, mut counts) = (eager_engine(), [0; 2]);
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let network = random_network(random);
        match Sequential::new(&engine, &network) {
            Ok(sequential) => {
                let runner = Runner::Table(table_of(&sequential));
                let stream = random_stream(random, 3, 5);
                check(&network, &runner, &stream);
                check(&sequential.to_network(&engine).unwrap(), &runner, &stream);
                assert!(engine.is_functional(&network).unwrap(), "seed {seed}");
                counts[0] += 1;
            }
            Err(error) if error.to_string().contains("more than one output") => {
                assert!(!engine.is_functional(&network).unwrap(), "seed {seed}");
                counts[1] += 1;
            }
            Err(error) => assert!(error.to_string().contains("any distance ahead"), "{error}"),
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn both_tables_give_delayed_output_of_any_length() {
    for seed in 0..21 {
        let random = &mut Rng::with_seed(seed);
        let network = lookahead_network(random, seed as u32 % 7);
        let table = table_of(&Sequential::new(&eager_engine(), &network).unwrap());
        assert!(
            Lockstep::new(&table, Inputs::Any).is_none(),
            "it rejects `c`"
        );
        let lockstep = Lockstep::new(&table, Inputs::Accepted).unwrap();
        let runners = [
            Runner::Table(Table::from_bytes(table.to_bytes()).unwrap()),
            Runner::Lockstep(Lockstep::from_bytes(lockstep.to_bytes()).unwrap()),
        ];
        let stream = random_stream(random, 2, 14);
        runners
            .iter()
            .for_each(|runner| check(&network, runner, &stream));
    }
}

/// Writes for each letter a random function of the last output, the letter and the next one. Its
/// symbols are numbers, from 1. A state is the last output and a guess at the letter, 0 at the end.
fn window_table(
    random: &mut Rng,
    letters: u16,
    outputs: u16,
) -> (Table, impl Fn(u16, u16, u16) -> u16 + use<>) {
    let functions = Vec::from_iter((0..8 * (outputs + 1)).map(|_| random.u16(1..=outputs)));
    let picks = Vec::from_iter((0..(letters + 1).pow(2)).map(|_| random.u16(..8)));
    let decide = move |last, letter, next| {
        functions
            [usize::from(picks[usize::from(letter * (letters + 1) + next)] * (outputs + 1) + last)]
    };
    let mut builder = NetworkBuilder::new();
    let symbols =
        Vec::from_iter((0..=letters).map(|number| builder.symbol(&number.to_string()).unwrap()));
    let state = |last: u16, letter: u16| u32::from(1 + last * (letters + 1) + letter);
    for (last, letter) in
        (0..=outputs).flat_map(|last| (0..=letters).map(move |letter| (last, letter)))
    {
        builder.set_final(state(last, 0));
        builder.add_arc(0, Label::EPSILON, state(0, letter));
        for next in (0..=letters).filter(|_| letter > 0) {
            let output = decide(last, letter, next);
            builder.add_arc(
                state(last, letter),
                Label::new(symbols[usize::from(letter)], symbols[usize::from(output)]),
                state(output, next),
            );
        }
    }
    let sequential = Sequential::new(&eager_engine(), &builder.finish()).unwrap();
    let network = sequential.symbols();
    let inputs = (1..=letters).map(|number| network.find(&number.to_string()).unwrap());
    let wiring = Wiring {
        inputs: &Vec::from_iter([Symbol::EPSILON].into_iter().chain(inputs)),
        frequencies: &[],
        output: &|symbol| network.name(symbol).parse().ok(),
    };
    (
        Table::new(&eager_engine(), &sequential, &wiring).unwrap(),
        decide,
    )
}

#[test]
fn a_window_gives_what_its_table_gives_and_survives_damage() {
    for seed in 0..10 {
        let random = &mut Rng::with_seed(seed);
        let (table, decide) = window_table(random, 14, 6);
        let window = Window::from_bytes(Window::new(&table).unwrap().to_bytes()).unwrap();
        let stream = random_stream(random, 14, 9);
        for _ in 0..30 {
            let arrays = damaged(random, window.to_bytes());
            Window::from_bytes(arrays.each_ref().map(Vec::as_slice))
                .inspect(|window| window.run(&mut stream.clone()));
        }
        let mut expected = vec![END];
        for pair in stream.windows(2) {
            expected.push(if pair[0] == END {
                END
            } else {
                decide(*expected.last().unwrap(), pair[0], pair[1])
            });
        }
        expected.rotate_left(1);
        for runner in [Runner::Table(table), Runner::Window(window)] {
            let mut output = Vec::new();
            runner.run(&stream, &mut Vec::new(), &mut output);
            assert_eq!(output, expected, "seed {seed}");
        }
    }
}

#[test]
fn a_table_that_changes_lengths_has_no_lockstep_form() {
    for shortens in [true, false] {
        let mut builder = NetworkBuilder::new();
        let [a, b, _] = letters(&mut builder);
        builder.set_final(0);
        if shortens {
            builder.add_arc(0, Label::new(a, Symbol::EPSILON), 0);
        } else {
            builder.add_arc(0, Label::new(a, a), 1);
            builder.add_arc(1, Label::new(Symbol::EPSILON, b), 0);
        }
        let sequential = Sequential::new(&eager_engine(), &builder.finish()).unwrap();
        assert!(Lockstep::new(&table_of(&sequential), Inputs::Accepted).is_none());
    }
}

/// Changes one byte of one array.
fn damaged<const COUNT: usize>(random: &mut Rng, arrays: [&[u8]; COUNT]) -> [Vec<u8>; COUNT] {
    let mut arrays = arrays.map(<[u8]>::to_vec);
    let array = &mut arrays[random.usize(..COUNT)];
    let place = random.usize(..array.len());
    array[place] ^= 1 << random.u8(..8);
    arrays
}

#[test]
fn a_damaged_table_is_refused_or_stays_in_bounds() {
    let random = &mut Rng::with_seed(1);
    let network = lookahead_network(random, 6);
    let table = table_of(&Sequential::new(&eager_engine(), &network).unwrap());
    let lockstep = Lockstep::new(&table, Inputs::Accepted).unwrap();
    let mut refused = 0;
    for _ in 0..300 {
        let (first, second) = (
            damaged(random, table.to_bytes()),
            damaged(random, lockstep.to_bytes()),
        );
        for runner in [
            Table::from_bytes(first.each_ref().map(Vec::as_slice)).map(Runner::Table),
            Lockstep::from_bytes(second.each_ref().map(Vec::as_slice)).map(Runner::Lockstep),
        ] {
            match runner {
                Some(runner) => runner.run(
                    &random_stream(random, 3, 14),
                    &mut Vec::new(),
                    &mut Vec::new(),
                ),
                None => refused += 1,
            }
        }
    }
    assert!((100..500).contains(&refused), "{refused}");
}
