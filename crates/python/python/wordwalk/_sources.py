"""From whatever `Language` takes to its recipe."""

import io
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, Any, cast

from ._recipe import Recipe, without_defaults
from ._set import WordSet

File = os.PathLike[str] | IO[bytes] | IO[str]
Source = str | re.Pattern[str] | File | Iterable[str]

_FLAG_LETTERS = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x", re.ASCII: "a"}


def load(source: Source, options: Mapping[str, Any]) -> Recipe:
    options = dict(options)
    if definitions := options.pop("define", None):
        if not isinstance(source, str) or not isinstance(definitions, Mapping):
            raise TypeError("define maps names to languages, for a pattern that is a string")
        parts = [
            each if isinstance(each, WordSet) else WordSet._of(load(each, {}))
            for each in definitions.values()
        ]
        recipes = [part._recipe for part in parts]
        return Recipe("defining", list(definitions), source, _plain(options), operands=recipes)
    if isinstance(source, re.Pattern):
        if not isinstance(source.pattern, str):
            raise TypeError("the pattern is for bytes, and words are text")
        if _plain(options).keys() & {"syntax", "flags"}:
            raise ValueError("a compiled pattern has its own syntax and flags")
        # What `re` has compiled is no literal, though it may look like one.
        plain = {"delimited": False} if source.pattern.startswith(tuple("/#~%@!")) else {}
        return Recipe("pattern", source.pattern, _plain({**plain, **options, "flags": source.flags}))
    if isinstance(source, str):
        return Recipe("pattern", source, _plain(options))
    # An open file is also an iterable of strings, each with its line break.
    if isinstance(source, os.PathLike | io.IOBase) or hasattr(source, "read"):
        return load_file(cast(File, source), {}, options)
    if isinstance(source, bytes | bytearray) or not isinstance(source, Iterable):
        raise TypeError(f"a language is made of a pattern, a file or words, not {type(source).__name__}")
    return load_words(source, options)


def load_words(words: Iterable[str], options: Mapping[str, Any]) -> Recipe:
    return Recipe("word_list", list(words), _plain(options))


def load_file(file: str | File, how: dict[str, Any], options: Mapping[str, Any]) -> Recipe:
    if isinstance(file, str | os.PathLike):
        name, content = os.fspath(file), Path(file).read_bytes()
    else:
        name, read = str(getattr(file, "name", "")), file.read()
        content = read.encode() if isinstance(read, str) else read
    # Only the extension counts, and a pickle should not give away a path.
    return Recipe("file", content, f"_{Path(name).suffix}", how, _plain(options))


def _plain(options: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords that change something, with the flags of `re` as letters."""
    flags = options.get("flags", "")
    if not isinstance(flags, str):
        if flags & re.LOCALE:
            raise ValueError("re.LOCALE is for bytes, and words are text")
        flags = "".join(letter for flag, letter in _FLAG_LETTERS.items() if flags & flag)
    return without_defaults({**options, "flags": flags})
