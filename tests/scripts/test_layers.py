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


def test_the_cores_interface_includes_no_private_header():
    headers = list((ROOT / "src/core/interface/core").glob("*.h"))
    allowed = {"evaluators/evaluator.h", *(path.name for path in headers)}
    assert len(headers) > 5
    for path in headers:
        assert set(re.findall(r'#include "(.*)"', path.read_text())) <= allowed, path
