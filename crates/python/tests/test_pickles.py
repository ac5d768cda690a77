"""Pickles and copies, of this release and of those before it."""

import copy
import functools
import io
import operator
import pickle
import re
from pathlib import Path

import pytest

from wordwalk import Language

STORED = Path(__file__).parents[3] / "tests" / "stored"


def first_samples():
    return [
        Language(r"é\d+", flags=re.IGNORECASE, max_states=99),
        Language(["a", "ßß"]),
        Language("x.") - Language("xa"),
    ]


def second_samples():
    """Each call that a pickle can hold, and a language whose DFA does not fit."""
    huge = Language("[ab]*a[ab]{12}", syntax="pcre", alphabet="ab", max_states=500)
    file = Language.from_file(io.BytesIO(b"\xe9\nab\n"), format="list", encoding="windows-1252")
    return [huge, (huge & Language("a.*")) | file, file ^ Language(["ab", "c"]), *first_samples()]


def assert_alike(one, other):
    assert (one[:50], repr(one), hash(one)) == (other[:50], repr(other), hash(other))
    assert [text in one for text in ["xß", "É٣"]] == [text in other for text in ["xß", "É٣"]]


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_a_pickle_has_the_same_members_and_words(protocol):
    for language in [*second_samples(), Language([]), Language("")]:
        for again in (pickle.loads(pickle.dumps(language, protocol)), copy.deepcopy(language)):
            assert_alike(again, language)
            assert {language: 1}[again] == 1


@pytest.mark.parametrize(("version", "samples"), [("v1", first_samples), ("v2", second_samples)])
def test_stored_pickles_open(version, samples):
    stored = pickle.loads((STORED / version / "languages.pickle").read_bytes())
    assert stored == samples()
    for one, other in zip(stored, samples(), strict=True):
        assert_alike(pickle.loads(pickle.dumps(one)), other)


def test_a_pickle_of_a_later_release_is_refused():
    for state in [(3, None), (2, [("run_command", (), [])])]:
        with pytest.raises(ValueError, match="later release"):
            Language("a").__setstate__(state)


def test_long_chains_of_operations_are_asked_and_pickled():
    numbers = functools.reduce(operator.or_, (Language(f"{number}.") for number in range(1500)))
    assert pickle.loads(pickle.dumps(numbers)).count() == 1500 * 95
    doubled = Language("[a-c].")
    for _ in range(60):
        doubled = (doubled - Language("aé")) | (doubled & Language(["aé"]))
    assert pickle.loads(pickle.dumps(doubled)) == Language("[a-c].")
