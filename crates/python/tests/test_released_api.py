"""A program that uses everything that was ever released. It must run, and mypy must accept it.

Add to it, and never edit it.
"""

import io
import math
import pickle
import re
from collections.abc import Collection, Hashable, Iterator
from pathlib import Path

import networkx  # type: ignore[import-untyped]
import pytest
from hypothesis import find

import wordwalk
from wordwalk import (
    Analysis,
    BudgetError,
    Comparison,
    Error,
    FormatError,
    Language,
    Miss,
    PatternError,
    Script,
    WordwalkWarning,
    cube_order,
    distance,
    shortest_script,
    strategies,
)
from wordwalk.__main__ import main


def test_sources(tmp_path: Path) -> None:
    (tmp_path / "x.list").write_text("ab\n")
    (tmp_path / "symbols").write_text("<eps> 0\na 1\nb 2\n")
    languages = [
        Language("ab"),
        Language("ab", syntax="python", flags=0, search=False, alphabet=None, unicode=False),
        Language("a b", flags=re.VERBOSE, max_states=None, max_memory=None),
        Language("AB", flags="i", alphabet="ab", unicode=True, max_states=99, max_memory=10**7),
        Language(r"\Aab\Z", search=True),
        Language("ab", syntax="pcre"),
        Language("ab", syntax="js"),
        Language("ab", syntax="regex"),
        Language("ab", syntax="formal"),
        Language("ab", syntax="auto"),
        Language(re.compile("ab")),
        Language(Language("ab")),
        Language(["ab"], unicode=True),
        Language(iter({"ab"})),
        Language(tmp_path / "x.list"),
        Language.from_words(words=["ab"], max_states=99, max_memory=10**7),
        Language.from_file(file=str(tmp_path / "x.list"), alphabet="ab"),
        Language.from_file(io.BytesIO(b"ab"), format="list", encoding="windows-1252"),
        Language.from_file(io.StringIO("a b"), format="regex", flags="x"),
        Language.from_file(io.StringIO(Language("ab").export("jflap")), format="jflap"),
        Language.from_file(io.StringIO("0 1 1\n1 2 2\n2\n"), dialect="openfst", symbols=tmp_path / "symbols"),
        Language.from_file(io.StringIO("0\t1\ta\n1\t2\tb\n2\n"), format="att", columns="acceptor"),
        Language.from_file(io.StringIO("0\t1\ta\tx\n1\t2\tb\ty\n2\n"), dialect="foma", columns="input"),
        Language.from_file(io.StringIO("0\t1\tx\ta\n1\t2\ty\tb\n2\n"), dialect="hfst", columns="output"),
        Language.from_file(io.StringIO("0\t1\ta\ta\n1\t2\tb\tb\n2\n"), dialect="lttoolbox"),
    ]
    assert [list(language) for language in languages] == [["ab"]] * len(languages)
    assert len(set(languages)) == 1


class Subclass(Language):
    pass


def test_sets_and_sequences() -> None:
    one, other = Language("[ab]"), Language("[bc]")
    results: list[Language] = [one & other, one | other, one - other, one ^ other]
    assert ["".join(result) for result in results] == ["b", "abc", "a", "ac"]
    assert [one == other, one <= other, one < other, one >= other, one > other] == [False] * 5
    assert (one.isdisjoint(other=other), bool(one), "a" in one, one.is_finite) == (False, True, True, True)
    word: str = one[-1]
    words: list[str] = one[::-1]
    assert (word, words, list(reversed(one)), len(one), one.index(word="b")) == ("b", words, words, 2, 1)
    assert (one.count(min_length=1, max_length=None), Language("a*").count()) == (2, math.inf)
    assert isinstance(one, Collection)
    assert isinstance(one, Hashable)
    assert type(pickle.loads(pickle.dumps(Subclass("a") | one))) is Subclass
    assert type(Subclass.from_words([])) is Subclass
    assert repr(Language("a", flags=re.IGNORECASE)) == "Language('a', flags='i')"
    assert "</svg>" in str(one._repr_svg_())


def test_listing() -> None:
    language = Language("a*")
    listings: list[Iterator[str]] = [
        language.words(order="walk", min_length=1, max_length=2, part=0, engine="stream", edits="both"),
        language.words(order="shortlex", after="", limit=2),
        language.words(order=None, skip=1, shard=(0, 1), max_length=2, limit=None, part=None, after=None),
        language.words(order="gray", min_length=1, max_length=2, skip=None, shard=None),
        language.words(engine="dag", min_length=1, max_length=2, width=None, radius=None),
        language.words(engine="paper", width=4, radius=8, min_length=1, max_length=2),
        language.words(edits="right", min_length=1, limit=2),
        language.words(edits="left", min_length=1, limit=2),
    ]
    assert [sorted(words) for words in listings] == [["a", "aa"]] * len(listings)
    script: Script = next(language.edits(min_length=2, edits="right"))
    assert (
        script
        == Script(part=0, pop_left=0, pop_right=0, push_left="", push_right="aa")
        == (0, 0, 0, "", "aa")
    )
    assert (script.size, script.apply(word="b")) == (2, "baa")
    analysis: Analysis = language.analyze(edits="right")
    assert analysis[:7] == (1, False, True, True, 1, 1, 1)
    fields = "states finite slender orderable parts stack_parts width distance_bound"
    assert Analysis._fields == tuple(fields.split())


def test_testing() -> None:
    hours = Language("[01][0-9]|2[0-3]")
    assert hours.sample(k=3, seed=1, unique=True, skip=0, shard=(0, 1)) == ["19", "12", "16"]
    samples: list[list[str]] = [
        hours.sample(),
        hours.sample(1, spread="words", seed=None, min_length=2, max_length=2),
        hours.sample(spread="lengths"),
        hours.sample(spread="branches"),
    ]
    assert all(word in hours for (word,) in samples)
    assert hours.cover(min_length=0, max_length=None) == ["00", "19", "20", "21", "22", "23"]
    assert hours.misses(min_length=0, max_length=None, limit=3)[-1] == "000"
    miss: Miss = hours.explain_misses(min_length=0, max_length=None, limit=3)[-1]
    assert miss == Miss(word="000", fault=miss.fault, source="00")
    assert (hours.mismatch(text="00"), isinstance(hours.mismatch("25"), str)) == (None, True)
    expected = Comparison(relation="subset", only_left=None, only_right="24", both="00")
    assert hours.compare(other="[0-2][0-9]") == expected
    assert find(strategies.words(language=hours, min_length=0, max_length=None), bool) in hours
    assert find(strategies.misses(language=re.compile("a"), min_length=0, max_length=None), bool) != "a"


def test_exports() -> None:
    language = Language("a")
    assert language.export(to="att", dialect="foma") == "0\t1\ta\ta\n1\n"
    texts = [
        language.export("symbols"),
        language.export("jflap"),
        language.export("dot"),
        language.export("svg"),
    ]
    assert len(set(texts)) == len(texts)


def test_distances_and_graphs() -> None:
    assert distance(u="stalk", v="walks", metric="pushpop") == shortest_script(u="stalk", v="walks").size == 4
    assert [distance("ab", "b", "right"), distance("ab", "b", "left"), distance("a", "b", "levenshtein")] == [
        3,
        1,
        1,
    ]
    assert cube_order(graph=[(1, 2)], start=2, end=1) == cube_order({2: [1]}) == [2, 1]
    assert cube_order(networkx.path_graph(2)) == [0, 1]


def test_errors() -> None:
    with pytest.raises(PatternError) as caught:
        Language("a(")
    error = caught.value
    assert (error.pattern, error.pos, error.end, error.hint, bool(error.msg)) == ("a(", 1, 2, None, True)
    assert PatternError(msg="m", pattern="p", pos=0, end=1, hint="h").args == ("m", "p", 0, 1, "h")
    assert (FormatError(msg="m", line=2).line, FormatError("m").msg) == (2, "m")
    assert all(issubclass(kind, Error) for kind in (PatternError, FormatError, BudgetError))
    assert all(issubclass(kind, ValueError) for kind in (PatternError, FormatError))
    assert issubclass(WordwalkWarning, UserWarning)


def test_the_command(monkeypatch: pytest.MonkeyPatch, capfd: pytest.CaptureFixture[str]) -> None:
    monkeypatch.setattr("sys.argv", ["wordwalk", "--version"])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert (main(), capfd.readouterr().out.split()) == (0, ["wordwalk", wordwalk.__version__])
