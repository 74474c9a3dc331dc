import shutil

import pytest


def driver_line(build, run, *flags, **variables):
    return run(build / "evalrun", *flags, build / "tests/piglit/evaluators-test", "--driver",
               cwd="/", **variables)


def test_rasterizer_comes_from_the_flag_then_the_environment(build, run):
    assert driver_line(build, run, GALLIUM_DRIVER="").startswith("llvmpipe")
    assert driver_line(build, run, GALLIUM_DRIVER="softpipe").startswith("softpipe")
    assert driver_line(build, run, "-r", "llvmpipe", GALLIUM_DRIVER="softpipe").startswith("llvm")


@pytest.mark.parametrize("flags, variables, expected", [
    (["-r", "zink"], {"GALLIUM_DRIVER": "softpipe"}, "zink"),
    ([], {"GALLIUM_DRIVER": "zink"}, "zink"),
    ([], {"GALLIUM_DRIVER": "", "MESA_LOADER_DRIVER_OVERRIDE": "zink"}, "zink"),
    (["-r", "softpipe"], {"MESA_LOADER_DRIVER_OVERRIDE": "zink"}, "softpipe"),
])
def test_zink_is_chosen_like_the_others(build, run, flags, variables, expected):
    assert driver_line(build, run, *flags, **variables).startswith(expected)


def test_zink_without_a_vulkan_driver_names_the_package(build, run):
    output = run(build / "evalrun", "-r", "zink", "echo", "started", status=125,
                 VK_ICD_FILENAMES="/none.json", VK_DRIVER_FILES="/none.json")
    assert "mesa-vulkan-drivers" in output and "started" not in output


def test_arguments_environment_and_status_pass_through(build, run):
    script = 'echo "$1,$2,$WORD,${LD_LIBRARY_PATH#*:}"; exit 7'
    assert run(build / "evalrun", "sh", "-c", script, "sh", "--help", "a b", status=7, WORD="kept",
               LD_LIBRARY_PATH="/own") == "--help,a b,kept,/own\n"


def test_fill_comes_from_the_flag_then_the_environment(build, run):
    show = ["printenv", "MESA_EVAL_FILL"]
    assert run(build / "evalrun", *show, MESA_EVAL_FILL="triangles") == "triangles\n"
    assert run(build / "evalrun", "--fill", "quads", *show, MESA_EVAL_FILL="bad") == "quads\n"
    assert "MESA_EVAL_FILL must" in run(build / "evalrun", *show, MESA_EVAL_FILL="bad", status=125)


def test_version_is_the_drivers(build, run):
    _, module, _, mesa = run(build / "evalrun", "--version").split()
    assert driver_line(build, run).endswith(f"Mesa {mesa[:-1]} (evaluators {module})\n")


@pytest.mark.parametrize("arguments, status, message", [
    (["--help"], 0, "--rasterizer"),
    ([], 125, "no program"),
    (["--fast", "true"], 125, "--help"),
    (["-r", "radeon", "true"], 125, "llvmpipe or softpipe"),
    (["--fill=triangle", "true"], 125, "--fill must be quads or triangles, not 'triangle'"),
    (["--fill=", "true"], 125, "--fill must be quads or triangles"),
    (["/dev/null"], 126, "Permission denied"),
    (["no-such-program"], 127, "no-such-program"),
])
def test_own_statuses(build, run, arguments, status, message):
    assert message in run(build / "evalrun", *arguments, status=status)


@pytest.fixture
def driver(build, tmp_path):
    """A copy, with its evalrun in tmp_path."""
    shutil.copy(build / "evalrun", tmp_path)
    (tmp_path / "build.ninja").touch()
    return shutil.copytree(build / "src/driver", tmp_path / "src/driver", symlinks=True)


def test_program_is_stopped_if_the_driver_is_broken(build, run, driver, tmp_path):
    (driver / "libEGL_mesa.so.0").write_text("")
    assert "cannot load the driver" in run(tmp_path / "evalrun", build / "tests/clients/egl-device",
                                           status=125)


def test_program_does_not_start_if_any_part_of_the_driver_is_missing(build, run, driver, tmp_path):
    assert run(tmp_path / "evalrun", "echo", "started") == "started\n"
    parts = list(driver.iterdir())
    assert len(parts) >= 4
    for part in parts:
        part.rename(tmp_path / "aside")
        output = run(tmp_path / "evalrun", "echo", "started", status=125)
        assert "cannot load the driver" in output and "started" not in output
        (tmp_path / "aside").rename(part)
