"""Writes a shipped profile in piglit's own format, for plain `piglit run`. The build calls it:

    python3 -m evalpiglit.export PROFILE OUTPUT PROGRAM FINAL

PROGRAM has the tests, and will be in the folder FINAL when piglit runs them.
Upstream's tests are left out, because the build does not know which piglit that will be.
"""
import sys
from pathlib import Path

from .piglit import write_profile
from .profiles import matching, patterns_in
from .suite import tests_of


def export(profile: Path, output: Path, program: Path, final: Path) -> None:
    known = tests_of(program, any_driver=True)
    write_profile({name: [str(final / program.name), *command[1:]]
                   for place, line in patterns_in(profile)
                   for name, command in matching(line, place, known).items()}, output)


if __name__ == "__main__":
    export(*map(Path, sys.argv[1:]))
