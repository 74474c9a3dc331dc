"""Getting and patching Mesa, with a made-up release whose archive is a local folder."""
import dataclasses
import shutil
import subprocess
import tarfile

import pytest
from mesa_source import downloads, files, patches, releases, trees
from mesa_source.support import Failure

PATCH = "Subject: a patch\n---\n--- a/{0}\n+++ b/{0}\n@@ -1 +1 @@\n-{1}\n+{2}\n"


@pytest.fixture
def release(tmp_path, monkeypatch):
    for name in (*(f"subprojects/patches/{kind}" for kind in ("hooks", "fixes")),
                 "archive", "mesa-1.2.3"):
        (tmp_path / name).mkdir(parents=True)
    (tmp_path / "mesa-1.2.3/VERSION").write_text("1.2.3\n")
    for name in ("file", "fields", "other"):
        (tmp_path / "mesa-1.2.3" / name).write_text("released\n")
    with tarfile.open(tmp_path / "archive/mesa-1.2.3.tar.xz", "w:xz") as archive:
        archive.add(tmp_path / "mesa-1.2.3", "mesa-1.2.3")

    def no_apt(*_):
        raise Failure("cannot run apt-get")

    made_up = releases.Release("1.2.3", "suite",
                               (files.sha256(tmp_path / "archive/mesa-1.2.3.tar.xz"),))
    monkeypatch.setattr(downloads, "apt_options", no_apt)
    monkeypatch.setattr(downloads, "UPSTREAM", [(tmp_path / "archive").as_uri() + "/{name}"])
    monkeypatch.setattr(downloads, "DOWNLOADS", tmp_path / "cache")
    monkeypatch.setattr(trees, "ROOT", tmp_path)
    monkeypatch.setattr(patches, "PATCHES", tmp_path / "subprojects/patches")
    monkeypatch.setattr(releases, "RELEASES", [made_up])
    (patches.PATCHES / "hooks/b.patch").write_text(PATCH.format("fields", "released", "new"))
    write_fix("released", "patched")
    return made_up


def write_fix(old, new):
    (patches.PATCHES / "fixes/c.patch").write_text(PATCH.format("file", old, new))


def prepared_text(release, source=None):
    return (trees.prepare(release, source, root=trees.ROOT) / "file").read_text()


def test_stock_gets_no_fix_and_a_tree_of_its_own(release, tmp_path):
    (tmp_path / "other/subprojects").mkdir(parents=True)
    ours = trees.prepare(release, None, root=tmp_path)
    for root in (tmp_path, tmp_path / "other"):
        stock = trees.prepare(release, None, stock=True, root=root)
        assert (stock / "file").read_text() + (stock / "fields").read_text() == "released\nnew\n"
    assert stock.name == ours.name and (ours / "file").read_text() == "patched\n"


def test_without_apt_the_upstream_archive_serves_once(release, tmp_path):
    assert prepared_text(release) == "patched\n"
    shutil.rmtree(tmp_path / "archive")
    write_fix("released", "patched anew")
    assert prepared_text(release) == "patched anew\n"


def test_next_run_recovers_from_a_failed_download(release, tmp_path):
    (tmp_path / "archive").rename(tmp_path / "away")
    with pytest.raises(downloads.DownloadFailure, match="cannot download Mesa 1.2.3"):
        prepared_text(release)
    (tmp_path / "away").rename(tmp_path / "archive")
    assert prepared_text(release) == "patched\n"


def test_wrong_checksum_is_refused_and_not_kept(release, tmp_path):
    with pytest.raises(Failure, match="wrong checksum") as raised:
        prepared_text(dataclasses.replace(release, checksums=("0" * 64,)))
    assert raised.type is Failure, "it must not pass for a missing network, which is a skip"
    assert not list((tmp_path / "cache").iterdir())


def test_damaged_cache_is_replaced(release, tmp_path):
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache/mesa-1.2.3.tar.xz").write_text("cut short")
    assert prepared_text(release) == "patched\n"


def test_next_run_recovers_from_a_patch_that_does_not_apply(release):
    write_fix("something else", "patched")
    with pytest.raises(Failure, match="fixes/c.patch: the hunk at file:1"):
        prepared_text(release)
    write_fix("released", "patched")
    assert prepared_text(release) == "patched\n"


@pytest.mark.parametrize("source", ["mesa-1.2.3", "archive/mesa-1.2.3.tar.xz"])
def test_local_source_is_copied_and_left_unchanged(release, tmp_path, source):
    assert releases.choose_release("auto", tmp_path / source) == release
    assert prepared_text(release, tmp_path / source) == "patched\n"
    assert (tmp_path / "mesa-1.2.3/file").read_text() == "released\n"
    assert not (tmp_path / "cache").exists()


def test_developers_work_outlasts_a_changed_patch(release, tmp_path):
    tree = trees.prepare(release, None, root=tmp_path)
    for name in ("file", "other", "new"):
        (tree / name).write_text("mine\n")
    write_fix("released", "patched anew")
    assert prepared_text(release) == "patched anew\n"
    for path in (tree / "other", tree / "new", tree.parent / "mesa-evaluators-edits-1/file"):
        assert path.read_text() == "mine\n"


def test_untested_release_needs_its_source(release, tmp_path):
    with pytest.raises(Failure, match="--mesa-source"):
        releases.choose_release("9.9.9", None)
    (tmp_path / "mesa-1.2.3/VERSION").write_text("9.9.9-devel\n")
    other = releases.choose_release("auto", tmp_path / "mesa-1.2.3")
    assert prepared_text(other, tmp_path / "mesa-1.2.3") == "patched\n"


def test_change_to_a_local_tree_takes_effect(release, tmp_path):
    trees.prepare(release, tmp_path / "mesa-1.2.3", root=tmp_path)
    (tmp_path / "mesa-1.2.3/new").touch()
    assert (trees.prepare(release, tmp_path / "mesa-1.2.3", root=tmp_path) / "new").exists()


@pytest.mark.parametrize("codename, shipped, meson, llvm, expected", [
    ("bookworm", "22.3.6", "1.0.1", "15.0.6", "22.3.6"),
    ("trixie", "25.0.7", "1.7.0", "19.1.7", "25.0.7"),
    ("bookworm", "22.3.6", "1.9.1", "19.1.7", "26.1.6"),  # with ci/environment.yml
    ("noble", "25.2.8 24.0.5", "1.3.2", "15.0.7", "25.0.7"),
    ("noble", "25.2.6", "1.3.2", "18.1.3", "25.0.7"),
    ("jammy", "23.2.1 22.0.1", "0.61.2", "15.0.7", "22.3.6"),
    ("bookworm", "22.3.6", "1.0.1", "19.1.7", "25.0.7"),
    ("other", "mesa 1:22.3.6-1", "1.4.0", "15.0.0", "22.3.6"),
    ("other", "mesa 1:24.1.0-1", "", "", releases.RELEASES[-1].version)])
def test_default_release(monkeypatch, codename, shipped, meson, llvm, expected):
    monkeypatch.setattr(releases, "distribution_codename", lambda: codename)
    monkeypatch.setattr(releases, "answer_of", lambda program, *_: (
        meson if program == "meson" else llvm if "llvm" in program else shipped))
    assert releases.default_release().version == expected


def write_archive(folder, suite, package):
    indices = folder / f"dists/{suite}/main/binary-all"
    indices.mkdir(parents=True)
    (indices / "Packages").write_text(
        f"Package: {package}\nVersion: 1\nArchitecture: all\nFilename: pool/it.deb\nSize: 1\n")
    return f"deb [trusted=yes arch=all] file:{folder} {suite} main\n"


@pytest.mark.skipif(not shutil.which("apt-get"), reason="this machine has no apt")
@pytest.mark.parametrize("suite", ["bookworm", "stable", "oldstable"])
@pytest.mark.parametrize("updated", [True, False])
def test_mirror_is_the_distributions_own(tmp_path, monkeypatch, suite, updated):
    """A third party's source, with the distribution's codename, and security updates come first."""
    (tmp_path / "etc").mkdir()
    (tmp_path / "lists/partial").mkdir(parents=True)
    (tmp_path / "etc/sources.list").write_text(
        write_archive(tmp_path / "a vendor", "bookworm", "vendors-tool").replace("a v", "a%20v")
        + write_archive(tmp_path / "security", f"{suite}-security", "base-files")
        + write_archive(tmp_path / "debian", suite, "base-files"))
    (tmp_path / "apt.conf").write_text(f"""Dir::Etc "{tmp_path}/etc"; Dir::Cache "{tmp_path}";
        Dir::State::lists "{tmp_path}/lists"; APT::Sandbox::User "";""")
    monkeypatch.setenv("APT_CONFIG", str(tmp_path / "apt.conf"))
    if updated:
        subprocess.run(["apt-get", "update"], check=True, capture_output=True)
    assert downloads.apt_mirror().rstrip("/") == f"file:{tmp_path}/debian"
