"""The package beside its peers, as two Markdown tables. `cargo xtask bench python` runs it."""

import collections
import functools
import itertools
import re
import statistics
import string
import time
from collections.abc import Callable, Iterable

import exrex
import sre_yield
from hypothesis import HealthCheck, errors, given, settings
from hypothesis import strategies as st

from wordwalk import Language, strategies

RUNS = 5
# The slow peers are timed on their first words only.
SLOW_WORDS = 200_000
EXAMPLES = 100
PASSWORDS = [
    r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,20}",
    r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[@$!%*?&])[A-Za-z\d@$!%*?&]{8,}",
    r"(?=.*[A-Za-z])(?=.*\d)[A-Za-z\d]{8,}",
    r"(?!.*\s)(?=.*\d.*\d)(?=.*[A-Z]).{10,16}",
]


def rates(jobs: list[Callable[[], int]]) -> list[float]:
    """The median of each job's items a second of processor time. They take turns, so that a slow spell hits all."""
    runs: list[list[float]] = [[] for _ in jobs]
    for _, (job, measured) in itertools.product(range(RUNS), zip(jobs, runs, strict=True)):
        start = time.process_time()
        items = job()
        measured.append(items / (time.process_time() - start))
    return [statistics.median(measured) for measured in runs]


def drain(start: Callable[[], Iterable[str]], count: int) -> int:
    (last,) = collections.deque(start(), 1)
    assert last == "zzzzz" or count == SLOW_WORDS
    return count


def split_again() -> Iterable[str]:
    """The baseline generates nothing: it only makes as many strings."""
    text = "\n".join(Language("zz[a-z]{3}"))
    return itertools.chain.from_iterable(map(str.split, [text] * 26**2, itertools.repeat("\n")))


def iteration() -> None:
    pattern, total = "[a-z]{5}", 26**5
    peers: dict[str, tuple[Callable[[], Iterable[str]], int]] = {
        "`Language`": (lambda: Language(pattern), total),
        '`map("".join, product(...))`': (
            lambda: map("".join, itertools.product(string.ascii_lowercase, repeat=5)),
            total,
        ),
        "exrex": (lambda: itertools.islice(exrex.generate(pattern), SLOW_WORDS), SLOW_WORDS),
        "sre_yield": (lambda: itertools.islice(sre_yield.AllStrings(pattern), SLOW_WORDS), SLOW_WORDS),
        "`str.split` of a ready text": (split_again, total),
    }
    measured = rates([functools.partial(drain, *peer) for peer in peers.values()])
    print(f"\n| iterating `{pattern}` | millions a second | `Language` against it |\n| --- | --- | --- |")
    for name, rate in zip(peers, measured, strict=True):
        print(f"| {name} | {rate / 1e6:.3g} | {measured[0] / rate:.3g}× |")


def draw(make: Callable[[str], st.SearchStrategy[str]], pattern: str) -> int:
    """How many examples a test gets, with the strategy made afresh."""
    examples: list[str] = []

    @settings(max_examples=EXAMPLES, database=None, deadline=None, suppress_health_check=list(HealthCheck))
    @given(make(pattern))
    def collect(example: str) -> None:
        examples.append(example)

    try:
        collect()
    except errors.Unsatisfiable:
        return 0
    assert all(re.fullmatch(pattern, example) for example in examples)
    return len(examples)


def from_regex(pattern: str) -> st.SearchStrategy[str]:
    return st.from_regex(pattern, fullmatch=True)


def passwords() -> None:
    print("\n| examples a second | `strategies.words` | `from_regex` | ratio |\n| --- | --- | --- | --- |")
    for pattern in PASSWORDS:
        ours, theirs = rates(
            [functools.partial(draw, make, pattern) for make in (strategies.words, from_regex)]
        )
        ratio = f"{ours / theirs:.3g}×" if theirs else "it finds none"
        print(f"| `{pattern}` | {ours:.0f} | {theirs:.3g} | {ratio} |", flush=True)


if __name__ == "__main__":
    iteration()
    passwords()
