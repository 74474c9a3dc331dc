"""Replacing a folder of ours: all at once, and without losing what is the user's."""
import errno
import os
import shutil
import signal

import pytest
from mesa_source.files import CHECKSUMS, replace_folder
from mesa_source.support import Failure

OLD = {"same": b"1", "changed": b"1", "gone/file": b"1"}
NEW = {"same": b"1", "changed": b"2", "added/file": b"2"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text)
    return folder


@pytest.fixture
def home(tmp_path):
    replace_folder(tmp_path / "home/ours", write(tmp_path / "old", OLD), tmp_path / "home")
    return write(tmp_path / "home", {"other": b"1"})


def update(home):
    replace_folder(home / "ours", write(home.parent / "new", NEW), home,
                   also={home / "other": home.parent / "new/changed"})


def is_updated(contents, home):
    files = contents(home)
    del files[f"ours/{CHECKSUMS}"]
    return files == {"other": b"2", **{f"ours/{name}": text for name, text in NEW.items()}}


def test_unedited_folder_is_replaced(contents, home):
    (home / "other").chmod(0o750)
    update(home)
    assert is_updated(contents, home) and not (home / "ours/gone").exists()
    assert (home / "other").stat().st_mode & 0o777 == 0o750


def test_edits_stay_or_are_saved(contents, home, capsys):
    write(home / "ours", dict.fromkeys([*OLD, *NEW, "own"], b"mine"))
    update(home)
    assert contents(home / "ours").items() >= (NEW | {"same": b"mine", "own": b"mine"}).items()
    assert contents(home / "mesa-evaluators-edits-1") == dict.fromkeys(
        ["changed", "gone/file", "added/file"], b"mine")
    assert "mesa-evaluators-edits-1" in capsys.readouterr().out


def before_copy(monkeypatch, number, action):
    calls, copy = iter(range(99)), shutil.copyfile

    def copyfile(source, target):
        copy(source, target)
        if next(calls) == number:
            action()
    monkeypatch.setattr(shutil, "copyfile", copyfile)


@pytest.mark.parametrize("number", range(4))
def test_full_disk_changes_nothing(contents, home, monkeypatch, number):
    def fail():
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    before = contents(home), set(home.rglob("*"))
    before_copy(monkeypatch, number, fail)
    with pytest.raises(Failure, match="nothing was changed.*No space"):
        update(home)
    assert (contents(home), set(home.rglob("*"))) == before


@pytest.mark.parametrize("number", range(4))
def test_interrupt_waits_until_all_is_done(contents, home, monkeypatch, number):
    before_copy(monkeypatch, number, lambda: signal.raise_signal(signal.SIGINT))
    # A job in the background inherits that it ignores the signal.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        update(home)
    signal.signal(signal.SIGINT, handler)
    assert is_updated(contents, home)


def test_nothing_is_changed_through_a_link(contents, home, tmp_path):
    (home / "ours/gone").rename(tmp_path / "outside")
    (home / "ours/gone").symlink_to(tmp_path / "outside")
    with pytest.raises(Failure, match="behind a link"):
        replace_folder(home / "ours", write(tmp_path / "new", {"gone/file": b"2"}), home)
    replace_folder(home / "ours", None, home)
    assert contents(tmp_path / "outside") == {"file": b"1"}
