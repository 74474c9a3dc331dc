"""Releases of Mesa: the tested ones of releases.txt, and the one that a source has."""
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from .support import ROOT, Failure, output_of

Branch = tuple[int, ...]


def numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)))


def branch_of(version: str) -> Branch:
    return numbers(version)[:2]


@dataclass(frozen=True)
class Release:
    version: str
    suite: str = ""  # empty if it is not tested
    checksums: tuple[str, ...] = ()
    oldest_meson: str = "1.0"
    newest_llvm: int = 0

    @property
    def branch(self) -> Branch:
        return branch_of(self.version)

    def note_if_untested(self) -> None:
        if not self.suite:
            print(f"note: Mesa {self.version} is untested. The tested releases are {TESTED}.",
                  flush=True)


RELEASES = [Release(row[0], row[3], tuple(row[4:]), row[1], int(row[2]))
            for row in map(str.split, (ROOT / "src/driver/releases.txt").read_text().splitlines())
            if row[0] != "#"]
TESTED = ", ".join(release.version for release in RELEASES)

# Ways to ask which Mesa the distribution ships.
PROBES = [
    ["apt-cache", "policy", "libgl1-mesa-dri"],
    ["rpm", "-q", "mesa-dri-drivers", "Mesa-dri"],
    ["pacman", "-Q", "mesa"],
    ["pkg-config", "--modversion", "gbm"],
]


def find_release(version: str) -> Release:
    return next((each for each in RELEASES if each.version == version), Release(version))


def distribution_codename() -> str:
    path = Path("/etc/os-release")
    match = re.search(r'^VERSION_CODENAME="?(\w+)', path.read_text() if path.exists() else "", re.M)
    return match[1] if match else ""


def answer_of(*command: str) -> str:
    try:
        return output_of(*command)
    except Failure:
        return ""


def llvm_program() -> str:
    """The one of LLVM_CONFIG, else LLVM 15's, which suits every tested release, else the newest."""
    names = ["llvm-config-15", *(f"llvm-config-{major}" for major in range(40, 10, -1))]
    installed = [name for name in names if shutil.which(name)]
    return os.environ.get("LLVM_CONFIG") or [*installed, "llvm-config"][0]


def default_release() -> Release:
    """Of the releases that this machine's tools can build, the distribution's own or the newest."""
    meson, llvm = (numbers(answer_of(tool, "--version")) for tool in ("meson", llvm_program()))
    fit_llvm = [each for each in RELEASES if llvm[:1] <= (each.newest_llvm,)] or RELEASES[-1:]
    # If Meson is too old for all, the build tries to download another.
    possible = [each for each in fit_llvm
                if not meson or meson >= numbers(each.oldest_meson)] or fit_llvm[:1]
    own = [each for each in possible if each.suite == distribution_codename()]
    for probe in PROBES:
        own = own or [each for version in re.findall(r"\d+\.\d+\.\d+", answer_of(*probe))
                      for each in possible if each.version == version]
    return (own or possible)[-1]


def release_of(source: Path) -> Release:
    """The release in a Mesa tree or tarball."""
    try:
        version = ((source / "VERSION").read_text(errors="replace") if source.is_dir() else
                   output_of("tar", "-xOf", source, "--wildcards", "--no-wildcards-match-slash",
                             "--occurrence", "*/VERSION")).strip()
    except (Failure, OSError):
        version = ""
    if not re.fullmatch(r"\d+\.\d+[\w.+~-]*", version):
        raise Failure(f"{source} is not a Mesa tree or tarball: it has no VERSION file that names "
                      "a release")
    return find_release(version)


def choose_release(version: str, source: Path | None) -> Release:
    if source:
        found = release_of(source)
        if version not in ("auto", found.version):
            raise Failure(f"{source} contains Mesa {found.version}, but {version} was requested")
        return found
    release = default_release() if version == "auto" else find_release(version)
    if not release.suite:
        raise Failure(f"only the tested releases can be downloaded: {TESTED}. To try Mesa "
                      f"{version}, give its tarball or tree with --mesa-source.")
    return release
