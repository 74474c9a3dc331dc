"""The part of this project that goes into a user's Mesa tree."""
import json
import shutil
import tempfile
from pathlib import Path

from mesa_source.downloads import sha256
from mesa_source.support import ROOT
from mesa_source.trees import source_files

# Where it goes, from the top of Mesa.
MODULE = "subprojects/mesa-evaluators"

FILES = ["LICENSE", "meson.build", "meson_options.txt"]
FOLDERS = ["include", "src/core", "src/mesa"]
CHECKSUMS = "checksums.json"


def copy_module(target: Path) -> None:
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, target / folder,
                        ignore=shutil.ignore_patterns("__pycache__"))
    for file in FILES:
        shutil.copy(ROOT / file, target)


def checksums(module: Path) -> dict[str, str]:
    return {str(file): sha256(module / file)
            for file in source_files(module)
            if str(file) != CHECKSUMS and "__pycache__" not in file.parts}


def write_checksums(module: Path) -> None:
    (module / CHECKSUMS).write_text(json.dumps(checksums(module), indent=0) + "\n")


def save_edited_files(module: Path) -> None:
    """git ignores the module, so it could not bring them back. Release 0.1.0 wrote no checksums."""
    if not (module / CHECKSUMS).exists():
        return
    recorded = (module / CHECKSUMS).read_text()
    edited = [name for name, checksum in checksums(module).items()
              if f'{json.dumps(name)}: "{checksum}"' not in recorded]
    if edited:
        folder = Path(tempfile.mkdtemp(prefix="mesa-evaluators-edits-", dir=module.parents[1]))
        for name in edited:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(module / name, folder / name)
        print(f"The files that you edited or added in the module were saved in {folder}:", *edited,
              sep="\n  ")
