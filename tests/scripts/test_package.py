"""The .deb. ci/trial installs it."""
import gzip
import re
import shutil
from pathlib import Path

import pytest
from mesa_source.support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="this is no Debian")


@pytest.fixture(scope="module")
def package(build, run):
    return Path(run(ROOT / "ci/package", "--dir", build).splitlines()[-1])


@pytest.fixture(scope="module")
def prefix(package, run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    run("dpkg-deb", "--extract", package, folder)
    return folder / "usr"


@pytest.mark.skipif(not shutil.which("lintian"), reason="lintian is not installed")
def test_lintian_has_no_error_or_warning(package, run):
    assert run("lintian", "--allow-root", "--no-cfg", "--fail-on=error,warning", package) == ""


def test_piglit_is_not_installed_along(package, run):
    assert "piglit" not in run("dpkg-deb", "--field", package, "Depends", "Recommends")


def test_no_file_is_there_twice(prefix):
    contents = [path.read_bytes() for path in prefix.rglob("*")
                if path.is_file() and not path.is_symlink()]
    assert len(set(contents)) == len(contents)


def test_each_command_has_a_manual_page_and_the_manual_is_whole(prefix):
    pages = {path.name for path in (prefix / "share/man/man1").iterdir()}
    assert pages == {f"{path.name}.1.gz" for path in (prefix / "bin").iterdir()}
    for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.*")]:
        assert (prefix / "share/doc/mesa-evaluators" / path.relative_to(ROOT)).is_file()


def test_suite_runs_and_leaves_no_file_in_the_prefix(prefix, run, contents, tmp_path):
    before = contents(prefix).keys()
    (tmp_path / "own.txt").write_text("^conformance@grids$\n")
    assert " 0 failed" in run(prefix / "bin/evalrun", prefix / "bin/evalpiglit", "own.txt",
                              cwd=tmp_path)
    assert contents(prefix).keys() == before


@pytest.mark.parametrize("name", ["spec", "evaluators"])
def test_profiles_for_plain_piglit_name_the_installed_programs(prefix, name):
    path = prefix / f"share/mesa-evaluators/piglit-profiles/{name}.xml.gz"
    [program] = set(re.findall(r"\['/usr/(.*?)'", gzip.decompress(path.read_bytes()).decode()))
    assert (prefix / program).is_file()


def test_stripped_driver_draws(prefix, run, tmp_path):
    output = run(prefix / "bin/evalrun", "--require", "env", "LD_LIBRARY_PATH=",
                 prefix / "bin/evaldemo", tmp_path / "demo.png")
    assert "(evaluators " in output and (tmp_path / "demo.png").exists()
