"""Gets Mesa's tarball, and newer tools than the distribution has, into subprojects/packagecache."""
import contextlib
import hashlib
import http.client
import os
import re
import shutil
import tempfile
import urllib.request
from pathlib import Path

from .releases import Release, distribution_codename
from .support import DOWNLOADS, Failure, output_of

UPSTREAM = ["https://archive.mesa3d.org/{name}",
            "https://archive.mesa3d.org/older-versions/{major}.x/{name}"]


class DownloadFailure(Failure):
    pass


def sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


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


def apt_download(kind: str, suite: str, command: list[str], folder: Path) -> None:
    """Runs apt-get in `folder` on one suite of the machine's own mirror.

    The source list and the indices are private, so the system's apt is left as it is.
    """
    (folder / "parts").mkdir()
    (folder / "sources.list").write_text(f"{kind} {apt_mirror()} {suite} main\n")
    options = [f"-oDir::Etc::sourcelist={folder}/sources.list",
               f"-oDir::Etc::sourceparts={folder}/parts",
               *private_indices(folder), "-oAPT::Update::Error-Mode=any"]
    output_of("apt-get", *options, "update")
    output_of("apt-get", *options, *command, cwd=folder)


def fetch(origin: str, target: Path) -> None:
    """Downloads from a URL, or through apt from a suite of Debian."""
    if "://" not in origin:
        apt_download("deb-src", origin, ["source", "--download-only", "mesa"], target.parent)
        if not target.exists():
            raise Failure("this Debian suite now has a different release of Mesa")
        return
    with urllib.request.urlopen(origin, timeout=60) as response, target.open("wb") as file:
        shutil.copyfileobj(response, file)


def mesa_tarball(release: Release) -> Path:
    """The release's tarball with a verified checksum, from the cache if it is there."""
    name = f"mesa-{release.version}.tar.xz"
    origins = [(suite, release.debian_file, release.debian_sha256)
               for suite in release.debian_suites]
    origins += [(url.format(name=name, major=release.version.split(".")[0]), name,
                 release.upstream_sha256) for url in UPSTREAM]

    for _, file, checksum in origins:
        if (DOWNLOADS / file).exists() and sha256(DOWNLOADS / file) == checksum:
            return DOWNLOADS / file

    DOWNLOADS.mkdir(parents=True, exist_ok=True)
    reasons = []
    for origin, file, checksum in origins:
        with tempfile.TemporaryDirectory(dir=DOWNLOADS) as folder:
            target = Path(folder, file)
            try:
                fetch(origin, target)
                if sha256(target) != checksum:
                    raise Failure(f"wrong checksum: SHA-256 is {sha256(target)}, not {checksum}")
                return target.replace(DOWNLOADS / file)
            except (Failure, OSError, http.client.HTTPException) as error:
                reasons.append(f"{origin}: {str(error).splitlines()[-1].strip()}")
    raise DownloadFailure("\n  ".join(
        [f"cannot download Mesa {release.version}. If you have a copy, pass it with --mesa-source. "
         "These sources were tried:", *reasons]))


def backport_folder(name: str) -> Path:
    return DOWNLOADS / f"{distribution_codename()}-{name}"


def unpack_backport(name: str, *packages: str) -> Path:
    """Unpacks packages of Debian's backports, once. Returns the folder of their .pc files."""
    unpacked = backport_folder(name)
    if not unpacked.exists():
        DOWNLOADS.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=DOWNLOADS) as temporary:
            folder = Path(temporary)
            apt_download("deb", f"{distribution_codename()}-backports", ["download", *packages],
                         folder)
            for package in folder.glob("*.deb"):
                output_of("dpkg-deb", "-x", package, folder / "root")
            for path in folder.glob("root/**/*.pc"):
                prefix = os.path.relpath(folder / "root/usr", path.parent)
                path.write_text(re.sub(r"(?m)^prefix=.*", "prefix=${pcfiledir}/" + prefix,
                                       path.read_text()))
            (folder / "root").rename(unpacked)
    return next(unpacked.glob("usr/**/pkgconfig"))


def meson_program(release: Release) -> Path:
    """A Meson new enough for the release: the system's, or Debian's backport unpacked here."""
    unpacked = DOWNLOADS / "meson"
    for program in [shutil.which("meson"), unpacked / "meson"]:
        if program and os.path.exists(program):
            version = output_of(program, "--version").split(".")
            if (int(version[0]), int(version[1])) >= release.meson:
                return Path(program)

    DOWNLOADS.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=DOWNLOADS) as name:
        folder = Path(name)
        try:
            apt_download("deb", f"{distribution_codename()}-backports", ["download", "meson"],
                         folder)
        except Failure as error:
            needed = ".".join(map(str, release.meson))
            raise DownloadFailure(f"Mesa {release.version} needs Meson {needed} or newer. Install "
                                  f"one, because downloading Debian's backport failed: "
                                  f"{error}") from None
        output_of("dpkg-deb", "-x", next(folder.glob("meson_*.deb")), folder)
        # Meson's launcher looks for its package beside itself.
        (folder / "usr/lib/python3/dist-packages/mesonbuild").rename(folder / "usr/bin/mesonbuild")
        shutil.rmtree(unpacked, ignore_errors=True)
        (folder / "usr/bin").rename(unpacked)
    return unpacked / "meson"
