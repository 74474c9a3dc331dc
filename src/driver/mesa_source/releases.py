"""Releases of Mesa: the tested ones of releases.txt, and the one that a source has."""
import re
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

    @property
    def branch(self) -> Branch:
        return branch_of(self.version)

    def note_if_untested(self) -> None:
        if not self.suite:
            print(f"note: Mesa {self.version} is untested. The tested releases are {TESTED}.",
                  flush=True)


RELEASES = [Release(row[0], row[1], tuple(row[2:]))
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


def default_release() -> Release:
    """The release that this distribution ships if it is a tested one, else the newest."""
    for release in RELEASES:
        if distribution_codename() == release.suite:
            return release
    for probe in PROBES:
        try:
            versions = re.findall(r"\d+\.\d+\.\d+", output_of(*probe))
        except Failure:
            continue
        for release in reversed(RELEASES):
            if release.version in versions:
                return release
    return RELEASES[-1]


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
