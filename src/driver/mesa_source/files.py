"""Changes files all at once, and replaces only what it can tell that it wrote."""
import contextlib
import hashlib
import itertools
import json
import os
import shutil
import signal
from collections.abc import Iterator
from pathlib import Path

from .support import Failure

CHECKSUMS = "checksums.json"

# For each path, the file that it is to be a copy of, or None to delete it.
Changes = dict[Path, Path | None]


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def source_files(tree: Path) -> Iterator[Path]:
    """Relative paths, without version control, build directories and Python's caches."""
    for folder, subfolders, files in os.walk(tree):
        subfolders[:] = sorted(name for name in subfolders if name not in (".git", "__pycache__")
                               and not Path(folder, name, "meson-private").exists())
        for name in sorted(files):
            if name != ".git" and Path(folder, name).is_file():
                yield Path(folder, name).relative_to(tree)


def stage(source: Path, target: Path, copy: Path) -> None:
    """The copy has the mode and the owner that the target has now, if that exists."""
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, copy)
    if target.exists():
        shutil.copymode(target, copy)
        with contextlib.suppress(PermissionError):
            os.chown(copy, target.stat().st_uid, target.stat().st_gid)
    else:
        copy.chmod(source.stat().st_mode & 0o777 | 0o200)


def commit(changes: Changes) -> None:
    """Makes all the changes or, if the disk is full, none. A signal has to wait until then."""
    for path in changes:
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK)
                                  and os.access(path.parent, os.W_OK)):
            raise Failure(f"nothing was changed, because {path} is not a writable file")
    sources = {path.resolve(): source for path, source in changes.items() if source}
    copies = {path: path.with_name(f".{path.name}.{os.getpid()}.new") for path in sources}
    removed = list(copies.values())
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP})
    try:
        try:
            for path, source in sources.items():
                stage(source, path, copies[path])
        except OSError as error:
            raise Failure(f"nothing was changed, because of this: {error}") from None
        for path, copy in copies.items():
            copy.replace(path)
        removed = [path for path, source in changes.items() if not source]
    finally:
        for path in removed:
            with contextlib.suppress(OSError):
                path.unlink(missing_ok=True)
                os.removedirs(path.parent)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def read_checksums(folder: Path) -> dict[str, str]:
    """In a project without them, any file may be an edited one of ours."""
    with contextlib.suppress(OSError, ValueError, TypeError):
        return dict(json.loads((folder / CHECKSUMS).read_bytes()))
    return {str(file): "" for file in source_files(folder)
            if str(file) != CHECKSUMS and (folder / "meson.build").exists()}


def replace_folder(folder: Path, new: Path | None, attic: Path, also: Changes = {}) -> None:
    """Gives `folder` the files of `new`, or with None takes ours out of it. Makes `also` too.

    Other files stay, and so do edits to those that need no change. Any other edited file is saved
    in a new folder in `attic`. Unchanged files keep their times, so Ninja skips them.
    """
    wanted = {str(file): sha256(new / file) for file in source_files(new)} if new else {}
    written = read_checksums(folder)
    saved = next(path for number in itertools.count(1)
                 if not os.path.lexists(path := attic / f"mesa-evaluators-edits-{number}"))
    changes: Changes = dict(also)
    edited = []
    for name in sorted({*wanted, *written}):
        now = sha256(folder / name) if (folder / name).is_file() else None
        if now == wanted.get(name) or (now and written.get(name) == wanted.get(name)):
            continue
        if (folder / name).resolve() != folder.resolve() / name:
            if name in wanted:
                raise Failure(f"nothing was changed, because {folder / name} is behind a link")
            continue
        if now and now != written.get(name):
            changes[saved / name] = folder / name
            edited.append(name)
        changes[folder / name] = new / name if new and name in wanted else None

    if new:
        (new / CHECKSUMS).write_text(json.dumps(wanted, indent=0) + "\n")
    commit(changes | {folder / CHECKSUMS: new and new / CHECKSUMS})
    if edited:
        print(f"note: these files of {folder} may have had your edits, and were saved in {saved}:",
              *edited[:20], *["..."] * (len(edited) > 20), sep="\n  ", flush=True)
