"""Builds, then packs what `meson install` installs into DIR/mesa-evaluators_VERSION_ARCH.deb."""
import json
import os
import tempfile
from pathlib import Path

from build import Build, build_from, configured_options, make_parser
from mesa_source.support import ROOT, output_of, run_main
from mesa_source.trees import prepare

CONTROL = """\
Package: mesa-evaluators
Version: {version}
Architecture: {architecture}
Maintainer: {maintainer}
Installed-Size: {kibibytes}
Depends: {libraries}, python3 (>= 3.10)
Recommends: piglit
Suggests: xvfb, mesa-vulkan-drivers | vulkan-icd
Section: graphics
Priority: optional
Description: Mesa software driver with exact and fast OpenGL evaluators
 A private copy of Mesa {mesa} (llvmpipe, softpipe and zink) that the evalrun
 command runs programs on. The system's OpenGL driver stays as it is.
"""


def library_dependencies(work: Path, stage: Path) -> str:
    """dpkg-shlibdeps wants to run in a source package, so `work` looks like one."""
    (work / "debian/control").write_text("Source: mesa-evaluators\n")
    binaries = [path for path in stage.rglob("*")
                if path.is_file() and path.read_bytes().startswith(b"\x7fELF")]
    variable = output_of("dpkg-shlibdeps", "-O", f"-l{stage}/usr/lib/mesa-evaluators/driver",
                         *binaries, cwd=work)
    return variable.strip().removeprefix("shlibs:Depends=")


def write_copyright(build: Build, folder: Path) -> None:
    """With the licences of all that is compiled in, and the rest of those in Mesa's source."""
    mesa = prepare(build.release, build.source)
    parts = {"mesa-evaluators": ROOT / "LICENSE",
             "Mesa": mesa / "docs/license.rst",
             # In later releases, that page only refers to these texts.
             **{f"Mesa's {path.relative_to(mesa)}": path
                for path in sorted(mesa.glob("licenses/**/*")) if path.is_file()},
             "Highway": Path("/usr/share/doc/libhwy-dev/copyright"),
             "GoogleTest": Path("/usr/share/doc/libgtest-dev/copyright")}
    folder.mkdir(parents=True)
    (folder / "copyright").write_text(
        "\n".join(f"==== {name}\n\n{path.read_text()}" for name, path in parts.items()))


def main() -> None:
    build = build_from(make_parser("package", __doc__).parse_args())
    project = json.loads((build.folder / "meson-info/intro-projectinfo.json").read_text())
    version = f"{project['version']}+mesa{build.release.version}"
    architecture = output_of("dpkg", "--print-architecture").strip()
    package = build.folder / f"mesa-evaluators_{version}_{architecture}.deb"
    os.umask(0o022)

    with tempfile.TemporaryDirectory() as name:
        work, stage = Path(name), Path(name, "debian/mesa-evaluators")
        (stage / "DEBIAN").mkdir(parents=True)
        output_of(build.meson, "install", "-C", build.folder, "--no-rebuild", "--destdir",
                  work / "installed")
        Path(f"{work}/installed{configured_options(build.folder)['prefix']}").rename(stage / "usr")
        output_of("gzip", "-9n", *stage.glob("usr/share/man/*/*"))
        write_copyright(build, stage / "usr/share/doc/mesa-evaluators")

        (stage / "DEBIAN/control").write_text(CONTROL.format(
            version=version, architecture=architecture, mesa=build.release.version,
            maintainer=os.environ.get("DEBEMAIL", "mesa-evaluators"),
            kibibytes=output_of("du", "-sk", stage / "usr").split()[0],
            libraries=library_dependencies(work, stage)))
        output_of("dpkg-deb", "--root-owner-group", "--build", stage, package)
    print(package)


if __name__ == "__main__":
    run_main(main)
