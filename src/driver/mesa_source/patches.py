"""The series of patches for each branch of Mesa. docs/porting.md describes them."""
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .support import SUBPROJECTS, Failure, output_of

PATCHES = SUBPROJECTS / "patches"

AUTHOR = "mesa-evaluators <noreply@mesa-evaluators.invalid>"

# The folders, in the order that a series has them.
KINDS = ("fixes", "fields", "hooks", "build")
# What goes into a Mesa tree that is built by itself.
KINDS_FOR_USERS = ("fixes", "fields", "hooks")


@dataclass(frozen=True)
class Series:
    branch: str

    @property
    def file(self) -> Path:
        return PATCHES / f"{self.branch}.series"

    def patches(self, *kinds: str) -> list[Path]:
        """In order: all, or those in the named folders."""
        paths = [PATCHES / name for name in self.file.read_text().split()]
        return [path for path in paths if not kinds or path.parent.name in kinds]


def files_changed_in(text: str) -> list[str]:
    return re.findall(r"^\+\+\+ b/(\S+)", text, re.M)


def files_changed_by(patch: Path) -> list[str]:
    return files_changed_in(patch.read_text(errors="replace"))


def patched(folder: Path, patch: bytes, *flags: str) -> bool:
    """A failure may leave a part of the patch applied."""
    return subprocess.run(["patch", "-p1", "--force", "--fuzz=0", "--no-backup-if-mismatch",
                           "--reject-file=-", *flags], input=patch, cwd=folder,
                          capture_output=True).returncode == 0


def apply_patch(patch: Path, tree: Path, reverse: bool = False) -> None:
    """Applies all of the patch or, raising a Failure, none of it."""
    command = ["patch", "-p1", "--force", "--fuzz=0", "--silent", "--no-backup-if-mismatch",
               f"--input={patch}", "--reverse" if reverse else "--forward"]
    try:
        output_of(*command, "--dry-run", cwd=tree)
    except Failure as error:
        raise Failure(f"{patch.name} does not apply to this Mesa source. {error}") from None
    output_of(*command, cwd=tree)
