"""Hypothesis strategies for a language's words and for its misses. They never filter.

They need the extra: `pip install "wordwalk[strategies]"`.
"""

import re

try:
    from hypothesis import strategies as st
except ModuleNotFoundError:
    raise ModuleNotFoundError(
        'wordwalk.strategies needs Hypothesis: pip install "wordwalk[strategies]"'
    ) from None

from ._language import Language

__all__ = ["misses", "words"]

# Hypothesis refuses a strategy whose simplest example is large. A shorter text is repeated to fill a word.
_LONGEST_SIMPLEST_TEXT = 256
_MOST_CHOSEN_MISSES = 500


def words(
    language: Language | str | re.Pattern[str], *, min_length: int = 0, max_length: int | None = None
) -> st.SearchStrategy[str]:
    """The words that a language or a pattern lists. They shrink towards the shortest.

    Any text is drawn and then changed where it must be, so a word shrinks as a text does.
    """
    fitter = Language(language)._recipe.native.fitter((min_length, max_length))
    if fitter is None:
        return st.nothing()
    least = min(fitter.shortest, _LONGEST_SIMPLEST_TEXT)
    return st.text(min_size=least, max_size=fitter.longest).map(fitter.fit)


def misses(
    language: Language | str | re.Pattern[str], *, min_length: int = 0, max_length: int | None = None
) -> st.SearchStrategy[str]:
    """Strings that are one slip away from a word, and not in the language. They shrink towards the shortest.

    Some are those of `Language.misses`, and the others are slips in drawn words.
    """
    language, lengths = Language(language), (min_length, max_length)
    native = language._recipe.native
    chosen = sorted((miss[0] for miss in native.misses(lengths, _MOST_CHOSEN_MISSES)[0]), key=len)
    if not chosen:
        return st.nothing()

    def slip(word: str, choice: int) -> str:
        miss = native.miss_near(lengths, word, choice)
        return chosen[choice % len(chosen)] if miss is None else miss

    sources = words(language, min_length=min_length, max_length=max_length)
    return st.sampled_from(chosen) | st.builds(slip, sources, st.integers(0, 2**16))
