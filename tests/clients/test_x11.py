"""Programs with a window, under Xvfb. Debian builds xscreensaver for EGL, so GLX has a client of
its own.
"""
import os
import struct
import time
from pathlib import Path

import pytest
from PIL import Image, ImageFilter
from servers import started, xvfb

SIDE = 320
PROGRAMS = [Path(folder, "xscreensaver/polyhedra") for folder in ("/usr/libexec", "/usr/lib")]
POLYHEDRA = next(filter(Path.exists, PROGRAMS), None)


def read_screen(folder):
    """Xvfb keeps its screen as an XWD file, with the pixels at the end."""
    data = (folder / "Xvfb_screen0").read_bytes()
    assert struct.unpack_from(">2I", data, 16) == (SIDE, SIDE)
    return Image.frombytes("RGB", (SIDE, SIDE), data[-4 * SIDE * SIDE:], "raw", "BGRX")


def first_whole_frame(client, folder):
    """Which pixels are drawn. The teapot stands still, so two equal pictures are whole ones."""
    before, deadline = None, time.monotonic() + 120
    while True:
        time.sleep(0.3)
        assert client.poll() is None and time.monotonic() < deadline
        screen = read_screen(folder).convert("HSV").getchannel("V").point(lambda v: 255 * (v > 0))
        if screen.getbbox() and screen == before:
            return screen
        before = screen


@pytest.mark.skipif(not POLYHEDRA, reason="xscreensaver-gl is not installed")
@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
@pytest.mark.parametrize("style", ["--no-wireframe", "--wireframe"])
def test_teapot_is_drawn(build, tmp_path, rasterizer, style):
    with xvfb("-screen", "0", f"{SIDE}x{SIDE}x24", "-fbdir", tmp_path) as display:
        with started(build / "evalrun", "-r", rasterizer, POLYHEDRA, "--root", "--which",
                     "utah_teapotahedron", "--no-spin", "--no-wander", "--no-titles", style,
                     env=os.environ | display) as client:
            drawn = first_whole_frame(client, tmp_path)
            # The program does not print GL_VERSION, so see which driver it has loaded.
            mapped = Path(f"/proc/{client.pid}/maps").read_text().splitlines()

    drivers = [line for line in mapped if "_dri.so" in line or "libgallium" in line]
    assert drivers and all(f"{build}/src/driver/" in line for line in drivers)

    # It is turned at random, and from any side takes about half the screen's width.
    left, top, right, bottom = drawn.getbbox()
    assert 0 < left < 0.4 * SIDE and 0.6 * SIDE < right < SIDE
    assert 0 < top < 0.4 * SIDE and 0.6 * SIDE < bottom < SIDE
    area = drawn.histogram()[255]
    solid = drawn.filter(ImageFilter.MinFilter(5)).histogram()[255]
    assert area > 0.03 * SIDE * SIDE
    assert solid < 0.4 * area if style == "--wireframe" else solid > 0.75 * area


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
def test_mesh_over_glx(build, run, rasterizer):
    output = run("xvfb-run", "-a", build / "evalrun", "-r", rasterizer, build / "tests/clients/glx")
    assert output.startswith(rasterizer) and "(evaluators " in output
    assert output.endswith("1024 pixels\n")


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
def test_single_buffer_partly_off_the_screen(build, run, rasterizer):
    assert run("xvfb-run", "-a", build / "evalrun", "-r", rasterizer, build / "tests/clients/glx",
               "single").endswith("1024 pixels\n")
