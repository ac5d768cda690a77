import subprocess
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
