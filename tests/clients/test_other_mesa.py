"""The preloaded library: a process gets this driver or is stopped, and nothing else changes.
Stock Mesa plays the other Mesa.
"""
import json
import os
import shutil
import sys
from pathlib import Path

import pytest
from test_osmesa import LOAD_BY_NAME

OSMESA_PROGRAM = """
#include <stdio.h>
void *OSMesaCreateContext(int, void *);
char OSMesaMakeCurrent(void *, void *, int, int, int), *glGetString(int);
int main(void)
{
   static int pixel;
   OSMesaMakeCurrent(OSMesaCreateContext(0x1908, 0), &pixel, 0x1401, 1, 1);
   return puts(glGetString(0x1F02)) < 0 || fflush(stdout);
}
"""
DEFAULT_DISPLAY = """
import ctypes
egl = ctypes.CDLL("libEGL.so.1")
egl.eglGetDisplay.restype, egl.eglQueryString.restype = ctypes.c_void_p, ctypes.c_char_p
display = ctypes.c_void_p(egl.eglGetDisplay(None))
config, count = ctypes.c_void_p(), ctypes.c_int()
assert egl.eglInitialize(display, None, None)
for name, bit in ("pbuffer", 1), ("window", 4):
    wanted = (ctypes.c_int * 5)(0x3033, bit, 0x3040, 8, 0x3038)
    egl.eglChooseConfig(display, wanted, ctypes.byref(config), 1, ctypes.byref(count))
    print(name * count.value)
"""


@pytest.fixture
def compiled(run, tmp_path):
    def compiled(source, *flags, name="program"):
        (tmp_path / "source.c").write_text(source)
        run("cc", "source.c", "-o", name, *flags, cwd=tmp_path)
        return tmp_path / name
    return compiled


@pytest.fixture(scope="module")
def other_osmesa(stock):
    if not any(stock.glob("subprojects/*/src/gallium/targets/osmesa")):
        pytest.skip("this Mesa has no OSMesa")
    return stock / "src/driver/libOSMesa.so.8"


@pytest.fixture
def with_rpath(compiled, other_osmesa):
    return lambda source, *flags: compiled(
        source, *flags, "-Wl,--no-as-needed", other_osmesa,
        f"-Wl,--disable-new-dtags,-rpath,{other_osmesa.parent}")


def test_osmesa_of_an_rpath_is_ours(build, run, with_rpath):
    assert "(evaluators " in run(build / "evalrun", with_rpath(OSMESA_PROGRAM))


def test_osmesa_of_a_changed_library_path_is_ours(build, run, compiled, other_osmesa):
    program = compiled(OSMESA_PROGRAM, other_osmesa, f"-Wl,-rpath-link,{other_osmesa.parent}")
    assert "(evaluators " in run(build / "evalrun", "env", f"LD_LIBRARY_PATH={other_osmesa.parent}",
                                 program)


def test_restarted_program_keeps_its_name_arguments_and_environment(build, run, with_rpath):
    program = with_rpath("int system(char *); int main(int, char **v) { return system(v[1]); }")
    script = "cat /proc/$PPID/comm; printenv LD_PRELOAD"
    assert run(build / "evalrun", program, script) == "program\n" + run(
        build / "evalrun", "printenv", "LD_PRELOAD")


def test_restarted_program_still_draws_through_egl(build, run, other_osmesa, tmp_path):
    run("c++", Path(__file__).with_name("egl_device.cpp"), "-Wl,--no-as-needed", "-lEGL", "-lGL",
        other_osmesa, f"-Wl,--disable-new-dtags,-rpath,{other_osmesa.parent}", cwd=tmp_path)
    output = run(build / "evalrun", tmp_path / "a.out")
    assert "(evaluators " in output and output.endswith("1024 pixels\n")


@pytest.mark.parametrize("starter", ["valgrind", "/lib64/ld-linux-x86-64.so.2"])
def test_program_that_cannot_be_restarted_is_told_what_to_do(build, run, with_rpath, starter):
    if not shutil.which(starter):
        pytest.skip(f"{starter} is not installed")
    command = [starter, *["--tool=none"] * (starter == "valgrind"), with_rpath(OSMESA_PROGRAM)]
    advised = run(build / "evalrun", *command, status=125).split("LD_PRELOAD: ")[1].split()[0]
    assert "(evaluators " in run(build / "evalrun", "sh", "-c",
                                 'LD_PRELOAD=$LD_PRELOAD:$0 exec "$@"', advised, *command)


@pytest.mark.parametrize("expanded", ["", "LATFORM"])
def test_a_shell_or_make_may_expand_ld_preload_again(build, run, expanded):
    script = 'LD_PRELOAD=${LD_PRELOAD/\\$PLATFORM/$0} cat /proc/self/maps'
    assert "/libevalrun.so\n" in run(build / "evalrun", "bash", "-c", script, expanded)


@pytest.fixture
def python_with_plugin(with_rpath):
    """A command, without the rest of its last line."""
    plugin = with_rpath(OSMESA_PROGRAM, "-shared", "-fPIC")
    return lambda rest, mode=0: [sys.executable, "-c",
                                 f"import ctypes; ctypes.CDLL('{plugin}', {mode}){rest}"]


@pytest.mark.parametrize("mode", [0, os.RTLD_DEEPBIND])
def test_osmesa_of_a_plugin_is_stopped_even_after_a_context(build, run, python_with_plugin, mode):
    output = run(build / "evalrun", "--require", "sh", "-c", '"$0" && "$@"',
                 build / "tests/clients/egl-device", *python_with_plugin(".main()", mode),
                 status=125)
    assert "another Mesa" in output and "--osmesa" in output


@pytest.mark.parametrize("mode", [0, os.RTLD_DEEPBIND])
def test_osmesa_of_a_plugin_is_ours_on_request(build, run, python_with_plugin, mode):
    assert "(evaluators " in run(build / "evalrun", "--osmesa",
                                 *python_with_plugin(".main()", mode))


def test_osmesa_of_a_plugin_may_stay_unused(build, run, python_with_plugin):
    run(build / "evalrun", *python_with_plugin(""))


@pytest.mark.parametrize("by_path", [True, False])
def test_opened_osmesa_is_ours(build, run, other_osmesa, by_path):
    assert "(evaluators " in run(
        build / "evalrun", "env", f"LD_LIBRARY_PATH={other_osmesa.parent}", sys.executable, "-c",
        LOAD_BY_NAME, other_osmesa if by_path else other_osmesa.name)


def test_mesa_under_another_name_is_stopped(build, stock, run, tmp_path):
    folder = shutil.copytree(stock / "src/driver", tmp_path / "other")
    (folder / "libEGL_mesa.so.0").rename(folder / "libown.so")
    (folder / "own.json").write_text(json.dumps(
        {"file_format_version": "1.0.0", "ICD": {"library_path": str(folder / "libown.so")}}))
    for gallium in list(folder.glob("libgallium*")):
        run("patchelf", "--replace-needed", gallium.name, gallium.rename(folder / "libcore.so"),
            folder / "libown.so")
    # Mesa 22.3 opens its driver by a name that we have, so there the program is saved.
    is_saved = (folder / "swrast_dri.so").exists()
    output = run(build / "evalrun", "env", f"__EGL_VENDOR_LIBRARY_FILENAMES={folder}/own.json",
                 build / "tests/clients/egl-device", status=0 if is_saved else 125)
    assert ("(evaluators " if is_saved else f"another Mesa: {folder}/") in output


def test_inner_evalrun_has_its_own_driver(build, stock, run):
    assert "(evaluators " not in run(build / "evalrun", stock / "evalrun",
                                     build / "tests/clients/egl-device")
    assert "(evaluators " in run(stock / "evalrun", build / "evalrun",
                                 build / "tests/clients/egl-device")


def test_script_may_read_mesas_variable(build, run):
    run(build / "evalrun", sys.executable, "-c",
        "import ctypes; ctypes.CDLL(None).getenv(b'MESA_GLSL')")


def test_dlopen_searches_the_runpath_of_its_caller(build, run, compiled):
    compiled("int answer;", "-shared", name="libplugin.so")
    run(build / "evalrun", compiled(
        '#include <dlfcn.h>\nint main(void) { return !dlopen("libplugin.so", RTLD_NOW); }',
        "-ldl", "-Wl,--enable-new-dtags,-rpath,$ORIGIN"))


@pytest.mark.parametrize("name, status", [("HOME", 7), ("MESA_GLSL", 125)])
def test_32_bit_child_runs_quietly_but_not_on_its_own_mesa(build, run, compiled, name, status):
    if not Path("/lib32/libc.so.6").exists():
        pytest.skip("there is no 32-bit C library")
    program = compiled(f'char *getenv(const char *); void exit(int);'
                       f'void _start(void) {{ getenv("{name}"); exit(7); }}',
                       "-m32", "-mstackrealign", "-nostdlib", "/lib32/libc.so.6")
    output = run(build / "evalrun", program, status=status)
    assert "64-bit programs only" in output if status == 125 else output == ""


@pytest.mark.parametrize("flag", ["-fsanitize=thread", "-fsanitize=leak", "-l:libjemalloc.so.2"])
def test_program_with_much_thread_local_data_starts(build, run, compiled, flag):
    """These do not start under LD_AUDIT."""
    if "jemalloc" in flag and not any(Path("/usr/lib").glob("*/libjemalloc.so.2")):
        pytest.skip("jemalloc is not installed")
    program = compiled('#include <dlfcn.h>\nint main(void) { return !dlopen("libm.so.6", 2); }',
                       "-no-pie", "-Wl,--no-as-needed", flag, "-ldl")
    if "thread" in flag and run("sh", "-c", "cat /proc/sys/vm/mmap_rnd_bits; true") != "28\n":
        pytest.skip("vm.mmap_rnd_bits is not known to be 28, as TSan needs it")
    run(build / "evalrun", program)


def test_default_display_is_the_x_servers_if_there_is_one(build, run):
    program = [sys.executable, "-c", DEFAULT_DISPLAY]
    assert run(build / "evalrun", *program, DISPLAY="").split() == ["pbuffer"]
    assert "window" in run(build / "evalrun", "xvfb-run", "-a", *program, DISPLAY="")
