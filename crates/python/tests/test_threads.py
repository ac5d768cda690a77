"""Threads that share a language or an iterator, and processes that fork meanwhile."""

import collections
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from wordwalk import Language

THREADS = 4


@pytest.fixture(autouse=True)
def _switch_threads_often():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def test_threads_share_a_language():
    numbers, indexes = Language(r"0|[1-9]\d*"), [7**power for power in range(300)]
    with ThreadPoolExecutor(THREADS) as pool:
        assert list(pool.map(numbers.__getitem__, indexes)) == list(map(str, indexes))
        assert list(pool.map(numbers.index, map(str, indexes))) == indexes


ITERATORS = {
    "iter": lambda: iter(Language("x{200}[a-z]{3}")),
    "reversed": lambda: reversed(Language("[a-z]{2}")),
    "words": lambda: Language("a*b*|c*").words(max_length=200),
    "edits": lambda: Language("[ab]*").edits(max_length=14),
    "edits of a part": lambda: Language("[ab]*|c*").edits(max_length=14, part=0),
    "fold": lambda: Language("[ab]*").fold(str, lambda left, right: left + right, "", max_length=12),
    "one word": lambda: iter(Language("a")),
}


@pytest.mark.parametrize("start", ITERATORS.values(), ids=ITERATORS)
def test_threads_that_share_an_iterator_get_each_item_once(start):
    together = threading.Barrier(THREADS)

    def drain(iterator):
        together.wait()
        return list(iterator)

    with ThreadPoolExecutor(THREADS) as pool:
        for _ in range(3):
            shares = pool.map(drain, [start()] * THREADS)
            assert sum(map(collections.Counter, shares), collections.Counter()) == collections.Counter(
                start()
            )


# The work takes for ever, and the child does the same on a small scale.
FORK = """
import os, signal, threading, time, warnings
from wordwalk import Language
warnings.simplefilter("ignore")
HUGE = dict(max_states=2**31, max_memory=2**40)
{setup}
threading.Thread(target=lambda: {long}, daemon=True).start()
time.sleep(0.3)
if os.fork() == 0:
    signal.alarm(60)
    try:
        print({short}, flush=True)
    except RuntimeError as error:
        print(error, flush=True)
    os._exit(0)
os._exit(os.wait()[1])
"""
LETTERS = 'letters = Language("[a-z]*", **HUGE)'


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the system has no fork")
@pytest.mark.parametrize(
    ("setup", "long", "short", "printed"),
    [
        (LETTERS, 'letters.index("z" * 10**6)', 'letters.index("aa"), letters[2]', "27 b"),
        (LETTERS, "letters[10**1_000_000]", 'letters.index("aa"), letters[2]', "27 b"),
        ('huge = Language("[ab]*a[ab]{40}", **HUGE)', 'huge.export("att")', '"a" * 41 in huge', "True"),
    ],
    ids=["index", "item", "dfa"],
)
def test_a_child_works_on_while_its_parent_is_busy(interpreter, setup, long, short, printed):
    assert interpreter(FORK.format(setup=setup, long=long, short=short)).strip() == printed


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the system has no fork")
def test_a_child_is_told_if_its_iterator_was_in_the_middle_of_work(interpreter):
    setup = "from wordwalk._batches import chained; words = chained(map(time.sleep, [99]))"
    assert "make a new one" in interpreter(FORK.format(setup=setup, long="next(words)", short="next(words)"))
