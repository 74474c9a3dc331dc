"""None of Mesa's evaluator arithmetic is in the driver."""
import re

MESAS_OWN = r"_math_(horner|de_casteljau|init_eval)\w*|vbo_exec_(do_EvalCoord|eval_update)\w*"


def symbols(run, folder):
    return run("nm", *(folder / "src/driver").glob("*.so*"))


def test_only_stock_mesa_has_mesas_arithmetic(build, stock, run):
    assert len(re.findall(MESAS_OWN, symbols(run, stock))) >= 6
    ours = symbols(run, build)
    assert "_mesa_evaluators_flush" in ours
    assert not re.search(MESAS_OWN, ours)
