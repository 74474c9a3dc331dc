"""ci/add-to-mesa, on the files of each release that it concerns. ci/trial builds a whole tree."""
import re
import shutil
from pathlib import Path

import pytest
from lib.series.add_to_mesa import HOOK, MESAS_OWN
from mesa_source.patches import PATCHES, Patch, apply_each, git_apply, series
from mesa_source.releases import RELEASES
from mesa_source.support import ROOT

SCRIPT = ROOT / "ci/add-to-mesa"
MODULE = "subprojects/mesa-evaluators"
FIX = Patch(PATCHES / "fixes/copy-context.patch")


def on(release):
    """For what does not depend on the release."""
    return pytest.mark.parametrize("release", [release], indirect=True, ids=[release.version])


on_one_release = on(RELEASES[1])


def test_can_be_repeated_and_undone(run, contents, tree):
    clean = contents(tree)
    assert "note" not in run(SCRIPT, tree).replace(str(tree), "")
    added = contents(tree)
    assert b"mesa-evaluators" in added["src/mesa/meson.build"]
    assert f"{MODULE}/src/core/evaluation/map.cpp" in added

    time = (tree / "src/mesa/main/mtypes.h").stat().st_mtime_ns
    run(SCRIPT, tree)
    assert contents(tree) == added
    assert (tree / "src/mesa/main/mtypes.h").stat().st_mtime_ns == time
    for _ in range(2):
        run(SCRIPT, "--undo", tree)
        assert contents(tree) == clean and not (tree / MODULE).exists()


@on_one_release
def test_gets_only_what_the_module_needs(run, contents, tree):
    run(SCRIPT, tree)
    module = contents(tree / MODULE)
    applied = module.pop("applied.patch")
    assert b"EVALUATORS_HOOK" in applied and b"recalculate_maps" in applied
    assert b"loop_drawn" not in applied
    del module["checksums.json"], module["LICENSE"]
    for name, text in module.items():
        assert b"SPDX-License-Identifier: MIT" in text.splitlines()[0], name
        assert b"MESA_EVAL_WITNESS" not in text, name


@pytest.mark.parametrize("added_before", [False, True])
def test_changes_nothing_if_a_hunk_fails(run, contents, tree, added_before):
    if added_before:
        run(SCRIPT, tree)
    (tree / "src/mesa/main/context.c").write_text("rewritten\n")
    before = contents(tree)
    output = run(SCRIPT, tree, status=1)
    assert re.search("do(es)? not apply", output) and "src/mesa/main/context.c" in output
    assert contents(tree) == before


@pytest.mark.parametrize("version", ["{branch}.1", "{branch}.0-devel"])
def test_untested_release_is_tried(run, contents, release, tree, version):
    version = version.format(branch=release.version.rpartition(".")[0])
    (tree / "VERSION").write_text(f"{version}\n")
    shifted = tree / "src/mesa/main/dlist.c"
    shifted.write_bytes(b"/* not UTF-8: \xe9 */\n" * 7 + shifted.read_bytes())
    clean = contents(tree)
    assert f"{version} is untested" in run(SCRIPT, tree)
    assert b"OPCODE_EVALUATOR" in shifted.read_bytes()
    run(SCRIPT, "--undo", tree)
    assert contents(tree) == clean


@on(RELEASES[-1])
def test_later_branch_is_tried_and_a_failed_hunk_is_named(run, contents, tree):
    (tree / "VERSION").write_text("99.0.0\n")
    assert "99.0.0 is untested" in run(SCRIPT, tree)
    run(SCRIPT, "--undo", tree)
    source = tree / "src/mesa/vbo/vbo_exec_api.c"
    source.write_text(source.read_text().replace("Flush (draw)", "Draw"))
    before = contents(tree)
    assert re.search(r"hooks/2-commands.patch: the hunk at src/mesa/vbo/vbo_exec_api.c:\d+\n",
                     run(SCRIPT, tree, status=1))
    assert contents(tree) == before


@on_one_release
def test_fix_that_may_be_gone_is_skipped_between_tested_releases(run, tree):
    (tree / "VERSION").write_text("24.0.5\n")
    assert "skipping fixes/list-block.patch" in run(SCRIPT, tree)


@on_one_release
def test_fix_that_the_tree_has_is_skipped_and_never_reverted(run, contents, tree):
    assert not git_apply(tree, FIX.diff_for(tree))
    before = contents(tree)
    assert "copy-context.patch, which this Mesa already has" in run(SCRIPT, tree)
    assert run(SCRIPT, "--undo", tree).endswith("added them:\n  copy-context.patch\n")
    assert contents(tree) == before


@on_one_release
@pytest.mark.parametrize("update", [False, True])
@pytest.mark.parametrize("version", [1, 2])
def test_stored_record_is_updated_and_undone(run, contents, tree, version, update):
    clean = contents(tree)
    run(SCRIPT, tree)
    added = contents(tree)
    run(SCRIPT, "--undo", tree)

    module = shutil.copytree(Path(__file__).parent / f"stored/version-{version}", tree / MODULE)
    old = contents(module)
    run("patch", "-p1", "--no-backup-if-mismatch", "-i", module / "applied.patch", cwd=tree)
    run(SCRIPT, *([] if update else ["--undo"]), tree)
    if version == 1:
        # Without checksums, any file may have been edited.
        assert contents(tree / "mesa-evaluators-edits-1") == old
        shutil.rmtree(tree / "mesa-evaluators-edits-1")
    assert contents(tree) == (added if update else clean)


def test_says_what_git_ignores(run, tree, git):
    assert f"git add --force {MODULE}" in run(SCRIPT, tree)
    git("add", "--force", MODULE)
    assert "git" not in run(SCRIPT, tree).replace(str(tree), "")


@on_one_release
@pytest.mark.parametrize("update", [True, False])
def test_recovers_after_git_clean(run, contents, tree, git, update):
    """The fixes stay, since without the record they could be Mesa's own."""
    run(SCRIPT, tree)
    git("commit", "--all", "--message=The patches alone")
    git("clean", "-xfd")
    if update:
        run(SCRIPT, tree)
        assert (tree / MODULE / "meson.build").exists() and not git("diff")
    output = run(SCRIPT, "--undo", tree)
    assert "Reverted the patches" in output and "\n  copy-context.patch\n" in output
    assert not re.search("(?i)evaluators", git("diff", "--unified=0", "base"))


@on_one_release
@pytest.mark.parametrize("restored", [".", "src/mesa/vbo", ":!*/eval.c"])
def test_recovers_after_git_restored_files(run, contents, tree, git, restored):
    run(SCRIPT, tree)
    added = contents(tree)
    git("checkout", "--", restored)
    run(SCRIPT, tree)
    assert contents(tree) == added


@on_one_release
def test_reports_no_undo_that_it_did_not_do(run, contents, tree):
    assert "nothing to undo" in run(SCRIPT, "--undo", tree)
    run(SCRIPT, tree)
    edited = tree / "src/mesa/main/eval.h"
    edited.write_text(edited.read_text().replace("EVALUATORS true", "EVALUATORS 1"))
    for _ in ("with the module", "without it"):
        before = contents(tree)
        output = run(SCRIPT, "--undo", tree, status=1)
        assert "nothing was changed" in output
        assert re.findall(r"(?m)^  (.*)", output) == ["src/mesa/main/eval.h"]
        assert contents(tree) == before
        shutil.rmtree(tree / MODULE, ignore_errors=True)


def test_each_file_with_a_hook_is_recognized(contents, release, tree):
    def with_hooks():
        return {name for name, text in contents(tree).items()
                if HOOK.search(MESAS_OWN.sub(b"", text))}

    list(apply_each(series(release, "fixes"), tree, release))
    before = contents(tree)
    assert not with_hooks()
    list(apply_each(series(release, "hooks"), tree, release))
    assert with_hooks() == {name for name, text in contents(tree).items() if text != before[name]}


@on_one_release
def test_undo_loses_nothing_of_the_users_in_the_module(run, contents, tree):
    run(SCRIPT, tree)
    (tree / MODULE / ".git").mkdir()
    for name in ("src/mesa/mine.cpp", ".git/HEAD", "LICENSE"):
        (tree / MODULE / name).write_text("mine")
    output = run(SCRIPT, "--undo", tree)
    [saved] = tree.glob("mesa-evaluators-edits-*")
    assert contents(saved) == {"LICENSE": b"mine"} and str(saved) in output
    assert contents(tree / MODULE) == {"src/mesa/mine.cpp": b"mine"}
    assert (tree / MODULE / ".git/HEAD").read_text() == "mine"
