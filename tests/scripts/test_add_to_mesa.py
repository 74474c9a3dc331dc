"""ci/add-to-mesa and the patches, on the files of each release that they concern.

ci/trial builds a whole tree.
"""
import functools
import re
import shutil
import subprocess
import tarfile

import pytest
from mesa_source.downloads import DownloadFailure, mesa_tarball
from mesa_source.patches import PATCHES, Series, apply_patch, files_changed_by
from mesa_source.releases import RELEASES
from mesa_source.support import ROOT

SCRIPT = ROOT / "ci/add-to-mesa"
MODULE = "subprojects/mesa-evaluators"
# Only the patches of earlier releases change these.
CHANGED_EARLIER = {"src/mesa/main/condrender.c", "src/mesa/vbo/vbo_save.c",
                   "src/gallium/drivers/llvmpipe/lp_setup.c",
                   "src/gallium/drivers/llvmpipe/lp_setup_context.h"}


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.version)
def release(request):
    return request.param


@functools.cache
def unpack(release, parent):
    """A folder with the files that the patches change, or why the release cannot be downloaded.

    This is no fixture, because pytest would make it again each time that it returns to a release.
    """
    try:
        tarball = mesa_tarball(release)
    except DownloadFailure as error:
        return error
    folder = parent / f"released-{release.version}"
    names = {name for patch in Series(release.branch).patches() for name in files_changed_by(patch)}
    names |= CHANGED_EARLIER
    with tarfile.open(tarball, "r|*") as archive:
        for member in archive:
            name = member.name.partition("/")[2]
            if name in names or name == "VERSION":
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture
def tree(release, tmp_path_factory, tmp_path):
    released = unpack(release, tmp_path_factory.getbasetemp())
    if isinstance(released, DownloadFailure):
        pytest.skip(str(released))
    return shutil.copytree(released, tmp_path / "mesa")


@pytest.fixture(scope="module", params=["73cd07f", "f8bdf60", "9f4dbc4"])
def earlier_script(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    done = subprocess.run(["git", "-c", f"safe.directory={ROOT}", "archive", request.param],
                          cwd=ROOT, capture_output=True)
    if done.returncode != 0:
        pytest.skip(f"this checkout's history does not reach {request.param}")
    subprocess.run(["tar", "-x"], input=done.stdout, cwd=folder, check=True)
    return folder / "ci/add-to-mesa"


def contents(tree):
    return {str(path.relative_to(tree)): path.read_bytes()
            for path in tree.rglob("*") if path.is_file()}


def test_can_be_repeated_and_undone(run, tree):
    clean = contents(tree)
    assert "untested" not in run(SCRIPT, tree)
    added = contents(tree)
    assert b"mesa-evaluators" in added["src/mesa/meson.build"]
    assert f"{MODULE}/src/core/evaluation/map.cpp" in added

    time = (tree / "src/mesa/main/mtypes.h").stat().st_mtime_ns
    run(SCRIPT, tree)
    assert contents(tree) == added
    assert (tree / "src/mesa/main/mtypes.h").stat().st_mtime_ns == time
    for _ in range(2):
        run(SCRIPT, "--undo", tree)
        assert contents(tree) == clean


def test_gets_all_but_the_build_patch(run, tree):
    run(SCRIPT, tree)
    applied = (tree / MODULE / "applied.patch").read_text()
    assert all(name in applied for name in ("*Evaluators;", "_mesa_evaluators_flush", "loop_drawn"))
    assert "is_subproject" not in applied


@pytest.mark.parametrize("added_before", [False, True])
def test_changes_nothing_if_a_hunk_fails(run, tree, added_before):
    if added_before:
        run(SCRIPT, tree)
    (tree / "src/egl/drivers/dri2/egl_dri2.c").write_text("rewritten\n")
    before = contents(tree)
    assert "does not apply" in run(SCRIPT, tree, status=1)
    assert contents(tree) == before


def test_other_point_release_is_accepted_as_untested(run, release, tree):
    (tree / "VERSION").write_text(f"{release.branch}.1\n")
    shifted = tree / "src/mesa/main/dlist.c"
    shifted.write_bytes(b"/* not UTF-8: \xe9 */\n" * 7 + shifted.read_bytes())
    clean = contents(tree)
    assert f"{release.branch}.1 is untested" in run(SCRIPT, tree)
    assert b"OPCODE_EVALUATOR" in shifted.read_bytes()
    run(SCRIPT, "--undo", tree)
    assert contents(tree) == clean


@pytest.mark.parametrize("later", ["{major}.9.0", "{branch}.0-devel"])
def test_other_version_gets_a_report_and_no_change(run, release, tree, later):
    (tree / "VERSION").write_text(later.format(major=release.version[:2], branch=release.branch))
    (tree / "src/mesa/vbo/vbo_exec.c").unlink()
    before = contents(tree)
    output = run(SCRIPT, tree, status=1)
    assert contents(tree) == before
    assert "is not supported" in output
    assert re.findall(r"does not apply .*/(.*)", output) == ["split-loop-vertex.patch"]
    patches = Series(release.branch).patches("fields", "hooks", "fixes")
    assert output.count("  applies ") == len(patches) - 1


def test_tree_of_an_earlier_release_is_updated_and_undone(run, release, tree, earlier_script):
    if release.branch == "26.1":
        pytest.skip("the earlier releases of this project do not support Mesa 26.1")
    clean = contents(tree)
    run(SCRIPT, tree)
    added = contents(tree)
    run(SCRIPT, "--undo", tree)

    for update in (False, True):
        run(earlier_script, tree)
        assert contents(tree) not in (clean, added)
        if update:
            run(SCRIPT, tree)
            assert contents(tree) == added
        run(SCRIPT, "--undo", tree)
        assert contents(tree) == clean


def test_each_fix_applies_alone(release, tree):
    clean = contents(tree)
    for patch in Series(release.branch).patches("fixes"):
        apply_patch(patch, tree)
        assert contents(tree) != clean and "EVALUATORS" not in patch.read_text()
        apply_patch(patch, tree, reverse=True)


def test_stock_mesa_gains_nothing_but_pointers():
    text = "".join(patch.read_text() for patch in (PATCHES / "fields").iterdir())
    changes = re.findall(r"^(?!\+\+\+|---)[+-].*", text, re.M)
    assert changes and all(re.match(r"\+ +struct evaluators_\w+ \*\w+;", line) for line in changes)


def test_each_patch_is_in_a_series_and_explains_itself():
    used = {patch for release in RELEASES for patch in Series(release.branch).patches()}
    assert used == set(PATCHES.rglob("*.patch"))
    tests = "".join(path.read_text() for path in (ROOT / "tests").rglob("*")
                    if path.suffix in (".cpp", ".py"))
    for patch in used:
        head = patch.read_text().split("\n---\n")[0]
        assert re.match(r"Subject: [\w/]+: .+\n\n\w", head), patch
        if patch.parent.name == "fixes":
            assert re.search(r'\nTest: .*[@ ]("?\w+"?)$', head)[1] in tests, patch
