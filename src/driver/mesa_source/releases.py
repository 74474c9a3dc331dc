"""The supported releases of Mesa."""
import re
from dataclasses import dataclass
from pathlib import Path

from .support import Failure, output_of


@dataclass(frozen=True)
class Release:
    version: str
    debian_suites: tuple[str, ...]  # where to look for the tarball
    debian_file: str
    debian_sha256: str
    upstream_sha256: str
    meson: tuple[int, int]  # the least that it takes, as is the next
    wayland_protocols: str

    @property
    def branch(self) -> str:
        return self.version.rpartition(".")[0]


# Oldest first.
RELEASES = [
    Release("22.3.6", ("bookworm",), "mesa_22.3.6.orig.tar.gz",
            "737cb8e5d380ce1a0ad01fb8b74db7f27303435c353e753d2302e8cf3927bad2",
            "4ec8ec65dbdb1ee9444dba72970890128a19543a58cf05931bd6f54f124e117f", (1, 0), "1.24"),
    Release("25.0.7", ("trixie",), "mesa_25.0.7.orig.tar.xz",
            "592272df3cf01e85e7db300c449df5061092574d099da275d19e97ef0510f8a6",
            "592272df3cf01e85e7db300c449df5061092574d099da275d19e97ef0510f8a6", (1, 1), "1.38"),
    Release("26.1.6", ("trixie-backports", "forky"), "mesa_26.1.6.orig.tar.xz",
            "5296b88a0f1e012e2cb9ada150a2bbadf728ca81e5a4fb2ab43c83a4d2158606",
            "5296b88a0f1e012e2cb9ada150a2bbadf728ca81e5a4fb2ab43c83a4d2158606", (1, 4), "1.41"),
]

# Ways to ask which Mesa the distribution ships.
PROBES = [
    ["apt-cache", "policy", "libgl1-mesa-dri"],
    ["rpm", "-q", "mesa-dri-drivers", "Mesa-dri"],
    ["pacman", "-Q", "mesa"],
    ["pkg-config", "--modversion", "gbm"],
]


def find_release(version: str) -> Release:
    for release in RELEASES:
        if release.version == version:
            return release
    supported = ", ".join(release.version for release in RELEASES)
    raise Failure(f"Mesa {version} is not supported. The supported releases are {supported}.")


def distribution_codename() -> str:
    path = Path("/etc/os-release")
    match = re.search(r'^VERSION_CODENAME="?(\w+)', path.read_text() if path.exists() else "", re.M)
    return match[1] if match else ""


def default_release() -> Release:
    """The release that this distribution ships if we support it, else the newest."""
    for release in RELEASES:
        if distribution_codename() in release.debian_suites:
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
