"""Real GPU drivers, with assertions, on Mesa's stand-ins for their kernel drivers. They draw
nothing, so these tests look for crashes, failed assertions and growing memory.
"""
import json
import subprocess

import pytest
from lib.benchmark.scenes import SCENES
from lib.building.gpu import GPUS

# These have OpenGL 2.1, and the random sequences need 4.5.
WITHOUT_SEQUENCES = ("nv30", "r300")


@pytest.fixture(params=GPUS)
def name(request):
    return request.param


@pytest.fixture
def bench(build, run, name):
    def bench(*arguments):
        output = run(*GPUS[name].launcher(build), build / "tests/bench/gl-bench", *arguments)
        figures = json.loads(output.splitlines()[-1])
        assert figures["module"] and GPUS[name].renderer in figures["renderer"]
        return figures
    return bench


@pytest.fixture
def reuses_memory(name):
    if name == "r300":
        pytest.skip("r300's stand-in calls every buffer busy, so memory grows with glVertex too")


@pytest.mark.parametrize("scene", [*(scene.name for scene in SCENES),
                                   *(f"random:{seed}" for seed in range(1, 21))])
def test_scene_is_drawn(bench, scene, tmp_path):
    bench("picture", scene, tmp_path / "frame.png")


@pytest.mark.parametrize("way", ["plain", "listed"])
@pytest.mark.parametrize("seed", range(1, 11))
def test_random_sequence_is_played(build, name, way, seed):
    if name in WITHOUT_SEQUENCES:
        pytest.skip("the random sequences need more of OpenGL than this driver has")
    done = subprocess.run([*GPUS[name].launcher(build), build / "tests/piglit/evaluators-test",
                           "--play", way, str(seed), "0"], capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-2000:]
    assert b"pixels\n" in done.stdout


@pytest.mark.parametrize("scene", ["pots", "pots-outline", "pots-dashed"])
def test_memory_does_not_grow_from_frame_to_frame(bench, reuses_memory, scene):
    figures = bench("endure", scene)
    assert figures["late"] - figures["early"] < 8 * 1024


def test_memory_of_a_huge_mesh_is_bounded(bench, reuses_memory, tmp_path):
    """The larger one has 1.1 GiB of vertices."""
    small, huge = (bench("picture", f"dense:{side}", tmp_path / "frame.png")["peak_kibibytes"]
                   for side in (100, 6000))
    assert huge - small < 64 * 1024
