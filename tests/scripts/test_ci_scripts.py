"""The scripts as a user calls them."""
import json
import re
import shutil

import pytest
from lib.building.build import Build, configured_options, run_briefly
from lib.testing.results import Results
from lib.testing.run_tests import DEFAULT_STEPS, STEPS
from mesa_source.downloads import mesa_tarball
from mesa_source.releases import RELEASES, find_release
from mesa_source.support import ROOT, Failure
from PIL import Image


def test_release_that_cannot_be_downloaded_lists_the_tested(run, tmp_path):
    output = run(ROOT / "ci/build", "--mesa", "19.0.0", "--dir", tmp_path / "build", status=1)
    assert output.count("\n") == 1 and all(each.version in output for each in RELEASES)


def test_source_that_is_not_mesa(run, tmp_path):
    assert "not a Mesa tree" in run(ROOT / "ci/build", "--mesa-source", tmp_path, status=1)


@pytest.mark.parametrize("script", ["build", "suite", "test", "demo"])
@pytest.mark.parametrize("is_meson", [True, False])
def test_directory_of_another_project_is_left_alone(run, contents, tmp_path, script, is_meson):
    (tmp_path / "meson.build").write_text("project('mesa')\nsubproject('module')\n")
    (tmp_path / "subprojects/module").mkdir(parents=True)
    (tmp_path / "subprojects/module/meson.build").write_text("project('mesa-evaluators')\n")
    if is_meson:
        run("meson", "setup", "build", cwd=tmp_path)
    folder, before = tmp_path / "build" if is_meson else tmp_path, contents(tmp_path)
    output = run(ROOT / "ci" / script, "--dir", folder, status=1)
    assert "is not a build directory of this project" in output
    assert contents(tmp_path) == before


def test_stock_directory_of_another_project_is_left_alone(tmp_path):
    (tmp_path / "x-stock/mine").mkdir(parents=True)
    with pytest.raises(Failure, match="not a build directory"):
        Build(tmp_path / "x", RELEASES[0], None).stock()
    assert len(list(tmp_path.rglob("*"))) == 2


def test_demo_replaces_only_its_own_picture(build, run, tmp_path):
    command = [build / "evalrun", build / "src/tools/evaldemo"]
    for _ in range(2):
        run(*command, cwd=tmp_path)
    Image.open(tmp_path / "demo.png").verify()
    (tmp_path / "demo.png").write_text("mine")
    assert "did not write it" in run(*command, cwd=tmp_path, status=1)
    assert (tmp_path / "demo.png").read_text() == "mine"


def test_a_long_build_shows_its_progress_and_its_failure(tmp_path, capfd):
    (tmp_path / "build.ninja").write_text("""
rule run
  command = $line
build a: run
  line = true
build b: run a
  line = sleep 1; echo the reason; false
""")
    assert run_briefly(["ninja", "-C", str(tmp_path)], interval=0.1) != 0
    output = capfd.readouterr().out
    assert "  1 of 2 steps\n" in output and "\nthe reason\n" in output


def test_step_without_junit_files_is_one_result(tmp_path):
    results = Results()
    results.add_step(tmp_path / "fuzz", True)
    results.add_step(tmp_path / "piglit", False)
    assert results == Results(1, ["failed: piglit"])


def test_failures_are_named_and_skips_are_counted_by_reason(tmp_path, capsys):
    (tmp_path / "piglit/zink").mkdir(parents=True)
    (tmp_path / "piglit/zink/junit.xml").write_text("""<testsuite><testcase name="good"/>
        <testcase name="one"><skipped message="too slow"/></testcase>
        <testcase name="two"><skipped message="no window"/></testcase>
        <testcase name="three"><skipped message="no window"/></testcase>
        <testcase name="bad"><failure message="crash">its log</failure></testcase></testsuite>""")
    results = Results()
    results.add_step(tmp_path / "piglit", False)
    results.report(tmp_path)

    output = capsys.readouterr().out
    assert "\n    2  no window\n    1  too slow\n" in output and "three" not in output
    assert "\nfailed: piglit/zink: bad\n    crash\n    its log\n" in output
    assert output.endswith("\n1 passed, 1 failed\n")
    assert (tmp_path / "piglit/skips.txt").read_text() == (
        "no window\n    piglit/zink: two\n    piglit/zink: three\ntoo slow\n    piglit/zink: one\n")


@pytest.fixture
def checkout(tmp_path):
    """The scripts that add results up, with given stand-ins for those that they call."""
    def checkout(**scripts):
        for name in (".ci/run", "ci/matrix", "ci/lib/totals.sh", "ci/lib/help.sh",
                     "src/driver/releases.txt"):
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, tmp_path / name)
        for name, text in scripts.items():
            (tmp_path / "ci" / name).write_text(f"#!/bin/sh\n{text}\n")
            (tmp_path / "ci" / name).chmod(0o755)
        return tmp_path
    return checkout


def test_whole_run_ends_with_an_early_failure(run, checkout):
    folder = checkout(test='[ $# = 0 ] && echo "failed: this one\n1 passed, 1 failed" && exit 1; '
                           'seq 1000; echo 2 passed, 0 failed', lint="echo no linter; exit 1")
    end = run(folder / ".ci/run", status=1).splitlines()[-12:]
    assert "failed: this one" in end and "== ci/lint failed, and ended with:" in end
    assert end[-1] == "3 passed, 2 failed"


def test_only_a_second_release_may_be_missing(run, checkout):
    folder = checkout(test="exit 75", lint="echo 1 passed, 0 failed")
    output = run(folder / ".ci/run", status=1, CI="")
    assert f"SKIPPED: ci/test --mesa {RELEASES[-1].version} " in output
    assert output.endswith("\n1 passed, 1 failed\n")
    assert run(folder / "ci/matrix", "gpu", status=1, CI="").endswith("\n0 passed, 1 failed\n")
    assert run(folder / ".ci/run", status=1, CI="true").endswith("\n1 passed, 2 failed\n")


def test_matrix_has_every_release_and_step(run, checkout):
    folder = checkout(test="echo 1 passed, 0 failed", systems="echo 1 passed, 0 failed")
    output = run(folder / "ci/matrix")
    for release in RELEASES:
        assert f"{release.version} --dir build-{release.version[:4]} piglit clients" in output
    assert set(STEPS) <= {*DEFAULT_STEPS, *output.split()} and "ci/systems" in output
    assert run(folder / "ci/matrix", "systems").endswith("\n1 passed, 0 failed\n")
    shares = "".join(run(folder / "ci/matrix", f"{k}/3") for k in (1, 2, 3))
    parts = re.compile("seconds: (.*)")
    assert sorted(parts.findall(shares)) == sorted(parts.findall(output))
    assert "usage" in run(folder / "ci/matrix", "19.0.0", status=2)


def test_meson_sets_up_a_new_checkout_without_ci(build, run, tmp_path):
    for name in ("include", "src", "docs", "subprojects/patches", "tests/common", "tests/piglit"):
        shutil.copytree(ROOT / name, tmp_path / name)
    (tmp_path / "subprojects/new-trees").mkdir()
    for name in ("meson.build", "meson_options.txt", "README.md", "CHANGELOG.md",
                 "subprojects/new-trees/meson.build"):
        shutil.copy(ROOT / name, tmp_path / name)
    options = configured_options(build)
    source = options["mesa_source"] or mesa_tarball(find_release(options["mesa"]))
    run(build / "meson", "setup", "build", "-Dtests=disabled", f"-Dmesa_source={source}",
        cwd=tmp_path)
    assert "evaluators_flush_table.c" in (tmp_path / "build/build.ninja").read_text()
    installed = json.loads((tmp_path / "build/meson-info/intro-installed.json").read_text())
    assert installed and not [name for name in installed if "/subprojects/" in name]
