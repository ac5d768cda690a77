"""The two DFAs of a language.

The *full* one has every string that the pattern matches. The *listed* one has those that are given out, whose
letters are printable ASCII or named by the pattern. So the two agree on all printable ASCII.
"""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from . import _native
from ._errors import BudgetError, warn
from ._native import Dfa
from ._options import FileSettings, Limits, Settings

Operation = Callable[[Dfa, Dfa, Limits], Dfa]

# Users store pickles, so every version that was released stays readable.
_PICKLE_VERSION = 1
# Until `in` has needed it this often, a pattern is run on the one text and its full DFA is not compiled.
_QUESTIONS_WORTH_A_DFA = 100


class Pattern(NamedTuple):
    """What the full DFA can be compiled from."""

    text: str
    settings: Settings


class Automata:
    """A listed and a full DFA. The full one can be far larger, so a pattern's is compiled when it is needed."""

    def __init__(self, listed: Dfa, full: Dfa | Pattern, limits: Limits) -> None:
        self.listed, self.limits = listed, limits
        self.pattern = full if isinstance(full, Pattern) else None
        self._full = full
        self._questions = 0

    @classmethod
    def of_pattern(cls, text: str, settings: Settings, limits: Limits) -> Automata:
        listed, notes = _native.compile(text, settings, limits)
        for note in notes:
            warn(note)
        return cls(listed, Pattern(text, settings), limits)

    @classmethod
    def of_words(cls, words: Iterable[str], limits: Limits) -> Automata:
        dfa = Dfa.from_words(list(words), limits)
        return cls(dfa, dfa, limits)

    @classmethod
    def of_file(cls, content: bytes, file: FileSettings, settings: Settings, limits: Limits) -> Automata:
        held, notes = _native.read(content, file, settings, limits)
        for note in notes:
            warn(note)
        if isinstance(held, str):
            return cls.of_pattern(held, settings, limits)
        listed, full = held
        return cls(listed, full or listed, limits)

    @property
    def full(self) -> Dfa:
        full = self._full
        if isinstance(full, Pattern):
            text, settings = full
            in_full = settings._replace(unicode=True)
            full = self.listed if settings.unicode else _native.compile(text, in_full, self.limits)[0]
            self._full = full = self.listed if full == self.listed else full
        return full

    def judge(self) -> tuple[Dfa, str | None]:
        """What a miss must fail, and the alphabet that it must keep to."""
        return self.full, None if self.pattern is None else self.pattern.settings.alphabet

    def accepts(self, text: str) -> bool:
        if self.listed.accepts(text):
            return True
        if text.isascii() and text.isprintable():
            return False
        if not isinstance(full := self._full, Pattern):
            return full.accepts(text)
        self._questions += 1
        if self._questions == _QUESTIONS_WORTH_A_DFA:
            with contextlib.suppress(BudgetError):
                return self.full.accepts(text)
        return _native.matches(*full, text, self.limits)

    def combine(self, operation: Operation, other: Automata) -> Automata:
        """The result lists those of its words that either side lists."""
        full = operation(self.full, other.full, self.limits)
        if self.full is self.listed and other.full is other.listed:
            return Automata(full, full, self.limits)
        listed = self.listed.union(other.listed, self.limits).intersection(full, self.limits)
        return Automata(listed, listed if listed == full else full, self.limits)

    def to_state(self) -> tuple[Any, ...]:
        """Plain values, so that a pickle names no private class."""
        pattern = self.pattern and (self.pattern.text, tuple(self.pattern.settings))
        full = None if self.pattern or self.full is self.listed else self.full.to_bytes()
        return _PICKLE_VERSION, self.listed.to_bytes(), full, pattern, tuple(self.limits)

    @classmethod
    def of_state(cls, state: tuple[Any, ...]) -> Automata:
        if state[0] != _PICKLE_VERSION:
            raise ValueError("the language was pickled by a later release of wordwalk")
        _, tables, full_tables, pattern, limits = state
        listed = Dfa.from_bytes(tables)
        if pattern is not None:
            return cls(listed, Pattern(pattern[0], Settings(*pattern[1])), Limits(*limits))
        return cls(listed, listed if full_tables is None else Dfa.from_bytes(full_tables), Limits(*limits))
