"""What our patch fixes, or the random sequences avoid, is a fault of stock Mesa."""
import pytest


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe"])
def test_stock_mesa_has_them_without_evaluators(build, stock, run, rasterizer):
    output = run(stock / "evalrun", "-r", rasterizer, build / "tests/piglit/evaluators-test",
                 "--any-driver", "mesa_faults")
    assert output.endswith('{"result": "pass"}\n')
