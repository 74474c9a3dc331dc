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
    results = folder / "results"
    for name in arguments.profiles or ["spec"]:  # the build may fail, or be interrupted
        if (results / Path(name).stem / "profile.xml.gz").exists():
            (results / Path(name).stem / "junit.xml").unlink(missing_ok=True)
    compile_in(folder, "meson", ["-Dsuite_only=true", "-Dlibdir=lib"],
               targets=[] if arguments.profiles else ["spec.xml.gz"])
    if arguments.profiles:
        return subprocess.run([folder / "evalpiglit", "--any-driver", "--results", results,
                               *arguments.profiles]).returncode

    # The folder is left as evalpiglit would leave it, but without piglit's files.
    (results / "spec").mkdir(parents=True, exist_ok=True)
    shutil.copy(folder / "spec.xml.gz", results / "spec/profile.xml.gz")
    (results / "spec/failures.txt").unlink(missing_ok=True)
    for stale in ("pictures", "html", "raw"):
        shutil.rmtree(results / "spec" / stale, ignore_errors=True)
    return subprocess.run([folder / "tests/piglit/conformance-test",
                           "--fails", ROOT / "piglit-profiles/fails.ini",
                           "--junit", results / "spec/junit.xml",
                           "--pictures", results / "spec/pictures"]).returncode
