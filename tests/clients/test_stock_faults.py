"""What our patches fix, or the random sequences avoid, is a fault of stock Mesa."""
import signal

import pytest


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe", "zink"])
def test_stock_mesa_has_them_without_evaluators(build, stock, run, rasterizer):
    output = run(stock / "evalrun", "-r", rasterizer, build / "tests/piglit/evaluators-test",
                 "--any-driver", "mesa_faults")
    assert output.endswith('{"result": "pass"}\n')


@pytest.mark.parametrize("fault", ["block", "indices"])
def test_lists_stay_inside_their_memory(build, stock, run, fault):
    def play(driver, status):
        run(driver / "evalrun", "-r", "softpipe", "env", "LD_PRELOAD=libc_malloc_debug.so.0",
            "MALLOC_CHECK_=3", build / "tests/clients/list-overruns", fault, status=status)

    play(build, 0)
    play(stock, -signal.SIGABRT if "Mesa 22" in run(stock / "evalrun", "--version") else 0)
