"""The files of subprojects/patches."""
import re

from mesa_source.patches import AUTHOR, KINDS, PATCHES, Series, apply_patch
from mesa_source.releases import RELEASES
from mesa_source.support import ROOT


def test_each_fix_applies_alone(contents, release, tree):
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
        assert re.match(rf"From: {AUTHOR}\nSubject: [\w/]+: .+\n\n\w", head), patch
        if patch.parent.name == "fixes":
            assert re.search(r"\nNeeded: (yes\. \w|no\.).*(\n .*)*\nUpstream: \w", head), patch
            assert re.search(r'\nTest: .*[@ ]("?\w+"?)$', head)[1] in tests, patch


def test_upstream_lacks_the_fixes_of_the_newest_release():
    for patch in Series(RELEASES[-1].branch).patches("fixes"):
        assert f"\nUpstream: not fixed in {RELEASES[-1].version}" in patch.read_text(), patch


def test_series_has_the_folders_in_order(release):
    kinds = [patch.parent.name for patch in Series(release.branch).patches()]
    assert kinds == sorted(kinds, key=KINDS.index)
