"""ci/export-patches and ci/import-patches. The step `series` builds each commit."""
import shutil

import pytest
from mesa_source.patches import AUTHOR, series
from mesa_source.support import ROOT

MODULE = "subprojects/mesa-evaluators"


@pytest.fixture
def export(run, tree, tmp_path):
    def export(*flags, project=ROOT):
        folder = tmp_path / "patches"
        shutil.rmtree(folder, ignore_errors=True)
        run(project / "ci/export-patches", "--mesa-source", tree, *flags, folder)
        return sorted(folder.glob("*.patch"))
    return export


@pytest.fixture
def as_added(run, contents, tree, tmp_path):
    """What ci/add-to-mesa makes of the tree, without its records."""
    other = shutil.copytree(tree, tmp_path / "added")
    run(ROOT / "ci/add-to-mesa", other)
    for name in ("applied.patch", "checksums.json"):
        (other / MODULE / name).unlink()
    return contents(other)


def test_git_am_takes_the_series(contents, tree, as_added, git, export):
    patches = export()
    git("am", "--whitespace=error", *patches)
    assert contents(tree) == as_added
    assert git("status", "--short", "--ignored") == ""
    assert set(git("log", "--format=%an <%ae>", "base..").splitlines()) == {AUTHOR}
    assert "Signed-off-by" not in git("log")

    is_fix = ["\nNeeded: " in patch.read_text() for patch in patches]
    fixes = is_fix.count(True)
    assert len(patches) <= 18 and fixes > 5 and all(is_fix[:fixes])
    assert "add-the-mesa-evaluators-module" in patches[fixes].name
    assert "add-the-option" in patches[-1].name


def test_quilt_takes_the_series(run, contents, tree, as_added, export):
    clean, folder = contents(tree), str(export()[0].parent)
    run("quilt", "--quiltrc=-", "push", "-a", "--fuzz=0", cwd=tree, QUILT_PATCHES=folder)
    assert contents(tree) == as_added
    run("quilt", "--quiltrc=-", "pop", "-a", cwd=tree, QUILT_PATCHES=folder)
    assert contents(tree) == clean


def test_optional_fixes_come_alone(release, git, export):
    patches = export("--optional")
    git("am", *patches)
    assert len(patches) == len(series(release, "optional"))
    assert "evaluators" not in git("diff", "--unified=0", "base").lower()


def test_untested_release_is_tried(run, release, tree, tmp_path):
    (tree / "VERSION").write_text(f"{release.version}9\n")
    assert "is untested" in run(ROOT / "ci/export-patches", "--mesa-source", tree, tmp_path / "a")
    (tree / "src/mesa/main/eval.h").write_text("rewritten\n")
    assert "the hunk at src/mesa/main/eval.h" in run(
        ROOT / "ci/export-patches", "--mesa-source", tree, tmp_path / "b", status=1)
    assert not (tmp_path / "b").exists()


def test_folder_with_files_is_left_alone(run, contents, tree):
    before = contents(tree)
    output = run(ROOT / "ci/export-patches", "--mesa-source", tree, tree, status=1)
    assert "not an empty directory" in output
    assert contents(tree) == before


def test_add_to_mesa_leaves_a_committed_series_alone(run, tree, git, export):
    git("am", *export())
    for flags in ([], ["--undo"]):
        assert "revert those commits" in run(ROOT / "ci/add-to-mesa", *flags, tree, status=1)
    assert git("status", "--short", "--ignored") == ""


@pytest.fixture
def project(tmp_path, git):
    """A committed copy of this one, whose patches may change."""
    project = tmp_path / "project"
    for name in ("ci", "include", "src", "subprojects/patches"):
        shutil.copytree(ROOT / name, project / name)
    for name in ("LICENSE", "meson.build", "meson_options.txt"):
        shutil.copy(ROOT / name, project)
    for command in (["init"], ["add", "--all"], ["commit", "--message=Project"]):
        git(*command, cwd=project)
    return project


def test_unedited_branch_changes_no_patch(run, contents, tree, git, export, project):
    git("am", *export("--all"))
    assert run(project / "ci/import-patches", tree, "base").startswith("0 patches changed")
    assert contents(project / "subprojects/patches") == contents(ROOT / "subprojects/patches")


def commit_edited_series(git, export):
    for patch in export():
        patch.write_text(patch.read_text().replace("maps = true;", "maps = 1; /* edited */"))
        git("am", patch)


def test_edits_come_back(run, contents, tree, git, export, project):
    commit_edited_series(git, export)
    source = tree / "src/mesa/main/condrender.c"
    source.write_text("/* new */\n" + source.read_text())
    git("commit", "--all", "--signoff", "--message=mesa: add a comment\n\nNeeded: For a test.")
    edited = contents(tree)
    assert b"/* edited */" in edited["src/mesa/main/context.c"]

    assert "2 patches changed" in run(project / "ci/import-patches", tree, "base")
    assert "Signed" not in (project / "subprojects/patches/fixes/add-a-comment.patch").read_text()
    git("reset", "--hard", "base")
    git("am", *export(project=project))
    assert contents(tree) == edited


def test_moved_hunk_comes_back(run, tree, git, export, project):
    git("am", *export())
    source = tree / "src/mesa/meson.build"
    line = "_idep_mesautil = idep_mesautil\n"
    source.write_text(line + source.read_text().replace(line, ""))
    git("commit", "--all", "--amend", "--no-edit")
    assert "hooks/6-option.patch\n1 patches" in run(project / "ci/import-patches", tree, "base")


def test_no_work_on_the_patches_is_lost(run, contents, tree, git, export, project):
    patches = project / "subprojects/patches"
    (patches / "optional/mine.patch").write_text("Subject: not committed\n---\n")
    with (patches / "fixes/copy-context.patch").open("a") as file:
        file.write("not committed\n")
    before = contents(patches)

    (tree / "src/mesa/main/condrender.c").write_text("unrelated\n")
    git("commit", "--all", "--message=mesa: mine")
    assert "would replace" in run(project / "ci/import-patches", tree, "base", status=1)
    git("commit", "--amend", "--message=mesa: unrelated")
    run(project / "ci/import-patches", tree, "base")
    (patches / "optional/unrelated.patch").unlink()
    assert contents(patches) == before

    commit_edited_series(git, export)
    assert "not committed" in run(project / "ci/import-patches", tree, "base", status=1)
    assert contents(patches) == before


def test_commit_that_adds_a_file_is_refused(run, tree, git, project):
    (tree / "src/mesa/main/new.h").touch()
    git("add", "--all")
    git("commit", "--message=mesa: add a header")
    assert "Put new files in the module" in run(project / "ci/import-patches", tree, "base",
                                                status=1)
