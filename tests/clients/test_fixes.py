"""Fixes to Mesa that the group mesa_faults cannot test."""
import pytest


@pytest.mark.parametrize("fault", ["block", "indices"])
def test_lists_stay_inside_their_memory(build, run, fault):
    run(build / "evalrun", "-r", "softpipe", "env", "LD_PRELOAD=libc_malloc_debug.so.0",
        "MALLOC_CHECK_=3", build / "tests/clients/list-overruns", fault)


def test_older_mesa_keeps_its_cache_index(build, run, tmp_path):
    """It would cut a longer file back, under any program that has that mapped."""
    old_size = 8 + 65536 * 20
    index = tmp_path / "mesa_shader_cache/index"
    index.parent.mkdir()
    index.write_bytes(bytes(old_size))
    run(build / "evalrun", "-r", "llvmpipe", build / "tests/piglit/evaluators-test", "--driver",
        MESA_SHADER_CACHE_DIR=str(tmp_path), MESA_DISK_CACHE_MULTI_FILE="true",
        MESA_SHADER_CACHE_DISABLE="false")
    assert index.stat().st_size == old_size
