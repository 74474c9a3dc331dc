"""Takes our patches out of a copy of a Mesa tree's files, whichever version of them it has.

git may have restored some files and not others, so each file is judged by itself.
"""
import contextlib
import functools
import io
import re
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from mesa_source.patches import PATCHES, files_changed_in, patched
from mesa_source.releases import Release
from mesa_source.support import OWN_GIT, Failure, output_of

# Each file that the hooks change has one of these, and Mesa has none.
HOOK = re.compile(rb"_EVALUATORS|_mesa_evaluators_|_(exec|alloc)_evaluator|->Evaluators\b|"
                  rb"evaluators_module|'evaluators'|ends_with_line_loop")

# The diffs of each file, in the order in which they were applied.
Change = dict[str, tuple[bytes, ...]]


def by_file(patches: list[bytes]) -> Change:
    change: Change = {}
    for patch in patches:
        for diff in re.split(rb"(?m)^(?=--- a/)", re.sub(rb"(?m)^diff --git .*\n", b"", patch))[1:]:
            name = files_changed_in(diff.decode(errors="replace"))[0]
            change[name] = (*change.get(name, ()), diff)
    return change


@functools.cache
def after_patch(name: str, content: bytes, diffs: tuple[bytes, ...], reverse: bool) -> bytes | None:
    """None if the diffs do not apply."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        applies = (patched(Path(folder), b"".join(reversed(diffs)), "--reverse") if reverse
                   else patched(Path(folder), b"".join(diffs)))
        return path.read_bytes() if applies else None


@dataclass
class Unpatched:
    files: dict[str, bytes] = field(default_factory=dict)
    reversed_lines: int = 0
    unclear: set[str] = field(default_factory=set)  # files that are neither patched nor clean


def take_out(change: Change, tree: Path, also: Change) -> Unpatched:
    """The result also has the files of `also`."""
    result = Unpatched()
    for name in {*change, *also}:
        if not (tree / name).is_file():
            continue
        content, diffs = (tree / name).read_bytes(), change.get(name, ())
        if diffs and (earlier := after_patch(name, content, diffs, True)) is not None:
            content = earlier
            result.reversed_lines += len(re.findall(rb"(?m)^(?!\+\+\+|---)[+-]", b"".join(diffs)))
        elif diffs and after_patch(name, content, diffs, False) is None:
            result.unclear.add(name)
        if HOOK.search(content):
            result.unclear.add(name)
        result.files[name] = content
    return result


def versions_of_patches() -> Iterator[dict[str, bytes]]:
    """The files of subprojects/patches: as they are, and at each commit that changed them."""
    yield {str(path.relative_to(PATCHES)): path.read_bytes()
           for path in PATCHES.rglob("*") if path.is_file()}
    with contextlib.suppress(Failure):  # without git or its history, there is only that one
        for commit in output_of(*OWN_GIT, "log", "--format=%H", "--", PATCHES).split():
            done = subprocess.run([*OWN_GIT, "archive", f"{commit}:subprojects/patches"],
                                  capture_output=True)
            if done.returncode == 0:
                with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
                    yield {member.name: file.read() for member in archive
                           if (file := archive.extractfile(member))}


def possible_changes(release: Release) -> Iterator[Change]:
    """What each version of ci/add-to-mesa may apply. The first ones had one patch for a release."""
    for files in versions_of_patches():
        series = files.get(f"{release.branch}.series", f"mesa-{release.version}.patch".encode())
        yield by_file([files.get(name, b"") for name in series.decode().split()
                       if not name.startswith("build/")])


def guess(tree: Path, current: Change, release: Release) -> Unpatched:
    """The version that explains most of the tree. It may explain only a part of a file, so
    today's patches have to apply to what is left.
    """
    best = max((take_out(change, tree, current) for change in possible_changes(release)),
               key=lambda each: (each.reversed_lines, -len(each.unclear)))
    best.unclear |= {name for name, diffs in current.items() if name in best.files
                     and after_patch(name, best.files[name], diffs, False) is None}
    return best


def unpatched_files(tree: Path, record: bytes, current: Change,
                    release: Release) -> dict[str, bytes]:
    """The files of today's patches, and all others that we changed, as they were before.

    `record` is the patch that was applied. Without one, a tree that has no hook counts as clean.
    """
    recorded = take_out(by_file([record]), tree, current)
    if not recorded.unclear:
        return recorded.files
    guessed = guess(tree, current, release)
    if not guessed.unclear and guessed.reversed_lines > recorded.reversed_lines:
        return guessed.files

    raise Failure("\n  ".join([
        "nothing was changed, because these files match neither the patched nor the unpatched "
        "Mesa (our patch does not apply, forward or in reverse):",
        *sorted((recorded if record else guessed).unclear)])
        + "\nIf you edited them in or near the patched lines, stash your edits and run this again."
        + ("" if record else "\nOtherwise an earlier version of mesa-evaluators patched them. Run "
           "this from a clone with the full git history, which has that version's patches."))
