"""Whatever is asked, the answer is a result or an exception of ours: no panic, and no end of the interpreter."""

import itertools
import sys

import pytest

from wordwalk import BudgetError, Language, strategies

pytestmark = pytest.mark.filterwarnings("ignore::wordwalk.WordwalkWarning")

GREATEST = [2**32 - 1, 2**63 - 1, 2**64 - 1, 2**64]
WAYS = [
    {},
    {"order": "shortlex"},
    {"order": "walk"},
    {"order": "gray"},
    {"engine": "dag"},
    {"engine": "paper", "width": 4},
    {"edits": "right"},
    {"edits": "left"},
    {"edits": "substitute"},
]
SPREADS = [{}, {"unique": True, "seed": 1}, {"spread": "lengths"}, {"spread": "branches"}]


def lengths(n):
    return [{"min_length": n}, {"max_length": n}, {"min_length": n, "max_length": n}]


def shards(n):
    return [{"shard": shard, "max_length": 9} for shard in [(0, n), (n - 1, n), (n, n)]]


def calls(language, n):
    """Each call that takes a number, with `n` for each of its numbers."""
    constants = [{"engine": "paper", "width": n}, {"engine": "paper", "radius": n}]
    numbers = [*lengths(n), *shards(n), {"limit": n}, {"part": n}, {"skip": n}]
    for options in [*constants, *(way | number for way, number in itertools.product(WAYS, numbers))]:
        yield from ((verb, options) for verb in (language.words, language.edits, language.analyze))
    numbers = [*lengths(n), *shards(n), *({key: n, "max_length": 9} for key in ["k", "seed", "skip"])]
    yield from ((language.sample, spread | number) for spread, number in itertools.product(SPREADS, numbers))
    for options in lengths(n):
        yield from ((verb, options) for verb in (language.count, language.cover, language.misses))
        yield lambda **options: strategies.words(language, **options), options
        yield lambda **options: strategies.misses(language, **options), options
    yield language.misses, {"limit": n}
    for index in [n, -n, slice(n), slice(n, n + 1), slice(0, 9, n), slice(n, None, -1)]:
        yield lambda index: language[index], {"index": index}


@pytest.mark.parametrize("pattern", ["[ab]{2}c?", "(ab)*c", "[ab]*c"])
def test_the_greatest_numbers_give_a_result_or_a_refusal(pattern):
    language, answered, faults = Language(pattern, max_memory=1 << 20), 0, []
    for verb, options in itertools.chain.from_iterable(calls(language, n) for n in GREATEST):
        try:
            result = verb(**options)
            if hasattr(result, "__next__"):
                next(result, None)
            answered += 1
        except (BudgetError, ValueError, IndexError):
            pass
        except BaseException as fault:  # noqa: BLE001 (a panic is no Exception)
            faults.append((verb.__name__, options, fault))
    assert (faults, answered > 100) == ([], True)


@pytest.mark.parametrize("n", GREATEST[:-1])
def test_the_greatest_budgets_are_budgets(n):
    assert Language("a{3}", max_states=n, max_memory=n)[:] == ["aaa"]
    with pytest.raises(BudgetError):
        next(Language("a*", max_memory=n).words(min_length=2**50))


LIMITED = """
import resource
from wordwalk import BudgetError, Language
resource.setrlimit(resource.RLIMIT_AS, ({limit}, {limit}))
words, long_words = Language("[a-z]{{8}}"), Language("x{{5000}}[a-z]{{8}}")
try:
    {work}
except (BudgetError, MemoryError) as error:
    print(type(error).__name__, words[1])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a limit on the address space")
@pytest.mark.parametrize(
    ("work", "limit", "error"),
    [
        ("words.sample(10**9)", 2**28, "BudgetError"),
        ("words[:10**9]", 2**28, "BudgetError"),
        ("words[::-7]", 2**28, "BudgetError"),
        ('Language("[a-z]*")[:10**30]', 2**28, "BudgetError"),
        ("long_words[:10**6]", 2**31, "BudgetError"),
        ("words.sample(10**9, unique=True)", 2**27, "MemoryError"),
        ("list(words)", 2**27, "MemoryError"),
        ("list(words.words())", 2**27, "MemoryError"),
        ("list(words.edits(order='gray'))", 2**27, "MemoryError"),
    ],
)
def test_a_list_that_is_too_long_raises(interpreter, work, limit, error):
    assert interpreter(LIMITED.format(work=work, limit=limit)) == f"{error} aaaaaaab\n"
