"""The part of this project that goes into a user's Mesa tree."""
import shutil
from pathlib import Path

from mesa_source.support import ROOT

# Where it goes, from the top of Mesa.
MODULE = "subprojects/mesa-evaluators"


def copy_module(target: Path) -> None:
    for folder in ("include", "src/core", "src/mesa"):
        shutil.copytree(ROOT / folder, target / folder,
                        ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("LICENSE", "meson.build", "meson_options.txt"):
        shutil.copy(ROOT / file, target)
