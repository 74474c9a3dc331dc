"""Keeps patched copies of Mesa under subprojects/."""
import fcntl
import filecmp
import hashlib
import os
import shutil
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .downloads import mesa_tarball
from .patches import Series, apply_patch
from .releases import Release, default_release, find_release
from .support import ROOT, Failure, output_of

STAMP = ".evaluators-stamp"


def release_of(source: Path) -> Release:
    """The release in a Mesa tree or tarball."""
    try:
        if source.is_dir():
            version = (source / "VERSION").read_text()
        else:
            version = output_of("tar", "-xOf", source, "--wildcards", "--no-wildcards-match-slash",
                                "--occurrence", "*/VERSION")
    except (Failure, OSError):
        raise Failure(f"{source} is not a Mesa tree or tarball: it has no VERSION file") from None
    return find_release(version.strip())


def choose_release(version: str, source: Path | None) -> Release:
    wanted = None if version == "auto" else find_release(version)
    found = release_of(source) if source else None
    if wanted and found and wanted != found:
        raise Failure(f"{source} contains Mesa {found.version}, but {wanted.version} was requested")
    return wanted or found or default_release()


def source_files(tree: Path) -> Iterator[Path]:
    """Relative paths, without version control and build directories."""
    for folder, subfolders, files in os.walk(tree):
        subfolders[:] = sorted(name for name in subfolders if name != ".git"
                               and not Path(folder, name, "meson-private").exists())
        for name in sorted(files):
            if name != ".git" and Path(folder, name).is_file():
                yield Path(folder, name).relative_to(tree)


def synchronize(source: Path, target: Path) -> None:
    """Makes `target` a copy of `source`. Unchanged files keep their times, so Ninja skips them."""
    wanted = set(source_files(source))
    for file in set(source_files(target)) - wanted:
        (target / file).unlink()
    for file in wanted:
        if not (target / file).exists() or not filecmp.cmp(source / file, target / file, False):
            (target / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source / file, target / file)
            (target / file).chmod((source / file).stat().st_mode & 0o777 | 0o200)


def unpack(source: Path, target: Path) -> None:
    """Copies a Mesa tree or tarball into an empty folder."""
    if source.is_dir():
        synchronize(source, target)
    else:
        output_of("tar", "-xf", source, "-C", target, "--strip-components=1", "--no-same-owner")


def copy_files(names: set[str], source: Path, target: Path) -> None:
    """Copies those of the named files that a Mesa tree or tarball has."""
    def write(name: str, content: bytes, mode: int) -> None:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_bytes(content)
        (target / name).chmod(mode & 0o777 | 0o200)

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


def fingerprint(patches: list[Path], source: Path | None) -> str:
    digest = hashlib.sha256(b"".join(patch.read_bytes() for patch in patches))
    if source:
        for file in [source / name for name in source_files(source)] or [source]:
            digest.update(f"{file} {file.stat().st_size} {file.stat().st_mtime_ns}".encode())
    return digest.hexdigest()


def prepare(release: Release, source: Path | None, stock: bool = False, root: Path = ROOT) -> Path:
    """Returns the patched tree. A run that fails or is stopped leaves no stamp, so it is redone.

    `root` is Meson's source root. Any but the project's own holds one kind of tree only.
    """
    series = Series(release.branch)
    patches = series.patches("build", "fields") if stock else series.patches()
    suffix = "-" + hashlib.sha256(bytes(source)).hexdigest()[:8] if source else ""
    suffix += "-stock" if stock and root == ROOT else ""
    tree = root / f"subprojects/mesa-{release.version}{suffix}"
    stamp = fingerprint(patches, source)

    with series.file.open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if (tree / STAMP).exists() and (tree / STAMP).read_text() == stamp:
            return tree

        origin = source or mesa_tarball(release)
        with tempfile.TemporaryDirectory(dir=tree.parent) as name:
            fresh = Path(name)
            unpack(origin, fresh)
            for patch in patches:
                apply_patch(patch, fresh)
            synchronize(fresh, tree)
        (tree / STAMP).write_text(stamp)
    return tree
