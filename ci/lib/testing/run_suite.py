"""Builds the test suite without Mesa, and runs it on the system's driver."""
import subprocess
from pathlib import Path

from mesa_source.support import ROOT, Failure

from ..arguments import new_parser
from ..building.build import claim, compile_in, configured_options


def main() -> int:
    parser = new_parser("suite")
    parser.add_argument("--dir", type=Path, default=ROOT / "build-suite")
    parser.add_argument("profiles", metavar="PROFILE", nargs="*", default=["spec"])
    arguments = parser.parse_args()

    folder = arguments.dir.resolve()
    if (options := configured_options(claim(folder))) and not options.get("suite_only"):
        raise Failure(f"{folder} holds another build, which this would replace. Give another --dir")
    compile_in(folder, "meson", ["-Dsuite_only=true", "-Dlibdir=lib"])
    return subprocess.run([folder / "evalpiglit", "--any-driver", "--results", folder / "results",
                           *arguments.profiles]).returncode
