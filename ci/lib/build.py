"""Builds Mesa with the module, and evalrun to run programs on it."""
import argparse
import json
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from common import ROOT, Failure, output_of, run_main
from downloads import DownloadFailure, meson_program
from mesa_source import choose_release, prepare
from releases import Release

# EX_TEMPFAIL of sysexits.h, so that a caller can tell a missing network from a broken build.
CANNOT_DOWNLOAD = 75


def configured_options(folder: Path) -> dict[str, object]:
    path = folder / "meson-info/intro-buildoptions.json"
    if not path.exists() or not (folder / "build.ninja").exists():
        return {}
    return {option["name"]: option["value"] for option in json.loads(path.read_text())}


def compile_in(folder: Path, meson: Path | str, options: list[str]) -> None:
    """Sets a build directory up unless it already is with these options, and builds."""
    command = [str(meson), "setup", str(folder), str(ROOT), *options]
    record = folder / "meson-private/ci-command"
    if not (folder / "build.ninja").exists() or not record.exists() \
            or record.read_text() != shlex.join(command):
        print(f"Setting up {folder}", flush=True)
        # Meson applies a subproject's defaults only once, so it starts afresh. Objects stay.
        shutil.rmtree(folder / "meson-private", ignore_errors=True)
        output_of(*command)
        record.write_text(shlex.join(command))

    # Without a terminal Ninja prints a line for every file, so show only what went wrong.
    print(f"Building {folder}", flush=True)
    output = None if sys.stdout.isatty() else subprocess.PIPE
    done = subprocess.run(["ninja", "-C", folder], stdout=output, text=True, errors="replace")
    if done.returncode != 0:
        log = done.stdout or ""
        print(log[max(log.find("FAILED:"), 0):], end="", flush=True)
        raise Failure(f"the build in {folder} failed")


@dataclass(frozen=True)
class Build:
    folder: Path
    release: Release
    source: Path | None
    options: tuple[str, ...] = ()

    @property
    def evalrun(self) -> Path:
        return self.folder / "evalrun"

    @property
    def meson(self) -> Path:
        return meson_program(self.release)

    def variant(self, suffix: str, *options: str) -> "Build":
        """A build beside this one: at the same depth, ccache finds the same command lines."""
        return replace(self, folder=self.folder.with_name(f"{self.folder.name}-{suffix}"),
                       options=options)

    def stock(self) -> "Build":
        return self.variant("stock", "-Dstock=true", "-Dtests=disabled")

    def run(self) -> "Build":
        prepare(self.release, self.source)
        options = [f"-Dmesa={self.release.version}", f"-Dmesa_source={self.source or ''}",
                   "-Dlibdir=lib", *self.options]
        # Meson would take the newest LLVM, which an older Mesa may not compile with.
        if shutil.which("llvm-config-15"):
            options.append(f"--native-file={ROOT}/ci/llvm-15.ini")
        compile_in(self.folder, self.meson, options)

        # `meson install` and `meson test` need the Meson that set the directory up.
        (self.folder / "meson").unlink(missing_ok=True)
        (self.folder / "meson").symlink_to(self.meson)
        return self


def make_parser(name: str, description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"ci/{name}", description=description, allow_abbrev=False)
    parser.add_argument("--mesa", metavar="RELEASE", help="the release of Mesa (default: the one "
                        "that DIR has, else the distribution's if supported, else the newest)")
    parser.add_argument("--mesa-source", metavar="PATH", type=Path,
                        help="a Mesa tarball or tree to copy, in place of a download")
    parser.add_argument("--dir", type=Path, default=ROOT / "build",
                        help="the build directory (default: build)")
    return parser


def build_from(arguments: argparse.Namespace) -> Build:
    """Builds what the flags of make_parser() ask for."""
    folder = arguments.dir.resolve()
    version, source = arguments.mesa, arguments.mesa_source
    if not source:
        before = configured_options(folder)
        if before and version in (None, before["mesa"]):
            version, source = before["mesa"], before["mesa_source"]
    source = Path(source).resolve() if source else None

    try:
        return Build(folder, choose_release(version or "auto", source), source).run()
    except DownloadFailure as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(CANNOT_DOWNLOAD)


def main() -> None:
    parser = make_parser("build", __doc__)
    parser.add_argument("--stock", action="store_true",
                        help="also build Mesa with its own evaluators, in DIR-stock")
    arguments = parser.parse_args()
    build = build_from(arguments)
    if arguments.stock:
        build.stock().run()
    print(f"Mesa {build.release.version} is ready: {build.evalrun} PROGRAM")


if __name__ == "__main__":
    run_main(main)
