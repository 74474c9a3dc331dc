"""The spec profile as another driver's developer meets it, and what the manual says of it."""
import fnmatch
import re
from pathlib import Path

import pytest
from mesa_source.support import ROOT
from PIL import Image

CONFORMANCE = (ROOT / "docs/conformance.md").read_text()
OLD_DRIVER = {"MESA_GL_VERSION_OVERRIDE": "1.1", "MESA_EXTENSION_MAX_YEAR": "1997"}


def subtests_of(run, build, program):
    """The section or rule of each, by GROUP@NAME."""
    listing = run(build / "tests/piglit" / program, "--sources")
    lines = re.findall(r"(?m)^(\w+)\.(\w+) \((.*?)\)", listing)
    return {f"{group}@{name}": source for group, name, source in lines}


def section_of_the_page(title):
    return CONFORMANCE.split(f"\n## {title}\n")[1].split("\n## ")[0]


def matches_in(text, names):
    """The names that the text's `GROUP@NAME` patterns match. Each pattern must match one."""
    patterns = re.findall(r"`([\w*]+@[\w*]+)`", text)
    assert [pattern for pattern in patterns if not fnmatch.filter(names, pattern)] == []
    return {name for pattern in patterns for name in fnmatch.filter(names, pattern)}


def failed_in(report):
    return set(re.findall(r"(?m)^(?:failed:| +also:|) +conformance@(\w+@\w+)", report))


@pytest.fixture(scope="module")
def on_stock(build, stock, run, tmp_path_factory):
    """The output, and the folder of results."""
    folder = tmp_path_factory.mktemp("spec")
    return run(stock / "evalrun", "-r", "llvmpipe", build / "evalpiglit", "spec", cwd=folder,
               status=1), folder / "piglit-results/spec"


def test_failure_says_what_was_called_and_expected(on_stock):
    output, _ = on_stock
    assert """failed: conformance@list_errors@map_stride: fail (section 21.4)
    required: In a list, a stride below one point is GL_INVALID_VALUE at each call.
    called:   glNewList(1, GL_COMPILE); glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, values); glEndList();
              glCallList(1);
    expected: GL_INVALID_VALUE
    got:      GL_NO_ERROR
""" in output
    assert output.count("\nfailed: ") == output.count(" called: ") == output.count(" got: ")
    assert re.search(r"(?m)^conformance@maps +10 +0 +0$", output) and output.count("\n") <= 150


def test_stock_softpipe_fails_the_same_subtests(on_stock, build, stock, run, tmp_path):
    """It has bugs without evaluators, such as a crash in feedback mode under lighting."""
    output = run(stock / "evalrun", "-r", "softpipe", build / "evalpiglit", "spec", cwd=tmp_path,
                 status=1)
    # softpipe lacks OpenGL 4.5.
    assert failed_in(output) == {name for name in failed_in(on_stock[0]) if "getn_map" not in name}


def test_pictures_that_differ_are_saved_and_shown(on_stock):
    _, results = on_stock
    stem = results / "pictures/conformance.meshes.fill_with_polygon_mode_line"
    expected, actual, difference = (list(Image.open(f"{stem}-{kind}.png").getdata())
                                    for kind in ("expected", "actual", "difference"))
    assert expected != actual
    assert [a != b for a, b in zip(expected, actual)] == [c == (255, 0, 0) for c in difference]
    for page in ("index.html", "spec/conformance@meshes.html"):
        shown = (results / "html" / page).read_text().count("data:image/png")
        assert shown == len(list(results.glob("pictures/*.png")))


def test_page_lists_the_violations_of_stock_mesa(on_stock, build, run):
    failed = failed_in(on_stock[0])
    names = subtests_of(run, build, "conformance-test")
    assert matches_in(section_of_the_page("What stock Mesa gets wrong"), names) == failed
    assert re.search(rf"(?m)^\| all +\| {len(names)} .* {len(names) - len(failed)} +\| \d+ +\|$",
                     CONFORMANCE)


def test_page_has_the_rule_of_each_of_our_own_subtests(build, run):
    rows = dict(re.findall(r"(?m)^\| (\d+) \|.*\|(.*)\|$", section_of_the_page("Rules")))
    for name, rule in subtests_of(run, build, "evaluators-test").items():
        assert f"`{name.split('@')[0]}`" in rows[rule.removeprefix("rule ")], name


def test_program_links_with_nothing_newer_than_opengl_1_1(build, run):
    header = Path(run("pkg-config", "--variable=includedir", "gl").strip(), "GL/gl.h").read_text()
    old = set(re.findall(r"\bgl[A-Z]\w+", header.split(" * OpenGL 1.2\n")[0]))
    symbols = run("nm", "--dynamic", "--undefined-only", build / "tests/piglit/conformance-test")
    used = set(re.findall(r"\bgl(?!X)[A-Z]\w+", symbols))
    assert "glEvalMesh2" in used and "glActiveTexture" not in old and used <= old


def test_old_driver_skips_what_it_lacks(build, run, tmp_path):
    (tmp_path / "own.txt").write_text("^conformance@\n^evaluators@(state|order)$\n")
    output = run(build / "evalrun", build / "evalpiglit", "own.txt", cwd=tmp_path, **OLD_DRIVER)
    assert "; 1.1 Mesa" in output and re.search(r"(?m)^9\d passed, 0 failed", output)
    reasons = re.findall(r"(?m)^skipped: .*?: (.*)", output)
    assert len(reasons) > 4 and all(text.startswith("this driver lacks OpenGL") for text in reasons)


def test_plain_piglit_compares_two_drivers(build, stock, run, tmp_path):
    for name, driver in {"stock": stock, "ours": build}.items():
        run(driver / "evalrun", "piglit", "run", "-p", "surfaceless_egl", "-t", "grids",
            build / "spec.xml.gz", tmp_path / name)
    assert ("conformance/grids/exact_ends_in_eval_mesh1: fail pass"
            in run("piglit", "summary", "console", "--diff", tmp_path / "stock", tmp_path / "ours"))


def test_suite_builds_without_mesa(build, run, tmp_path):
    """Beside the driver's build, so that ccache has most of it."""
    folder = build.with_name(f"{build.name}-suite")
    output = run(build / "evalrun", ROOT / "ci/suite", "--dir", folder)
    assert re.search(r"\n\d\d+ passed, 0 failed\n$", output)
    assert (folder / "results/spec/junit.xml").exists() and (folder / "spec.xml.gz").exists()
    (tmp_path / "own.txt").write_text("^conformance@normals$\n")
    (folder / "tests/piglit/evaluators-test").unlink(missing_ok=True)
    assert "leaving out the tests evaluators@*" in run(
        build / "evalrun", folder / "evalpiglit", "own.txt", cwd=tmp_path, status=1)
    assert not re.search("hwy|gtest|waffle", run("ldd", folder / "tests/piglit/conformance-test"))
    assert not re.search("subprojects|llvm", (folder / "compile_commands.json").read_text())
    assert "holds another build" in run(ROOT / "ci/suite", "--dir", build, status=1)
