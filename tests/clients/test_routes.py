"""The piglit suite sees only GL, so this checks that it reaches the routes that it means to."""
import re

import pytest


@pytest.mark.parametrize("subtest, route", [
    *((f"meshes.{name}", "batched") for name in (
        "smooth", "flat_first_vertex", "polygon_mode_line", "clip_plane", "arb_vertex_program",
        "glsl", "line_stipple", "select_mode",
        "feedback_mode", "transform_feedback", "primitive_query", "large_grids")),
    ("numerics.mesh_point_and_list_give_the_same_bits", "batched"),
    *((f"meshes.{name}", "literal") for name in (
        "glsl_primitive_id", "glsl_geometry_shader", "glsl_draw_parameters")),
])
def test_all_meshes_take_the_route(build, run, subtest, route):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="stats")
    assert re.findall(r"(\w+) route: [1-9]", output) == [route]


@pytest.mark.parametrize("subtest", ["meshes.smooth", "meshes.glsl", "outlines.smooth"])
def test_loops_that_meshes_are_compared_with_are_not_batched(build, run, subtest):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="stats")
    assert re.search(r"glEvalPoint: [1-9]\d* vertices, 0 of them", output)


def test_small_meshes_stay_with_plain_vertices_for_a_while(build, run):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 "meshes.among_plain_primitives", MESA_EVAL_DEBUG="stats")
    assert re.findall(r"(\w+) route: [1-9]", output) == ["batched", "literal"]
    assert "meshes: a small mesh just after plain vertices" in output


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
def test_unseen_meshes_are_skipped_and_counted(build, run, subtest, debug, skipped):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG=debug)
    assert bool(re.search(r"out of sight: [1-9]", output)) == skipped


@pytest.mark.parametrize("scene, most_draws", [
    ("edges", 20), ("edges-coord", 20), ("trimmed", 80), ("trimmed-list", 80), ("pots", 50),
])
def test_a_frame_takes_few_draws(build, run, tmp_path, scene, most_draws):
    """Each has 500 or more meshes and primitives."""
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/bench/gl-bench", "picture",
                 scene, tmp_path / "frame.png", MESA_EVAL_DEBUG="stats")
    assert 0 < int(re.search(r"batched route: .* (\d+) draws", output)[1]) <= most_draws
    total, batched = re.search(r"glEvalPoint: (\d+) vertices, (\d+) of them", output).groups()
    assert total == batched
