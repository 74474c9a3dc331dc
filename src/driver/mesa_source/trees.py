"""Keeps patched copies of Mesa under subprojects/."""
import fcntl
import hashlib
import re
import tarfile
import tempfile
from pathlib import Path

from .downloads import mesa_tarball
from .files import replace_folder, source_files
from .patches import Patch, apply_each, series
from .releases import Release
from .support import ROOT, output_of

STAMP = ".evaluators-stamp"

# Mesa expects to be the top project. With these changes to its meson.build files it installs
# nothing, finds its own files, and uses our choice of Python.
AS_SUBPROJECT = {
    r"\binstall *: *": r"\g<0>false and ",
    r"\b(install_(data|emptydir|headers|man|subdir|symlink)|add_install_script|pkg\.generate)\(":
        r"\g<0>disabler(), ",
    r"\bmeson\.source_root\(": "meson.project_source_root(",
    r"(?s)version : run_command\(.*?\)\.stdout\(\)": "version : files('VERSION')",
    r"import\('python'\)\.find_installation\(": "find_program(",
    r"subdir\('gallium/targets/dril'\)": "",  # for an X server
}


def copy_files(names: set[str], source: Path, target: Path) -> None:
    """Copies those of the named files that a Mesa tree or tarball has."""
    def write(name: str, content: bytes, mode: int) -> None:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_bytes(content)
        (target / name).chmod(mode & 0o777 | 0o200)

    target.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        for name in names:
            if (source / name).is_file():
                write(name, (source / name).read_bytes(), (source / name).stat().st_mode)
        return
    with tarfile.open(source, "r|*") as archive:
        for member in archive:
            name = member.name.partition("/")[2]
            if name in names and (file := archive.extractfile(member)):
                write(name, file.read(), member.mode)


def unpack(source: Path, target: Path) -> None:
    """Copies a Mesa tree or tarball into an empty folder."""
    if source.is_dir():
        copy_files(set(map(str, source_files(source))), source, target)
    else:
        output_of("tar", "-xf", source, "-C", target, "--strip-components=1", "--no-same-owner")


def make_subproject(tree: Path) -> None:
    for path in tree.rglob("meson.build"):
        text = path.read_text()
        for pattern, replacement in AS_SUBPROJECT.items():
            text = re.sub(pattern, replacement, text)
        path.write_text(text)


def fingerprint(patches: list[Patch], source: Path | None) -> str:
    digest = hashlib.sha256(str([AS_SUBPROJECT, *(each.diff for each in patches)]).encode())
    if source:
        for file in [source / name for name in source_files(source)] or [source]:
            digest.update(f"{file} {file.stat().st_size} {file.stat().st_mtime_ns}".encode())
    return digest.hexdigest()


def prepare(release: Release, source: Path | None, stock: bool = False, root: Path = ROOT) -> Path:
    """Returns the patched tree. Stock Mesa gets only the first hook, which adds unused fields.

    `root` is Meson's source root. Any but the project's own holds one kind of tree only.
    """
    patches = series(release, "hooks")[:1] if stock else series(release)
    suffix = "-" + hashlib.sha256(bytes(source)).hexdigest()[:8] if source else ""
    suffix += "-stock" if stock and root == ROOT else ""
    tree = root / f"subprojects/mesa-{release.version}{suffix}"
    stamp = fingerprint(patches, source)

    with open(__file__) as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if (tree / STAMP).exists() and (tree / STAMP).read_text() == stamp:
            return tree

        origin = source or mesa_tarball(release)
        with tempfile.TemporaryDirectory(dir=tree.parent) as name:
            fresh = Path(name)
            unpack(origin, fresh)
            list(apply_each(patches, fresh, release))
            make_subproject(fresh)
            (tree / STAMP).unlink(missing_ok=True)
            replace_folder(tree, fresh, attic=tree.parent)
        (tree / STAMP).write_text(stamp)
    return tree


def least_version(tree: Path, of: str) -> str:
    """What Mesa's meson.build asks for: of `meson_version`, or of a dependency."""
    found = re.search(rf"{of}[^\n>]*>= *([\d.]+)", (tree / "meson.build").read_text())
    return found[1] if found else "0"
