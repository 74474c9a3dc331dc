"""tests/piglit/rules/no_flush.cpp has a row for what src/mesa/exec/no_flush.txt lets pass."""
import re
import subprocess

import pytest
from mesa_source.support import ROOT

TEXT = (ROOT / "src/mesa/exec/no_flush.txt").read_text()
# The first two sections draw, and the rest of the suite is about them.
SECTIONS = {reason: names.split()
            for reason, names in re.findall(r"^\[(.*)\]\n((?:.+\n)+)", TEXT, re.M)[2:]}
TABLE = (ROOT / "tests/piglit/rules/no_flush.cpp").read_text()
ROWS = {*re.findall(r"(?:(?:SHOWS|HIDDEN)\(|, )gl(\w+)[,)]", TABLE),
        *(prefix + suffix for suffix in re.findall(r"UNIFORM\(([\dM]\w+)", TABLE)
          for prefix in ("Uniform", "ProgramUniform"))}


@pytest.fixture(scope="module")
def commands():
    header = subprocess.run(["c++", "-E", "-DGL_GLEXT_PROTOTYPES", "-xc", "-"], text=True,
                            input="#include <GL/gl.h>", capture_output=True, check=True).stdout
    return set(re.findall(r"\bgl([A-Z]\w+) *\(", header))


def matching(pattern, names):
    return {name for name in names if re.fullmatch(pattern, name)}


def test_each_pattern_has_a_row():
    patterns = [pattern for section in SECTIONS.values() for pattern in section]
    assert len(patterns) > 50
    assert [pattern for pattern in patterns if not matching(pattern, ROWS)] == []


@pytest.mark.parametrize("start", ["it sets state", "Mesa calls FLUSH_VERTICES", "it does nothing"])
def test_each_command_that_sets_state_has_a_row(commands, start):
    [patterns] = (names for reason, names in SECTIONS.items() if reason.startswith(start))
    allowed = matching("|".join(patterns), commands)
    assert len(allowed) >= len(patterns) and allowed - ROWS == set()
