"""What the Python tests share. ci/test runs them."""
import os
import subprocess
from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption("--build", type=Path, default="build", help="the driver's build directory")
    parser.addoption("--stock", type=Path, default="build-stock/build", help="stock Mesa's")


@pytest.fixture(scope="session")
def build(request):
    return request.config.getoption("--build").resolve()


@pytest.fixture(scope="session")
def stock(request):
    return request.config.getoption("--stock").resolve()


@pytest.fixture(scope="session")
def run():
    """Runs a command, checks its exit status, and returns all that it printed."""
    def run(*command, status=0, cwd=None, **variables):
        done = subprocess.run(command, cwd=cwd, env=os.environ | variables, text=True, timeout=900,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert done.returncode == status, done.stdout
        return done.stdout
    return run
