"""The system's libGLU draws NURBS through evaluators."""
import re

import pytest
from PIL import Image, ImageChops

# Vertices differ from stock Mesa's in their last bits, which can move an edge by a pixel. So 1% of
# the drawn pixels may differ by more than 8 of 255.
LEVELS, SHARE = 8, 0.01

CASES = [("curves", "fill")] + [(model, mode) for model in ("trimmed", "rational")
                                for mode in ("fill", "polygons", "patches")]


def count_above(image, level):
    return sum(max(pixel) > level for pixel in image.getdata())


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
@pytest.mark.parametrize("how", ["direct", "list"])
@pytest.mark.parametrize("model, mode", CASES)
def test_picture_is_that_of_stock_mesa(build, stock, run, tmp_path, model, mode, how, rasterizer):
    def draw(driver, name):
        path = tmp_path / name
        output = run(driver / "evalrun", "-r", rasterizer, build / "tests/clients/nurbs", model,
                     mode, how, path)
        assert ("(evaluators " in output) == (driver == build)
        return Image.open(path)

    ours, theirs = draw(build, "ours.png"), draw(stock, "stock.png")
    drawn = count_above(theirs, LEVELS)
    assert drawn > 300
    assert count_above(ImageChops.difference(ours, theirs), LEVELS) <= SHARE * drawn


def paths(build, run, tmp_path, debug):
    """The kernels, the meshes of each path, and the picture."""
    output = run(build / "evalrun", build / "tests/clients/nurbs", "trimmed", "fill", "direct",
                 tmp_path / "out.png", MESA_EVAL_DEBUG=debug)
    kernels, batched, literal = re.search(
        r"instruction set: (\w+).*batched path: (\d+) meshes.*immediate-mode path: (\d+) meshes",
        output, re.S).groups()
    return kernels, int(batched), int(literal), (tmp_path / "out.png").read_bytes(), output


def test_meshes_take_the_batched_vector_path_unless_told_otherwise(build, run, tmp_path):
    kernels, meshes, short, picture, _ = paths(build, run, tmp_path, "stats")
    assert kernels != "scalar" and meshes > short

    assert paths(build, run, tmp_path, "scalar,stats")[:4] == ("scalar", meshes, short, picture)
    assert paths(build, run, tmp_path, "nobudget,stats")[1:4] == (meshes + short, 0, picture)
    *figures, output = paths(build, run, tmp_path, "stats,literal")
    assert figures == [kernels, 0, meshes + short, picture]
    assert f"{meshes + short} meshes: MESA_EVAL_DEBUG=literal" in output
