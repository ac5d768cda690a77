"""Languages of seeded random patterns, against `re.fullmatch` and Python's own sets."""

import itertools
import operator
import pickle
import random
import re

import pytest

from wordwalk import Language

pytestmark = pytest.mark.filterwarnings("ignore::wordwalk.WordwalkWarning")

ATOMS = ["a", "b", "A", "1", "é", "[ab]", "[^a]", ".", r"\d", r"\w", r"\W", r"\s", r"\n", "ab"]
ZERO_WIDTH = ["^", "$", r"\b", r"\Z", "(?<=a)", "(?<!b)"]
REPEATS = ["?", "*", "+", "{2}", "{1,2}", "*?", "??"]
FLAGS = [0, 0, re.IGNORECASE, re.DOTALL, re.ASCII, re.MULTILINE, re.IGNORECASE | re.ASCII, re.VERBOSE]
LETTERS = "\n 1AabÉßé٣"
TEXTS = ["".join(letters) for length in range(4) for letters in itertools.product(LETTERS, repeat=length)]


def pattern(rng, depth=3):
    kind = rng.randrange(10) if depth else 0
    if kind < 2:
        return rng.choice(ATOMS)
    one, other = pattern(rng, depth - 1), pattern(rng, depth - 1)
    if kind < 5:
        return one + other
    if kind == 5:
        return f"(?:{one}|{other})"
    if kind < 8:
        return f"(?:{one}){rng.choice(REPEATS)}"
    return f"(?{rng.choice('=!')}{one}){other}" if kind == 8 else one + rng.choice(ZERO_WIDTH) + other


def patterns(seed, count):
    rng = random.Random(seed)
    return [re.compile(pattern(rng), rng.choice(FLAGS)) for _ in range(count)]


def test_words_and_members_are_what_fullmatch_accepts():
    matches = 0
    for compiled in patterns(1, 300):
        language, expected = Language(compiled), [text for text in TEXTS if compiled.fullmatch(text)]
        assert [text for text in TEXTS if text in language] == expected, compiled
        assert (
            list(Language(compiled, alphabet=r"\n 1AabÉßé٣").words(order="shortlex", max_length=3))
            == expected
        )
        words = list(language.words(limit=300))
        assert all(map(compiled.fullmatch, words)), compiled
        assert len(set(words)) == len(words) == min(300, language.count())
        matches += len(expected)
    assert matches > 5000


def test_covers_and_samples_match_and_misses_do_not():
    misses = 0
    for compiled in patterns(2, 100):
        language = Language(compiled)
        words = language.cover() + language.sample(20, seed=1, unique=True, max_length=9)
        assert all(map(compiled.fullmatch, words)), compiled
        for each in (language, Language(compiled, alphabet="ab1")):
            assert not any(map(compiled.fullmatch, each.misses())), compiled
            misses += len(each.misses())
    assert misses > 1000


def test_operators_are_those_of_sets():
    relations = set()
    for one, other in itertools.pairwise(patterns(3, 80)):
        left, right = Language(one), Language(other)
        lefts, rights = ({text for text in TEXTS if compiled.fullmatch(text)} for compiled in (one, other))
        listed = {*left.words(max_length=2), *right.words(max_length=2)}
        for operation in (operator.and_, operator.or_, operator.sub, operator.xor):
            result = pickle.loads(pickle.dumps(operation(left, right)))
            assert {text for text in TEXTS if text in result} == operation(lefts, rights), (one, other)
            assert set(result.words(max_length=2)) == {word for word in listed if word in result}
        comparison = left.compare(right)
        for word, sides in zip(comparison[1:], [(True, False), (False, True), (True, True)], strict=True):
            assert word is None or (bool(one.fullmatch(word)), bool(other.fullmatch(word))) == sides
        assert (left <= right) == (comparison.only_left is None) == (not left - right)
        assert (left > right) == (comparison.relation == "superset")
        assert left.isdisjoint(right) == (comparison.both is None)
        assert (left - right) | (left & right) == left
        assert hash((left - right) | (left & right)) == hash(left)
        relations.add(comparison.relation)
    assert relations >= {"subset", "superset", "disjoint", "overlapping"}
