"""The records that come back."""

from typing import NamedTuple


class Script(NamedTuple):
    """The edits that turn one word of a part into the next. Each part has its own word, at first empty."""

    part: int
    pop_left: int
    pop_right: int
    push_left: str
    push_right: str

    @property
    def size(self) -> int:
        """The number of edits."""
        return self.pop_left + self.pop_right + len(self.push_left) + len(self.push_right)

    def apply(self, word: str) -> str:
        """The word that this script makes of `word`."""
        if self.pop_left + self.pop_right > len(word):
            raise ValueError(f"the script pops {self.pop_left + self.pop_right} letters of {len(word)}")
        return self.push_left + word[self.pop_left : len(word) - self.pop_right] + self.push_right


class Miss(NamedTuple):
    """A text that is not in the language, its one fault, and the word that it came from."""

    word: str
    fault: str
    source: str


class Comparison(NamedTuple):
    """How two languages lie to each other, with a word of each kind, or None where there is none.

    `relation` is "equal", "subset", "superset", "disjoint" or "overlapping".
    """

    relation: str
    only_left: str | None
    only_right: str | None
    both: str | None


class Analysis(NamedTuple):
    """Whether a language can be listed by bounded edits. The fields are the keys of `analyze --json`.

    What only the DFA can tell is None where that does not fit.
    """

    states: int | None
    finite: bool
    slender: bool | None
    orderable: bool
    parts: int
    stack_parts: int | None
    width: int | None
    distance_bound: int | None
