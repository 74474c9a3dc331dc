"""The tests of our two programs, under their names in piglit."""
import re
from collections.abc import Iterator
from pathlib import Path

from .support import Tests, output_of

# The first checks the specification's requirements, and the second our own rules.
CONFORMANCE, EVALUATORS = "conformance-test", "evaluators-test"

# What each program's tests are called in piglit, and the flags that go with each name.
PREFIXES: dict[str, dict[str, list[str]]] = {
    CONFORMANCE: {"conformance": []},
    EVALUATORS: {"evaluators": [], "evaluators-glthread": ["--glthread"]},
}


def subtests_in(program: Path) -> Iterator[tuple[str, str, list[str]]]:
    """The name of each subtest's test in piglit, its own name, and the test's command."""
    # The driver may print lines of its own.
    for group, name in re.findall(r"(?m)^(\w+)\.(\w+)$", output_of(program, "--list")):
        for prefix, flags in PREFIXES[program.name].items():
            yield f"{prefix}@{group}", name, [str(program), *flags, group]


def tests_of(program: Path, any_driver: bool) -> Tests:
    """A test for each group of subtests."""
    return {test: command + ["--any-driver"] * any_driver
            for test, _, command in subtests_in(program)}


def subtests_of(program: Path) -> set[str]:
    return {f"{test}@{name}" for test, name, _ in subtests_in(program)}


def driver_name(program: Path) -> str:
    """GL_RENDERER; GL_VERSION. evaluators-test refuses a driver without the module."""
    return output_of(program, "--driver").splitlines()[-1]
