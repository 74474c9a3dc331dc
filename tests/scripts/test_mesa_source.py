"""Getting and patching Mesa, with a made-up release whose archive is a local folder."""
import dataclasses
import shutil
import tarfile

import downloads
import mesa_source
import pytest
import releases
from common import Failure

PATCH = "--- a/file\n+++ b/file\n@@ -1 +1 @@\n-{}\n+{}\n"


@pytest.fixture
def release(tmp_path, monkeypatch):
    for folder in ("subprojects/patches", "archive", "mesa-1.2.3"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "mesa-1.2.3/VERSION").write_text("1.2.3\n")
    (tmp_path / "mesa-1.2.3/file").write_text("stock\n")
    with tarfile.open(tmp_path / "archive/mesa-1.2.3.tar.xz", "w:xz") as archive:
        archive.add(tmp_path / "mesa-1.2.3", "mesa-1.2.3")

    def no_apt(*_):
        raise Failure("cannot run apt-get")

    made_up = releases.Release("1.2.3", "suite", "orig.tar.gz", "",
                               downloads.sha256(tmp_path / "archive/mesa-1.2.3.tar.xz"), (1, 0))
    monkeypatch.setattr(downloads, "apt_download", no_apt)
    monkeypatch.setattr(downloads, "UPSTREAM", [(tmp_path / "archive").as_uri() + "/{name}"])
    monkeypatch.setattr(downloads, "DOWNLOADS", tmp_path / "cache")
    monkeypatch.setattr(mesa_source, "SUBPROJECTS", tmp_path / "subprojects")
    monkeypatch.setattr(releases, "SUBPROJECTS", tmp_path / "subprojects")
    monkeypatch.setattr(releases, "RELEASES", [made_up])
    made_up.patch.write_text(PATCH.format("stock", "patched"))
    return made_up


def prepared_text(release, source=None):
    return (mesa_source.prepare(release, source) / "file").read_text()


def test_without_apt_the_upstream_archive_serves_once(release, tmp_path):
    assert prepared_text(release) == "patched\n"
    shutil.rmtree(tmp_path / "archive")
    release.patch.write_text(PATCH.format("stock", "patched anew"))
    assert prepared_text(release) == "patched anew\n"


def test_next_run_recovers_from_a_failed_download(release, tmp_path):
    (tmp_path / "archive").rename(tmp_path / "away")
    with pytest.raises(downloads.DownloadFailure, match="cannot download Mesa 1.2.3"):
        prepared_text(release)
    (tmp_path / "away").rename(tmp_path / "archive")
    assert prepared_text(release) == "patched\n"


def test_wrong_checksum_is_refused_and_not_kept(release, tmp_path):
    with pytest.raises(downloads.DownloadFailure, match="wrong checksum"):
        prepared_text(dataclasses.replace(release, upstream_sha256="0" * 64))
    assert not list((tmp_path / "cache").iterdir())


def test_damaged_cache_is_replaced(release, tmp_path):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache/mesa-1.2.3.tar.xz").write_text("cut short")
    assert prepared_text(release) == "patched\n"


def test_next_run_recovers_from_a_patch_that_does_not_apply(release):
    release.patch.write_text(PATCH.format("something else", "patched"))
    with pytest.raises(Failure, match="mesa-1.2.3.patch does not apply"):
        prepared_text(release)
    release.patch.write_text(PATCH.format("stock", "patched"))
    assert prepared_text(release) == "patched\n"


@pytest.mark.parametrize("source", ["mesa-1.2.3", "archive/mesa-1.2.3.tar.xz"])
def test_local_source_is_copied_and_left_unchanged(release, tmp_path, source):
    assert mesa_source.choose_release("auto", tmp_path / source) == release
    assert prepared_text(release, tmp_path / source) == "patched\n"
    assert (tmp_path / "mesa-1.2.3/file").read_text() == "stock\n"
    assert not (tmp_path / "cache").exists()


def test_change_to_a_local_tree_takes_effect(release, tmp_path):
    mesa_source.prepare(release, tmp_path / "mesa-1.2.3")
    (tmp_path / "mesa-1.2.3/new").touch()
    assert (mesa_source.prepare(release, tmp_path / "mesa-1.2.3") / "new").exists()


@pytest.mark.parametrize("codename, shipped, expected", [
    ("bookworm", "", "22.3.6"), ("trixie", "", "25.0.7"),
    ("other", "mesa 1:22.3.6-1", "22.3.6"), ("other", "mesa 1:24.1.0-1", "25.0.7")])
def test_default_release(monkeypatch, codename, shipped, expected):
    monkeypatch.setattr(releases, "distribution_codename", lambda: codename)
    monkeypatch.setattr(releases, "PROBES", [["echo", shipped]])
    assert releases.default_release().version == expected
