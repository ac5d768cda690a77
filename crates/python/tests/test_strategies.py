import re

import pytest
from hypothesis import find, given, settings
from hypothesis.statistics import collector

from wordwalk import Language, strategies

PASSWORD = r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!?#]).{8,20}"
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=300)


def drawn(strategy):
    """The examples, of which Hypothesis must have rejected or retried none."""
    examples, statistics = [], []

    @SEEDED
    @given(strategy)
    def collect(example):
        examples.append(example)

    with collector.with_value(statistics.append):
        collect()
    cases = statistics[0]["generate-phase"]["test-cases"]
    assert not any(case["status"] == "invalid" or case["events"] for case in cases)
    return examples


@pytest.mark.parametrize(
    "pattern", [PASSWORD, r"[a-z]+@[a-z]+\.(com|org)", "[α-ω]{3}|[x-z]{40}", r"\d{1000}"]
)
def test_words_match_and_misses_do_not(pattern):
    words, misses = drawn(strategies.words(pattern)), drawn(strategies.misses(re.compile(pattern)))
    assert all(re.fullmatch(pattern, word) for word in words)
    assert not any(re.fullmatch(pattern, miss) for miss in misses)
    assert min(len(set(words)), len(set(misses))) > 100


def test_rare_branches_and_all_lengths_come_up():
    urls = drawn(strategies.words(r"(https?|ftp)://[a-z]+", min_length=9, max_length=12))
    assert {url.split(":")[0] for url in urls} == {"http", "https", "ftp"}
    assert set(map(len, urls)) == {9, 10, 11, 12}
    assert set(map(len, drawn(strategies.misses("a+b", min_length=3, max_length=4)))) == {3, 4}


@pytest.mark.parametrize(
    ("strategy", "condition", "length"),
    [
        (strategies.words(PASSWORD), lambda word: True, 8),
        (strategies.words(PASSWORD), lambda word: len(word) > 12, 13),
        (strategies.words("[a-z]+@[a-z]+"), lambda word: "z" in word and len(word) > 3, 4),
        (strategies.words(Language("(ab|c)*")), lambda word: "cab" in word, 3),
        (strategies.misses(r"\d{3}-\d+"), lambda miss: len(miss) > 6, 7),
    ],
)
def test_examples_shrink_to_the_shortest(strategy, condition, length):
    assert len(find(strategy, condition, settings=SEEDED)) == length


def test_there_may_be_nothing_to_draw():
    assert strategies.words("aa", max_length=1).is_empty
    assert strategies.words(Language([])).is_empty
    assert strategies.misses("(?s).*").is_empty
