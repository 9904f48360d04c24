"""Lookup by retra and by PyPI's `hfst`, in the same analyser and on the same words."""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import hfst

import retra


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    results = work()
    elapsed = time.perf_counter() - start
    del results
    return elapsed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("analyser", help="a file for hfst-lookup, which reads its upper side")
    parser.add_argument("words", type=Path, help="a word on each line")
    parser.add_argument("--rounds", type=int, default=3, help="the fastest counts")
    arguments = parser.parse_args()

    words = arguments.words.read_text(encoding="utf-8").split()
    ours = retra.Transducer.load(arguments.analyser, dialect="hfst")
    theirs = hfst.HfstInputStream(arguments.analyser).read()
    if theirs.get_type() not in (
        hfst.ImplementationType.HFST_OL_TYPE,
        hfst.ImplementationType.HFST_OLW_TYPE,
    ):
        theirs.lookup_optimize()

    def their_analyses(word: str) -> set[str]:
        paths = theirs.lookup(word, output="raw")
        return {"".join(filter(is_visible, symbols)) for _, symbols in paths}

    def is_visible(symbol: str) -> bool:
        return symbol != hfst.EPSILON and not hfst.is_diacritic(symbol)

    distinct = set(words)
    differing = [word for word in distinct if set(ours.apply_down(word)) != their_analyses(word)]
    if differing:
        raise SystemExit(f"the analyses of {len(differing)} words differ, as of {differing[0]}")
    count = sum(map(len, ours.apply_down_batch(words)))
    print(f"{len(words)} words, {len(distinct)} different, {count} analyses, on which both agree")

    # Both give weights, since hfst always does.
    contenders: dict[str, Callable[[], object]] = {
        "hfst, loop": lambda: [theirs.lookup(word) for word in words],
        "retra, loop": lambda: [ours.apply_down(word, weights=True) for word in words],
        "retra, batch": lambda: ours.apply_down_batch(words, weights=True),
    }
    rounds = [[seconds(work) for work in contenders.values()] for _ in range(arguments.rounds)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, taken in zip(contenders, best, strict=True):
        print(f"{name:<14}{len(words) / taken:>12,.0f} words/s{best[0] / taken:>8.1f} times hfst")


if __name__ == "__main__":
    main()
