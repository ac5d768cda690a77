"""From whatever `Language` takes to its automata."""

import io
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import IO, cast

from ._automata import Automata
from ._options import FileSettings, Limits, Settings, flag_letters

File = os.PathLike[str] | IO[bytes] | IO[str]
Source = str | re.Pattern[str] | File | Iterable[str]


def load(source: Source, settings: Settings, limits: Limits) -> Automata:
    if isinstance(source, str):
        return Automata.of_pattern(source, settings, limits)
    if isinstance(source, re.Pattern):
        return _load_compiled(source, settings, limits)
    # An open file is also an iterable of strings, each with its line break.
    if isinstance(source, os.PathLike | io.IOBase) or hasattr(source, "read"):
        return load_file(cast(File, source), FileSettings(), settings, limits)
    if isinstance(source, bytes | bytearray) or not isinstance(source, Iterable):
        raise TypeError(f"a language is made of a pattern, a file or words, not {type(source).__name__}")
    if settings._replace(unicode=False) != Settings():
        raise ValueError("syntax, flags, search and alphabet are for patterns, not for words")
    return Automata.of_words(source, limits)


def _load_compiled(pattern: re.Pattern[str], settings: Settings, limits: Limits) -> Automata:
    if not isinstance(pattern.pattern, str):
        raise TypeError("the pattern is for bytes, and words are text")
    if settings.flags or settings.syntax != "python":
        raise ValueError("a compiled pattern has its own syntax and flags")
    return Automata.of_pattern(pattern.pattern, settings._replace(flags=flag_letters(pattern.flags)), limits)


def load_file(file: str | File, how: FileSettings, settings: Settings, limits: Limits) -> Automata:
    if isinstance(file, str | os.PathLike):
        name, content = os.fspath(file), Path(file).read_bytes()
    else:
        name, read = str(getattr(file, "name", "")), file.read()
        content = read.encode() if isinstance(read, str) else read
    return Automata.of_file(content, how._replace(extension=Path(name).suffix[1:]), settings, limits)
