"""The scripts as a user calls them."""
import shutil

import pytest
from common import ROOT
from releases import RELEASES


def test_unsupported_release_lists_the_supported(run, tmp_path):
    output = run(ROOT / "ci/build", "--mesa", "19.0.0", "--dir", tmp_path / "build", status=1)
    assert output.count("\n") == 1 and "22.3.6, 25.0.7" in output


def test_source_that_is_not_mesa(run, tmp_path):
    assert "not a Mesa tree" in run(ROOT / "ci/build", "--mesa-source", tmp_path, status=1)


def test_without_apt_missing_dependencies_are_named(run, tmp_path):
    for program in ("bash", "dirname", "pkg-config", "flex"):
        (tmp_path / program).symlink_to(shutil.which(program))
    output = run(ROOT / "ci/build", status=1, PATH=str(tmp_path), PKG_CONFIG_LIBDIR=str(tmp_path))
    assert "the program bison" in output and "the development files of libhwy" in output
    assert "flex" not in output


def contents(tree):
    return {path: path.read_bytes() for path in tree.rglob("*") if path.is_file()}


@pytest.fixture(params=RELEASES, ids=lambda release: release.version)
def tree(request, tmp_path):
    """The lines that the release's patch expects. ci/trial builds a whole tree."""
    (tmp_path / "VERSION").write_text(request.param.version + "\n")
    for part in request.param.patch.read_text().split("\n--- a/")[1:]:
        name, _, *body = part.splitlines()
        lines = []
        for line in body:
            if line.startswith("@@"):
                lines += ["..."] * (int(line.split()[1].split(",")[0][1:]) - 1 - len(lines))
            elif not line.startswith("+"):
                lines.append(line[1:])
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("\n".join(lines) + "\n")
    return tmp_path


def test_add_to_mesa_can_be_repeated_and_undone(run, tree):
    clean = contents(tree)
    run(ROOT / "ci/add-to-mesa", tree)
    added = contents(tree)
    assert b"mesa-evaluators" in added[tree / "src/mesa/meson.build"]
    assert tree / "subprojects/mesa-evaluators/src/core/map.cpp" in added

    run(ROOT / "ci/add-to-mesa", tree)
    assert contents(tree) == added
    for _ in range(2):
        run(ROOT / "ci/add-to-mesa", "--undo", tree)
        assert contents(tree) == clean


def test_add_to_mesa_changes_nothing_if_a_hunk_fails(run, tree):
    (tree / "src/mesa/vbo/vbo_exec_api.c").write_text("rewritten\n")
    before = contents(tree)
    assert "does not apply" in run(ROOT / "ci/add-to-mesa", tree, status=1)
    assert contents(tree) == before
