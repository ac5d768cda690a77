"""The examples of the guide, of the READMEs and of the docstrings."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import wordwalk

PACKAGE = Path(__file__).parents[1]
ROOT = PACKAGE.parents[1]
GUIDE = ROOT / "docs" / "python.md"

# Every process of an example loads this. It stops any use of a socket beyond the loopback address, and records it.
LOOPBACK_ONLY = """
import pathlib, sys

def audit(event, arguments):
    if event in ("socket.bind", "socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        with open(pathlib.Path(__file__).with_name("hosts.txt"), "a") as hosts:
            print(repr(arguments[1][0]), file=hosts)
        if arguments[1][0] != "127.0.0.1":
            raise OSError("only the loopback address may be used")

sys.addaudithook(audit)
"""


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


@pytest.mark.parametrize(
    "page", [GUIDE, PACKAGE / "README.md", ROOT / "README.md"], ids=["guide", "package", "root"]
)
def test_sessions_show_what_python_prints(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 3) == (0, True)


def test_docstrings_show_what_python_prints():
    tests = [*doctest.DocTestFinder(recurse=False).find(wordwalk)]
    tests += doctest.DocTestFinder().find(wordwalk.Language, globs=vars(wordwalk))
    results = [doctest.DocTestRunner().run(test) for test in tests]
    assert (sum(result.failed for result in results), sum(result.attempted for result in results)) == (0, 4)


def run(tmp_path, word, *runner):
    (program,) = (block for block in blocks(GUIDE, "python") if word in block)
    (tmp_path / "example.py").write_text(program, encoding="utf-8")
    (tmp_path / "sitecustomize.py").write_text(LOOPBACK_ONLY)
    command, environment = (
        [sys.executable, *runner, "example.py"],
        {**os.environ, "PYTHONPATH": str(tmp_path)},
    )
    return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True, timeout=120)


def test_the_hypothesis_example_passes(tmp_path):
    assert "2 passed" in run(tmp_path, "hypothesis", "-m", "pytest")


def test_the_dask_recipe_visits_each_word_once(tmp_path):
    expected = sum(number % 7 == 0 for number in range(100_000, 1_000_000) if "00" not in str(number))
    assert run(tmp_path, "dask") == f"{expected}\n"
    assert set((tmp_path / "hosts.txt").read_text().split()) == {"'127.0.0.1'"}
