"""The portable archive, as the steps of action.yml make and unpack it."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
import yaml
from mesa_source.support import ROOT


@pytest.fixture(scope="session")
def work():
    """A folder that any user can read."""
    with tempfile.TemporaryDirectory(dir="/var/tmp") as name:
        os.chmod(name, 0o755)
        yield Path(name)


@pytest.fixture(scope="session")
def run_step(work):
    """Runs a step's shell code as GitHub does, and returns the step's outputs."""
    def run_step(step, cwd=work, **variables):
        (work / "output").write_text("")
        subprocess.run(["bash", "-eo", "pipefail", "-c", step["run"]], cwd=cwd, check=True,
                       env=os.environ | variables | {
                           "GITHUB_ACTION_PATH": str(ROOT), "GITHUB_OUTPUT": str(work / "output"),
                           "GITHUB_PATH": str(work / "path"), "RUNNER_TEMP": str(work),
                           "RUNNER_ARCH": "X64"})
        return dict(line.split("=", 1) for line in (work / "output").read_text().splitlines())
    return run_step


@pytest.fixture(scope="session")
def action():
    return {step.get("id"): step
            for step in yaml.safe_load((ROOT / "action.yml").read_text())["runs"]["steps"]}


@pytest.fixture(scope="session")
def archive(build, work, run_step, action):
    if not any(map(shutil.which, ["micromamba", "mamba", "conda"])):
        pytest.skip("there is no micromamba, mamba or conda")
    for earlier in build.glob("mesa-evaluators-*-linux-*.tar.xz"):
        earlier.unlink()
    (work / "mesa-evaluators").symlink_to(build)
    run_step(action["build"])
    return Path(run_step(action["unpack"])["archive"])


@pytest.fixture(scope="session")
def prefix(archive, work):
    folder = Path((work / "path").read_text().strip()).parent
    folder.chmod(0o755)
    return folder


@pytest.fixture(scope="session")
def environment(archive, run):
    return Path(
        os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "mesa-evaluators",
        "conda-" + run("cksum", ROOT / "ci/environment.yml").split()[0])
