"""Answers for Python's `re` or the system's PCRE2. `src/judge.rs` describes the lines."""

import ctypes
import ctypes.util
import importlib
import re
import signal
import sys
from collections.abc import Iterator
from ctypes import byref, c_size_t, c_uint32, c_void_p
from functools import cache


@cache
def all_letters() -> str:
    """Every letter, in order."""
    return "".join(map(chr, [*range(0xD800), *range(0xE000, 0x110000)]))


class Python:
    """A pattern of `re`."""

    def __init__(self, pattern: str, flags: str) -> None:
        """Compile it."""
        self.regex = re.compile(pattern, sum(re.RegexFlag[flag.upper()] for flag in flags))

    def matches(self, word: str, *, searches: bool) -> bool:
        """Judge a word."""
        return bool((self.regex.search if searches else self.regex.fullmatch)(word))

    def find_all(self, text: str) -> Iterator[str]:
        """Give each match."""
        return iter(self.regex.findall(text))


@cache
def pcre2() -> ctypes.CDLL:
    """The library, which must be the version that we follow."""
    library = ctypes.CDLL(ctypes.util.find_library("pcre2-8"))
    library.pcre2_compile_8.restype = library.pcre2_match_data_create_8.restype = c_void_p
    library.pcre2_get_ovector_pointer_8.restype = ctypes.POINTER(c_size_t)
    version = ctypes.create_string_buffer(64)
    library.pcre2_config_8(11, version)
    if not version.value.startswith(b"10.42"):
        sys.exit(f"PCRE2 10.42 is needed, and this is {version.value.decode()}")
    return library


PCRE_FLAGS = {"i": 0x8, "s": 0x20, "x": 0x80, "m": 0x400, "u": 0x20000}
# UTF, and neither of the two optimizations that change some answers.
PCRE_OPTIONS = 0x80000 | 0x4000 | 0x10000
PCRE_WHOLE = 0x80000000 | 0x20000000
PCRE_NO_UTF_CHECK = 0x40000000


class Pcre:
    """A pattern of PCRE2."""

    def __init__(self, pattern: str, flags: str) -> None:
        """Compile it."""
        text, error, place = pattern.encode(), ctypes.c_int(), c_size_t()
        options = PCRE_OPTIONS | sum(PCRE_FLAGS[flag] for flag in flags)
        code = pcre2().pcre2_compile_8(text, c_size_t(len(text)), options, byref(error), byref(place), None)
        if not code:
            message = ctypes.create_string_buffer(256)
            pcre2().pcre2_get_error_message_8(error, message, c_size_t(256))
            raise ValueError(message.value.decode())
        self.code, self.data = c_void_p(code), c_void_p(pcre2().pcre2_match_data_create_8(1, None))

    def run(self, text: bytes, start: int, options: int) -> bool:
        """Look for a match from byte `start` on."""
        place = (c_size_t(len(text)), c_size_t(start))
        status: int = pcre2().pcre2_match_8(self.code, text, *place, c_uint32(options), self.data, None)
        if status < -1:
            raise TimeoutError
        return status >= 0

    def matches(self, word: str, *, searches: bool) -> bool:
        """Judge a word."""
        return self.run(word.encode(), 0, 0 if searches else PCRE_WHOLE)

    def find_all(self, text: str) -> Iterator[str]:
        """Give each match. None may be empty."""
        pcre2().pcre2_jit_compile_8(self.code, 1)
        data, start, ends = text.encode(), 0, pcre2().pcre2_get_ovector_pointer_8(self.data)
        while self.run(data, start, PCRE_NO_UTF_CHECK):
            yield data[ends[0] : ends[1]].decode()
            start = ends[1]


def answer(mode: str, pattern: str, flags: str, *words: str) -> str:
    """Answer one question."""
    engine = Pcre if sys.argv[1] == "pcre" else Python
    if mode == "suite":
        cases = importlib.import_module("test.re_tests").tests
        return "\t".join(text.encode().hex() for case in cases for text in case[:2])
    if mode == "letters":
        return " ".join(
            f"{ord(run[0])} {ord(run[-1])}" for run in engine(pattern + "+", flags).find_all(all_letters())
        )
    # Python 3.11 loops for ever on some possessive repeats.
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
    try:
        regex = engine(pattern, flags)
        return "".join("01"[regex.matches(word, searches=mode == "search")] for word in words)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def give_up(*_: object) -> None:
    """End the question."""
    raise TimeoutError


signal.signal(signal.SIGVTALRM, give_up)
for line in sys.stdin:
    try:
        reply = answer(*(bytes.fromhex(field).decode() for field in line.rstrip("\n").split("\t")))
    except (TimeoutError, SystemError):
        reply = "!it gave up"
    except (re.error, ValueError, ImportError) as error:
        reply = f"!{error!a}"
    sys.stdout.write(reply + "\n")
