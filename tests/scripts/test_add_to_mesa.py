"""ci/add-to-mesa, on the files of each release that it concerns. ci/trial builds a whole tree."""
import re
import shutil
import subprocess

import pytest
from earlier_patches import HOOK
from mesa_source.patches import Series, apply_patch, files_changed_by
from mesa_source.releases import find_release
from mesa_source.support import OWN_GIT, ROOT

SCRIPT = ROOT / "ci/add-to-mesa"
MODULE = "subprojects/mesa-evaluators"
# For what does not depend on the release. A search of the history takes seconds.
on_one_release = pytest.mark.parametrize("release", [find_release("25.0.7")], indirect=True,
                                         ids=["25.0.7"])


@pytest.fixture(scope="module",
                params=["73cd07f", "f8bdf60", "9f4dbc4", "a92d067", "4edf7c5", "1a99550"])
def earlier_script(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    done = subprocess.run([*OWN_GIT, "archive", request.param], capture_output=True)
    if done.returncode != 0:
        pytest.skip(f"this checkout's history does not reach {request.param}")
    subprocess.run(["tar", "-x"], input=done.stdout, cwd=folder, check=True)
    return folder / "ci/add-to-mesa"


def test_can_be_repeated_and_undone(run, contents, tree):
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
def test_changes_nothing_if_a_hunk_fails(run, contents, tree, added_before):
    if added_before:
        run(SCRIPT, tree)
    (tree / "src/egl/drivers/dri2/egl_dri2.c").write_text("rewritten\n")
    before = contents(tree)
    assert "does not apply" in run(SCRIPT, tree, status=1)
    assert contents(tree) == before


def test_other_point_release_is_accepted_as_untested(run, contents, release, tree):
    (tree / "VERSION").write_text(f"{release.branch}.1\n")
    shifted = tree / "src/mesa/main/dlist.c"
    shifted.write_bytes(b"/* not UTF-8: \xe9 */\n" * 7 + shifted.read_bytes())
    clean = contents(tree)
    assert f"{release.branch}.1 is untested" in run(SCRIPT, tree)
    assert b"OPCODE_EVALUATOR" in shifted.read_bytes()
    run(SCRIPT, "--undo", tree)
    assert contents(tree) == clean


@pytest.mark.parametrize("later", ["{major}.9.0", "{branch}.0-devel"])
def test_other_version_gets_a_report_and_no_change(run, contents, release, tree, later):
    (tree / "VERSION").write_text(later.format(major=release.version[:2], branch=release.branch))
    (tree / "src/mesa/vbo/vbo_exec.c").unlink()
    before = contents(tree)
    output = run(SCRIPT, tree, status=1)
    assert contents(tree) == before
    assert "is not supported" in output
    assert re.findall(r"does not apply .*/(.*)", output) == ["split-loop-vertex.patch"]
    patches = Series(release.branch).patches("fields", "hooks", "fixes")
    assert output.count("  applies ") == len(patches) - 1


def test_tree_of_an_earlier_release_is_updated_and_undone(run, contents, release, tree,
                                                          earlier_script):
    if release.branch == "26.1" and re.search("73cd07f|f8bdf60|9f4dbc4", str(earlier_script)):
        pytest.skip("that release of this project does not support Mesa 26.1")
    clean = contents(tree)
    run(SCRIPT, tree)
    added = contents(tree)
    run(SCRIPT, "--undo", tree)

    for update in (False, True):
        run(earlier_script, *(["--scene-blocks"] if "1a99550" in str(earlier_script) else []), tree)
        assert contents(tree) not in (clean, added)
        if update:
            run(SCRIPT, tree)
            assert contents(tree) == added
        run(SCRIPT, "--undo", tree)
        assert contents(tree) == clean


@on_one_release
def test_tree_of_an_earlier_release_is_undone_without_its_module(run, contents, tree,
                                                                 earlier_script):
    clean = contents(tree)
    run(earlier_script, tree)
    shutil.rmtree(tree / MODULE)
    run(SCRIPT, "--undo", tree)
    assert contents(tree) == clean


def test_says_what_git_ignores(run, tree, git):
    assert f"git add --force {MODULE}" in run(SCRIPT, tree)
    git("add", "--force", MODULE)
    assert "git" not in run(SCRIPT, tree).replace(str(tree), "")


@on_one_release
@pytest.mark.parametrize("update", [True, False])
def test_recovers_after_git_clean(run, contents, tree, git, update):
    clean = contents(tree)
    run(SCRIPT, tree)
    added = contents(tree)
    git("commit", "--all", "--message=The hooks alone")
    git("clean", "-xfd")
    assert not (tree / MODULE).exists()
    if update:
        run(SCRIPT, tree)
        assert contents(tree) == added
    assert "Reverted the patches" in run(SCRIPT, "--undo", tree)
    assert contents(tree) == clean


@on_one_release
@pytest.mark.parametrize("restored, module_is_gone", [
    (".", False), ("src/mesa/vbo", False), ("src/mesa/vbo", True), (":!*/version.c", True)])
def test_recovers_after_git_restored_files(run, contents, tree, git, restored, module_is_gone):
    run(SCRIPT, tree)
    added = contents(tree)
    git("checkout", "--", restored)
    if module_is_gone:
        git("clean", "-xfd")
    run(SCRIPT, tree)
    assert contents(tree) == added


@on_one_release
def test_reports_no_undo_that_it_did_not_do(run, contents, tree):
    assert "nothing to undo" in run(SCRIPT, "--undo", tree)
    run(SCRIPT, tree)
    edited = tree / "src/mesa/main/eval.h"
    edited.write_text(edited.read_text().replace("VBO_SAVE_TAIL_VERTICES 5u", "TAIL 6"))
    for _ in ("with the module", "without it"):
        before = contents(tree)
        output = run(SCRIPT, "--undo", tree, status=1)
        assert "nothing was changed" in output
        assert re.findall(r"(?m)^  (.*)", output) == ["src/mesa/main/eval.h"]
        assert contents(tree) == before
        shutil.rmtree(tree / MODULE, ignore_errors=True)


def test_each_file_with_a_hook_is_recognized(release, tree):
    hooked = {name for patch in Series(release.branch).patches("fields", "hooks")
              for name in files_changed_by(patch)}
    assert not any(HOOK.search(path.read_bytes()) for path in tree.rglob("*") if path.is_file())
    for patch in Series(release.branch).patches():
        apply_patch(patch, tree)
    assert {name for name in hooked if not HOOK.search((tree / name).read_bytes())} == set()


@on_one_release
def test_fixes_without_hooks_are_named_and_left(run, contents, release, tree):
    fix = Series(release.branch).patches("fixes")[0]
    apply_patch(fix, tree)
    before = contents(tree)
    assert run(SCRIPT, "--undo", tree).endswith(f"added them:\n  {fix.name}\n")
    assert contents(tree) == before


@on_one_release
@pytest.mark.parametrize("flags", [[], ["--undo"]])
def test_edits_in_the_module_are_saved(run, contents, tree, flags):
    run(SCRIPT, tree)
    edits = {"src/mesa/mine.cpp": b"new", "LICENSE": b"edited"}
    for name, text in edits.items():
        (tree / MODULE / name).write_bytes(text)
    output = run(SCRIPT, *flags, tree)
    [saved] = tree.glob("mesa-evaluators-edits-*")
    assert contents(saved) == edits and str(saved) in output
