"""Has piglit run tests, and reads its results."""
import gzip
import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from .support import Tests, output_of

PROFILE = "profile.xml.gz"


@dataclass(frozen=True)
class Result:
    name: str
    status: str  # piglit's word for it
    output: str
    source: str = ""  # of what one of our subtests checks: its section, or its rule


def piglit(*arguments: str | Path, **variables: str) -> str:
    return output_of("piglit", *arguments, PIGLIT_COMPRESSION="none", PYTHONUTF8="1", **variables)


def upstream_tests() -> Tests:
    tests = {}
    for line in piglit("print-cmd", "opengl").splitlines():
        name, command = line.split(" ::: ")
        program, *arguments = (word for word in command.split() if word not in ("-auto", "-fbo"))
        tests[name] = [Path(program).name, *arguments]
    return tests


def write_profile(tests: Tests, path: Path) -> None:
    """piglit loads an outside profile only as gzipped XML, by absolute path."""
    root = ElementTree.Element("PiglitTestList", count=str(len(tests)), name="evaluators")
    for name, command in tests.items():
        test = ElementTree.SubElement(root, "Test", type="gl", name=name)
        # In an ASCII locale, a path's other bytes need decoding as piglit will encode them.
        words = [os.fsencode(word).decode("utf-8", "surrogateescape") for word in command]
        ElementTree.SubElement(test, "option", name="command", value=repr(words))
        # This also adds -fbo, which upstream's tests need where there are no windows.
        ElementTree.SubElement(test, "option", name="run_concurrent", value="True")
    path.write_bytes(gzip.compress(ElementTree.tostring(root), mtime=0))


def run(folder: Path) -> None:
    """Runs the folder's PROFILE. Leaves piglit's raw/ and html/, and our subtests' pictures/."""
    piglit("run", "--overwrite", "--log-level=dummy", "--backend=json", "--timeout=3600",
           f"--name={folder.name}",
           f"--platform={os.environ.get('PIGLIT_PLATFORM') or 'surfaceless_egl'}",
           folder / PROFILE, folder / "raw", EVALUATORS_PICTURES=str(folder / "pictures"))
    piglit("summary", "html", "--overwrite", folder / "html", folder / "raw")


def own_logs(output: str) -> dict[str, tuple[str, str]]:
    """What each of our subtests printed, and its source, by its name as piglit keeps it."""
    parts = re.split(r"^subtest (\w+) \((.*)\):$\n?", output, flags=re.M)
    return {name.lower(): (log, source)
            for name, source, log in zip(parts[1::3], parts[2::3], parts[3::3])}


def read_results(folder: Path) -> Iterator[Result]:
    """Of each subtest, and of each test whose result its subtests do not explain."""
    tests = json.loads((folder / "raw/results.json").read_bytes())["tests"]
    for name, test in sorted(tests.items()):
        output = test["out"] + test["err"]
        subtests = {key: status for key, status in test["subtests"].items() if key != "__type__"}
        logs = own_logs(test["out"])
        for subtest, status in subtests.items():
            # Upstream's tests do not mark their parts.
            yield Result(f"{name}@{subtest}", status, *logs.get(subtest, (output, "")))
        if test["result"] not in subtests.values():
            yield Result(name, test["result"], output)
        elif test["returncode"] != 0 and set(subtests.values()) <= {"pass", "skip"}:
            yield Result(name, "fail", output)
