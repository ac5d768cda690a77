"""Test tables: their labels against `re`, and the examples of the testing guide."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from wordwalk import Language

GUIDE = (Path(__file__).parents[3] / "docs" / "testing.md").read_text(encoding="utf-8")
VALIDATORS = [
    r"^(?=.{1,40}$)([a-z0-9]([a-z0-9-]{0,9}[a-z0-9])?\.)+[a-z]{2,9}$",
    r"[0-9A-F]{2}([:-])(?:[0-9A-F]{2}\1){4}[0-9A-F]{2}",
    r"(?i)\b(?!000)\d{3}(?<!666)\s?[a-zé]+\Z",
    r"(?x) (?P<open>\()? \w++ (?(open)\)|;)  # brackets, or else a [ semicolon",
]


@pytest.mark.parametrize("search", [False, True])
@pytest.mark.parametrize("pattern", VALIDATORS)
def test_re_gives_every_label(pattern, search):
    table, judge = Language(pattern, search=search).table(), re.search if search else re.fullmatch
    assert [row.matches for row in table] == [judge(pattern, row.word) is not None for row in table]
    assert {row.matches for row in table} == {False, True}
    assert table.score.caught == table.score.changing > 20


def test_the_command_gives_the_same_rows(command):
    printed = command("table", r"\d+x?", "--syntax=python", "--json", "--limit=7", "--max-length=4")
    table = Language(r"\d+x?").table(limit=7, max_length=4)
    assert [row._asdict() for row in table] == list(map(json.loads, printed.splitlines()))
    assert len(table) == 7


def test_a_list_of_words_has_rows_but_no_score():
    table = Language(["no", "yes"]).table()
    assert ([row.word for row in table if row.matches], table.score) == (["no", "yes"], None)


@pytest.mark.parametrize(
    ("language", "file", "script", "right", "wrong"),
    [
        ("python", "test_time.py", f"'{sys.executable}' -m pytest", " and part.isascii()", ""),
        ("js", "time.test.mjs", None, "< 24", "<= 24"),
    ],
)
def test_the_examples_pass_and_fail_after_a_slip(
    tmp_path, command_path, language, file, script, right, wrong
):
    def block(language):
        (text,) = re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.MULTILINE | re.DOTALL)
        return text

    def status(program):
        (tmp_path / file).write_text(program, encoding="utf-8")
        environment = {**os.environ, "PATH": f"{Path(command_path).parent}{os.pathsep}{os.environ['PATH']}"}
        arguments = ["sh", "-ec", script or block("sh")]
        return subprocess.run(arguments, cwd=tmp_path, env=environment, check=False, timeout=120).returncode

    assert (status(block(language)), status(block(language).replace(right, wrong))) == (0, 1)
