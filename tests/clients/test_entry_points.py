"""Every entry point of the release is accounted for, so that none can overtake pending vertices."""
import json
import re
import shutil
import sys
from pathlib import Path

import pytest
from mesa_source.support import ROOT

GENERATOR = ROOT / "src/mesa/generate"


@pytest.fixture(scope="module")
def mesa(build):
    """The src folder of the Mesa that was built."""
    commands = json.loads((build / "compile_commands.json").read_text())
    name = next(each["file"] for each in commands if each["file"].endswith("mesa/main/context.c"))
    return (build / name).resolve().parents[2]


def patterns(path):
    return re.sub(r"(?m)^[#\[].*", "", path.read_text()).split()


def unaccounted(names, account):
    known = re.compile("|".join(patterns(account)))
    return {name for name in names if not known.fullmatch(name)}


def test_each_gl_command_flushes_or_is_listed(build, mesa):
    """Mesa's own dispatch.h names the slots, independently of our generator."""
    folder = build / "subprojects" / mesa.parent.name / "src"
    header = next(folder.glob("**/dispatch.h")).read_text()
    slots = set(re.findall(r"#define CALL_([A-Z]\w+)\(", header))
    generated = (folder / "mesa/evaluators_flush_table.c").read_text()
    flushing = set(re.findall(r"SET_(\w+)\(", generated))
    assert len(slots) > 1600 and {"BindTextures", "ClearTexImage", "FenceSync"} <= flushing
    assert flushing == unaccounted(slots, ROOT / "src/mesa/exec/no_flush.txt")


def generate_with(run, mesa, folder, old, new, status):
    """Runs the generator on a changed description of the API, and returns all that it wrote."""
    (folder / "glx").symlink_to(mesa / "glx")  # Mesa's parser may read a file there
    source = next(mesa.glob("**/gl_API.xml")).parent
    folder = shutil.copytree(source, folder / source.relative_to(mesa))
    for path in (folder / "gl_API.xml", folder / "static_data.py"):
        path.write_text(re.sub(rf'"{old}"', f'"{new}"', path.read_text()))
    return run(sys.executable, "-c", "import flush_table, pathlib\n"
               "print(flush_table.source(pathlib.Path('gl_and_es_API.xml').resolve()))",
               cwd=folder, status=status, PYTHONPATH=str(GENERATOR))


def test_unknown_command_flushes(run, mesa, tmp_path):
    assert "SET_Surprise(" in generate_with(run, mesa, tmp_path, "Accum", "Surprise", 0)


def test_unknown_command_for_primitives_fails_the_build(run, mesa, tmp_path):
    assert "glSurprise" in generate_with(run, mesa, tmp_path, "Vertex2s", "Surprise", 1)


def test_listed_command_that_is_gone_fails_the_build(run, mesa, tmp_path):
    assert "Hint matches no command" in generate_with(run, mesa, tmp_path, "Hint", "Surprise", 1)


@pytest.mark.parametrize("table, macro", [("egl/main/eglentrypoint.h", "EGL_ENTRYPOINT"),
                                          ("glx/glxcmds.c", "GLX_FUNCTION")])
def test_each_window_system_call_is_listed(mesa, table, macro):
    names = re.findall(rf"(?m)^\s*{macro}2?\((\w+)", (mesa / table).read_text())
    assert len(names) > 60
    account = Path(__file__).with_name("window_system.txt")
    assert unaccounted([*names, "eglSurprise"], account) == {"eglSurprise"}


def test_each_osmesa_call_is_listed(mesa):
    source = mesa / "gallium/frontends/osmesa/osmesa.c"
    if not source.exists():
        pytest.skip("OSMesa left Mesa in 25.1")
    names = re.findall(r'{ "(OSMesa\w+)"', source.read_text())
    assert len(names) > 10
    assert not unaccounted(names, Path(__file__).with_name("window_system.txt"))


def test_copied_state_is_used_and_dirty_state_does_no_harm(build, run):
    shared = (build / "src/driver/libglapi.so.0").exists()
    library = next((build / "src/driver").glob("libglapi.so*" if shared else "libgallium*.so"))
    variable = "_glapi_tls_Context" if shared else "_mesa_glapi_tls_Context"
    output = run(build / "evalrun", build / "tests/clients/copy-context", library, variable)
    assert output == "3 tokens, x = 40\n3 samples\n"
