"""zink's meshes are llvmpipe's. Comparing with zink's own loops would miss what both get wrong."""
import pytest
from PIL import Image, ImageChops, ImageFilter

SCENES = ["plain", "culled", "two-sided", "smooth", "stippled"]


@pytest.fixture(scope="module")
def draw(build, run, tmp_path_factory):
    def draw(*options, **variables):
        folder = tmp_path_factory.mktemp("lines")
        run(build / "evalrun", *options, build / "tests/clients/lines", folder, **variables)
        return folder
    return draw


@pytest.fixture(scope="module")
def expected(draw):
    """Where zink cannot outline quads, it outlines stock Mesa's triangles."""
    return [draw("-r", "llvmpipe", f"--fill={fill}") for fill in ("quads", "triangles")]


@pytest.fixture(scope="module", params=[{}, {"GALLIUM_THREAD": "0", "MESA_EVAL_DEBUG": "nobudget"}],
                ids=["usual", "batches without a driver thread"])
def zink(request, draw):
    return draw("-r", "zink", **request.param)


def bright(path, least):
    return Image.open(path).convert("RGB").point(lambda value: 255 * (value > least))


def count(image):
    return sum(map(any, image.getdata()))


def strays(path, other):
    """Bright pixels without one of that colour nearby. Two rasterizers may differ by a pixel."""
    near = bright(other, 32).filter(ImageFilter.MaxFilter(3))
    return count(ImageChops.subtract(bright(path, 128), near))


@pytest.mark.parametrize("scene", SCENES)
def test_lines_are_where_llvmpipe_has_them(build, run, zink, expected, scene):
    if scene != "stippled" and "Mesa 22." in run(build / "evalrun", "--version"):
        pytest.skip("this release's zink outlines the triangles of any quad, from glVertex too")
    got, *right = (folder / f"{scene}.png" for folder in (zink, *expected))
    assert count(bright(got, 128)) > 500
    assert min(strays(got, each) + strays(each, got) for each in right) <= 10
