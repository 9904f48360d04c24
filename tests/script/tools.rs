//! The programs that `retra link` makes.

use crate::sandbox::{Run, Sandbox};

const LEXC: &str = "Multichar_Symbols <n> <pl>\nLEXICON Root\ncat N ;\nfox N \"weight: 2\" ;\nNew% York N ;\nLEXICON N\n%<n%>: # ;\n%<n%>%<pl%> : >s # ;\n";
const TWOLC: &str = "Alphabet e s x %>:0 ; Rules \"e\" %>:e <=> x _ s ;";

/// Runs commands in a folder that has an analyser and a generator.
fn with_tools(commands: &str) -> Run {
    let sandbox = Sandbox::with_files(&[("a.lexc", LEXC), ("a.twolc", TWOLC)]);
    sandbox.shell(&format!(
        "retra link tools; PATH=$PWD/tools:$PATH
        hfst-twolc a.twolc -o rules
        hfst-lexc a.lexc | hfst-compose-intersect -2 rules | hfst-minimise -o gen
        hfst-invert gen | hfst-fst2fst -w -o ana
        re() {{ echo \"$1\" | hfst-regexp2fst -o $2; }}
        {commands}"
    ))
}

#[test]
fn each_tool_does_its_job() {
    for (commands, printed) in [
        (
            "printf 'foxes\\ndog\\n' | hfst-lookup -q ana",
            "foxes\tfox<n><pl>\t2.000000\n\ndog\tdog+?\tinf\n\n",
        ),
        (
            "printf 'foxes\\ndog\\n' | hfst-optimized-lookup -w ana",
            "foxes\tfox<n><pl>\t2\n\ndog\tdog\t+?\n\n",
        ),
        (
            "echo 'Cats, [b]NEW YORK\\/dog' | hfst-proc ana",
            "^Cats/Cat<n><pl>$, [b]^NEW YORK/NEW YORK<n>$\\/^dog/*dog$\n",
        ),
        (
            "re '[a:x|a:y]^20 b | [a:z]^20 c | [a:p|a:q]^20 d' x; echo Aaaaaaaaaaaaaaaaaaaac | hfst-proc x",
            "^Aaaaaaaaaaaaaaaaaaaac/Zzzzzzzzzzzzzzzzzzzzc$\n",
        ),
        (
            "echo 'cat Cat cat dog Cat dog' | hfst-proc ana",
            "^cat/cat<n>$ ^Cat/Cat<n>$ ^cat/cat<n>$ ^dog/*dog$ ^Cat/Cat<n>$ ^dog/*dog$\n",
        ),
        (
            "echo 'Fox catsup' | hfst-proc -wW ana",
            "^Fox/fox<n>~2~$ ^catsup/*catsup$\n",
        ),
        (
            "echo '^Fox<n><pl>$ ^dog<n>$ ^*x$' | hfst-proc -g gen",
            "Foxes #dog *x\n",
        ),
        (
            "echo cats | flookup -x gen; foma -q -e 'regex a;' -e words -s",
            "cat<n><pl>\n\na\n",
        ),
        (
            "re 'a:b::1' x; hfst-fst2txt x; hfst-fst2fst -qF x | hfst-fst2txt",
            "0\t1\ta\tb\t1.000000\n1\t0.000000\n0\t1\ta\tb\n1\n",
        ),
        (
            "printf '0\\t1\\ta\\tE\\n1\\t2\\n' | hfst-txt2fst -e E | hfst-fst2strings -w",
            "a:\t2\n",
        ),
        ("printf '' | hfst-txt2fst | hfst-fst2txt", ""),
        (
            "printf 'caf\\351\\n' | hfst-strings2fst --encoding latin1 | hfst-fst2strings",
            "café\n",
        ),
        (
            "re '\"<x>\":0 | a' x; hfst-fst2txt x | tail -2",
            "1\t2\t@0@\t@0@\t0.000000\n2\t0.000000\n",
        ),
        (
            "printf 'ab:c\\t1\\nd\\\\:\\n' | hfst-strings2fst -j | hfst-fst2strings -w",
            "ab:c\t1\nd:\t0\n",
        ),
        (
            "echo 'a:bb 0:c' | hfst-strings2fst -pS -e 0 | hfst-fst2strings -X print-pairs -X print-space -e 0",
            "a:bb 0:c\n",
        ),
        (
            "re a x; re b y; hfst-concatenate - y < x | hfst-union x | hfst-reverse | hfst-fst2strings",
            "a\nba\n",
        ),
        (
            "re 'a|b' x; re b y; hfst-subtract x y | hfst-repeat -f 2 -t 3 | hfst-fst2strings",
            "aa\naaa\n",
        ),
        (
            "re 'a*' x; hfst-fst2strings -c 1 x; hfst-fst2strings -n 1 x",
            "\na\n\n",
        ),
        (
            "re 'a::2|b::1|c::3' x; hfst-fst2strings -N 2 x; hfst-fst2strings -b 0 x",
            "b\na\nb\n",
        ),
        (
            "re 'a:b' x; hfst-project --proj=upper x | hfst-determinize | hfst-remove-epsilons | hfst-fst2strings",
            "a\n",
        ),
        (
            "re '{ab}::1' x; hfst-push-weights --push=final x | hfst-fst2txt | tail -1",
            "2\t1.000000\n",
        ),
        (
            "re '{ab}' x; hfst-reweight -a 1 x | hfst-reweight -S a -a 10 | hfst-reweight -e -b 2 | hfst-fst2strings -w",
            "ab\t14\n",
        ),
        (
            "re 'a b:c' x; re '{xy}' y; hfst-substitute -f a -t z x | hfst-substitute -f b:c -T y | hfst-fst2strings",
            "zxy\n",
        ),
        (
            "re 'a \"@P.F.x@\"' x; re '?*' y; for o in '' -F '-x ON'; do hfst-compose $o x y | hfst-fst2strings; done",
            "a\na\n",
        ),
        (
            "re '\"@P.F.x@\" a' x; hfst-compose -F x x | hfst-fst2strings -X print-flags",
            "@P.F_1.x@@P.F_2.x@a\n",
        ),
        (
            "re 'b:c' x; re 'a -> b' y; hfst-compose-intersect -I x y | hfst-fst2strings",
            "a:c\nb:c\n",
        ),
        (
            "printf 'a; b\\n;' | hfst-regexp2fst -S | hfst-split -p p -e .x; hfst-fst2strings p2.x",
            "b\n",
        ),
        (
            "hfst-summarize -v gen | grep -A1 '^sigma set' | cut -d, -f2-4",
            "sigma set:\n <n>, <pl>, @_EPSILON_SYMBOL_@\n",
        ),
        (
            "hfst-fst2fst -t ana | hfst-invert | hfst-compare -q gen; hfst-compare -q gen ana || echo differ",
            "differ\n",
        ),
        (
            "echo 'regex @\"gen\".l .o. f ?*; save stack x' | hfst-xfst -pq -f foma; grep -ac foma-net x; hfst-fst2strings x",
            "1\nfox\nfoxes\n",
        ),
        (
            "hfst-info --atleast-version=3.16.0; hfst-info -a 3.17 2>/dev/null || hfst-info | grep -c retra",
            "1\n",
        ),
        (
            "hfst-lexc -F a.lexc | hfst-fst2strings -X print-flags -n 1 | cut -c1-16",
            "@P.LEXNAME.Root@\n",
        ),
    ] {
        assert_eq!(with_tools(commands).success(), printed, "{commands}");
    }
}

#[test]
fn what_a_tool_cannot_do_is_an_error_that_names_it() {
    for (commands, message) in [
        ("hfst-compose -H gen gen", "does not have the option `-H`"),
        ("hfst-fst2fst -f sfst gen", "does not have `--format=sfst`"),
        ("hfst-invert a.lexc", "a.lexc: this is not a network"),
        (
            "head -c 200 gen | hfst-invert",
            "<stdin>: the file is cut short",
        ),
        ("re 'a*' x; hfst-fst2strings x", "the network is cyclic"),
        (
            "printf 'LEXICON Root\\na B ;' | hfst-lexc -q --Werror",
            "undefined-lexicon",
        ),
        ("printf 'a\\nb |' | hfst-regexp2fst", "<stdin>:2:"),
        (
            "printf 'regex a |;\\nregex b; save stack x' | hfst-xfst -p; test -e x",
            "<stdin>:1:",
        ),
        (
            "echo 'a < b' | hfst-proc ana",
            "<stdin>:1: `<` needs a backslash",
        ),
        ("RETRA_SIZE_BUDGET=5 hfst-minimize gen", "size budget of 5"),
        (
            "mkdir own; touch own/foma; retra link own",
            "own/foma exists and is no link to retra",
        ),
    ] {
        let messages = with_tools(commands).failure();
        assert!(messages.contains(message), "{commands}\n{messages}");
    }
}

#[test]
fn the_guides_for_users_of_hfst_print_what_they_show() {
    assert_eq!(Sandbox::new().follow(include_str!("../../docs/hfst.md")), 1);
    assert_eq!(
        Sandbox::new().follow(include_str!("../../docs/two-level.md")),
        1
    );
    assert_eq!(
        Sandbox::new().follow(include_str!("../../docs/weights.md")),
        1
    );
    assert_eq!(
        Sandbox::new().follow(include_str!("../../docs/speller.md")),
        2
    );
}

/// If `?` could stand for the flag, it would set the feature itself.
#[test]
fn no_tool_lets_an_unknown_symbol_take_a_flag() {
    let lexc = r"Multichar_Symbols @P.F.x@\nLEXICON Root\n@P.F.x@a # ;\n< c ? > # ;\n";
    for build in [
        "hfst-disjunct any flagged",
        "hfst-concatenate any flagged",
        r#"echo '"@P.F.x@" a | c ?' | hfst-regexp2fst"#,
        r#"echo '[c ?] / ["@P.F.x@" a]' | hfst-regexp2fst"#,
        "re 'c ? | a' both; hfst-substitute -f a -T flagged both",
        &format!("printf '{lexc}' | hfst-lexc"),
    ] {
        let run = with_tools(&format!(
            r#"re 'c ?' any; re '"@P.F.x@" a' flagged; re 'c "@P.F.x@" ["@P.F.x@" a]^<2' taken
            {build} | hfst-conjunct - taken | hfst-fst2strings"#
        ));
        assert_eq!(run.success(), "", "{build}");
    }
}

/// The deterministic form of this network has 2^30 states.
#[test]
fn tools_do_only_what_their_names_say() {
    let run = with_tools(
        "re '[a::1|b:c]^29 a [a::1|b:c]*' forwards; hfst-reverse forwards -o vast; re '?*' any
        export RETRA_SIZE_BUDGET=100000
        for call in invert repeat project remove-epsilons push-weights 'push-weights -p initial' 'reweight -a 1' \\
            'substitute -f a -t b' 'fst2fst -F' 'fst2fst -O' 'fst2fst -w' 'fst2txt -D' 'fst2strings -n 2' \\
            'fst2strings -N 2' 'fst2strings -r 2' summarize 'disjunct any' 'concatenate any' 'compose any' \\
            'compose -F any' 'conjunct any' 'subtract -2 any' 'compose-intersect any' 'compose-intersect -2 any'
        do hfst-$call -q vast > out || echo $call; done
        echo aa | hfst-lookup -q vast",
    );
    assert_eq!(run.success(), "aa\taa+?\tinf\n\n");
}

/// Built in, the flags would give 2^20 settings.
#[test]
fn listing_tries_flags_on_the_way_where_they_are_many() {
    let part = |operator| {
        let choice =
            |feature| format!(r#"["@{operator}.F{feature}.x@" a | "@{operator}.F{feature}.y@" b]"#);
        String::from_iter((0..20).map(choice))
    };
    let run = with_tools(&format!(
        "re '{} {}' copies; export RETRA_SIZE_BUDGET=200000
        for bound in -n -r; do hfst-fst2strings -X obey-flags $bound 3 copies; done",
        part('P'),
        part('R')
    ));
    let printed = run.success();
    assert_eq!(
        printed
            .lines()
            .filter(|word| word[..20] == word[20..])
            .count(),
        6
    );
}
