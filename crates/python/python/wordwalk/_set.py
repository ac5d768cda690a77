"""What makes a language a set, and a sequence in shortlex order."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from ._batches import chained, gathered
from ._recipe import Recipe

if TYPE_CHECKING:
    from typing_extensions import Self

# A slice that ends here at the latest is listed without counting the words, which can be harder.
_NEAR = 10**6


class WordSet(Collection[str]):
    """The half of `Language` that Python's operators and built-in functions use."""

    __slots__ = ("__weakref__", "_hash", "_native", "_recipe", "_total")

    def _hold(self, recipe: Recipe) -> Self:
        self._recipe, self._native = recipe, recipe.native
        self._hash: int | None = None
        self._total: int | float | None = None
        return self

    @classmethod
    def _of(cls, recipe: Recipe) -> Self:
        recipe.native.warn()
        return object.__new__(cls)._hold(recipe)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._recipe.to_state()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._hold(Recipe.of_state(state))

    def __contains__(self, text: object) -> bool:
        """Whether `re.fullmatch` would match, whatever the letters."""
        return isinstance(text, str) and self._native.contains(text)

    def __bool__(self) -> bool:
        """Whether any string is `in` the language."""
        return not self._native.is_empty()

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(self._native.fingerprint())
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        if self._recipe.is_written_like(other._recipe):
            return True
        return self._native.symmetric_difference(other._native).is_empty()

    def __le__(self, other: WordSet) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        return (
            self._recipe.is_written_like(other._recipe) or self._native.difference(other._native).is_empty()
        )

    def __lt__(self, other: WordSet) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        return self != other and self <= other

    def isdisjoint(self, other: WordSet) -> bool:
        """Whether no string is in both."""
        if not isinstance(other, WordSet):
            raise TypeError(f"isdisjoint takes a Language, not {type(other).__name__}")
        return self._native.intersection(other._native).is_empty()

    def __and__(self, other: WordSet) -> Self:
        return self._combine("intersection", other) if isinstance(other, WordSet) else NotImplemented

    def __or__(self, other: WordSet) -> Self:
        if not isinstance(other, WordSet):
            return NotImplemented
        # It lists all that its sides do, so a long chain of unions is spared the search for a warning.
        return object.__new__(type(self))._hold(Recipe("union", operands=(self._recipe, other._recipe)))

    def __sub__(self, other: WordSet) -> Self:
        return self._combine("difference", other) if isinstance(other, WordSet) else NotImplemented

    def __xor__(self, other: WordSet) -> Self:
        return self._combine("symmetric_difference", other) if isinstance(other, WordSet) else NotImplemented

    def __add__(self, other: WordSet) -> Self:
        """Each string of this language followed by each of the other."""
        return self._combine("concatenation", other) if isinstance(other, WordSet) else NotImplemented

    def repeat(self, min: int = 0, max: int | None = None) -> Self:
        """From `min` to `max` of its strings in a row. By default any number, as with `*` in a pattern."""
        return self._of(Recipe("repetition", min, max, operands=(self._recipe,)))

    def reverse(self) -> Self:
        """Its strings, each read backwards."""
        return self._of(Recipe("reversal", operands=(self._recipe,)))

    def _combine(self, operation: str, other: WordSet) -> Self:
        return self._of(Recipe(operation, operands=(self._recipe, other._recipe)))

    def count(self, *, min_length: int = 0, max_length: int | None = None) -> int | float:
        """The exact number of words that are listed, or `math.inf`."""
        count = self._native.count((min_length, max_length))
        return math.inf if count is None else count

    def count_by_length(self, *, min_length: int = 0, max_length: int | None = None) -> dict[int, int]:
        """Each length of the range, with its number of listed words. An infinite language needs `max_length`."""
        return dict(self._native.count_by_length((min_length, max_length)))

    def _size(self) -> int | float:
        if self._total is None:
            self._total = self.count()
        return self._total

    def __len__(self) -> int:
        size = self._size()
        if size > sys.maxsize:
            amount = "infinitely many words" if size == math.inf else "too many words for len()"
            raise OverflowError(f"the language has {amount}; use count(), a slice or words(limit=...)")
        return int(size)

    def __iter__(self) -> Iterator[str]:
        """The words in shortlex order: by length, then by code point."""
        return chained(self._native.words({"order": "shortlex"}))

    def __reversed__(self) -> Iterator[str]:
        return map(self.__getitem__, self._indexes(slice(None, None, -1)))

    @overload
    def __getitem__(self, index: SupportsIndex) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> list[str]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> str | list[str]:
        """The word at an index of any size in shortlex order, or the list of those in a slice."""
        if isinstance(index, slice):
            return self._slice(index)
        rank = operator.index(index)
        if rank < 0:
            size = self._size()
            if isinstance(size, float):
                raise IndexError("an infinite language has no last word")
            rank += size
        word = self._native.word_at(rank) if rank >= 0 else None
        if word is None:
            raise IndexError("Language index out of range")
        return word

    def _slice(self, part: slice) -> list[str]:
        def batches() -> Iterator[list[str]]:
            if indexes.step == 1:
                yield from self._native.words(
                    {"order": "shortlex", "skip": indexes.start, "limit": len(indexes)}
                )
            else:
                yield from ([self[index]] for index in indexes)

        is_near = part.step is None and all(
            isinstance(end, int) and 0 <= end <= _NEAR for end in (part.start or 0, part.stop)
        )
        indexes = range(_NEAR)[part] if is_near else self._indexes(part)
        if not indexes:
            return []
        # A range can be too long for `len`.
        count = indexes.index(indexes[-1]) + 1
        return gathered(
            batches(), count, self._native.room_for_a_list(), "iterate words(skip=..., limit=...)"
        )

    def _indexes(self, part: slice) -> range:
        size = self._size()
        if isinstance(size, int):
            return range(size)[part]
        start, stop = (None if end is None else operator.index(end) for end in (part.start, part.stop))
        upper = start if part.step is not None and part.step < 0 else stop
        if upper is None or min(start or 0, stop or 0) < 0:
            raise ValueError("an infinite language has no last word; for all the rest, use words(skip=...)")
        return range(upper + 1)[part]

    def index(self, word: str) -> int:
        """The index of `word` in shortlex order."""
        return self._native.index(word)
