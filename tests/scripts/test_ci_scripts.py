"""The scripts as a user calls them."""
import shutil

from build import configured_options, run_briefly
from mesa_source.downloads import mesa_tarball
from mesa_source.releases import find_release
from mesa_source.support import ROOT
from run_tests import count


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


def test_failures_are_counted_and_named(tmp_path):
    results = tmp_path / "piglit"
    (results / "zink").mkdir(parents=True)
    assert count(results, False) == ({"failed": 1}, ["failed: piglit"])

    (results / "zink/junit.xml").write_text("""<testsuite>
        <testcase name="good"/><testcase name="absent"><skipped/></testcase>
        <testcase name="bad"><failure message="crash">its log</failure></testcase></testsuite>""")
    assert count(results, False) == ({"passed": 1, "skipped": 1, "failed": 1},
                                     ["failed: piglit/zink: bad\n    crash\n    its log"])


def test_whole_run_ends_with_an_early_failure(run, tmp_path):
    scripts = {"ci/test": '[ $# = 0 ] && echo "failed: this one\n1 passed, 1 failed" && exit 1; '
                          'seq 1000; echo 2 passed, 0 failed',
               "ci/systems": "echo 3 passed, 0 failed", "ci/lint": "echo no linter; exit 1",
               "build/evalrun": ""}
    for name, text in scripts.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)
    shutil.copytree(ROOT / ".ci", tmp_path / ".ci")
    end = run(tmp_path / ".ci/run", status=1).splitlines()[-10:]
    assert "failed: this one" in end and "== ci/lint failed, and ended with:" in end
    assert end[-1] == "6 passed, 2 failed"


def test_meson_sets_up_a_new_checkout_without_ci(build, run, tmp_path):
    for name in ("include", "src", "subprojects/patches"):
        shutil.copytree(ROOT / name, tmp_path / name)
    (tmp_path / "subprojects/new-trees").mkdir()
    for name in ("meson.build", "meson_options.txt", "subprojects/new-trees/meson.build"):
        shutil.copy(ROOT / name, tmp_path / name)
    options = configured_options(build)
    source = options["mesa_source"] or mesa_tarball(find_release(options["mesa"]))
    run(build / "meson", "setup", "build", "-Dtests=disabled", f"-Dmesa_source={source}",
        cwd=tmp_path)
    assert "evaluators_guard.c" in (tmp_path / "build/build.ninja").read_text()
