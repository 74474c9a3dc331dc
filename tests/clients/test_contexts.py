"""The table of docs/ci.md: each way to get a context. test_osmesa.py has OSMesa."""
import shutil

import pytest
from servers import dropping_one_client, weston, xvfb

WAYS = {"surfaceless": ["window", "surfaceless"], "device": ["egl-device"],
        "x11": ["window", "x11"], "wayland": ["window", "wayland"], "glx": ["window", "glx"],
        "linked-glx": ["glx"]}


@pytest.fixture(scope="module")
def display():
    with xvfb() as variables:
        yield variables


@pytest.fixture(scope="module")
def compositor(build):
    if b"libwayland-client" not in (build / "src/driver/libEGL_mesa.so.0").read_bytes():
        pytest.skip("this driver was built without Wayland")
    if not shutil.which("weston"):
        pytest.skip("weston is not installed")
    with weston() as variables:
        yield variables


@pytest.fixture(params=WAYS)
def reaches_module(request, build, run, display):
    """Checks a client of each way, after the given words, and returns its GL_RENDERER."""
    program, *arguments = WAYS[request.param]
    if not (build / "tests/clients" / program).exists():
        pytest.skip("waffle's development files are not installed")
    variables = request.getfixturevalue("compositor") if request.param == "wayland" else display

    def reaches_module(*launcher):
        output = run(*launcher, build / "tests/clients" / program, *arguments, **variables)
        driver, pixels = output.splitlines()[-2:]
        assert "(evaluators " in driver and pixels == "1024 pixels"
        return driver
    return reaches_module


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
def test_as_it_is(build, reaches_module, rasterizer):
    assert reaches_module(build / "evalrun", "--require", "-r", rasterizer).startswith(rasterizer)


@pytest.mark.parametrize("change", ["LD_LIBRARY_PATH=/opt/cad/lib", "--unset=LD_LIBRARY_PATH",
                                    "LD_PRELOAD=", "LD_LIBRARY_PATH={other}",
                                    "LIBGL_DRIVERS_PATH={other}"])
def test_after_a_launch_script(build, stock, reaches_module, change):
    reaches_module(build / "evalrun", "env", change.format(other=stock / "src/driver"))


def test_beside_osmesa(build, reaches_module):
    reaches_module(build / "evalrun", "--osmesa")


def test_first_device_works_beside_a_gpu(build, run):
    output = run(build / "evalrun", "env", "LD_PRELOAD=./libmock-gpu.so", "./egl-device",
                 cwd=build / "tests/clients")
    assert "(evaluators " in output and output.endswith("1024 pixels\n")


def test_with_nothing_but_the_library_path(build, reaches_module):
    """As under tox."""
    reaches_module(build / "evalrun", "env", "-u", "LD_PRELOAD", "-u", "LIBGL_DRIVERS_PATH",
                   "-u", "__EGL_VENDOR_LIBRARY_FILENAMES", "-u", "__GLX_VENDOR_LIBRARY_NAME")


@pytest.fixture(scope="module")
def moved(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("a moved driver")
    shutil.copy(build / "evalrun", folder)
    (folder / "build.ninja").touch()
    shutil.copytree(build / "src/driver", folder / "src/driver", symlinks=True)
    return folder


def test_from_a_path_with_a_space(moved, reaches_module):
    reaches_module(moved / "evalrun", "env", "LD_LIBRARY_PATH=/opt/cad/lib")


def test_x_server_may_be_a_part_of_the_job(build, run):
    output = run(build / "evalrun", "--require", "xvfb-run", "-a", build / "tests/clients/glx")
    assert "(evaluators " in output and output.endswith("1024 pixels\n")


def test_x_server_alone_is_no_context(build, run):
    run(build / "evalrun", "--require", "xvfb-run", "-a", "true", status=125)


def test_preloaded_library_asks_for_no_version_of_libc(build, run):
    assert "No version information" in run(
        "readelf", "--version-info", build / "src/driver/libevalrun.so", LC_ALL="C")


@pytest.mark.parametrize("defaults", ["", 'const char *__asan_default_options() { return ""; }'])
def test_program_with_asan_runs_after_the_preloaded_library(build, run, tmp_path, defaults):
    (tmp_path / "main.c").write_text(defaults + "int main() { return 7; }")
    run("cc", "-fsanitize=address", "-no-pie", "main.c", cwd=tmp_path)
    own_options = [] if defaults else ["ASAN_OPTIONS=detect_leaks=0"]
    run(build / "evalrun", "env", *own_options, "./a.out", cwd=tmp_path, status=7,
        ASAN_OPTIONS="detect_leaks=0")


@pytest.mark.parametrize("platform", ["glx", "x11_egl", "wayland"])
def test_suite_runs_on_the_platform_of_piglit(request, build, run, display, platform):
    command = [build / "evalrun", build / "tests/piglit/conformance-test", "meshes"]
    variables = request.getfixturevalue("compositor") if platform == "wayland" else display
    assert '"skip"' not in run(*command, PIGLIT_PLATFORM=platform, **variables)
    assert f"cannot open a display on the platform {platform}" in run(
        *command, PIGLIT_PLATFORM=platform, DISPLAY="", WAYLAND_DISPLAY="none", status=1)


@pytest.mark.parametrize("platform", ["glx", "x11_egl"])
def test_suite_survives_a_reset_of_the_x_server(build, run, display, platform):
    with dropping_one_client(display) as variables:
        run(build / "evalrun", build / "tests/piglit/conformance-test", "state.grid_queries",
            PIGLIT_PLATFORM=platform, **variables)
