"""A language as a Python object: its sources, indexes, pickles and errors."""

import io
import itertools
import math
import pickle
import re
from xml.etree import ElementTree

import pytest

from wordwalk import BudgetError, FormatError, Language, PatternError, WordwalkWarning


def test_indexes_and_slices_are_those_of_a_list():
    language = Language("[ab]{0,2}c?")
    words = sorted({a + b + c for a in ["", *"ab"] for b in ["", *"ab"] for c in ["", "c"]})
    words.sort(key=len)
    assert (list(language), len(language), list(reversed(language))) == (words, len(words), words[::-1])
    assert [language[index] for index in range(-len(words), len(words))] == words * 2
    assert [language.index(word) for word in words] == list(range(len(words)))
    ends = [None, 0, 3, 13, 99, -1, -5, -99]
    for part in itertools.starmap(slice, itertools.product(ends, ends, [None, 2, -1, -3])):
        assert language[part] == words[part]
    for index in (len(words), -len(words) - 1):
        with pytest.raises(IndexError):
            language[index]


def test_indexes_have_any_size():
    numbers, far = Language(r"0|[1-9]\d*"), 10**60
    assert (numbers.count(), numbers.count(max_length=60)) == (math.inf, far)
    assert (numbers[far], numbers.index(str(far))) == (str(far), far)
    for part in (
        slice(far, far + 3),
        slice(far, far - 9, -4),
        slice(None, far, far // 3),
        slice(4, None, -1),
    ):
        assert numbers[part] == [str(number) for number in range(2 * far)[part]]
    assert Language(r"\d{60}")[-2:] == [str(far - 2), str(far - 1)]


@pytest.mark.parametrize(
    ("use", "error"),
    [
        (len, OverflowError),
        (list, OverflowError),
        (reversed, ValueError),
        (lambda language: language[-1], IndexError),
        (lambda language: language[3:], ValueError),
        (lambda language: language.sample(), ValueError),
    ],
)
def test_an_infinite_language_refuses_what_needs_an_end(use, error):
    with pytest.raises(error, match="infinite"):
        use(Language("a*"))


def test_letters_outside_ascii_are_members_but_are_listed_only_when_named():
    dot = Language("x.")
    assert ("xß" in dot, "x\n" in dot, "x\ud800" in dot, 5 in dot) == (True, False, False, False)
    assert (dot.count(), Language("x.", unicode=True).count()) == (95, 0x110000 - 0x800 - 1)
    assert list(Language(["XXa", "XXé", "ok"]) - Language("XX.*")) == ["ok"]
    assert list(dot & Language(["xé", "é"])) == ["xé"]
    assert ((dot | Language("é")).count(), (dot - Language("é")).count()) == (96, 95)
    assert Language("xé") < dot
    assert Language(r"\d") != Language("[0-9]") == Language(r"\d", flags=re.ASCII)
    with pytest.raises(ValueError, match="unicode=True"):
        dot.index("xß")
    with pytest.warns(WordwalkWarning, match="unicode=True"):
        assert Language(r"\d") - Language("[0-9]")


def test_a_pattern_is_listed_even_if_all_of_unicode_is_too_much_for_it():
    pairs = pickle.loads(pickle.dumps(Language(r"(\d)\1", max_states=100)))
    assert pairs.count() == 10
    assert [text in pairs for text in ["11", "12", "٣٣", "٣3"] * 99] == [True, False] * 198
    assert hash(pairs) == hash(Language(r"(?=(\d))\1{2}", max_states=100))


def test_a_language_whose_dfa_does_not_fit_still_answers():
    huge = Language("[ab]*a[ab]{40}", max_states=500)
    first = ["a" * 41, "a" * 40 + "b"]
    assert (huge[:2], next(iter(huge)), bool(huge), "ba" + "b" * 40 in huge) == (first, first[0], True, True)
    assert {huge: 1}[Language("[ab]*a[ab]{40}", max_states=500)] == 1
    assert hash(huge) == hash(Language("(a|b)*a(a|b){40}")) != hash(Language("[ab]*b[ab]{40}"))
    assert (repr(huge - Language("a*")), huge._repr_svg_()) == ("<Language>", None)
    with pytest.warns(WordwalkWarning, match="shortlex order.*max_states"):
        assert list(huge.words(limit=2)) == first


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda: Language(["a"], flags=re.IGNORECASE), "^flags: .*does nothing.*; drop flags$"),
        (lambda: Language(["a"], search=True), "drop search"),
        (lambda: Language.from_file(io.StringIO("a"), format="list", syntax="js"), "drop syntax"),
        (lambda: Language("a").words(min_length=2, max_length=1), "raise max_length"),
        (lambda: Language("a").count(min_length=2, max_length=1), "raise max_length"),
        (lambda: Language("a").cover(min_length=2, max_length=1), "raise max_length"),
        (lambda: Language("a*").analyze(limit=1), "drop limit"),
        (lambda: Language("a").sample(unique=True, skip=1), "give seed"),
        (lambda: Language("/[^/]").export("att"), "leaves out.*give unicode=True"),
        (lambda: "é" in Language(r"\w", syntax="auto"), 'syntax="pcre"'),
    ],
)
def test_a_warning_names_the_way_out(use, message):
    with pytest.warns(WordwalkWarning, match=message):
        use()


def test_words_may_hold_any_letter():
    words = ["", "\0", "\n", "\xff", "\U0010ffff", "a\r\nb"]
    assert list(Language(words)) == list(Language.from_words(iter(words[::-1]))) == words
    words = ["", *map(chr, range(300)), "ab"]
    assert list(Language(words)) == words
    assert (list(Language([""])), list(Language("\0?"))) == ([""], ["", "\0"])
    assert (list(Language([])), bool(Language([])), bool(Language([""]))) == ([], False, True)


def test_files_are_read_by_path_or_when_open(tmp_path):
    language = Language("a[b-d]*é")
    for name, to in [("x.att", "att"), ("x.jff", "jflap"), ("unnamed", "att")]:
        path = tmp_path / name
        path.write_text(language.export(to), encoding="utf-8")
        with path.open("rb") as binary, path.open(encoding="utf-8") as text:
            assert (
                Language(path)
                == Language.from_file(str(path))
                == Language(binary)
                == Language(text)
                == language
            )
    assert list(Language.from_file(io.BytesIO(b"\xe9\n"), format="list", encoding="windows-1252")) == ["é"]
    assert list(Language.from_file(io.StringIO("ab\n"), format="regex", flags=re.IGNORECASE)) == [
        "AB",
        "Ab",
        "aB",
        "ab",
    ]
    wildcard = Language.from_file(
        io.StringIO("0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n"), dialect="foma"
    )
    assert (wildcard.count(), "ß" in wildcard) == (95, True)
    with pytest.raises(FormatError) as caught:
        Language.from_file(io.BytesIO(b"a\n\xe9\n"), format="list")
    assert caught.value.line == 2


@pytest.mark.parametrize(("pattern", "fault"), [("éé(a", "("), ("a{2,1}", "{2,1}"), (r"é(a+)\1", r"\1")])
def test_a_pattern_error_has_its_position(pattern, fault):
    with pytest.raises(PatternError) as caught:
        Language(pattern)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.pattern, error.pos, pattern[error.pos : error.end]) == (
        pattern,
        pattern.rindex(fault),
        fault,
    )
    assert f"at position {error.pos}" in str(error)


def test_the_budget_holds_for_all_work():
    with pytest.raises(BudgetError, match="max_states"):
        Language("[ab]*a[ab]{9}", max_states=100).export("att")
    with pytest.raises(BudgetError, match="max_memory"):
        Language("[a-z]*", max_memory=100_000)[10**5000]
    with pytest.raises(BudgetError, match="max_memory"):
        Language(".{9}", unicode=True, max_memory=1_000_000).export("att")


def test_a_warning_points_at_the_caller():
    with pytest.warns(WordwalkWarning) as caught:
        Language("a^b")
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("use", "error", "message"),
    [
        (lambda: Language(b"a"), TypeError, "bytes"),
        (lambda: Language(re.compile(b"a")), TypeError, "bytes"),
        (lambda: Language(None), TypeError, "NoneType"),
        (lambda: Language([1]), TypeError, "int"),
        (lambda: Language.from_words("ab"), TypeError, "not one string"),
        (lambda: Language(re.compile("a"), flags=re.IGNORECASE), ValueError, "its own"),
        (lambda: Language("a", syntax="perl"), ValueError, "one of"),
        (lambda: Language("a", sintax="js"), TypeError, "sintax"),
        (lambda: Language("a").words(limt=1), TypeError, "limt"),
        (lambda: Language("a", max_states=-1), ValueError, "negative"),
        (lambda: Language("a") | {"b"}, TypeError, "unsupported"),
        (lambda: Language("a").words(limit=-1), ValueError, "negative"),
        (lambda: Language("a").count(max_length=-1), ValueError, "negative"),
        (lambda: Language("a").words(limit=1.5), TypeError, "float"),
        (lambda: Language("a").words(shard=(2, 2)), ValueError, "no shard"),
        (lambda: Language("a").words(order="gray", engine="dag"), ValueError, "drop engine"),
        (lambda: Language("a").words(part=1), ValueError, "no such part"),
        (lambda: Language("a*b*").edits(edits="right"), ValueError, "not slender"),
        (lambda: Language("a").sample(unique=True, spread="lengths"), ValueError, "spread"),
        (lambda: Language("a").sample(seed=2**64), ValueError, "below"),
        (lambda: Language("a").export("png"), ValueError, "one of"),
    ],
)
def test_bad_input_names_its_cause(use, error, message):
    with pytest.raises(error, match=message):
        use()


def test_a_notebook_shows_the_automaton_or_a_summary():
    def states(language):
        groups = ElementTree.fromstring(language._repr_svg_()).iter("{http://www.w3.org/2000/svg}g")
        return sum("data-state" in group.attrib for group in groups)

    assert [states(Language(pattern)) for pattern in ("a*<b*&", "a{5000}")] == [3, 0]
    assert "5001" in Language("a{5000}")._repr_svg_().replace(",", "")


def test_literals_and_masks_are_taken_as_they_stand():
    assert list(Language("/a/gi", delimited=True)) == ["A", "a"]
    with pytest.warns(WordwalkWarning, match="delimited=True"):
        assert list(Language("/^a$/")) == ["a"]
    with pytest.warns(WordwalkWarning, match="empty"):
        assert list(Language(re.compile("/^a$/"))) == []
    masks = Language("?1?d", syntax="mask", charset={1: "ab"})
    assert len(pickle.loads(pickle.dumps(masks))) == 20
    with pytest.raises(PatternError, match="1 to 4"):
        Language("?1", syntax="mask", charset={5: "ab"})
