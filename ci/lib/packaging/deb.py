"""The Debian package."""
import email.utils
import gzip
import hashlib
import os
import re
import tempfile
from pathlib import Path

from mesa_source.patches import AUTHOR
from mesa_source.support import output_of, project_time

from ..building.build import Build, configured_options
from .staging import binaries_in, files_in, install, own_licences, project_version, strip

CONTROL = """\
Package: mesa-evaluators
Version: {version}
Architecture: {architecture}
Maintainer: {maintainer}
Installed-Size: {kibibytes}
Depends: {libraries}, python3 (>= 3.10)
Suggests: piglit, xvfb, mesa-vulkan-drivers | vulkan-icd
Section: graphics
Priority: optional
Description: Mesa software driver with exact and fast OpenGL evaluators
 A private copy of Mesa {mesa} (llvmpipe, softpipe and zink) that the evalrun
 command runs programs on. The system's OpenGL driver stays as it is.
 .
 It also has a piglit suite that tests the evaluators of any OpenGL driver.
"""

CHANGELOG = """\
mesa-evaluators ({version}) unstable; urgency=medium

  * Release {version}. CHANGELOG.md describes it.

 -- {maintainer}  {date}
"""

# The preloaded library for 32-bit programs. It takes the C library of the program that loads it.
TWIN = "libevalrun-i686.so"
OVERRIDES = "".join(f"{tag} *{TWIN}*\n" for tag in (
    "binary-from-other-architecture", "shared-library-lacks-prerequisites"))

# Debian keeps these licences in one place for all packages.
COMMON_LICENCES = {"Apache-2.0": "Apache-2.0", "GPL-1.0-or-later": "GPL-1", "GPL-2.0-only": "GPL-2"}


def maintainer() -> str:
    """DEBEMAIL may have a name too, as for Debian's own tools."""
    project_name, project_address = email.utils.parseaddr(AUTHOR)
    name, address = email.utils.parseaddr(os.environ.get("DEBEMAIL", ""))
    return f"{os.environ.get('DEBFULLNAME') or name or project_name} <{address or project_address}>"


def move_pkg_config_file(stage: Path) -> None:
    """Debian keeps it under the name of the architecture. The library stays where it was."""
    triplet = output_of("dpkg-architecture", "--query", "DEB_HOST_MULTIARCH").strip()
    (stage / "usr/lib" / triplet).mkdir()
    folder = (stage / "usr/lib/pkgconfig").rename(stage / "usr/lib" / triplet / "pkgconfig")
    for path in folder.iterdir():
        path.write_text(re.sub(r"(?m)^prefix=.*", "prefix=/usr", path.read_text()))


def move_piglit_profiles(stage: Path, prefix: str) -> None:
    """Those in piglit's own format name the test programs by their path in the build's prefix."""
    for path in stage.glob("usr/share/mesa-evaluators/piglit-profiles/*.xml.gz"):
        text = gzip.decompress(path.read_bytes()).decode()
        moved = text.replace(f"['{prefix.rstrip('/')}/", "['/usr/")
        path.write_bytes(gzip.compress(moved.encode(), mtime=0))


def write_checksums(stage: Path) -> None:
    (stage / "DEBIAN/md5sums").write_text("".join(
        f"{hashlib.md5(path.read_bytes()).hexdigest()}  {path.relative_to(stage)}\n"
        for path in files_in(stage / "usr")))


def library_dependencies(work: Path, stage: Path) -> str:
    """dpkg-shlibdeps wants to run in a source package, so `work` looks like one."""
    (work / "debian/control").write_text("Source: mesa-evaluators\n")
    variable = output_of("dpkg-shlibdeps", "-O", f"-l{stage}/usr/lib/mesa-evaluators/driver",
                         *(path for path in binaries_in(stage) if path.name != TWIN), cwd=work)
    return variable.strip().removeprefix("shlibs:Depends=")


def write_copyright(build: Build, folder: Path) -> None:
    """With the licences of all that is compiled in, and the rest of those in Mesa's source."""
    parts = own_licences(build) | {"Highway": Path("/usr/share/doc/libhwy-dev/copyright"),
                                   "GoogleTest": Path("/usr/share/doc/libgtest-dev/copyright")}
    (folder / "copyright").write_text("\n".join(
        f"==== {name}\n\n" + (f"See /usr/share/common-licenses/{COMMON_LICENCES[path.name]}\n"
                              if path.name in COMMON_LICENCES else path.read_text())
        for name, path in parts.items()))


def write(build: Build) -> Path:
    version = f"{project_version(build)}+mesa{build.release.version}"
    architecture = output_of("dpkg", "--print-architecture").strip()
    package = build.folder / f"mesa-evaluators_{version}_{architecture}.deb"

    with tempfile.TemporaryDirectory() as name:
        work, stage = Path(name), Path(name, "debian/mesa-evaluators")
        (stage / "DEBIAN").mkdir(parents=True)
        install(build, stage / "usr")
        output_of("gzip", "-9n", *stage.glob("usr/share/man/*/*"))
        strip(*binaries_in(stage))
        strip(*stage.rglob("*.a"), what="debug")
        move_pkg_config_file(stage)
        move_piglit_profiles(stage, str(configured_options(build.folder)["prefix"]))

        docs = stage / "usr/share/doc/mesa-evaluators"
        write_copyright(build, docs)
        changelog = CHANGELOG.format(version=version, maintainer=maintainer(),
                                     date=email.utils.format_datetime(project_time()))
        (docs / "changelog.gz").write_bytes(gzip.compress(changelog.encode(), mtime=0))
        if any(stage.rglob(TWIN)):
            (stage / "usr/share/lintian/overrides").mkdir(parents=True)
            (stage / "usr/share/lintian/overrides/mesa-evaluators").write_text(OVERRIDES)
        write_checksums(stage)

        (stage / "DEBIAN/control").write_text(CONTROL.format(
            version=version, architecture=architecture, mesa=build.release.version,
            maintainer=maintainer(),
            kibibytes=output_of("du", "-sk", stage / "usr").split()[0],
            libraries=library_dependencies(work, stage)))
        output_of("dpkg-deb", "--root-owner-group", "--build", stage, package)
    return package
