"""MESA_EVAL_DEBUG"""
import pytest


@pytest.fixture
def printed(build, run):
    # softpipe has no threads, which a forked child would lack at its exit.
    return lambda value, *arguments, program="clients/never-destroys": run(
        build / "evalrun", "-r", "softpipe", build / "tests" / program, *arguments,
        MESA_EVAL_DEBUG=value, MESA_SHADER_CACHE_DISABLE="true")


def test_stats_come_once_at_exit(printed):
    assert printed("stats", "mesh").count("batched path: 1 meshes, 500 vertices") == 1


def test_stats_come_once_for_a_destroyed_context(printed):
    output = printed("stats", "meshes.smooth", program="piglit/evaluators-test")
    assert output.count("batched path") == 1 and "no evaluator" not in output


def test_stats_say_when_no_evaluator_was_called(printed):
    assert printed("stats") == "evaluators: no evaluator was called in this context\n"


@pytest.mark.parametrize("value", ["", "literal,scalar", ", literal"])
def test_other_values_are_silent(printed, value):
    assert printed(value, "mesh") == ""


def test_all_turns_everything_on(printed):
    output = printed("all", "mesh")
    assert "instruction set: scalar" in output and "1 meshes: MESA_EVAL_DEBUG=literal" in output


@pytest.mark.parametrize("arguments", [[], ["mesh"]])
def test_help_lists_the_values_once(printed, arguments):
    values = [line.split()[1] for line in printed("help", *arguments).splitlines()[1:]]
    assert values == ["stats", "literal", "nocull", "scalar", "noqueue", "nocarry", "noskip",
                      "nojoin", "noquads", "nobudget", "all", "help"]


def test_unknown_value_warns_once_and_the_rest_holds(printed):
    output = printed("stat,stats", "mesh")
    assert output.count("warning") == 1 and "option 'stat'" in output and "1 meshes" in output
