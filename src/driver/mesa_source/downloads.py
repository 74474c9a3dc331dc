"""Gets Mesa's tarball, and newer tools than the distribution has, into subprojects/packagecache."""
import contextlib
import http.client
import re
import shutil
import tempfile
import urllib.request
from collections.abc import Callable
from pathlib import Path

from .files import sha256
from .releases import Release, numbers
from .support import DOWNLOADS, Failure, output_of

UPSTREAM = ["https://archive.mesa3d.org/{name}",
            "https://archive.mesa3d.org/older-versions/{major}.x/{name}"]

# The Debian release that has new enough tools for every tested Mesa.
TOOLS_SUITE = "trixie"


class DownloadFailure(Failure):
    """No source could be reached."""


def base_archives(*options: str) -> list[str]:
    """The addresses of apt's sources that offer base-files, which no third party ships. Debian's
    own come first, and those of security updates last, since they have no other suites.
    """
    offers = output_of("apt-cache", *options, "madison", "base-files")
    # A site is an address without its password.
    targets = output_of("apt-get", *options, "indextargets", "--format",
                        "$(SITE)\t$(RELEASE)\t$(ORIGIN)\t$(REPO_URI)")
    ranked = [((suite.endswith("-security"), origin != "Debian"), address.replace(" ", "%20"))
              for site, suite, origin, address in (row.split("\t") for row in targets.splitlines())
              if f"| {site} {suite}/" in offers]
    return [address for _, address in sorted(ranked, key=lambda pair: pair[0])]


def private_indices(folder: Path) -> list[str]:
    """apt's options to keep its indices in `folder`. They need no root, and change nothing else."""
    (folder / "lists/partial").mkdir(parents=True)
    return [f"-oDir::State::lists={folder}/lists", f"-oDir::Cache={folder}",
            "-oAcquire::Languages=none"]


def apt_mirror() -> str:
    """The distribution's archive as apt reaches it, by whatever name the sources call the suite."""
    mirrors = base_archives()
    if not mirrors:
        # A container often has no indices.
        with tempfile.TemporaryDirectory() as folder:
            options = private_indices(Path(folder))
            with contextlib.suppress(Failure):  # a third party's source may be broken
                output_of("apt-get", *options, "update")
            mirrors = base_archives(*options)
    if not mirrors:
        raise Failure("none of apt's sources is a mirror of this distribution")
    return mirrors[0]


def apt_options(kind: str, suite: str, folder: Path) -> list[str]:
    """For apt on one suite of the machine's own mirror. The source list and the indices are in
    `folder`, so the system's apt is left as it is.
    """
    (folder / "parts").mkdir()
    (folder / "sources.list").write_text(f"{kind} {apt_mirror()} {suite} main\n")
    options = [f"-oDir::Etc::sourcelist={folder}/sources.list",
               f"-oDir::Etc::sourceparts={folder}/parts", f"-oDir::State::status={folder}/status",
               *private_indices(folder), "-oAPT::Update::Error-Mode=any"]
    output_of("apt-get", *options, "update")
    return options


def debian_source(package: str, version: str, suite: str, folder: Path) -> Path:
    """Downloads the upstream tarball of that version, or with "" of any."""
    options = apt_options("deb-src", suite, folder)
    offers = re.findall(rf"\| +({re.escape(version) or '[^ ]+'}-\S+) \|",
                        output_of("apt-cache", *options, "madison", package))
    if not offers:
        raise Failure(f"this Debian suite has no {package} {version}")
    output_of("apt-get", *options, "source", "--download-only", f"{package}={offers[0]}",
              cwd=folder)
    return next(folder.glob("*.orig.tar.?z"))


def fetch(origin: str, version: str, folder: Path) -> Path:
    """Downloads Mesa from a URL, or from a suite of Debian."""
    if "://" not in origin:
        return debian_source("mesa", version, origin, folder)
    target = folder / origin.rpartition("/")[2]
    with urllib.request.urlopen(origin, timeout=60) as response, target.open("wb") as file:
        shutil.copyfileobj(response, file)
    return target


def mesa_tarball(release: Release) -> Path:
    """The release's tarball with a verified checksum, from the cache if it is there."""
    for path in DOWNLOADS.glob(f"mesa?{release.version}.*z"):
        if sha256(path) in release.checksums:
            return path

    DOWNLOADS.mkdir(parents=True, exist_ok=True)
    urls = [url.format(name=f"mesa-{release.version}.tar.xz", major=release.branch[0])
            for url in UPSTREAM]
    reasons, is_offline = [], True
    for origin in [release.suite, *urls]:
        with tempfile.TemporaryDirectory(dir=DOWNLOADS) as folder:
            try:
                path = fetch(origin, release.version, Path(folder))
                if sha256(path) in release.checksums:
                    return path.replace(DOWNLOADS / path.name)
                reasons.append(f"{origin}: wrong checksum: SHA-256 is {sha256(path)}")
                is_offline = False
            except (Failure, OSError, http.client.HTTPException) as error:
                reasons.append(f"{origin}: {str(error).splitlines()[-1].strip()}")
    raise (DownloadFailure if is_offline else Failure)("\n  ".join(
        [f"cannot download Mesa {release.version}. If you have a copy, pass it with --mesa-source. "
         "These sources were tried:", *reasons]))


def made_once(target: Path, make: Callable[[Path], Path]) -> Path:
    """`make` works in an empty folder, and returns the part of it that becomes `target`."""
    if not target.exists():
        DOWNLOADS.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=DOWNLOADS) as work:
            make(Path(work)).rename(target)
    return target


def tool_folder(package: str) -> Path:
    return DOWNLOADS / f"{TOOLS_SUITE}-{package}"


def unpack_tool(package: str) -> Path:
    """Unpacks a package of TOOLS_SUITE, once. Returns its /usr."""
    def unpack(folder: Path) -> Path:
        output_of("apt-get", *apt_options("deb", TOOLS_SUITE, folder), "download", package,
                  cwd=folder)
        output_of("dpkg-deb", "-x", next(folder.glob("*.deb")), folder)
        for path in folder.glob("usr/share/pkgconfig/*.pc"):
            path.write_text(path.read_text().replace("=/usr\n", "=${pcfiledir}/../..\n"))
        # Meson's launcher looks for its package beside itself.
        for path in folder.glob("usr/lib/python3/dist-packages/*"):
            path.rename(folder / "usr/bin" / path.name)
        return folder / "usr"
    return made_once(tool_folder(package), unpack)


def meson_program(least: str) -> Path:
    """The system's Meson if it is that new, or else Debian's."""
    system = shutil.which("meson")
    if system and numbers(output_of(system, "--version")) >= numbers(least):
        return Path(system)
    try:
        return unpack_tool("meson") / "bin/meson"
    except Failure as error:
        raise DownloadFailure(f"this build needs Meson {least} or newer. Install one, or see "
                              "\"With conda\" in docs/building.md. Downloading Debian's failed: "
                              f"{error}") from None
