"""Folds against products taken afresh, and scripts that replace letters."""

import itertools
import json
import operator

import pytest

from wordwalk import Language, Rewrite, WordwalkWarning

WAYS = [
    {},
    {"order": "gray", "min_length": 40, "max_length": 40},
    {"order": "shortlex", "skip": 9},
    {"engine": "dag"},
    {"edits": "substitute", "min_length": 3},
]


@pytest.mark.parametrize("options", WAYS)
@pytest.mark.parametrize("pattern", ["a*b*é*", "x(ab|c)*|y*", "[ab]{0,5}"])
def test_a_fold_gives_the_product_over_each_word(pattern, options):
    language = Language(pattern)
    words = language.words(limit=600, **options)
    assert list(language.fold(str.upper, operator.add, "", limit=600, **options)) == list(
        map(str.upper, words)
    )


def test_a_fold_needs_no_dfa():
    huge = Language("[ab]*a[ab]{40}", max_states=99)
    assert list(huge.fold(str, operator.add, "", order="shortlex", limit=9)) == huge[:9]


def test_the_products_follow_the_edits_and_not_the_letters():
    language, products = Language("a*b*c*"), itertools.count()
    options = {"order": "gray", "min_length": 100, "max_length": 100}
    assert sum(1 for _ in language.fold(ord, lambda *_: next(products), 0, **options)) == 5151
    assert 5151 < next(products) <= 3 * sum(script.size for script in language.edits(**options)) < 5151 * 20


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt, StopIteration])
def test_an_exception_comes_after_the_values_before_it(error):
    def combine(left, right):
        if left + right == 5:
            raise error
        return left + right

    values = Language("a*").fold(len, combine, 0, order="shortlex")
    assert list(itertools.islice(values, 5)) == [0, 1, 2, 3, 4]
    with pytest.raises(RuntimeError if error is StopIteration else error):
        next(values)


def test_substitutions_are_the_commands(command):
    pattern, given = "(?!.*11)[01é]{0,6}", ["--edits=substitute", "--shard=1/3"]
    language, options = Language(pattern), {"edits": "substitute", "shard": (1, 3)}
    scripts, words = list(language.edits(**options)), list(language.words(**options))
    assert words == command("words", pattern, *given).splitlines()
    assert (
        words == list(itertools.accumulate(scripts, lambda word, script: script.apply(word), initial=""))[1:]
    )
    printed = map(json.loads, command("edits", pattern, "--json", *given).split())
    assert scripts == [Rewrite(row.get("word"), list(map(tuple, row.get("replace", [])))) for row in printed]
    most = max(script.size for script in scripts if script.word is None)
    assert most <= language.analyze(**options).distance_bound == 2


def test_substitutions_without_a_bound_say_so():
    assert Language("a*b*c*").analyze(edits="substitute").distance_bound is None
    with pytest.warns(WordwalkWarning, match="no bound"):
        Language("a*b*c*").edits(edits="substitute")
    with pytest.raises(ValueError, match="of 1"):
        Rewrite(None, [(1, "b")]).apply("a")
