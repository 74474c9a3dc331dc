"""Adds the module to a Mesa tree, where -Devaluators=true builds it. Run it again to update."""
import argparse
import shutil
import tempfile
from pathlib import Path

from common import ROOT, Failure, run_main
from mesa_source import apply_patch, release_of, synchronize

MODULE_FILES = ["LICENSE", "meson.build", "meson_options.txt"]
MODULE_FOLDERS = ["include", "src/core", "src/mesa"]

# The patch in force is kept with the module, so that any later version of this script can undo it.
APPLIED = "applied.patch"


def copy_module(patch: Path, target: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        for file in MODULE_FILES:
            shutil.copy(ROOT / file, name)
        for folder in MODULE_FOLDERS:
            shutil.copytree(ROOT / folder, Path(name, folder))
        shutil.copy(patch, Path(name, APPLIED))
        synchronize(Path(name), target)


def add(tree: Path, module: Path) -> None:
    patch, applied = release_of(tree).patch, module / APPLIED
    if not applied.exists():
        if module.exists():
            raise Failure(f"{module} is in the way: this script did not make it")
        apply_patch(patch, tree)
    elif applied.read_bytes() != patch.read_bytes():
        apply_patch(applied, tree, reverse=True)
        try:
            apply_patch(patch, tree)
        except Failure:
            apply_patch(applied, tree)
            raise
    copy_module(patch, module)
    print(f"Added to {tree}. Configure Mesa with -Devaluators=true.")


def undo(tree: Path, module: Path) -> None:
    if (module / APPLIED).exists():
        apply_patch(module / APPLIED, tree, reverse=True)
        shutil.rmtree(module)
    print(f"The module is not in {tree} now.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="ci/add-to-mesa", description=__doc__, allow_abbrev=False)
    parser.add_argument("--undo", action="store_true", help="take the module and its patch out")
    parser.add_argument("tree", metavar="MESA_TREE", type=Path)
    arguments = parser.parse_args()

    tree = arguments.tree.resolve()
    if not (tree / "VERSION").is_file():
        raise Failure(f"{tree} is not a Mesa tree: it has no VERSION file")
    (undo if arguments.undo else add)(tree, tree / "subprojects/mesa-evaluators")


if __name__ == "__main__":
    run_main(main)
