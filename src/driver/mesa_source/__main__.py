"""Puts Mesa under subprojects/. Prints its release, the folder's name, the least version of
wayland-protocols that it takes, and the files to watch. Notes for the user go to stderr.
"""
import argparse
import contextlib
import sys
from pathlib import Path

from .patches import all_patches
from .releases import choose_release
from .support import run_main
from .trees import least_version, prepare


def announce(tree: Path) -> None:
    """See subprojects/new-trees/meson.build."""
    wraps = tree.parent / "new-trees/subprojects"
    wraps.mkdir(parents=True, exist_ok=True)
    (wraps / f"{tree.name}.wrap").write_text(f"[wrap-file]\ndirectory = {tree.name}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", required=True)
    parser.add_argument("--source", required=True)
    parser.add_argument("--stock", choices=["true", "false"], required=True)
    parser.add_argument("--root", type=Path, required=True)
    arguments = parser.parse_args()
    source = Path(arguments.source).resolve() if arguments.source else None
    release = choose_release(arguments.release, source)
    root = arguments.root.resolve()
    known = set((root / "subprojects").iterdir())
    with contextlib.redirect_stdout(sys.stderr):
        release.note_if_untested()
        tree = prepare(release, source, arguments.stock == "true", root)
    if tree not in known:
        announce(tree)
    print(release.version, tree.name, least_version(tree, "wayland-protocols"),
          *(patch.path for patch in all_patches()), sep="\n")


if __name__ == "__main__":
    run_main(main)
