"""The records that come back."""

from typing import Literal, NamedTuple, final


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


class Rewrite(NamedTuple):
    """A script of `edits="substitute"`. The first of each length has a whole `word`, and the others `replace`."""

    word: str | None
    replace: list[tuple[int, str]]

    @property
    def size(self) -> int:
        """The number of letters that it spells or replaces."""
        return len(self.replace if self.word is None else self.word)

    def apply(self, word: str) -> str:
        """The word that this script makes of `word`."""
        letters = list(word if self.word is None else self.word)
        for position, letter in self.replace:
            if not 0 <= position < len(letters):
                raise ValueError(f"the script replaces the letter at {position} of {len(letters)}")
            letters[position] = letter
        return "".join(letters)


class Miss(NamedTuple):
    """A text that is not in the language, its one fault, and the word that it came from."""

    word: str
    fault: str
    source: str


class Row(NamedTuple):
    """A test: a text, whether it is in the language, and what that shows."""

    word: str
    matches: bool
    why: str


class Score(NamedTuple):
    """How many slips a table catches, how many are known to change the language, and how many may."""

    caught: int
    changing: int
    undecided: int


class Table(list[Row]):
    """A list of rows. `score` is None if they come from the cover and the misses."""

    score: Score | None = None


class Comparison(NamedTuple):
    """How two languages lie to each other, with a word of each kind, or None where there is none.

    `relation` is "equal", "subset", "superset", "disjoint" or "overlapping".
    """

    relation: str
    only_left: str | None
    only_right: str | None
    both: str | None


class _AnalysisFields(NamedTuple):
    states: int | None
    finite: bool
    slender: bool | None
    orderable: bool
    parts: int
    stack_parts: int | None
    width: int | None
    distance_bound: int | None


@final
class Analysis(_AnalysisFields):
    """Whether a language can be listed by bounded edits. The attributes are the keys of `analyze --json`.

    What only the DFA can tell is None where that does not fit. The tuple has eight items, which leave out `growth`,
    `degree` and `base`.
    """

    growth: Literal["finite", "polynomial", "exponential"] | None = None
    degree: int | None = None
    base: float | None = None
