"""Builds the test suite without Mesa, and runs it on the system's driver."""
import shutil
import subprocess
from pathlib import Path

from mesa_source.support import ROOT, Failure

from ..arguments import new_parser
from ..building.build import claim, compile_in, configured_options


def main() -> int:
    parser = new_parser("suite")
    parser.add_argument("--dir", type=Path, default=ROOT / "build-suite")
    parser.add_argument("profiles", metavar="PROFILE", nargs="*")
    arguments = parser.parse_args()

    folder = arguments.dir.resolve()
    if (options := configured_options(claim(folder))) and not options.get("suite_only"):
        raise Failure(f"{folder} holds another build, which this would replace. Give another --dir")
    compile_in(folder, "meson", ["-Dsuite_only=true", "-Dlibdir=lib"],
               targets=[] if arguments.profiles else ["spec.xml.gz"])
    results = folder / "results"
    if not arguments.profiles or not (results / "spec/profile.xml.gz").exists():
        shutil.rmtree(results / "spec", ignore_errors=True)
    if arguments.profiles:
        return subprocess.run([folder / "evalpiglit", "--any-driver", "--results", results,
                               *arguments.profiles]).returncode
    (results / "spec").mkdir(parents=True)
    return subprocess.run([folder / "tests/piglit/conformance-test",
                           "--fails", ROOT / "piglit-profiles/fails.ini",
                           "--junit", results / "spec/junit.xml",
                           "--pictures", results / "spec/pictures"]).returncode
