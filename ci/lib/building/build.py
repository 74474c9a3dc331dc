"""Builds Mesa with the module, and evalrun to run programs on it."""
import argparse
import contextlib
import functools
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from mesa_source.downloads import DownloadFailure, meson_program, tool_folder, unpack_tool
from mesa_source.releases import Release, choose_release, llvm_program, numbers
from mesa_source.support import ROOT, Failure, output_of
from mesa_source.trees import least_version, prepare

from ..arguments import new_parser

# EX_TEMPFAIL of sysexits.h, so that a caller can tell a missing network from a broken build.
CANNOT_DOWNLOAD = 75

STATUS = "[%f of %t steps] "


def configured_options(folder: Path) -> dict[str, object]:
    path = folder / "meson-info/intro-buildoptions.json"
    if not path.exists() or not (folder / "build.ninja").exists():
        return {}
    return {option["name"]: option["value"] for option in json.loads(path.read_text())}


def claim(folder: Path) -> Path:
    """Makes sure that a build directory is ours to write in: new, empty, or of this project."""
    mark, project = folder / ".mesa-evaluators", folder / "meson-info/intro-projectinfo.json"
    name = json.loads(project.read_bytes()).get("descriptive_name") if project.is_file() else None
    if not (mark.exists() or name == "mesa-evaluators" or not folder.exists()
            or folder.is_dir() and not any(folder.iterdir())):
        raise Failure(f"{folder} is not a build directory of this project, and building there "
                      "could replace your files. Move it away, or give another --dir.")
    folder.mkdir(parents=True, exist_ok=True)
    mark.touch()
    return folder


def run_briefly(ninja: list[str], interval: float = 30) -> int:
    """Ninja would print a line for every file. This shows its progress, and what went wrong."""
    with tempfile.NamedTemporaryFile() as file, \
            subprocess.Popen(ninja, stdout=file, env=os.environ | {"NINJA_STATUS": STATUS}) as run:
        while run.returncode is None:
            with contextlib.suppress(subprocess.TimeoutExpired):
                run.wait(interval)
            log = Path(file.name).read_text(errors="replace")
            if run.returncode is None:
                steps = re.findall(r"^\[(\d+ of \d+ steps)\] ", log, re.M)
                print(f"  {steps[-1] if steps else 'starting'}", flush=True)
    if run.returncode != 0:
        print(log[max(log.find("FAILED:"), 0):], end="", flush=True)
    return run.returncode


def compile_in(folder: Path, meson: Path | str, options: list[str], root: Path = ROOT,
               targets: Sequence[str] = ()) -> None:
    """Sets a build directory up unless it already is with these options, and builds."""
    command = [str(meson), "setup", str(claim(folder)), str(root), *options]
    # The second part holds Mesa's options, and the third what the tests can do without.
    wanted = "\n".join([shlex.join(command), (ROOT / "src/driver/meson.build").read_text(),
                        *filter(is_installed, ["waffle-1", "gtest", "benchmark", "libhwy", "glu"])])
    record = folder / "meson-private/ci-command"
    if not (folder / "build.ninja").exists() or not record.exists() or record.read_text() != wanted:
        print(f"Setting up {folder}", flush=True)
        # Meson applies a subproject's defaults only once, so it starts afresh. Objects stay.
        shutil.rmtree(folder / "meson-private", ignore_errors=True)
        output_of(*command)
        record.write_text(wanted)

    print(f"Building {folder}", flush=True)
    command = ["ninja", "-C", str(folder), *targets]
    if (subprocess.run(command).returncode if sys.stdout.isatty() else run_briefly(command)) != 0:
        raise Failure(f"the build in {folder} failed")


def is_installed(requirement: str) -> bool:
    return subprocess.run(["pkg-config", "--exists", requirement]).returncode == 0


def newer_wayland_protocols(tree: Path, may_download: bool) -> list[Path]:
    """The folder for pkg-config, if the system's are too old for this Mesa."""
    requirement = f"wayland-protocols >= {least_version(tree, 'wayland-protocols')}"
    if is_installed(requirement) or not is_installed("wayland-client"):
        return []
    if may_download or tool_folder("wayland-protocols").exists():
        with contextlib.suppress(Failure):
            return [unpack_tool("wayland-protocols") / "share/pkgconfig"]
    print(f"Leaving out Wayland, which in this Mesa needs {requirement}.", flush=True)
    return []


def llvm_options() -> list[str]:
    """Meson would take the newest LLVM, which an older Mesa may not compile with."""
    return [f"--native-file={ROOT}/ci/llvm-15.ini"] if llvm_program() == "llvm-config-15" else []


def link(path: Path, target: Path) -> None:
    if path.exists() and not path.is_symlink():
        raise Failure(f"{path} is in the way of the build. Move it away, or give another --dir.")
    path.unlink(missing_ok=True)
    path.symlink_to(target)


@dataclass(frozen=True)
class Build:
    folder: Path
    release: Release
    source: Path | None
    options: tuple[str, ...] = ()
    root: Path = ROOT
    mesa_options: tuple[str, ...] = ()  # NAME=VALUE, in place of those in src/driver/meson.build
    pkg_config_path: tuple[Path, ...] = ()

    @property
    def evalrun(self) -> Path:
        return self.folder / "evalrun"

    @property
    def meson(self) -> Path:
        """`meson install` and `meson test` need the Meson that set the directory up."""
        return self.folder / "meson"

    def variant(self, suffix: str, *options: str) -> "Build":
        """A build beside this one: at the same depth, ccache finds the same command lines."""
        return replace(self, folder=self.folder.with_name(f"{self.folder.name}-{suffix}"),
                       options=self.options + options)

    def stock(self) -> "Build":
        """DIR-stock is a source root of its own, made of links, with the build directory inside.

        So its Mesa has the same relative path as the patched one, and ccache serves all that the
        patches do not reach.
        """
        stock = self.variant("stock", "-Dstock=true", "-Dtests=disabled")
        if stock.evalrun.resolve() != stock.folder / "build/evalrun":
            claim(stock.folder)
        (stock.folder / "subprojects").mkdir(exist_ok=True)
        for name in ("meson.build", "meson_options.txt", "include", "src", "README.md",
                     "CHANGELOG.md", "docs", "subprojects/new-trees"):
            link(stock.folder / name, ROOT / name)
        link(stock.evalrun, Path("build/evalrun"))
        return replace(stock, folder=stock.folder / "build", root=stock.folder)

    def run(self) -> "Build":
        claim(self.folder)
        self.release.note_if_untested()
        tree = prepare(self.release, self.source, "-Dstock=true" in self.options, self.root)
        options = [f"-Dmesa={self.release.version}", f"-Dmesa_source={self.source or ''}",
                   "-Dlibdir=lib", *self.options, *llvm_options(),
                   *(f"-D{tree.name}:{option}" for option in self.mesa_options)]
        if path := [*self.pkg_config_path, *newer_wayland_protocols(tree, not self.source)]:
            options.append(f"-Dpkg_config_path={[str(folder) for folder in path]}")
        meson = meson_program(max(least_version(tree, "meson_version"), self.release.oldest_meson,
                                  key=numbers))
        compile_in(self.folder, meson, options, self.root)
        link(self.meson, meson)
        return self


def make_parser(name: str) -> argparse.ArgumentParser:
    """With the build options, which help.sh describes."""
    parser = new_parser(name)
    parser.add_argument("--mesa", metavar="RELEASE")
    parser.add_argument("--mesa-source", metavar="PATH", type=Path)
    parser.add_argument("--dir", type=Path, default=ROOT / "build")
    return parser


def chosen_build(arguments: argparse.Namespace) -> Build:
    """What the flags of make_parser() ask for. It is not built yet."""
    folder = arguments.dir.resolve()
    version, source = arguments.mesa, arguments.mesa_source
    if not source:
        before = configured_options(folder)
        if "mesa" in before and version in (None, before["mesa"]):
            version, source = before["mesa"], before["mesa_source"]
    source = Path(source).resolve() if source else None
    return Build(folder, choose_release(version or "auto", source), source)


@functools.cache
def built(build: Build) -> Build:
    """Builds once in this process."""
    try:
        return build.run()
    except DownloadFailure as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(CANNOT_DOWNLOAD)


def build_from(arguments: argparse.Namespace) -> Build:
    return built(chosen_build(arguments))


def main() -> None:
    parser = make_parser("build")
    parser.add_argument("--stock", action="store_true")
    arguments = parser.parse_args()
    build = build_from(arguments)
    if arguments.stock:
        build.stock().run()
    print(f"Mesa {build.release.version} is ready: {build.evalrun} PROGRAM")
