"""The piglit suite sees only GL, so this checks that it reaches the paths that it means to."""
import re

import pytest


@pytest.mark.parametrize("subtest, path", [
    *((f"meshes.{name}", "batched") for name in (
        "smooth", "flat_first_vertex", "polygon_mode_line", "clip_plane", "arb_vertex_program",
        "glsl", "line_stipple", "select_mode",
        "feedback_mode", "transform_feedback", "primitive_query", "large_grids")),
    *((f"triangle_strips.{name}", "batched") for name in (
        "smooth", "flat_first_vertex", "polygon_mode_line", "clip_plane", "glsl", "large_grids")),
    ("numerics.mesh_point_and_list_give_the_same_bits", "batched"),
    *((f"meshes.{name}", "immediate-mode") for name in (
        "glsl_primitive_id", "glsl_geometry_shader", "glsl_draw_parameters")),
])
def test_all_meshes_take_the_path(build, run, subtest, path):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="stats")
    assert re.findall(r"([\w-]+) path: [1-9]", output) == [path]


@pytest.mark.parametrize("subtest", ["meshes.smooth", "meshes.glsl", "outlines.smooth"])
def test_loops_that_meshes_are_compared_with_are_not_batched(build, run, subtest):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="stats")
    assert re.search(r"glEvalPoint: [1-9]\d* vertices, 0 of them", output)


@pytest.mark.parametrize("subtest", ["order.primitive_ids_start_again", "meshes.glsl_primitive_id"])
def test_literal_option_changes_no_primitive_id(build, run, subtest):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="literal,stats")
    assert "meshes: MESA_EVAL_DEBUG=literal" in output


@pytest.mark.parametrize("subtest, debug, skipped", [
    *((f"unseen.{name}", "stats", True) for name in (
        "usual_state", "wide_outlines", "depth_clamp", "clip_planes", "negative_weights")),
    ("unseen.vertex_shader", "stats", False), ("unseen.extrapolation", "stats", False),
    ("unseen.usual_state", "stats,nocull", False), ("unseen.usual_state", "stats,literal", False),
])
def test_meshes_are_culled_and_counted(build, run, subtest, debug, skipped):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG=debug)
    assert bool(re.search(r"culled: [1-9]", output)) == skipped


@pytest.fixture
def frame(build, run, tmp_path):
    """What the stats say of one frame."""
    return lambda scene, debug="": run(
        build / "evalrun", "-r", "llvmpipe", build / "tests/bench/gl-bench", "picture", scene,
        tmp_path / "frame.png", MESA_EVAL_DEBUG="stats," + debug)


def draws(output):
    return int(re.search(r"batched path: .* (\d+) draws", output)[1])


@pytest.mark.parametrize("scene", ["short-queried", "two-curves", "control-points"])
def test_short_batches_go_to_mesas_buffer(frame, tmp_path, scene):
    assert draws(frame(scene)) == 0
    picture = (tmp_path / "frame.png").read_bytes()
    assert draws(frame(scene, "nobudget")) >= 899
    assert (tmp_path / "frame.png").read_bytes() == picture


@pytest.mark.parametrize("switch, scene", [
    ("noqueue", "edges-coord"), ("nocarry", "edges"), ("nojoin", "pots"),
    ("noquads", "pots-outline"),
])
def test_a_switch_changes_the_draws_and_not_the_picture(frame, tmp_path, switch, scene):
    usual = draws(frame(scene)), (tmp_path / "frame.png").read_bytes()
    assert draws(frame(scene, switch)) != usual[0]
    assert (tmp_path / "frame.png").read_bytes() == usual[1]


@pytest.mark.parametrize("scene, most_draws", [
    ("edges", 20), ("edges-coord", 20), ("trimmed", 80), ("trimmed-list", 80), ("pots", 50),
    ("short-textured", 5), ("textured-curves", 30), ("same-matrix", 5),
])
def test_a_frame_takes_few_draws(frame, scene, most_draws):
    """Each has 500 or more meshes and primitives. A few batches of `trimmed` are short."""
    output = frame(scene)
    assert 0 < draws(output) <= most_draws
    total, batched = re.search(r"glEvalPoint: (\d+) vertices, (\d+) of them", output).groups()
    assert int(batched) >= 0.9 * int(total)


def test_list_is_read_back_from_a_driver_that_keeps_no_data(build, run):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/bench/gl-bench", "steady",
                 "mixed", GALLIUM_NOOP="1", GALLIUM_THREAD="0", MALLOC_PERTURB_="165")
    assert "NOOP" in output
