"""With --fill=triangles, a GL_FILL mesh gives stock Mesa's picture."""
import pytest
from PIL import Image, ImageChops

SCENES = ["smooth", "flat", "outlined", "listed", "blended"]


@pytest.fixture(scope="module", params=["llvmpipe", "softpipe", "zink"])
def pictures(request, build, stock, run, tmp_path_factory):
    """A folder for each way to draw them, and what the stats say of our triangles."""
    folder = tmp_path_factory.mktemp("pictures")
    for name, launcher in {"stock": [stock / "evalrun"], "quads": [build / "evalrun"],
                           "triangles": [build / "evalrun", "--fill=triangles"]}.items():
        (folder / name).mkdir()
        stats = run(*launcher, "-r", request.param, build / "tests/clients/pictures",
                    folder / name, MESA_EVAL_DEBUG="stats", MESA_EVAL_FILL="")
    return folder, stats


def pixels_beyond_rounding(folder, name, scene):
    ours, stocks = (Image.open(folder / each / f"{scene}.png") for each in (name, "stock"))
    return sum(max(pixel) > 1 for pixel in ImageChops.difference(ours, stocks).getdata())


@pytest.mark.parametrize("scene", SCENES)
def test_triangles_are_within_one_255th_of_stock_mesa(pictures, scene):
    assert pixels_beyond_rounding(pictures[0], "triangles", scene) == 0


@pytest.mark.parametrize("scene", ["smooth", "flat", "listed", "blended"])
def test_quads_are_not(pictures, scene):
    assert pixels_beyond_rounding(pictures[0], "quads", scene) > 5000


def test_triangles_are_batched(pictures):
    stats = pictures[1]
    assert stats.count("immediate-mode path: 0 meshes") == stats.count("batched path") == 6


@pytest.mark.parametrize("value, warnings", [("triangle", 1), ("triangles", 0), ("", 0)])
def test_driver_warns_once_of_a_bad_value_and_draws_quads(build, run, tmp_path, value, warnings):
    def draw(fill):
        output = run(build / "evalrun", "env", f"MESA_EVAL_FILL={fill}",
                     build / "tests/clients/pictures", tmp_path)
        return output, (tmp_path / "flat.png").read_bytes()

    output, picture = draw(value)
    assert output.count(f"MESA_EVAL_FILL must be quads or triangles, not '{value}'") == warnings
    assert output.count("\n") == warnings
    assert (picture == draw("quads")[1]) == (value != "triangles")
