"""ci/export-patches and ci/import-patches. The step `series` builds each commit."""
import shutil

import pytest
from mesa_source.patches import AUTHOR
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
    assert fixes > 20 and all(is_fix[:fixes])
    assert "add-the-mesa-evaluators-module" in patches[fixes].name
    assert "add-the-option" in patches[-1].name


def test_quilt_takes_the_series(run, contents, tree, as_added, export):
    clean, folder = contents(tree), str(export()[0].parent)
    run("quilt", "--quiltrc=-", "push", "-a", "--fuzz=0", cwd=tree, QUILT_PATCHES=folder)
    assert contents(tree) == as_added
    run("quilt", "--quiltrc=-", "pop", "-a", cwd=tree, QUILT_PATCHES=folder)
    assert contents(tree) == clean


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
def project(tmp_path):
    """A copy of this one, whose patches may change."""
    for name in ("ci", "include", "src", "subprojects/patches"):
        shutil.copytree(ROOT / name, tmp_path / "project" / name, symlinks=True)
    for name in ("LICENSE", "meson.build", "meson_options.txt"):
        shutil.copy(ROOT / name, tmp_path / "project")
    return tmp_path / "project"


@pytest.mark.parametrize("flags", [[], ["--all"]])
def test_unedited_branch_gives_the_stored_patches(run, contents, tree, git, export, project, flags):
    """So those have git's usual context."""
    git("am", *export(*flags))
    assert run(project / "ci/import-patches", tree, "base").count("\n") == 1
    assert contents(project / "subprojects/patches") == contents(ROOT / "subprojects/patches")


def test_edited_branch_changes_its_own_series_only(run, contents, release, tree, git, export,
                                                   project):
    for patch in export():
        if "do-not-drop-a-multi-draw" not in patch.name:
            patch.write_text(patch.read_text().replace("maps = true;", "maps = 1; /* edited */"))
            git("am", patch)
    source = tree / "src/mesa/main/condrender.c"
    source.write_text("/* new */\n" + source.read_text())
    (tree / MODULE / "LICENSE").write_text("edited\n")
    git("add", "--all")
    git("commit", "--signoff", "--message=mesa: add a comment")
    edited = contents(tree)
    assert b"/* edited */" in edited["src/mesa/main/context.c"]

    assert "LICENSE differs" in run(project / "ci/import-patches", tree, "base")
    assert "Signed" not in (project / "subprojects/patches/fixes/add-a-comment.patch").read_text()
    for series in (ROOT / "subprojects/patches").glob("*.series"):
        old, new = ([(folder / name).read_text()
                     for name in (folder / series.name).read_text().split()]
                    for folder in (series.parent, project / "subprojects/patches"))
        assert (old == new) == (series.stem != release.branch)

    git("reset", "--hard", "base")
    git("am", *export(project=project))
    assert contents(tree) == edited | {f"{MODULE}/LICENSE": (ROOT / "LICENSE").read_bytes()}


def test_branch_that_makes_no_series_changes_nothing(run, contents, tree, git, export, project):
    git("am", *export())
    header = tree / "src/mesa/main/eval.h"
    header.write_text(header.read_text().replace("VERTICES 5u", "VERTICES 6u"))
    git("commit", "--all", "--message=vbo: keep six vertices")
    assert "Order the commits" in run(project / "ci/import-patches", tree, "base", status=1)

    git("reset", "--hard", "HEAD^")
    second = git("rev-list", "--reverse", "base..").split()[0]
    assert "already" in run(project / "ci/import-patches", tree, second, status=1)

    (tree / "src/mesa/main/new.h").touch()
    git("add", "--all")
    git("commit", "--message=mesa: add a header")
    assert "may only edit" in run(project / "ci/import-patches", tree, "base", status=1)
    assert contents(project / "subprojects/patches") == contents(ROOT / "subprojects/patches")
