"""The portable archive. This runs in the environment of ci/environment.yml."""
import argparse
import json
import platform
import re
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from mesa_source.releases import RELEASES
from mesa_source.support import Failure, output_of, project_time

from ..building.build import Build, built, chosen_build, claim
from .staging import binaries_in, files_in, install, own_licences, project_version, strip

ENVIRONMENT = Path(sys.prefix)
WITH_OSMESA = [release for release in RELEASES if release.branch < (25, 1)][-1]

GLIBC = re.compile(r"ld-linux.*|lib(c|m|dl|rt|pthread)\.so.*")
# Programs link to these, so evalrun offers them each one that the host lacks.
FALLBACK = ["libEGL.so.1", "libGL.so.1", "libGLU.so.1", "libGLX.so.0", "libOpenGL.so.0"]
# A process must have one copy of these, so they keep their names, and the host's come first. Any
# other library gets a name of ours, since the host's may be too old.
SHARED_WITH_HOST = re.compile(r"lib(E?GL|OpenGL|X|xcb|xshmfence).*")
HOST_FOLDERS = [f"{top}/{name}" for top in ("/usr", "")
                for name in (f"lib/{platform.machine()}-linux-gnu", "lib64", "lib")]
# Two libraries have a copy of LLVM. With a dictionary this large, the second takes little room.
XZ = "xz --threads=1 --lzma2=preset=2,dict=96MiB,nice=64"
# These are compiled in.
STATIC_PACKAGES = ["llvmdev", "libhwy", "libstdcxx", "libgcc"]
STATIC_RUNTIME = ["-static-libstdc++", "-static-libgcc",
                  "-Wl,--exclude-libs,libstdc++.a:libgcc_eh.a"]


def portable_build(arguments: argparse.Namespace) -> Build:
    version = arguments.mesa or (None if arguments.mesa_source else WITH_OSMESA.version)
    folder = arguments.dir.resolve()
    build = chosen_build(argparse.Namespace(dir=folder.with_name(folder.name + "-portable"),
                                            mesa=version, mesa_source=arguments.mesa_source))
    # Mesa calls that last part of LLVM if it exists, but does not link it.
    flags = [*STATIC_RUNTIME, f"{ENVIRONMENT}/lib/libLLVMIntelJITEvents.a"]
    return built(replace(build, options=("-Dtests=disabled", f"-Dcpp_link_args={flags}"),
                         mesa_options=("shared-llvm=disabled",)))


def needed_by(binary: Path) -> list[str]:
    return [name for name in output_of("patchelf", "--print-needed", binary).split()
            if not GLIBC.fullmatch(name)]


def bundled_name(name: str) -> str:
    return name if SHARED_WITH_HOST.fullmatch(name) else name.replace(".so", "-evaluators.so", 1)


def copy_library(name: str, target: Path) -> None:
    """GLU is linked again, so that it needs no C++ runtime either."""
    if name.startswith("libGLU"):
        output_of("c++", "-shared", "-o", target, f"-Wl,-soname,{name}", *STATIC_RUNTIME,
                  "-Wl,--whole-archive,-l:libGLU.a,--no-whole-archive", "-lOpenGL")
    else:
        shutil.copyfile(ENVIRONMENT / "lib" / name, target)


def bundle_libraries(prefix: Path) -> list[Path]:
    """Adds all that the binaries need beyond glibc. Returns the files of the environment."""
    private = prefix / "lib/mesa-evaluators"
    binaries, originals = binaries_in(prefix), {}
    own = {path.name for path in binaries}

    def add(name: str) -> None:
        if name not in own and name not in originals:
            originals[name] = (ENVIRONMENT / "lib" / name).resolve()
            folder = private / (f"fallback/{name}" if name in FALLBACK else "bundled")
            folder.mkdir(parents=True, exist_ok=True)
            binaries.append(folder / bundled_name(name))
            copy_library(name, binaries[-1])

    for name in FALLBACK:
        add(name)
    for binary in binaries:  # which grows
        strip(binary)
        needed = needed_by(binary)
        for name in needed:
            add(name)
            if name not in own and bundled_name(name) != name:
                output_of("patchelf", "--replace-needed", name, bundled_name(name), binary)
        if binary.parent.name == "bundled":
            output_of("patchelf", "--set-soname", binary.name, binary)
        up = "/.." * (len(binary.relative_to(prefix).parts) - 1)
        folders = ["$ORIGIN"] * (binary.parent.name == "driver") + HOST_FOLDERS + [
            f"$ORIGIN{up}/lib/mesa-evaluators/bundled"]
        output_of("patchelf", "--remove-rpath", binary)
        if needed:
            # Only the driver's own libraries go before LD_LIBRARY_PATH.
            output_of("patchelf", *["--force-rpath"] * (binary.parent.name == "driver"),
                      "--set-rpath", ":".join(folders), binary)
    return list(originals.values())


def licences_of_packages(originals: list[Path]) -> dict[str, Path]:
    names = {str(path.relative_to(ENVIRONMENT)) for path in originals}
    licences: dict[str, Path] = {}
    for record in sorted(ENVIRONMENT.glob("conda-meta/*.json")):
        package = json.loads(record.read_text())
        if package["name"] in STATIC_PACKAGES or names & set(package["files"]):
            texts = files_in(Path(package["link"]["source"], "info/licenses")) or [
                # GLU has its licence only at the top of its header.
                ENVIRONMENT / name for name in package["files"]
                if name.startswith(("share/licenses/", "include/GL/glu.h"))]
            if not texts:
                raise Failure(f"conda's package cache has no licence of {package['name']}. "
                              f"Delete {ENVIRONMENT}, and try again.")
            licences |= {f"{package['name']} {package['version']}: {text.name}": text
                         for text in texts}
    return licences


def write(arguments: argparse.Namespace) -> Path:
    folder, build = claim(arguments.dir.resolve()), portable_build(arguments)
    name = f"mesa-evaluators-{project_version(build)}-linux-{platform.machine()}"
    print("Packing", flush=True)
    with tempfile.TemporaryDirectory(dir=folder) as work:
        prefix = Path(work, name)
        install(build, prefix)
        # The core library needs the C++ runtime that it was compiled with.
        for path in ("include", "lib/pkgconfig", "share/doc/mesa-evaluators/examples"):
            shutil.rmtree(prefix / path)
        (prefix / "lib/libevaluators.a").unlink()

        licences = own_licences(build) | licences_of_packages(bundle_libraries(prefix))
        (prefix / "share/doc/mesa-evaluators/copyright").write_bytes(b"\n".join(
            f"==== {part}\n\n".encode() + path.read_bytes() for part, path in licences.items()))
        output_of("tar", "--create", f"--use-compress-program={XZ}", "--sort=name",
                  "--owner=0", "--group=0", "--numeric-owner", f"--mtime={project_time()}",
                  "--file=archive", name, cwd=Path(work))
        return Path(work, "archive").replace(folder / f"{name}.tar.xz")
