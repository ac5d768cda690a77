"""The keywords that several calls share."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict


class LanguageOptions(TypedDict, total=False):
    """The keywords of `Language`."""

    syntax: Literal["python", "pcre", "js", "regex", "java", "xsd", "mask", "formal", "auto"]
    flags: int | str
    delimited: bool | None
    charset: dict[int, str] | None
    define: Mapping[str, Any] | None
    search: bool
    alphabet: str | None
    unicode: bool
    max_states: int | None
    max_memory: int | None


class ChoiceOptions(TypedDict, total=False):
    """The keywords of a listing, but for `edits`, on which the type of its scripts depends."""

    order: Literal["walk", "gray", "shortlex"] | None
    min_length: int
    max_length: int | None
    limit: int | None
    part: int | None
    after: str | None
    skip: int | None
    shard: tuple[int, int] | None
    engine: Literal["stream", "dag", "paper"]
    width: int | None
    radius: int | None


class ListingOptions(ChoiceOptions, total=False):
    """The keywords of `Language.words`, `Language.edits`, `Language.fold` and `Language.analyze`."""

    edits: Literal["both", "right", "left", "substitute"]
