"""conformance-test without piglit."""
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from mesa_source.support import ROOT
from servers import xvfb
from test_profiles import AS_TYPED
from test_spec_profile import OLD_DRIVER, failed_in

DEVIATION = "normals@automatic_normal_is_not_scaled_under_a_vertex_shader"
SHIPPED = ["--fails", ROOT / "piglit-profiles/fails.ini"]
LISTED = f"[José's bug]\nwhere = ^llvm\nResult = Fail # 12\ntests =\n  conformance@{DEVIATION}\n"


@pytest.fixture(scope="module")
def program(build):
    return build / "tests/piglit/conformance-test"


def junit_failures(path):
    return {case.get("name") for case in ElementTree.parse(path).iter("testcase")
            if case.find("failure") is not None}


@pytest.fixture(scope="module")
def on_stock(program, stock, run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stock")
    return folder, run(stock / "evalrun", "-r", "llvmpipe", program, "--junit=junit.xml",
                       "--write-fails", "fails.ini", "--pictures", "pictures", cwd=folder, status=1)


def test_report_of_stock_mesa(on_stock):
    folder, output = on_stock
    failed = failed_in(output)
    assert output.count("\n") <= 150 and output.endswith(f" passed, {len(failed)} failed\n")
    assert output.count("\nfailed: ") == output.count(" required: ") < len(failed)
    assert "does not work" not in output
    assert junit_failures(folder / "junit.xml") == {f"conformance@{name}" for name in failed}
    assert (folder / "pictures/conformance.meshes.fill_with_flat_shading-actual.png").exists()


def test_written_fails_gate_on_changes(on_stock, program, build, stock, run):
    folder, _ = on_stock
    written = (folder / "fails.ini").read_text()
    run(stock / "evalrun", "-r", "llvmpipe", program, "--fails", "fails.ini", cwd=folder)
    (folder / "own.txt").write_text("^conformance@(grids|state)$\n")
    run(stock / "evalrun", "-r", "llvmpipe", build / "evalpiglit", "own.txt", cwd=folder)
    assert "but its result is pass" in run(build / "evalrun", program, "--fails=fails.ini", "lists",
                                           cwd=folder, status=1)
    assert "exists" in run(build / "evalrun", program, "--write-fails", "fails.ini", cwd=folder,
                           status=1)
    assert (folder / "fails.ini").read_text() == written


def preloading(run, folder, source):
    """The words before a program whose GL has these functions in place of its own."""
    (folder / "broken.c").write_text(source)
    run("cc", "-shared", "-fPIC", "broken.c", "-o", "broken.so", cwd=folder)
    return ["sh", "-c", 'LD_PRELOAD="$LD_PRELOAD ./broken.so" exec "$@"', "sh"]


def test_pixels_find_what_feedback_mode_finds(on_stock, program, stock, run, tmp_path):
    before = preloading(run, tmp_path, "int glRenderMode(unsigned mode) { return 0; }")
    output = run(stock / "evalrun", "-r", "llvmpipe", *before, program, cwd=tmp_path, status=1)
    assert "does not work on this driver: feedback mode" in output
    # These draw the same points again, in the same places.
    unseen = {"lists@compile_and_execute_does_both",
              "lists@compile_and_execute_records_a_mesh_once"}
    assert failed_in(output) | unseen == failed_in(on_stock[1])


def test_driver_that_shows_nothing_fails_once(program, build, run, tmp_path):
    before = preloading(run, tmp_path, "int glRenderMode() { return 0; } void glReadPixels() {}")
    output = run(build / "evalrun", *before, program, *SHIPPED, "maps", cwd=tmp_path, status=1)
    assert output.count("\nfailed: ") == 1 and "suspect:  not evaluators" in output


def test_exact_mode_sees_the_last_bit(program, build, run, tmp_path):
    before = preloading(run, tmp_path, """void glEvalCoord1d(double);
        void glEvalCoord1f(float u) { glEvalCoord1d(u * (1 + 0x1p-23)); }""")
    run(build / "evalrun", *before, program, "evaluation.each_form_of_eval_coord1", cwd=tmp_path,
        status=1)


def test_junit_replaces_only_junit(program, run, tmp_path):
    (tmp_path / "mine").write_text("[why]")
    assert "not a JUnit file" in run(program, "--junit", tmp_path / "mine", status=1)
    assert (tmp_path / "mine").read_text() == "[why]"
    run(program, "--fails", "", "--junit", tmp_path / "new", status=2)
    assert junit_failures(tmp_path / "new") == {"run"}


def test_default_section_counts(program, build, run, tmp_path):
    (tmp_path / "fails.ini").write_text(
        f"[DEFAULT]\rresult = crash or timeout\r[why]\rtests = conformance@{DEVIATION}\r")
    assert "to crash or timeout in fails.ini" in run(
        build / "evalrun", program, "--fails=fails.ini", "normals", cwd=tmp_path, status=1)


def test_query_that_crashes_is_not_blamed_on_other_calls(program, build, run, tmp_path):
    before = preloading(run, tmp_path, "void abort(void); void glGetMapfv(void) { abort(); }")
    run(build / "evalrun", *before, program, *SHIPPED, "list_errors", cwd=tmp_path)
    output = run(build / "evalrun", *before, program, *SHIPPED, "state", cwd=tmp_path, status=1)
    assert output.count("\nfailed: ") == 1 and "the process ends inside glGetMapfv" in output


@pytest.mark.parametrize("rasterizer, flags", [("softpipe", []), ("zink", ["--glthread"]),
                                               ("llvmpipe", ["--glthread"])])
def test_our_driver_is_exact_in_every_way_of_looking(program, build, run, rasterizer, flags):
    output = run(build / "evalrun", "-r", rasterizer, program, *flags, status=1)
    if "does not start Mesa's GL thread" in output:
        pytest.skip(f"this release does not start its GL thread on {rasterizer}")
    assert "does not work" not in output and output.endswith(" passed, 1 failed\n")
    assert DEVIATION in output


def test_window_is_the_last_resort_and_has_one_user_at_a_time(program, build):
    with xvfb("-screen", "0", "320x300x16") as display:
        words = [f"{name}={value}" for name, value in (display | OLD_DRIVER).items()]
        runs = [subprocess.Popen([build / "evalrun", "env", *words, "PIGLIT_PLATFORM=glx", program,
                                  group], stdout=subprocess.PIPE, text=True)
                for group in ("meshes", "meshes", "normals")]
        assert [each.communicate()[0].splitlines()[-1] for each in runs] == [
            'PIGLIT: {"result": "pass"}'] * 3


def test_junit_is_red_after_ctrl_c(program, build, run, tmp_path):
    command = [build / "evalrun", program, "--junit", tmp_path / "junit.xml"]
    run(*command, "state.grid_queries")
    assert not junit_failures(tmp_path / "junit.xml")
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
    assert junit_failures(tmp_path / "junit.xml") == {"run"}
    run(*command, "state.getn_map", status=1, **OLD_DRIVER)
    assert junit_failures(tmp_path / "junit.xml") == {"run"}


@pytest.mark.parametrize("form", AS_TYPED)
def test_fails_as_people_type_them(program, build, run, tmp_path, form):
    (tmp_path / "fails.ini").write_bytes(AS_TYPED[form](LISTED))
    output = run(build / "evalrun", "-r", "llvmpipe", program, "--fails", tmp_path / "fails.ini",
                 "conformance@" + DEVIATION, status=1)
    assert "expected to fail: José's bug\n" in output and "no subtest passed" in output


@pytest.mark.parametrize("contents, message", [
    (b"[why]\n\nresult = failed\n", "fails.ini:3: the results are"),
    (b"[why]\nwhere = (llvm\n", "fails.ini:2: (llvm is not a valid"),
    (b"[why]\ntests =\nconformance@a@b\n", "fails.ini:3: a section starts with"),
    ("[why]".encode("utf-16"), "fails.ini:1: this is not UTF-8"),
])
def test_bad_fails_name_their_line(program, build, run, tmp_path, contents, message):
    (tmp_path / "fails.ini").write_bytes(contents)
    assert message in run(build / "evalrun", program, "--fails=fails.ini", cwd=tmp_path, status=1)


@pytest.mark.parametrize("arguments", [["--junit"], ["--unknown"], ["no_group"], ["maps", "lists"],
                                       ["--except=misspelt"]])
def test_bad_usage(program, run, arguments):
    assert "See --help" in run(program, *arguments, status=2)
