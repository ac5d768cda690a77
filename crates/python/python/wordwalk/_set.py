"""What makes a language a set, and a sequence in shortlex order."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _native
from ._automata import Automata, Operation
from ._batches import chained, gathered
from ._errors import warn
from ._native import Dfa
from ._options import Limits

if TYPE_CHECKING:
    from typing_extensions import Self


def _symmetric_difference(left: Dfa, right: Dfa, limits: Limits) -> Dfa:
    return left.difference(right, limits).union(right.difference(left, limits), limits)


class WordSet(Collection[str]):
    """The half of `Language` that Python's operators and built-in functions use."""

    __slots__ = ("__weakref__", "_automata", "_ranking", "_total")

    def _hold(self, automata: Automata) -> Self:
        self._automata = automata
        self._ranking: _native.Ranking | None = None
        self._total: int | float | None = None
        return self

    def __getstate__(self) -> tuple[Any, ...]:
        return self._automata.to_state()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._hold(Automata.of_state(state))

    def __contains__(self, text: object) -> bool:
        """Whether `re.fullmatch` would match, whatever the letters."""
        return isinstance(text, str) and self._automata.accepts(text)

    def __bool__(self) -> bool:
        """Whether any string is `in` the language."""
        return self._automata.listed.states() > 0 or self._automata.full.states() > 0

    def __hash__(self) -> int:
        return hash(self._automata.full)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        return self is other or self._automata.full == other._automata.full

    def __le__(self, other: WordSet) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        return self._automata.full.difference(other._automata.full, self._automata.limits).states() == 0

    def __lt__(self, other: WordSet) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        return self != other and self <= other

    def isdisjoint(self, other: WordSet) -> bool:
        """Whether no string is in both."""
        if not isinstance(other, WordSet):
            raise TypeError(f"isdisjoint takes a Language, not {type(other).__name__}")
        return self._automata.full.intersection(other._automata.full, self._automata.limits).states() == 0

    def __and__(self, other: WordSet) -> Self:
        return self._combine(Dfa.intersection, other) if isinstance(other, WordSet) else NotImplemented

    def __or__(self, other: WordSet) -> Self:
        return self._combine(Dfa.union, other) if isinstance(other, WordSet) else NotImplemented

    def __sub__(self, other: WordSet) -> Self:
        return self._combine(Dfa.difference, other) if isinstance(other, WordSet) else NotImplemented

    def __xor__(self, other: WordSet) -> Self:
        return self._combine(_symmetric_difference, other) if isinstance(other, WordSet) else NotImplemented

    def _combine(self, operation: Operation, other: WordSet) -> Self:
        result = self._automata.combine(operation, other._automata)
        if result.listed.states() == 0 and (word := result.full.shortest_word()) is not None:
            warn(f"the result has strings such as {word!r} but lists none; to list them, give unicode=True")
        return object.__new__(type(self))._hold(result)

    def count(self, *, min_length: int = 0, max_length: int | None = None) -> int | float:
        """The exact number of words that are listed, or `math.inf`."""
        count = self._automata.listed.count((min_length, max_length), self._automata.limits)
        return math.inf if count is None else count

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
        return chained(self._stretch(None, None))

    def _stretch(self, skip: int | None, limit: int | None) -> Iterator[list[str]]:
        listing = _native.Listing(self._automata.limits, order="shortlex", skip=skip, limit=limit)
        return _native.WordBatches(self._automata.listed, listing)

    def __reversed__(self) -> Iterator[str]:
        return map(self.__getitem__, self._indexes(slice(None, None, -1)))

    @overload
    def __getitem__(self, index: SupportsIndex) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> list[str]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> str | list[str]:
        """The word at an index of any size in shortlex order, or the list of those in a slice."""
        if isinstance(index, slice):
            return self._slice(self._indexes(index))
        rank = operator.index(index)
        if rank < 0:
            size = self._size()
            if isinstance(size, float):
                raise IndexError("an infinite language has no last word")
            rank += size
        word = self._ranks().unrank(rank) if rank >= 0 else None
        if word is None:
            raise IndexError("Language index out of range")
        return word

    def _slice(self, indexes: range) -> list[str]:
        def batches() -> Iterator[list[str]]:
            if indexes.step == 1:
                yield from self._stretch(indexes.start, len(indexes))
            else:
                yield from ([self[index]] for index in indexes)

        if not indexes:
            return []
        # A range can be too long for `len`.
        count = indexes.index(indexes[-1]) + 1
        return gathered(
            batches(), count, self._automata.limits.max_memory, "iterate words(skip=..., limit=...)"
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
        rank = self._ranks().rank(word)
        if rank is not None:
            return rank
        if word in self:
            raise ValueError(f"{word!r} is in the language but is not listed; to list it, give unicode=True")
        raise ValueError(f"{word!r} is not in the language")

    def _ranks(self) -> _native.Ranking:
        if self._ranking is None:
            self._ranking = _native.Ranking(self._automata.listed, self._automata.limits)
        return self._ranking
