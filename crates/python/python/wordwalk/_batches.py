"""From the batches that the native half gives to one iterator, or one list."""

import itertools
import operator
import os
import sys
import threading
from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from ._errors import BudgetError

Item = TypeVar("Item")

_POINTER_BYTES = 8
_PATIENCE_SECONDS = 0.1


def chained(batches: Iterator[list[Item]]) -> Iterator[Item]:
    """The items of the batches. Threads that share the iterator get each item once between them."""
    return itertools.chain.from_iterable(_CurrentBatch(batches))


class _CurrentBatch(Generic[Item]):
    """Gives every thread the same batch, until that is used up.

    `chain` hands out items faster than any iterator of ours could, but it remembers only the batch that it got
    last. If two threads that ran dry together each got a new one, the words of one would be lost.
    """

    def __init__(self, batches: Iterator[list[Item]]) -> None:
        self._batches = batches
        self._items: Iterator[Item] = iter(())
        self._turn = threading.RLock()
        self._process = os.getpid()

    def __iter__(self) -> Iterator[Iterator[Item]]:
        return self

    def __next__(self) -> Iterator[Item]:
        while not self._turn.acquire(timeout=_PATIENCE_SECONDS):
            if self._process != os.getpid():
                raise RuntimeError(
                    "the process forked while a thread worked on this iterator; make a new one"
                )
        try:
            self._process = os.getpid()
            if not operator.length_hint(self._items):
                self._items = iter(next(self._batches))
            return self._items
        finally:
            self._turn.release()


def gathered(batches: Iterable[list[str]], at_least: int, room: int, way_out: str) -> list[str]:
    """The words as one list, which must fit `room` bytes. `at_least` so many are sure to come."""
    refusal = BudgetError(f"the list of words needs more than {room} bytes; raise max_memory, or {way_out}")
    if at_least * (_POINTER_BYTES + sys.getsizeof("")) > room:
        raise refusal
    words: list[str] = []
    for batch in batches:
        room -= _POINTER_BYTES * len(batch) + sum(map(str.__sizeof__, batch))
        if room < 0:
            raise refusal
        words += batch
    return words
