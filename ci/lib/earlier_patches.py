"""Takes our patches out of a copy of a Mesa tree's files, whichever version of them it has."""
import contextlib
import io
import re
import shutil
import subprocess
import tarfile
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from mesa_source.patches import PATCHES, files_changed_in, patched
from mesa_source.releases import Release
from mesa_source.support import ROOT, Failure, output_of

# What every version of the hooks has, and Mesa has not.
HOOK = re.compile(rb"HAVE_EVALUATORS|_mesa_evaluators_|->Evaluators\b|evaluators_module")


def files_with_hooks(tree: Path, names: Iterable[str]) -> list[str]:
    return [name for name in sorted(names)
            if (tree / name).is_file() and HOOK.search((tree / name).read_bytes())]


def reverse_record(record: bytes, folder: Path) -> bool:
    """git may have restored files without the record's knowing. Those are left as they are."""
    for part in re.split(rb"(?m)^(?=--- a/)", record)[1:]:
        if patched(folder, part, "--reverse", "--dry-run"):
            patched(folder, part, "--reverse")
        elif not patched(folder, part, "--dry-run"):
            return False
    return True


def versions_of_patches() -> Iterator[dict[str, bytes]]:
    """The files of subprojects/patches: as they are, and at each commit that changed them."""
    yield {str(path.relative_to(PATCHES)): path.read_bytes()
           for path in PATCHES.rglob("*") if path.is_file()}
    git = ["git", "-c", f"safe.directory={ROOT}", "-C", str(ROOT)]
    with contextlib.suppress(Failure):  # without git or its history, there is only that one
        for commit in output_of(*git, "log", "--format=%H", "--", PATCHES).split():
            done = subprocess.run([*git, "archive", f"{commit}:subprojects/patches"],
                                  capture_output=True)
            if done.returncode == 0:
                with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
                    yield {member.name: file.read() for member in archive
                           if (file := archive.extractfile(member))}


def possible_changes(release: Release) -> list[bytes]:
    """All that some version of ci/add-to-mesa applies to this release, each with its last patch
    first. The first versions had one patch for a release.
    """
    changes = []
    for files in versions_of_patches():
        series = files.get(f"{release.branch}.series", f"mesa-{release.version}.patch".encode())
        for left_out in ("build/", ("build/", "speed/")):
            changes.append(b"".join(files.get(name, b"")
                                    for name in reversed(series.decode().split())
                                    if not name.startswith(left_out)))
    return [change for change in dict.fromkeys(changes) if change]


def changed_lines(change: bytes) -> int:
    return len(re.findall(rb"(?m)^(?!\+\+\+|---)[+-]", change))


def copy_unpatched(tree: Path, names: set[str], record: bytes, release: Release,
                   target: Path) -> None:
    """Makes `target`, with the named files and all others that we changed, as they were before.

    `record` is the patch that was applied, or empty. If it is lost or outdated while hooks are in
    the tree, the largest of the possible changes that can be reversed is taken for it.
    """
    def attempt(change: bytes, is_record: bool) -> bool:
        concerned = names | set(files_changed_in(change.decode(errors="replace")))
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for file in concerned:
                if (tree / file).is_file():
                    (folder / file).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(tree / file, folder / file)
            if (not (reverse_record(change, folder) if is_record else
                     patched(folder, change, "--reverse")) or files_with_hooks(folder, concerned)):
                return False
            shutil.copytree(folder, target)
            return True

    if attempt(record, True):
        return
    changes = sorted(possible_changes(release), key=changed_lines, reverse=True)
    if not any(attempt(change, False) for change in changes):
        raise Failure("\n  ".join([
            "nothing was changed, because the patch that is in this tree does not apply in reverse."
            " Files were edited since, or it came from a version of mesa-evaluators that this"
            " checkout's history lacks. Restore the patched files with git, such as:",
            *files_with_hooks(tree, names)[:5]]))
