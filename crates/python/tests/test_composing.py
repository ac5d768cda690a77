"""Languages made of other languages."""

import pickle

import pytest

from wordwalk import Language


def test_concatenation_repetition_and_reversal_mean_what_a_pattern_does():
    pets = Language(["cat", "dog"])
    made = (pets + Language(r"\d")).repeat(1, 2).reverse()
    assert made == Language(r"(\d(tac|god)){1,2}")
    assert len(made) == 20 + 20 * 20
    assert list(pickle.loads(pickle.dumps(made))) == list(made)
    assert pets.repeat() == Language("(cat|dog)*")
    with pytest.raises(ValueError, match="less than"):
        pets.repeat(2, 1)


def test_a_name_stands_for_a_language():
    named = Language(r"(?&pet)(?&tail)", define={"pet": ["cat", "cat1"], "tail": Language("1?")})
    assert list(pickle.loads(pickle.dumps(named))) == ["cat", "cat1", "cat11"]
    with pytest.warns(match="no pattern has"):
        Language("a", define={"pet": ["cat"]})
