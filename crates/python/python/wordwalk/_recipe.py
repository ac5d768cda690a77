"""A native language with the call that made it. A pickle holds those calls, so it needs no DFA."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import _native

# Users store pickles, so every version that was released stays readable, and so does each of these calls.
_VERSION = 2
_CALLS = {"pattern", "file", "tables", "union", "intersection", "difference", "symmetric_difference"}
_CALLS |= {"defining", "concatenation", "repetition", "reversal"}


@dataclass(frozen=True, eq=False, slots=True)
class Call:
    """`name` is a method of `_native.Language`, which takes the operands' languages and then the arguments."""

    name: str
    arguments: tuple[Any, ...]
    operands: tuple[Call, ...]


class Recipe:
    """It keeps its operands' calls but not their languages, so that their DFAs can be freed."""

    __slots__ = ("call", "native")

    def __init__(self, name: str, *arguments: Any, operands: Sequence[Recipe] = ()) -> None:
        method = getattr(_native.Language, name)
        languages = [operand.native for operand in operands]
        self.native: _native.Language = method(
            *([languages] if name == "defining" else languages), *arguments
        )
        if name == "word_list":
            # The DFA of a list of words is mostly smaller than the list, and takes its place.
            limits = {key: value for key, value in arguments[1].items() if key.startswith("max_")}
            name, arguments = "tables", (self.native.to_tables(), None, limits)
        self.call: Call = Call(name, arguments, tuple(operand.call for operand in operands))

    def is_written_like(self, other: Recipe) -> bool:
        """Whether the two are plainly the same language."""
        return self is other or (self.call.name == other.call.name and self.to_state() == other.to_state())

    def to_state(self) -> tuple[Any, ...]:
        """Plain values, in a flat list that has each call once, after its operands."""
        places: dict[Call, int] = {}
        waiting = [self.call]
        while waiting:
            if missing := [operand for operand in waiting[-1].operands if operand not in places]:
                waiting += missing
            else:
                places.setdefault(waiting.pop(), len(places))
        return _VERSION, [(call.name, call.arguments, [*map(places.get, call.operands)]) for call in places]

    @classmethod
    def of_state(cls, state: tuple[Any, ...]) -> Recipe:
        calls = [_first_version(*state[1:])] if state[0] == 1 else state[1]
        if state[0] > _VERSION or any(name not in _CALLS for name, _, _ in calls):
            raise ValueError("the language was pickled by a later release of wordwalk")
        made: list[Recipe] = []
        for name, arguments, operands in calls:
            made.append(cls(name, *arguments, operands=[made[place] for place in operands]))
        return made[-1]


def without_defaults(options: dict[str, Any]) -> dict[str, Any]:
    """The keywords of `Language` that change something."""
    defaults = {"syntax": "python", "flags": "", "search": False, "unicode": False}
    known = {*defaults, "delimited", "charset", "alphabet", "max_states", "max_memory"}
    return {key: value for key, value in options.items() if key not in known or value != defaults.get(key)}


def _first_version(listed: bytes, full: bytes | None, pattern: Any, limits: Any) -> tuple[str, Any, Any]:
    options = dict(zip(["max_states", "max_memory"], limits, strict=True))
    if pattern is None:
        return "tables", (listed, full, without_defaults(options)), []
    settings = dict(zip(["syntax", "flags", "search", "alphabet", "unicode"], pattern[1], strict=True))
    return "pattern", (pattern[0], without_defaults(settings | options)), []
