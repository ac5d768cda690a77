"""The class that users hold."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar, overload

from . import _sources
from ._batches import chained, gathered
from ._errors import BudgetError, warn
from ._options import ChoiceOptions, LanguageOptions, ListingOptions
from ._results import Analysis, Comparison, Miss, Rewrite, Row, Score, Script, Table
from ._set import WordSet

if TYPE_CHECKING:
    from os import PathLike

    from typing_extensions import Self, Unpack

    _Syntax = Literal["regex", "pcre", "js", "python", "java", "xsd", "formal"]

Value = TypeVar("Value")


class Language(WordSet):
    r"""An immutable set of strings, given by a pattern, a file or its words.

    `source` is a pattern, which must match the whole word; a compiled pattern, with its flags; a `Path` or an
    open file; or any other iterable of words.

    `text in language` is `re.fullmatch`, whatever the letters, and `==`, `<=`, `&`, `|`, `-` and `^` go by
    that. All that gives or counts words *lists* only those whose letters are printable ASCII or named by the
    pattern, unless `unicode` is true.

    >>> digits = Language(r"\d")
    >>> digits.count(), "٣" in digits
    (10, True)

    Keywords:
        syntax: "python", or "pcre", "js", "regex", "java", "xsd", "mask", "formal" or "auto".
        flags: those of `re`, or the syntax's own letters, as in "is".
        delimited: the pattern is a literal, as in "/ab/i". By default, only if it has no word as plain letters.
        charset: the sets ?1 to ?4 of a mask, as in {1: "?l?d"}.
        define: what each `(?&name)` stands for, as in {"pet": ["cat", "dog"]}: a language, or its source.
        search: the pattern may match anywhere in the word, as with `re.search`.
        alphabet: keep only words over these letters, written as the inside of a bracket: "a-z0-9".
        unicode: list `.`, `\w` and the like over all of Unicode.
        max_states, max_memory: the budgets of all work on this language: 1,000,000 states and 1 GiB.
    """

    __slots__ = ()

    def __init__(self, source: _sources.Source, /, **options: Unpack[LanguageOptions]) -> None:
        if isinstance(source, WordSet):
            if options:
                raise ValueError("a Language has its own options")
            self._hold(source._recipe)
        else:
            self._hold(_sources.load(source, options))._native.warn()

    @classmethod
    def from_words(
        cls, words: Iterable[str], *, max_states: int | None = None, max_memory: int | None = None
    ) -> Self:
        """The language of exactly these words."""
        if isinstance(words, str):
            raise TypeError("from_words takes an iterable of words, not one string")
        return cls._of(_sources.load_words(words, {"max_states": max_states, "max_memory": max_memory}))

    @classmethod
    def from_file(
        cls,
        file: str | _sources.File,
        *,
        format: Literal["att", "jflap", "list", "regex"] | None = None,
        encoding: str | None = None,
        dialect: Literal["openfst", "foma", "hfst", "lttoolbox"] | None = None,
        columns: Literal["acceptor", "input", "output"] | None = None,
        symbols: str | PathLike[str] | None = None,
        **options: Unpack[LanguageOptions],
    ) -> Self:
        """The language of an automaton, a word list or a pattern in a file.

        The format is told by the extension or else the content. `dialect`, `columns` and `symbols`, the path
        of a symbol table, are for AT&T text.
        """
        table = None if symbols is None else Path(symbols).read_bytes()
        how = {
            "format": format,
            "encoding": encoding,
            "dialect": dialect,
            "columns": columns,
            "symbols": table,
        }
        return cls._of(_sources.load_file(file, how, options))

    @property
    def is_finite(self) -> bool:
        """Whether finitely many words are listed."""
        return self._native.is_finite()

    def words(self, **options: Unpack[ListingOptions]) -> Iterator[str]:
        """The words, each once, as `wordwalk words` gives them with the same options.

        Keywords:
            order: "walk" has bounded scripts, "gray" shorter ones, and "shortlex" is by length and then by
                code point. The default is "walk", or "shortlex" with `after`, `skip` or `shard`.
            min_length, max_length, limit: inclusive lengths, and the most words.
            part: only this part, from 0.
            after: start at the next word after this one.
            skip: jump over this many words at once.
            shard: `(i, n)` is stretch `i`, from 0, of `n` equal ones.
            engine, width, radius: "stream", or the paper's "dag" or "paper" with its constants.
            edits: "both", or "right" or "left" for edits at one end, or "substitute" for a Gray code in which
                letters are replaced in place.
        """
        return chained(self._native.words(options))

    @overload
    def edits(
        self, *, edits: Literal["both", "right", "left"] = "both", **options: Unpack[ChoiceOptions]
    ) -> Iterator[Script]: ...

    @overload
    def edits(
        self, *, edits: Literal["substitute"], **options: Unpack[ChoiceOptions]
    ) -> Iterator[Rewrite]: ...

    def edits(self, *, edits: str = "both", **options: Unpack[ChoiceOptions]) -> Iterator[Script | Rewrite]:
        """The words as scripts, each of which edits the word before it. The options are those of `words`."""
        if edits == "substitute":
            return map(Rewrite._make, chained(self._native.rewrites(options)))
        batches = self._native.scripts({**options, "edits": edits})
        if (part := options.get("part")) is None:
            return map(Script._make, chained(batches))
        # The index of a part can be too large for the engine's scripts to hold.
        return chained([Script(part, *script[1:]) for script in batch] for batch in batches)

    def fold(
        self,
        lift: Callable[[str], Value],
        combine: Callable[[Value, Value], Value],
        identity: Value,
        **options: Unpack[ListingOptions],
    ) -> Iterator[Value]:
        """For each word of `words(**options)`, the product of `lift(letter)` over its letters.

        `combine` must be associative, with `identity` as the product of no letters, and need not have an
        inverse. It must not change its arguments, which are used again. A push or a pop costs a few products,
        amortized, and a replaced letter the logarithm of the word's length. The functions are called a little
        ahead of the iterator, and `lift` once for each letter.
        """
        return chained(self._native.fold((functools.cache(lift), combine, identity), options))

    def analyze(self, **options: Unpack[ListingOptions]) -> Analysis:
        """In how many parts `edits` lists the words with these options, and how long its scripts can be."""
        fields, growth = self._native.analyze(options)
        analysis = Analysis(*fields)
        analysis.growth, analysis.degree, analysis.base = growth
        return analysis

    def sample(
        self,
        k: int = 1,
        *,
        seed: int | None = None,
        unique: bool = False,
        spread: Literal["words", "lengths", "branches"] = "words",
        min_length: int = 0,
        max_length: int | None = None,
        skip: int | None = None,
        shard: tuple[int, int] | None = None,
    ) -> list[str]:
        """`k` random words, the same as `wordwalk sample` gives for that seed.

        `spread` names what has the same chance. Only "branches" can do without `max_length` on an infinite
        language. With `unique` no word comes twice, there are fewer than `k` if the words run out, and `skip`
        and `shard` choose a stretch of one shuffled order.
        """
        draws = {"seed": seed, "unique": unique, "spread": spread, "skip": skip, "shard": shard}
        batches = self._native.sample(k, {"min_length": min_length, "max_length": max_length, **draws})
        at_least = 0 if unique else operator.index(k)
        return gathered(batches, at_least, self._native.room_for_a_list(), "draw fewer at a time")

    def table(self, *, min_length: int = 0, max_length: int | None = None, limit: int | None = None) -> Table:
        """Labelled strings that catch the slips which the pattern could have: at most `limit`, or else 400."""
        rows, score, notes = self._native.table((min_length, max_length), limit)
        warn(*notes)
        table = Table(map(Row._make, rows))
        table.score = None if score is None else Score(*score)
        return table

    def cover(self, *, min_length: int = 0, max_length: int | None = None) -> list[str]:
        """Words that take both ends of every range, every final state and each loop 0, 1 and 2 times."""
        return self._native.cover((min_length, max_length))

    def misses(
        self, *, min_length: int = 0, max_length: int | None = None, limit: int | None = None
    ) -> list[str]:
        """A few strings that are not in the language, each one slip away from a word that is."""
        misses = self.explain_misses(min_length=min_length, max_length=max_length, limit=limit)
        return [miss.word for miss in misses]

    def explain_misses(
        self, *, min_length: int = 0, max_length: int | None = None, limit: int | None = None
    ) -> list[Miss]:
        """The same as `misses`, each with its fault and the word that it came from."""
        misses, notes = self._native.misses((min_length, max_length), limit)
        warn(*notes)
        return [Miss(*miss) for miss in misses]

    def mismatch(self, text: str) -> str | None:
        """Where `text` leaves the language and what was expected there, or None if it is in it."""
        return self._native.mismatch(text)

    def compare(self, other: _sources.Source) -> Comparison:
        """How this language lies to another, as `==` and `<=` see it.

        Each witness is the first in shortlex order of those that are listed, or of all if none is listed.
        """
        relation, witnesses = self._native.compare(Language(other)._native)
        return Comparison(relation, *witnesses)

    def export(
        self,
        to: Literal["att", "symbols", "jflap", "dot", "svg", "regex"],
        *,
        dialect: Literal["openfst", "foma", "hfst", "lttoolbox"] | _Syntax | None = None,
    ) -> str:
        """The minimal DFA of the listed words as the text of a file. `dialect` names a tool for AT&T text.

        "regex" gives a line with the `pattern`.
        """
        text, notes = self._native.export(to, dialect)
        warn(*notes)
        return text

    def pattern(self, dialect: _Syntax | None = None) -> str:
        """A short pattern for all of the strings, listed or not, to be used with `re.fullmatch`.

        It means the same to PCRE, JavaScript, Python, Java and Rust's `regex`, unless it is for one `dialect`.
        """
        text, notes = self._native.export("regex", dialect)
        warn(*notes)
        return text.removesuffix("\n")

    def _repr_svg_(self) -> str | None:
        try:
            return self._native.export("svg", None)[0]
        except BudgetError:
            return None

    def __repr__(self) -> str:
        name = type(self).__name__
        if self._recipe.call.name == "pattern":
            text, options = self._recipe.call.arguments
            keys = (
                key
                for key in LanguageOptions.__annotations__
                if key in options and not key.startswith("max_")
            )
            return f"{name}({text!r}{''.join(f', {key}={options[key]!r}' for key in keys)})"
        if (glance := self._native.glance()) is None:
            return f"<{name}>"
        return f"<{name}, {'finite' if glance[0] else 'infinite'}, states: {glance[1]}>"
