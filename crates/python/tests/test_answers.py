"""The questions that the library and every front must answer alike. `tests/src/answers.rs` has their keys."""

import json
import warnings
from pathlib import Path

import pytest

from wordwalk import Language
from wordwalk._options import LanguageOptions, ListingOptions

LINES = (
    (Path(__file__).parents[3] / "tests" / "answers.jsonl").read_text(encoding="utf-8").rstrip().split("\n")
)


def answer(row):
    settings = {key: row.pop(key) for key in LanguageOptions.__annotations__ if key in row}
    options = {key: row.pop(key) for key in ListingOptions.__annotations__ if key in row}
    language = Language(row.pop("pattern"), **settings)
    match row.pop("ask"):
        case "contains":
            return row.pop("text") in language
        case "count":
            return str(language.count(**options)).replace("inf", "infinite")
        case "words":
            return list(language.words(**options))
        case "misses":
            return language.misses(**options)
        case "table":
            return [line._asdict() for line in language.table(**options)]
        case "compare":
            return language.compare(Language(row.pop("with"), **settings))._asdict()
    raise AssertionError("no such question")


@pytest.mark.parametrize("line", LINES, ids=range(1, len(LINES) + 1))
def test_the_answer_is_the_shared_one(line):
    row = json.loads(line)
    expected, note = row.pop("answer"), row.pop("note", None)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert answer(row) == expected
    told = [str(warning.message) for warning in caught]
    assert row == {}, "these keys were not read"
    assert told == [] if note is None else any(note in message for message in told), told
