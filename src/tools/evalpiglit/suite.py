"""The tests of our two programs, under their names in piglit."""
from pathlib import Path

from .support import Tests, output_of

# The first checks the specification's requirements, and the second our own rules.
CONFORMANCE, EVALUATORS = "conformance-test", "evaluators-test"


def groups_of(program: Path) -> list[str]:
    return [line.split(".")[0] for line in output_of(program, "--list").splitlines()]


def our_tests(programs: Path, any_driver: bool) -> Tests:
    """A test for each group of subtests."""
    tests = {f"conformance@{group}": [str(programs / CONFORMANCE), group]
             for group in groups_of(programs / CONFORMANCE)}
    command = [str(programs / EVALUATORS), *(["--any-driver"] if any_driver else [])]
    for group in groups_of(programs / EVALUATORS):
        tests[f"evaluators@{group}"] = [*command, group]
        tests[f"evaluators-glthread@{group}"] = [*command, "--glthread", group]
    return tests


def driver_name(programs: Path) -> str:
    """GL_RENDERER; GL_VERSION"""
    return output_of(programs / CONFORMANCE, "--driver").strip()


def require_module(programs: Path) -> None:
    output_of(programs / EVALUATORS, "--driver")
