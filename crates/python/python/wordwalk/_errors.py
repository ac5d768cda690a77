"""Exceptions and warnings. Each exception keeps its arguments in `args`, so that it can be pickled."""

import sys
import warnings
from types import FrameType


class Error(Exception):
    """The base of this package's own exceptions. A bad option is a plain `ValueError` or `TypeError`."""


class PatternError(Error, ValueError):
    """A pattern is malformed or not regular. `pattern[pos:end]` is at fault."""

    def __init__(self, msg: str, pattern: str, pos: int, end: int, hint: str | None = None) -> None:
        super().__init__(msg, pattern, pos, end, hint)
        self.msg, self.pattern, self.pos, self.end, self.hint = msg, pattern, pos, end, hint

    def __str__(self) -> str:
        return f"{self.msg} at position {self.pos}" + (f"; {self.hint}" if self.hint else "")


class FormatError(Error, ValueError):
    """A file cannot be read as a language. `line` counts from 1, if the fault has a place."""

    def __init__(self, msg: str, line: int | None = None) -> None:
        super().__init__(msg, line)
        self.msg, self.line = msg, line

    def __str__(self) -> str:
        return self.msg if self.line is None else f"line {self.line}: {self.msg}"


class BudgetError(Error):
    """The work needs more than `max_states` or `max_memory` allows."""


class WordwalkWarning(UserWarning):
    """An input has two readings, an option does nothing, or a promise lapses."""


def warn(*messages: str) -> None:
    """Warns at the nearest caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, WordwalkWarning, stacklevel=level)
