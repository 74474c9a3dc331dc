"""Adds the module to a Mesa tree, where -Devaluators=true builds it. Run it again to update."""
import argparse
import filecmp
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from mesa_source.patches import Series, apply_patch, files_changed_by
from mesa_source.releases import RELEASES, Release
from mesa_source.support import ROOT, Failure, run_main
from mesa_source.trees import synchronize

MODULE_FILES = ["LICENSE", "meson.build", "meson_options.txt"]
MODULE_FOLDERS = ["include", "src/core", "src/mesa"]

# All changes in force are kept with the module as one patch, so that any version of this script can
# undo them.
APPLIED = "applied.patch"


def numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def nearest_release(version: str) -> Release:
    """That of the last supported branch up to this version, else of the first."""
    earlier = [each for each in RELEASES if numbers(each.branch) <= numbers(version)]
    return earlier[-1] if earlier else RELEASES[0]


def applies(patch: Path, tree: Path) -> bool:
    try:
        apply_patch(patch, tree)
    except Failure:
        return False
    return True


def rehearse(patches: list[Path], tree: Path, applied: Path, work: Path) -> dict[Path, bool]:
    """Leaves the files concerned in work/a without any patch, and in work/b with all that apply."""
    earlier = [applied] if applied.exists() else []
    (work / "a").mkdir()
    for name in {name for patch in patches + earlier for name in files_changed_by(patch)}:
        if (tree / name).is_file():
            (work / "a" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(tree / name, work / "a" / name)
    if earlier:
        apply_patch(applied, work / "a", reverse=True)
    shutil.copytree(work / "a", work / "b")
    return {patch: applies(patch, work / "b") for patch in patches}


def difference(work: Path, old: str, new: str) -> bytes:
    """One patch, for -p1, between two folders of `work` that have the same files."""
    text = b""
    for path in sorted((work / old).rglob("*")):
        name = path.relative_to(work / old)
        if path.is_file() and not filecmp.cmp(path, work / new / name, shallow=False):
            text += subprocess.run(["diff", "-U2", f"--label=a/{name}", f"--label=b/{name}", path,
                                    work / new / name], stdout=subprocess.PIPE).stdout
    return text


def write_back(patched: Path, tree: Path) -> None:
    """Unchanged files keep their times, so Ninja skips them."""
    pairs = [(path, tree / path.relative_to(patched)) for path in patched.rglob("*")]
    changed = [(new, old) for new, old in pairs
               if new.is_file() and not filecmp.cmp(new, old, shallow=False)]
    for _, old in changed:
        if not os.access(old, os.W_OK):
            raise Failure(f"{old} cannot be written")
    for new, old in changed:
        shutil.copyfile(new, old)


def stage_module(work: Path) -> Path:
    module = work / "module"
    for folder in MODULE_FOLDERS:
        shutil.copytree(ROOT / folder, module / folder)
    for file in MODULE_FILES:
        shutil.copy(ROOT / file, module)
    (module / APPLIED).write_bytes(difference(work, "a", "b"))
    return module


def add(tree: Path, module: Path) -> None:
    if module.exists() and not (module / APPLIED).exists():
        raise Failure(f"{module} is in the way: this script did not make it")
    version = (tree / "VERSION").read_text().strip()
    release = nearest_release(version)
    supported = re.fullmatch(re.escape(release.branch) + r"\.\d+", version)

    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        patches = Series(release.branch).patches("fields", "hooks", "fixes")
        results = rehearse(patches, tree, module / APPLIED, work)
        if not supported or not all(results.values()):
            print(f"The patches for Mesa {release.branch}, tried on {version}:")
            for patch, success in results.items():
                print(f"  {'applies' if success else 'does not apply':15}",
                      patch.relative_to(ROOT), flush=True)
            branches = ", ".join(f"{each.branch}.x" for each in RELEASES)
            raise Failure("nothing was changed, because " + (
                "not every patch applies." if supported else
                f"Mesa {version} is not supported, only {branches}. See docs/porting.md."))

        staged = stage_module(work)
        write_back(work / "b", tree)
        synchronize(staged, module)

    if version != release.version:
        print(f"Mesa {version} is untested: of its branch, only {release.version} has been run.")
    print(f"Added to {tree}. Configure Mesa with -Devaluators=true.")


def undo(tree: Path, module: Path) -> None:
    if (module / APPLIED).exists():
        apply_patch(module / APPLIED, tree, reverse=True)
        shutil.rmtree(module)
    print(f"The module is not in {tree} now.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="ci/add-to-mesa", description=__doc__, allow_abbrev=False)
    parser.add_argument("--undo", action="store_true", help="take the module and its patches out")
    parser.add_argument("tree", metavar="MESA_TREE", type=Path)
    arguments = parser.parse_args()

    tree = arguments.tree.resolve()
    if not (tree / "VERSION").is_file():
        raise Failure(f"{tree} is not a Mesa tree: it has no VERSION file")
    (undo if arguments.undo else add)(tree, tree / "subprojects/mesa-evaluators")


if __name__ == "__main__":
    run_main(main)
