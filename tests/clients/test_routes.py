"""The piglit suite sees only GL, so this checks that it reaches the routes that it means to."""
import re

import pytest


@pytest.mark.parametrize("subtest, route", [
    *((f"meshes.{name}", "batched") for name in (
        "smooth", "flat_first_vertex", "polygon_mode_line", "clip_plane", "arb_vertex_program",
        "glsl", "transform_feedback", "primitive_query", "large_grids")),
    ("numerics.mesh_point_and_list_give_the_same_bits", "batched"),
    *((f"meshes.{name}", "literal") for name in (
        "feedback_mode", "glsl_primitive_id", "glsl_geometry_shader", "glsl_draw_parameters")),
])
def test_all_meshes_take_the_route(build, run, subtest, route):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="stats")
    assert re.findall(r"(\w+) route: [1-9]", output) == [route]


@pytest.mark.parametrize("subtest", ["order.primitive_ids_start_again", "meshes.glsl_primitive_id"])
def test_literal_option_changes_no_primitive_id(build, run, subtest):
    output = run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
                 subtest, MESA_EVAL_DEBUG="literal,stats")
    assert "meshes: MESA_EVAL_DEBUG=literal" in output
