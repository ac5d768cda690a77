"""The options that several calls share."""

import re
from typing import Literal, NamedTuple, TypedDict

_FLAG_LETTERS = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x", re.ASCII: "a"}


class Limits(NamedTuple):
    """The budgets. None is the default."""

    max_states: int | None = None
    max_memory: int | None = None


class Settings(NamedTuple):
    """How a pattern is read."""

    syntax: str = "python"
    flags: str = ""
    search: bool = False
    alphabet: str | None = None
    unicode: bool = False


class FileSettings(NamedTuple):
    """How a file is read."""

    extension: str = ""
    format: str | None = None
    encoding: str | None = None
    dialect: str | None = None
    columns: str | None = None
    symbols: bytes | None = None


class LanguageOptions(TypedDict, total=False):
    """The keywords of `Language`."""

    syntax: Literal["python", "pcre", "js", "regex", "formal", "auto"]
    flags: int | str
    search: bool
    alphabet: str | None
    unicode: bool
    max_states: int | None
    max_memory: int | None


class ListingOptions(TypedDict, total=False):
    """The keywords of `Language.words`, `Language.edits` and `Language.analyze`."""

    order: Literal["walk", "gray", "shortlex"] | None
    min_length: int
    max_length: int | None
    limit: int | None
    part: int | None
    after: str | None
    skip: int | None
    shard: tuple[int, int] | None
    engine: Literal["stream", "dag", "paper"]
    edits: Literal["both", "right", "left"]
    width: int | None
    radius: int | None


def resolve(
    *,
    syntax: str = "python",
    flags: int | str = 0,
    search: bool = False,
    alphabet: str | None = None,
    unicode: bool = False,
    max_states: int | None = None,
    max_memory: int | None = None,
) -> tuple[Settings, Limits]:
    """Sorts the keywords of `Language`."""
    return Settings(syntax, flag_letters(flags), search, alphabet, unicode), Limits(max_states, max_memory)


def flag_letters(flags: int | str) -> str:
    """The flags of `re` as letters."""
    if isinstance(flags, str):
        return flags
    if flags & re.LOCALE:
        raise ValueError("re.LOCALE is for bytes, and words are text")
    return "".join(letter for flag, letter in _FLAG_LETTERS.items() if flags & flag)
