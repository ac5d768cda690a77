"""The command that the wheel installs, and the calls that must agree with it."""

import collections
import json
import re
import signal
import subprocess

import pytest

import wordwalk
from wordwalk import Language, WordwalkWarning


def arguments(options):
    for key, value in options.items():
        text = "/".join(map(str, value)) if isinstance(value, tuple) else value
        yield f"--{key.replace('_', '-')}" + ("" if value is True else f"={text}")


@pytest.mark.parametrize(
    ("pattern", "options"),
    [
        ("a*b*|c+", {"limit": 20_000}),
        ("a*|é+", {"limit": 30, "part": 1, "min_length": 3}),
        ("[01]{12}", {"order": "gray", "shard": (1, 3), "skip": 5}),
        ("[ab]*c", {"order": "walk", "max_length": 9, "shard": (2, 5)}),
        ("[a-z]+", {"skip": 10**30, "limit": 3}),
        ("[a-z]+", {"after": "zebra", "limit": 3}),
        ("a*b*", {"engine": "dag", "limit": 50}),
        ("a*b*", {"engine": "paper", "width": 4, "radius": 8, "max_length": 9}),
        ("x(ab)*", {"edits": "left", "limit": 9}),
        ("[ab]{70}c*", {"edits": "right", "part": 2**69, "limit": 3}),
    ],
)
def test_listings_are_the_commands(command, pattern, options):
    language, given = Language(pattern), [pattern, *arguments(options)]
    words, scripts = list(language.words(**options)), list(language.edits(**options))
    assert words == command("words", *given).splitlines()
    assert [script._asdict() for script in scripts] == list(
        map(json.loads, command("edits", "--json", *given).split())
    )
    replayed = collections.defaultdict(str)
    for word, script in zip(words, scripts, strict=True):
        replayed[script.part] = script.apply(replayed[script.part])
        assert replayed[script.part] == word
    options = {key: value for key, value in options.items() if key != "limit"}
    analysis = json.loads(command("analyze", "--json", *given))
    analysis["stack_parts"] = analysis["stack_parts"] and int(analysis["stack_parts"])
    found = language.analyze(**options)
    assert found._asdict() | vars(found) == analysis


@pytest.mark.parametrize(
    "options",
    [
        {"max_length": 9},
        {"spread": "branches"},
        {"unique": True, "max_length": 30, "shard": (1, 2), "skip": 7},
    ],
)
def test_a_seed_gives_the_commands_words(command, options):
    printed = command("sample", "[a-z]+@x", "--seed=5", "--limit=20000", *arguments(options))
    assert Language("[a-z]+@x").sample(20_000, seed=5, **options) == printed.split()


def test_cases_and_exports_are_the_commands(command):
    pattern = "[a-z]+(-[0-9]{2})?"
    assert Language(pattern).cover() == command("cover", pattern).splitlines()
    assert Language(pattern).misses() == command("misses", pattern).splitlines()
    for to in ("att", "symbols", "jflap", "dot", "svg", "regex"):
        assert Language(pattern).export(to) == command("export", pattern, "--to", to)


def test_a_pattern_comes_back_for_the_whole_meaning():
    language = Language("/users/[^/]+") - Language("/users/me")
    texts = ["/users/josé", "/users/m", "/users/me", "/users/mew", "/users/"]
    assert [text for text in texts if re.fullmatch(language.pattern(), text)] == [
        "/users/josé",
        "/users/m",
        "/users/mew",
    ]
    assert Language(r"\d\d\d?").pattern("python") == r"\d{2,3}"


def test_counts_by_length_are_the_commands(command):
    rows = [
        line.split("\t") for line in command("count", "x[ab]*", "--by-length", "--max-length=70").splitlines()
    ]
    assert Language("x[ab]*").count_by_length(max_length=70) == {
        int(length): int(count) for length, count in rows
    }
    with pytest.raises(ValueError, match="max_length"):
        Language("a*").count_by_length()


def test_edits_warn_when_they_fall_back():
    with pytest.warns(WordwalkWarning, match="gray"):
        Language("[ab]{3}").edits()


def test_the_command_has_its_version_and_its_statuses(command, command_path):
    assert command("--version").split() == ["wordwalk", wordwalk.__version__]
    calls = [
        ["compare", "a", "--with", "b"],
        ["count", "("],
        ["nonsense"],
        ["count", "a{9}", "--max-states=2"],
    ]
    assert [
        subprocess.run([command_path, *call], capture_output=True, check=False).returncode for call in calls
    ] == [
        1,
        2,
        2,
        3,
    ]


@pytest.mark.parametrize("is_interrupted", [False, True])
def test_the_command_ends_quietly_on_a_closed_pipe_and_on_ctrl_c(command_path, is_interrupted):
    # A process that starts in the background ignores Ctrl-C, and so would its children.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([command_path, "words", "[ab]*"], **pipes) as process:
        process.stdout.readline()
        if is_interrupted:
            process.send_signal(signal.SIGINT)
        else:
            process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (-signal.SIGINT if is_interrupted else 0, b"")
