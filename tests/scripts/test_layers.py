"""The glue's folders depend one way, and the core knows nothing of them."""
import re

from mesa_source.support import ROOT

LAYERS = ["api", "dlist", "exec", "draw", "debug", "release"]


def included_folders(path):
    return set(re.findall(r'#include "\.\./(\w+)/', path.read_text()))


def test_no_include_runs_upward():
    files = [path for path in (ROOT / "src/mesa").rglob("*") if path.suffix in (".h", ".cpp")]
    assert {path.parent.name for path in files} == set(LAYERS)
    for path in files:
        assert included_folders(path) <= set(LAYERS[LAYERS.index(path.parent.name) + 1:]), path


def test_the_core_includes_only_its_own_headers():
    files = [path for path in (ROOT / "src/core").rglob("*") if path.suffix in (".h", ".cpp")]
    allowed = {"evaluator.h", *(path.name for path in files)}
    assert len(files) > 20
    for path in files:
        assert set(re.findall(r'#include "(?:.*/)?(.*)"', path.read_text())) <= allowed, path
