"""What the other modules share."""
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

# The command of each test, by its name in piglit.
Tests = dict[str, list[str]]


class Failure(Exception):
    """Something that the user can act on. It is printed without a traceback."""


@dataclass(frozen=True)
class Outcome:
    """The result of a subtest, or of a test that has none, judged against what was expected."""
    name: str
    verdict: str  # passed, failed or skipped
    message: str = ""
    output: str = ""

    @property
    def group(self) -> str:
        return "@".join(self.name.split("@")[:2])


def output_of(*command: str | Path, **variables: str) -> str:
    try:
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace",
                              env=os.environ | variables)
    except FileNotFoundError:
        raise Failure(f"cannot run {command[0]}: it is not installed") from None
    if done.returncode != 0:
        raise Failure(f"{Path(command[0]).name}: {(done.stdout + done.stderr).strip()[-2000:]}")
    return done.stdout
