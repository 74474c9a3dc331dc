"""The series of patches for each branch of Mesa. docs/porting.md describes them."""
import re
from dataclasses import dataclass
from pathlib import Path

from .support import SUBPROJECTS, Failure, output_of

PATCHES = SUBPROJECTS / "patches"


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


def files_changed_by(patch: Path) -> list[str]:
    return re.findall(r"^\+\+\+ b/(\S+)", patch.read_text(errors="replace"), re.M)


def apply_patch(patch: Path, tree: Path, reverse: bool = False) -> None:
    """Applies all of the patch or, raising a Failure, none of it."""
    command = ["patch", "-p1", "--force", "--fuzz=0", "--silent", "--no-backup-if-mismatch",
               f"--input={patch}", "--reverse" if reverse else "--forward"]
    try:
        output_of(*command, "--dry-run", cwd=tree)
    except Failure as error:
        raise Failure(f"{patch.name} does not apply to this Mesa source. {error}") from None
    output_of(*command, cwd=tree)
