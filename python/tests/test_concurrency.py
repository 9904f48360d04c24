import multiprocessing
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import repeat

import pytest

from retra import Session, Transducer

# Left alone, this grows until it ends in a TooLargeError.
RUNAWAY = "?* a ?^40"


@contextmanager
def interrupted():
    """Presses Ctrl-C once the process has computed for a while, and expects that to be heard."""
    before = signal.signal(signal.SIGVTALRM, lambda *_: signal.raise_signal(signal.SIGINT))
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
        signal.signal(signal.SIGINT, usual)


def test_ctrl_c_stops_a_compile_and_spares_the_session():
    session = Session()
    session.run("define V a | e;")
    with interrupted():
        session.compile(RUNAWAY)
    assert list(session.compile("V b").words()) == ["ab", "eb"]


def test_ctrl_c_stops_an_operator_and_spares_its_operands():
    start, end = Transducer.compile("?* a"), Transducer.compile("?^40")
    with interrupted():
        start + end
    assert (start + start).apply_down("aa") == ["aa"]


def test_ctrl_c_stops_endless_input_and_output(nouns):
    with interrupted():
        nouns.apply_up_batch(repeat("cats"))
    with interrupted():
        list(Transducer.compile("[a | b]*").words())


def test_threads_share_objects(nouns, tagger):
    def work(count):
        return (nouns**count).apply_up_batch(["cat" * count]), tagger.tag_batch([["the"]])

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(work, range(1, 20))) == list(map(work, range(1, 20)))


def test_a_batch_lets_other_threads_run(nouns):
    started, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(started.wait()))
    words = ["foxes"] * 500_000
    before = sys.getswitchinterval()
    # Now a thread gets the GIL only if its holder gives it up.
    sys.setswitchinterval(1000)
    try:
        nouns.apply_up("cat")
        other.start()
        started.set()
        nouns.apply_up_batch(words)
        assert ran
    finally:
        sys.setswitchinterval(before)
        other.join()


def test_deep_expression_on_a_small_stack():
    before = threading.stack_size(256 << 10)
    try:
        with ThreadPoolExecutor(1) as thread:
            built = thread.submit(Transducer.compile, "[a " * 100 + "]*" * 100).result()
    finally:
        threading.stack_size(before)
    assert built.apply_up("aa") == ["aa"]


def plurals(nouns):
    return (nouns @ Transducer.compile("?* s")).apply_up_batch(["cats", "cat"])


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_has_threads_of_its_own(nouns):
    expected = plurals(nouns)
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert children.map_async(plurals, [nouns] * 2).get(timeout=300) == [expected] * 2
