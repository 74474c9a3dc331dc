"""conformance-test on a GL that is not Mesa. gl4es draws through the system's OpenGL ES."""
import configparser
import os
import re
import subprocess
from pathlib import Path

import pytest
from mesa_source.downloads import unpack_tool
from mesa_source.support import ROOT, Failure
from servers import xvfb

FAILS = Path(__file__).with_name("fails.ini")
LISTED = configparser.ConfigParser()
LISTED.read(FAILS)


@pytest.fixture(scope="module")
def display():
    with xvfb() as variables:
        yield variables


@pytest.fixture(scope="module")
def gl4es(display):
    try:
        folder = next(unpack_tool("libgl4es0").glob("lib/*/gl4es"))
    except Failure as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"cannot download gl4es: {error}")
    return display | {"LD_LIBRARY_PATH": str(folder), "PIGLIT_PLATFORM": "glx"}


def test_only_the_confirmed_bugs_are_found(build, run, gl4es):
    output = run(build / "tests/piglit/conformance-test", "--fails", FAILS, **gl4es)
    assert "gl4es wrapper" in output and "does not work on this driver: feedback mode" in output
    passed = re.search(r"\n(\d+) passed, 0 failed\n$", output)[1]
    assert re.search(rf"(?m)^\| all .*\| {passed} +\|$", (ROOT / "docs/conformance.md").read_text())


def test_piglit_finds_the_same(build, run, gl4es, tmp_path):
    (tmp_path / "own.txt").write_text("^conformance@\n")
    (tmp_path / "fails.ini").write_bytes(FAILS.read_bytes())
    assert "GL4ES wrapper; " in run(build / "evalpiglit", "own.txt", cwd=tmp_path, **gl4es)
    output = run(build / "evalpiglit", "spec", cwd=tmp_path, status=1, **gl4es)
    assert output.startswith("GL4ES wrapper; ") and "LIBGL" not in output


@pytest.mark.parametrize("bug", LISTED.sections())
def test_plain_program_confirms_the_bug(build, run, display, gl4es, bug):
    command = [build / "tests/gl4es-bugs", bug]
    done = subprocess.run(command, env=os.environ | gl4es, capture_output=True)
    assert done.returncode in (1, -11)
    # Our driver shows that the case can pass. The one that it fails is our deliberate deviation.
    run(build / "evalrun", *command, status=int(bug == "shader_gets_a_unit_normal"), **display)
