import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

COMMAND = str(Path(sysconfig.get_path("scripts"), "wordwalk"))


@pytest.fixture
def command_path():
    return COMMAND


@pytest.fixture
def command():
    """The output of the command that the wheel installs."""
    return lambda *arguments: subprocess.check_output([COMMAND, *map(str, arguments)], encoding="utf-8")


@pytest.fixture
def interpreter():
    """The output of a program in an interpreter of its own, which must end well and write no error."""

    def run(program):
        outcome = subprocess.run(
            [sys.executable, "-c", program], capture_output=True, text=True, check=False, timeout=120
        )
        assert (outcome.returncode, outcome.stderr) == (0, "")
        return outcome.stdout

    return run
