"""Puts Mesa under subprojects/. Prints its release, the folder's name, the least version of
wayland-protocols that it takes, and the files to watch.
"""
import argparse
from pathlib import Path

from .patches import Series
from .support import run_main
from .trees import choose_release, prepare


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
    tree = prepare(release, source, arguments.stock == "true", root)
    if tree not in known:
        announce(tree)
    series = Series(release.branch)
    print(release.version, tree.name, release.wayland_protocols, series.file, *series.patches(),
          sep="\n")


if __name__ == "__main__":
    run_main(main)
