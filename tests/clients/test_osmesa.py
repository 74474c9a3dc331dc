"""OSMesa programs get this driver, or a message where its Mesa has no OSMesa. The step
sanitized-driver runs this file too.
"""
import sys

import pytest

# As PyOpenGL and GLFW do it.
LOAD_BY_NAME = """
import ctypes, sys
library = ctypes.CDLL(sys.argv[1])
library.OSMesaCreateContext.restype = ctypes.c_void_p
library.glGetString.restype = ctypes.c_char_p
context = ctypes.c_void_p(library.OSMesaCreateContext(0x1908, None))
pixel = ctypes.create_string_buffer(4)
if not library.OSMesaMakeCurrent(context, pixel, 0x1401, 1, 1):
    sys.exit(1)
print(library.glGetString(0x1F02).decode())
"""
REFUSAL = "this driver has no OSMesa"


@pytest.fixture(scope="module")
def has_osmesa(build):
    return any(build.glob("subprojects/*/src/gallium/targets/osmesa"))


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
def test_pending_mesh_is_drawn_before_each_call(build, run, has_osmesa, rasterizer):
    output = run(build / "evalrun", "-r", rasterizer, build / "tests/clients/osmesa",
                 status=0 if has_osmesa else 1, MALLOC_PERTURB_="85")
    if has_osmesa:
        assert output.startswith(rasterizer) and "(evaluators " in output
        assert output.endswith("finished: 1024 pixels\nresized: 1024 pixels\ndepth: 4096 pixels\n")
    else:
        assert REFUSAL in output


@pytest.mark.parametrize("name", ["libOSMesa.so", "libOSMesa.so.6", "libOSMesa.so.8"])
def test_no_name_leads_to_the_systems_copy(build, run, has_osmesa, name):
    if has_osmesa and build.name.endswith("-sanitized"):
        pytest.skip("Python cannot load a library that was built with ASan")
    output = run(build / "evalrun", sys.executable, "-c", LOAD_BY_NAME, name,
                 status=0 if has_osmesa else 1)
    assert ("(evaluators " if has_osmesa else REFUSAL) in output
