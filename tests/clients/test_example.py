"""The example of the core library's API."""
import math
import subprocess
from collections import Counter

import pytest
from mesa_source.support import ROOT

BALL = (ROOT / "src/examples/ball.bpt").read_bytes()


def convert(build, patches):
    return subprocess.run(build / "tests/bpt-to-obj", input=patches, capture_output=True)


def test_ball_is_closed_round_and_faces_outward(build):
    rows = [line.split() for line in convert(build, BALL).stdout.decode().splitlines()]
    points, normals = ([None, *([*map(float, row[1:])] for row in rows if row[0] == kind)]
                       for kind in ("v", "vn"))
    faces = [[[*map(int, corner.split("//"))] for corner in row[1:]] for row in rows
             if row[0] == "f"]
    edges = Counter((face[k - 1][0], face[k][0]) for face in faces for k in range(len(face)))
    assert set(edges.values()) == {1} and all((b, a) in edges for a, b in edges)
    assert len(points) - 1 - len(edges) // 2 + len(faces) == 2  # Euler's formula
    for point, normal in (corner for face in faces for corner in face):
        assert abs(math.hypot(*points[point]) - 1) < 1e-3
        assert math.dist(points[point], normals[normal]) < 1e-2


def test_line_ends_do_not_matter(build):
    assert convert(build, BALL.replace(b"\n", b" \r\n")).stdout == convert(build, BALL).stdout


@pytest.mark.parametrize("patches, message", [
    (b"", b"expected the number of patches"),
    (b"\xef\xbb\xbf" + BALL, b"byte-order mark"),
    (BALL[:-20], b"expected a coordinate of patch 8"),
    (b"7" + BALL[1:], b"more follows"),
    (b"1 2147483647 3", b"patch 1 has a degree"),
], ids=lambda value: value[-12:].hex())
def test_bad_file_names_its_cause(build, patches, message):
    done = convert(build, patches)
    assert done.returncode == 1 and message in done.stderr
