"""The files of subprojects/patches."""
import re

import pytest
from mesa_source.patches import AUTHOR, PATCHES, all_patches, apply_each, git_apply, series
from mesa_source.support import ROOT, Failure


def test_each_fix_applies_alone(contents, release, tree):
    clean = contents(tree)
    for patch in series(release, "fixes", "optional"):
        assert not git_apply(tree, patch.diff_for(tree)), patch
        assert "EVALUATORS" not in patch.diff
        assert not git_apply(tree, patch.diff_for(tree), "--reverse")
    assert contents(tree) == clean


def test_whole_series_applies(release, tree):
    assert list(apply_each(series(release), tree, release)) == series(release)


def test_hunk_that_matches_only_in_another_function_is_refused(release, tree):
    source = tree / "src/mesa/vbo/vbo_exec_api.c"
    source.write_text(source.read_text().replace('init.h"\n   }\n', 'init.h"\n   }\n   new();\n'))
    with pytest.raises(Failure, match="vbo_init_dispatch.* only in another function"):
        list(apply_each(series(release), tree, release))


def test_stock_mesa_gains_nothing_but_pointers():
    changes = re.findall(r"^(?!\+\+\+|---)[+-].*", all_patches("hooks")[0].diff, re.M)
    assert changes and all(re.match(r"\+ +struct evaluators_\w+ \*\w+;", line) for line in changes)


def test_each_patch_is_in_the_series_and_explains_itself():
    assert {patch.path for patch in all_patches()} == {
        path for path in PATCHES.rglob("*") if path.is_file()}
    tests = "".join(path.read_text() for path in (ROOT / "tests").rglob("*")
                    if path.suffix in (".cpp", ".py"))
    for patch in all_patches():
        assert re.match(rf"From: {AUTHOR}\nSubject: [\w/]+: .+\n\n\w", patch.path.read_text())
        assert ("\nNeeded: " in patch.message) == (patch.kind == "fixes"), patch
        if patch.kind != "hooks":
            assert re.search(r'\nTest: .*[@ ]("?\w+"?)$', patch.message)[1] in tests, patch
