"""What our patches fix, or the random sequences avoid, is a fault of stock Mesa."""
import signal
import subprocess

import pytest


@pytest.mark.parametrize("rasterizer", ["llvmpipe", "softpipe", "zink"])
def test_stock_mesa_has_them_without_evaluators(build, stock, run, rasterizer):
    output = run(stock / "evalrun", "-r", rasterizer, build / "tests/piglit/evaluators-test",
                 "--any-driver", "mesa_faults")
    assert output.endswith('{"result": "pass"}\n')


def overrun(build, driver, fault):
    return [driver / "evalrun", "-r", "softpipe", "env", "LD_PRELOAD=libc_malloc_debug.so.0",
            "MALLOC_CHECK_=3", build / "tests/clients/list-overruns", fault]


@pytest.mark.parametrize("fault", ["block", "indices"])
def test_lists_stay_inside_their_memory(build, run, fault):
    run(*overrun(build, build, fault))


@pytest.mark.parametrize("fault", ["block", "indices"])
def test_lists_of_stock_mesa_overrun_their_memory(build, stock, run, fault):
    if "Mesa 22" not in run(stock / "evalrun", "--version"):
        # Later releases have their own fixes, which is why their series have none.
        run(*overrun(build, stock, fault))
        return
    # The allocator notices only if the overrun changes a byte that it derives from an address.
    status = subprocess.run(overrun(build, stock, fault), capture_output=True).returncode
    pytest.skip("this bug of Mesa's shows by chance, and this time it "
                + ("did" if status == -signal.SIGABRT else "did not"))


def test_older_mesa_keeps_its_cache_index(build, stock, run, tmp_path):
    """It would cut a longer file back, under any program that has that mapped."""
    def resizes_index(driver):
        old_size = 8 + 65536 * 20
        index = tmp_path / "mesa_shader_cache/index"
        index.parent.mkdir(exist_ok=True)
        index.write_bytes(bytes(old_size))
        run(driver / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test",
            "--any-driver", "--driver", MESA_SHADER_CACHE_DIR=str(tmp_path),
            MESA_DISK_CACHE_MULTI_FILE="true", MESA_SHADER_CACHE_DISABLE="false")
        return index.stat().st_size != old_size

    assert not resizes_index(build)
    assert resizes_index(stock) == ("Mesa 26" in run(stock / "evalrun", "--version"))
