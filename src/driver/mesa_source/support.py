"""The project's folders, and failing with one clear message."""
import subprocess
import sys
from collections.abc import Callable
from datetime import datetime, timezone
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[3]
SUBPROJECTS = ROOT / "subprojects"
DOWNLOADS = SUBPROJECTS / "packagecache"

# git on this project. In a CI container the checkout often belongs to another user.
OWN_GIT = ["git", "-c", f"safe.directory={ROOT}", "-C", str(ROOT)]


class Failure(Exception):
    """Something that the user can act on. It is printed without a traceback."""


def output_of(*command: str | Path, cwd: Path | None = None) -> str:
    """Runs a command quietly. A failure carries the end of what it printed."""
    try:
        done = subprocess.run(command, cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, errors="replace")
    except OSError as error:
        raise Failure(f"cannot run {command[0]}: {error.strerror}") from None
    if done.returncode != 0:
        last_lines = (done.stdout + done.stderr).strip().splitlines()[-8:]
        raise Failure("\n  ".join([f"{Path(command[0]).name} failed:", *last_lines]))
    return done.stdout


def project_time() -> datetime:
    """That of the last commit, so that one version always writes the same dates. Else now."""
    try:
        return datetime.fromtimestamp(int(output_of(
            *OWN_GIT, "log", "-1", "--no-show-signature", "--format=%ct")), timezone.utc)
    except Failure:
        return datetime.now(timezone.utc).replace(microsecond=0)


def run_main(main: Callable[[], int | None]) -> NoReturn:
    try:
        sys.exit(main())
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
