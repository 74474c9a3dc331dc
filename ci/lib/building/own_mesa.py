"""Builds a user's Mesa tree with Mesa's own build, and runs the spec profile on the result."""
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from mesa_source.downloads import meson_program
from mesa_source.support import ROOT, Failure, output_of
from mesa_source.trees import least_version

from ..arguments import new_parser

MAIN_BRANCH = "https://gitlab.freedesktop.org/mesa/mesa.git"


@dataclass(frozen=True)
class OwnMesa:
    tree: Path

    def run(self, *command: str | Path) -> None:
        """Mesa 26 stops at any python3.N on PATH that does not run, such as a shim of pyenv's."""
        output_of("env", "PATH=/usr/bin:/bin", *command, cwd=self.tree)

    def meson(self, *arguments: str) -> None:
        self.run(meson_program(least_version(self.tree, "meson_version")), *arguments)

    def offers(self, word: str) -> bool:
        return any(f"'{word}'" in path.read_text() for path in self.tree.glob("meson?options*"))

    def set_up(self, drivers: list[str], *options: str) -> None:
        """Without optimization."""
        names = {name if self.offers(name) else "swrast" for name in drivers}
        self.meson("setup", "build", f"--prefix={self.tree}/build/prefix", "-Dlibdir=lib",
                   "--wrap-mode=nofallback", "-Dbuildtype=plain", "-Dvulkan-drivers=",
                   "-Dgbm=disabled", "-Dglvnd=true", f"-Dgallium-drivers={','.join(sorted(names))}",
                   *options)

    def install(self) -> list[str]:
        """Returns the words before a program that is to run on this Mesa."""
        self.run("ninja", "-C", "build", "install")
        prefix = self.tree / "build/prefix"
        return ["env", f"LD_LIBRARY_PATH={prefix}/lib", "LIBGL_ALWAYS_SOFTWARE=1",
                f"__EGL_VENDOR_LIBRARY_DIRS={prefix}/share/glvnd/egl_vendor.d"]


def main() -> int:
    parser = new_parser("mesa-main")
    parser.add_argument("tree", metavar="MESA_TREE", nargs="?", type=Path)
    source = parser.parse_args().tree
    with tempfile.TemporaryDirectory() as work:
        mesa = OwnMesa(Path(work, "mesa"))
        if source:
            shutil.copytree(source, mesa.tree, symlinks=True)
        else:
            output_of("git", "clone", "--depth=1", MAIN_BRANCH, mesa.tree)
        print(output_of(ROOT / "ci/add-to-mesa", mesa.tree), end="", flush=True)
        mesa.set_up(["softpipe"], "-Devaluators=true", "-Dllvm=disabled", "-Dplatforms=",
                    "-Dglx=disabled")
        done = subprocess.run([*mesa.install(), str(ROOT / "ci/suite")], stdout=subprocess.PIPE,
                              text=True)
    print(done.stdout, end="")
    if "(evaluators " not in done.stdout:
        raise Failure("the suite ran on another driver")
    return done.returncode
