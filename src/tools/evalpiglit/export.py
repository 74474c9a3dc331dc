"""Writes a shipped profile in piglit's own format, for plain `piglit run`. The build calls it:

    python3 -m evalpiglit.export PROFILE OUTPUT PROGRAMS FINAL

The test programs are now in the folder PROGRAMS, and will be in FINAL when piglit runs them.
Upstream's tests are left out, because the build does not know which piglit that will be.
"""
import sys
from pathlib import Path

from .piglit import write_profile
from .profiles import matching, patterns_in
from .suite import our_tests


def export(profile: Path, output: Path, programs: Path, final: Path) -> None:
    known = our_tests(programs, any_driver=True)
    write_profile({name: [str(final / Path(program).name), *arguments]
                   for place, line in patterns_in(profile)
                   for name, (program, *arguments) in matching(line, place, known).items()}, output)


if __name__ == "__main__":
    export(*map(Path, sys.argv[1:]))
