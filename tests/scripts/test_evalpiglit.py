import configparser
import re
import shutil
from xml.etree import ElementTree

import pytest
from mesa_source.support import ROOT

# The first passes on any driver, and the second crashes stock Mesa.
PASSES = "evaluators@faults@unfilled_mesh_has_no_diagonals"
CRASHES = "evaluators@faults@list_with_a_huge_order"


@pytest.fixture
def run_profile(build, run, tmp_path):
    def run_profile(driver, pattern, *flags, status, rasterizer="llvmpipe", **files):
        (tmp_path / "own.txt").write_text(pattern + "\n")
        for name, text in files.items():
            (tmp_path / f"{name}.ini").write_text(text)
        return run(driver / "evalrun", "-r", rasterizer, build / "evalpiglit", *flags, "own.txt",
                   cwd=tmp_path, status=status)
    return run_profile


def test_refuses_a_driver_without_the_module(run_profile, stock):
    assert "lacks the module" in run_profile(stock, "^evaluators@faults$", status=1)


@pytest.fixture(scope="module")
def failed_run(build, stock, run, tmp_path_factory):
    """The output and the results of the faults group on stock Mesa, where one subtest hangs."""
    folder = tmp_path_factory.mktemp("failed")
    (folder / "own.txt").write_text("^evaluators@faults$\n")
    output = run(stock / "evalrun", "-r", "llvmpipe", build / "evalpiglit", "--any-driver",
                 "own.txt", cwd=folder, status=1)
    return output, folder / "piglit-results/own"


def test_failure_is_in_the_status_the_junit_file_and_the_html(failed_run):
    output, results = failed_run
    assert f"failed: {CRASHES}: crash" in output
    assert ElementTree.parse(results / "junit.xml").findall(f".//*[@name='{CRASHES}']/failure")
    assert "list_with_a_huge_order" in (results / "html/index.html").read_text()


def test_each_subtest_has_its_own_log(failed_run):
    _, results = failed_run
    cases = ElementTree.parse(results / "junit.xml").iter("testcase")
    logs = {case.get("name"): case.findtext("failure") for case in cases}
    first, second = (set(re.findall(r"faults.cpp:\d+", logs[f"evaluators@faults@{name}"]))
                     for name in ("flat_cell_has_the_colour_of_its_last_corner",
                                  "patches_that_share_an_edge_share_its_vertices"))
    assert first and second and not first & second
    assert "faults.cpp" not in logs[CRASHES]


def test_unexpected_pass_fails(run_profile, build):
    output = run_profile(build, "^evaluators@faults$", status=1, fails=f"[why]\ntests = {PASSES}")
    assert f"failed: {PASSES}: pass, but listed to fail" in output


@pytest.mark.parametrize("results, status", [("fail pass", 0), ("fail warn", 1)])
def test_several_results_may_be_listed(run_profile, build, results, status):
    run_profile(build, "^evaluators@faults$", status=status,
                fails=f"[why]\nresult = {results}\ntests = {PASSES}")


def test_skip_is_printed_with_its_reason(run_profile, build):
    output = run_profile(build, "^evaluators@(faults|limits)$", status=0,
                         skips="[too slow]\ntests = evaluators@limits")
    assert "skipped: evaluators@limits: too slow" in output


def test_one_subtest_can_be_skipped(run_profile, stock):
    output = run_profile(stock, "^conformance@list_errors$", status=0, skips="""[wrong error]
        tests = conformance@list_errors@map_target
            conformance@list_errors@map_stride""")
    assert "list_errors@map_stride and 1 more: wrong error" in output
    assert output.endswith("7 passed, 0 failed, 2 skipped\n")


def test_line_that_matches_nothing_is_an_error(run_profile, build):
    assert "own.txt:1: no test matches ^misspelt" in run_profile(build, "^misspelt", status=1)


def test_accents_in_an_ascii_locale(build, run, tmp_path):
    folder = tmp_path / "José"
    folder.mkdir()
    (folder / "café.txt").write_bytes("# für José\n^conformance@(grids|maps)$\n".encode())
    (folder / "skips.ini").write_bytes("[trop coûteux]\ntests = conformance@maps\n".encode())
    output = run(build / "evalrun", build / "evalpiglit", "café.txt", cwd=folder, LC_ALL="C",
                 PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert "skipped: conformance@maps: trop co" in output and " 0 failed" in output
    skipped = ElementTree.parse(folder / "piglit-results/café/junit.xml").find(".//skipped")
    assert skipped.get("message") == "trop coûteux"


@pytest.mark.parametrize("had_a_run", [False, True])
def test_users_folder_is_left_alone(build, run, contents, tmp_path, had_a_run):
    (tmp_path / "docs/pictures").mkdir(parents=True)
    (tmp_path / "docs/pictures/mine.png").write_text("mine")
    if had_a_run:
        for name in ("profile.xml.gz", "index.md"):
            (tmp_path / "docs" / name).touch()
    (tmp_path / "docs.txt").write_text("^conformance@grids$\n")
    before = contents(tmp_path)
    command = [build / "evalrun", build / "evalpiglit", "docs.txt", "--results"]
    assert "holds other files" in run(*command, ".", cwd=tmp_path, status=1)
    assert contents(tmp_path) == before
    for _ in range(2):
        run(*command, "results", cwd=tmp_path)


@pytest.mark.parametrize("arguments, variables, message", [
    (["own.txt", "other/own.txt"], {}, "two profiles would write their results to"),
    (["own.txt", "misspelt"], {}, "no profile misspelt"),
    (["own.txt"], {"PIGLIT_PLATFORM": "none"}, "PIGLIT_PLATFORM is 'none'"),
    (["own.txt"], {"MESA_GL_VERSION_OVERRIDE": "1.1"}, "no test passed"),
])
def test_junit_is_not_green_after_a_run_that_was_not(build, run, tmp_path, arguments, variables,
                                                     message):
    (tmp_path / "other").mkdir()
    for name in ("own.txt", "other/own.txt"):
        (tmp_path / name).write_text("^evaluators@commands$\n")
    command = [build / "evalrun", build / "evalpiglit"]
    junit = tmp_path / "piglit-results/own/junit.xml"
    run(*command, "own.txt", cwd=tmp_path)
    assert not ElementTree.parse(junit).findall(".//failure")
    assert message in run(*command, *arguments, cwd=tmp_path, status=1, **variables)
    assert ElementTree.parse(junit).findall(".//failure")


@pytest.mark.parametrize("name", ["..", "misspelt"])
def test_wrong_profile_touches_nothing(build, run, contents, tmp_path, name):
    (tmp_path / "html").mkdir()
    (tmp_path / "html/mine").write_text("mine")
    run(build / "evalpiglit", name, cwd=tmp_path, status=1)
    assert contents(tmp_path) == {"html/mine": b"mine"}


def test_lists_that_name_former_subtests_still_open(run_profile, build):
    former = "[why]\ntests = evaluators@commands@initial_state\n"
    output = run_profile(build, "^evaluators@commands$", status=0, fails=former, skips=former)
    assert output.count("initial_state has no effect") == 2


def test_many_failures_are_cut_short(run_profile, stock, tmp_path):
    output = run_profile(stock, "^evaluators@(values|list_errors)$", "--any-driver", status=1)
    failures = (tmp_path / "piglit-results/own/failures.txt").read_text()
    assert output.count("\nfailed: ") == 2 and failures.count("failed: ") > 40
    assert "expected: the picture of the same vertices from glVertex" in output
    assert "expected: GL_INVALID_" in output and "(rule 9)" in output


def test_each_of_ours_that_is_listed_names_a_bug_without_evaluators():
    listed = configparser.ConfigParser()
    listed.read(ROOT / "piglit-profiles/fails.ini")
    bugs = re.findall(r"(?m)^\w+", (ROOT / "tests/piglit/mesa-bugs.txt").read_text())
    for reason, section in listed.items():
        if "evaluators" in section.get("tests", ""):
            assert re.search(r"see (\w+) in mesa-bugs.txt", reason)[1] in bugs


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
def test_stock_mesa_fails_upstreams_that_are_listed(run_profile, stock, tmp_path, rasterizer):
    listed = configparser.ConfigParser()
    listed.read(shutil.copy(ROOT / "piglit-profiles/fails.ini", tmp_path))
    tests = {"@".join(name.split("@")[:3]) for section in listed.values()
             for name in section.get("tests", "").splitlines() if name.startswith("spec")}
    # In one line, because an older piglit lacks some of them.
    pattern = "|".join([*(f"^{re.escape(test)}$" for test in tests), "dlist-fdo31590"])
    assert "expected to fail" in run_profile(stock, pattern, "--any-driver", status=0,
                                             rasterizer=rasterizer)
