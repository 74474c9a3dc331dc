"""The part of this project that goes into a user's Mesa tree."""
import shutil
from pathlib import Path

from mesa_source.support import ROOT

# Where it goes, from the top of Mesa.
MODULE = "subprojects/mesa-evaluators"

FILES = ["LICENSE", "meson.build", "meson_options.txt"]
FOLDERS = ["include", "src/core", "src/mesa"]


def copy_module(target: Path) -> None:
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, target / folder,
                        ignore=shutil.ignore_patterns("__pycache__"))
    for file in FILES:
        shutil.copy(ROOT / file, target)
