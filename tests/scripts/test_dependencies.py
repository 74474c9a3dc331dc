"""How the scripts find what they need. apt and sudo are stand-ins that record their arguments."""
import os
from pathlib import Path

import pytest
from mesa_source.support import ROOT


@pytest.fixture
def machine(tmp_path):
    """A PATH with all of this machine's programs but the absent, and with the given scripts."""
    def machine(*absent, **scripts):
        for path in Path("/usr/bin").iterdir():
            if path.name not in ("apt-get", "apt-cache", "sudo", *absent):
                (tmp_path / path.name).symlink_to(path)
        for name, text in scripts.items():
            script = tmp_path / name.replace("_", "-")
            script.unlink(missing_ok=True)
            script.write_text(f'#!/bin/sh\n{text}\n')
            script.chmod(0o755)
        return {"PATH": str(tmp_path), "CONDA_PREFIX": ""}
    return machine


def need(*groups):
    return ["/bin/bash", "-c", f'source "$0"; need {" ".join(groups)}', ROOT / "ci/lib/common.sh"]


APT = {"apt_get": 'echo "apt-get $*" >&2', "sudo": '"$@"',
       "apt_cache": '[ "$2" = ccache ] || echo "Candidate: 1.0"'}


def test_without_apt_all_that_is_missing_is_named(run, machine, tmp_path):
    output = run(ROOT / "ci/build", status=1, PKG_CONFIG_LIBDIR=str(tmp_path),
                 **machine("bison", "ccache"))
    assert "program bison" in output and "libhwy-dev" in output
    assert "flex" not in output and "ccache" not in output


def test_apt_is_not_called_for_what_is_there_or_optional(run, machine):
    assert run(*need("build"), **machine("ccache", **APT)) == ""


def test_apt_gets_what_is_missing_and_exists(run, machine):
    output = run(*need("build"), status=1, **machine("bison", "ccache", **APT))
    assert "--no-upgrade bison\n" in output and "program bison" in output


def test_optional_packages_come_along_from_any_folder(run, machine):
    """As a pattern, `test?` would match the folder tests."""
    output = run(*need("test"), cwd=ROOT, status=1, **machine("quilt", "weston", **APT))
    assert " quilt weston" in output


def test_without_root_apt_is_not_called(run, machine, tmp_path):
    variables = machine("bison", apt_get=APT["apt_get"])
    as_user = ["unshare", "--map-user=1000"] * (os.geteuid() == 0)
    if as_user and os.system("unshare --map-user=1000 true") != 0:
        pytest.skip("root cannot act as another user here")
    output = run(*as_user, *need("build"), status=1, **variables)
    assert "program bison" in output and "apt-get" not in output


def test_tools_that_are_too_old_point_to_conda(run, machine, tmp_path):
    """Ubuntu 22.04 has this Highway."""
    (tmp_path / "libhwy.pc").write_text("Name: hwy\nDescription: hwy\nVersion: 1.0.0\n")
    output = run(*need("add"), status=1, PKG_CONFIG_PATH=str(tmp_path), **machine(**APT))
    assert "libhwy>=1.0.3" in output and "conda" in output


def test_undo_installs_nothing(run, machine, tmp_path):
    output = run(ROOT / "ci/add-to-mesa", "--undo", tmp_path, status=1,
                 PKG_CONFIG_LIBDIR=str(tmp_path), **machine(**APT))
    assert "apt-get" not in output and "libhwy" not in output
