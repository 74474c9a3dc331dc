"""--help works on a new machine, and agrees with the options and the manual pages."""
import re
import shutil

import pytest
from lib.systems.systems import SYSTEMS
from lib.testing.run_tests import STEPS
from mesa_source.releases import RELEASES
from mesa_source.support import ROOT

SCRIPTS = [path for path in [*sorted((ROOT / "ci").iterdir()), ROOT / ".ci/run"]
           if path.is_file() and not path.suffix]
COMMANDS = {"evalrun": "evalrun", "evalpiglit": "evalpiglit", "evaldemo": "src/tools/evaldemo"}


def options_in(text):
    return set(re.findall(r"(?<![\w-])--?[a-zA-Z][\w-]*", text))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.name)
@pytest.mark.parametrize("flag", ["-h", "--help"])
def test_script_needs_nothing_but_the_shell(run, tmp_path, script, flag):
    """Python is started by its path, so the trace shows that it is not."""
    for program in ("bash", "dirname"):
        (tmp_path / program).symlink_to(shutil.which(program))
    output = run(script, flag, PATH=str(tmp_path))
    assert output.startswith(f"usage: {script.relative_to(ROOT)}") and output.count("\n") > 1
    assert "+ exec" not in run("bash", "-x", script, flag, PATH=str(tmp_path))


@pytest.mark.parametrize("script", [path for path in SCRIPTS if "run_script" in path.read_text()],
                         ids=lambda path: path.name)
def test_scripts_help_has_its_options(run, script):
    module = re.search(r"run_script (\S+)", script.read_text())[1]
    usage = run("/usr/bin/python3", ROOT / "ci/lib", module, "--no-such-option", status=2)
    described = options_in(run(script, "--help")) - {"-Devaluators"}
    assert described == options_in(usage) - {"--no-such-option"}


def test_scripts_help_has_their_choices(run):
    for script, choices in {"test": STEPS, "systems": SYSTEMS,
                            "build": [release.version for release in RELEASES]}.items():
        assert set(choices) <= set(re.split(r"[,.]?\s+", run(ROOT / "ci" / script, "--help")))


@pytest.mark.parametrize("name", COMMANDS)
def test_manual_page_has_the_options_of_help(build, run, name):
    page = run("man", "--warnings", "--local-file", ROOT / f"src/tools/man/{name}.1",
               MANWIDTH="200", MANPAGER="cat", LC_ALL="C")
    assert page.startswith(name.upper())
    section = re.search(r"(?ms)^OPTIONS$(.*?)^\S", page)[1]
    # An option's names and argument come first on its line, and its description after two spaces.
    option = r"(?m)^ +(-\S+(?: \S+)*)"
    described = set(re.findall(option, run(build / COMMANDS[name], "--help")))
    assert described and set(re.findall(option, section)) == described
