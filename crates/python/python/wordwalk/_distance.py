"""Distances between two words."""

from typing import Literal

from . import _native
from ._results import Script


def distance(u: str, v: str, metric: Literal["pushpop", "right", "left", "levenshtein"] = "pushpop") -> int:
    """The fewest edits from `u` to `v`: pushes and pops at both ends or at one, or Levenshtein's."""
    return _native.distance(u, v, metric)


def shortest_script(u: str, v: str) -> Script:
    """A shortest script of pushes and pops from `u` to `v`."""
    return Script(*_native.shortest_script(u, v))
