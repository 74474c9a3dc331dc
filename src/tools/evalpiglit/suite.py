"""The tests of our two programs, under their names in piglit."""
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


def subtests_in(programs: Path) -> Iterator[tuple[str, str, list[str]]]:
    """The name of each subtest's test in piglit, its own name, and the test's command."""
    for program, prefixes in PREFIXES.items():
        for line in output_of(programs / program, "--list").split():
            group, name = line.split(".")
            for prefix, flags in prefixes.items():
                yield f"{prefix}@{group}", name, [str(programs / program), *flags, group]


def our_tests(programs: Path, any_driver: bool) -> Tests:
    """A test for each group of subtests."""
    return {test: command + ["--any-driver"] * any_driver
            for test, _, command in subtests_in(programs)}


def our_subtests(programs: Path) -> set[str]:
    return {f"{test}@{name}" for test, name, _ in subtests_in(programs)}


def driver_name(programs: Path) -> str:
    """GL_RENDERER; GL_VERSION"""
    return output_of(programs / CONFORMANCE, "--driver").strip()


def require_module(programs: Path) -> None:
    output_of(programs / EVALUATORS, "--driver")
