"""Builds with GPU drivers. Mesa's drm-shim stands in for their kernel drivers, so they run all
their CPU code and draw nothing.
"""
import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from mesa_source.downloads import TOOLS_SUITE, debian_source, made_once, tool_folder
from mesa_source.releases import RELEASES
from mesa_source.support import Failure, output_of
from mesa_source.trees import unpack

from .build import Build, is_installed

LIBDRM_OF_RADEONSI = "2.4.121"
OWN_LIBDRM = tool_folder("libdrm")


def evalrun_of(build: Path, *preloaded: Path) -> list[str | Path]:
    """The command for the evalrun of a build with GPU drivers. LD_PRELOAD cannot hold a path with
    a space, so the loader gets the folders of the libraries that are to be preloaded.
    """
    folders = [*OWN_LIBDRM.glob("lib"), *(library.parent for library in preloaded)]
    path = filter(None, [*map(str, folders), os.environ.get("LD_LIBRARY_PATH")])
    return ["env", "LD_LIBRARY_PATH=" + ":".join(path), build / "evalrun"]


@dataclass(frozen=True)
class Gpu:
    shim: str
    variables: tuple[str, ...]
    renderer: str  # a part of GL_RENDERER

    def launcher(self, build: Path) -> list[str | Path]:
        """The words before a program that is to run on this GPU."""
        shim = next(build.glob(f"subprojects/*/src/*/drm-shim/lib{self.shim}_noop_drm_shim.so"))
        return [*evalrun_of(build, shim), "env", "-u", "LIBGL_ALWAYS_SOFTWARE",
                "-u", "GALLIUM_DRIVER", f"LD_PRELOAD={shim.name}", *self.variables]


GPUS = {
    "radeonsi": Gpu("amdgpu", ("AMDGPU_GPU_ID=navi21",), "radeonsi"),
    "nvc0": Gpu("nouveau", ("NOUVEAU_CHIPSET=f0",), "NVF0"),
    "nv50": Gpu("nouveau", ("NOUVEAU_CHIPSET=a3",), "NVA3"),
    "nv30": Gpu("nouveau", ("NOUVEAU_CHIPSET=40",), "NV40"),
    "r300": Gpu("radeon", ("MESA_LOADER_DRIVER_OVERRIDE=r300",), "RV515"),
}


def newer_libdrm() -> Path:
    """Builds it once, beside the downloads. Returns the folder for pkg-config."""
    def build(work: Path) -> Path:
        unpack(debian_source("libdrm", "", TOOLS_SUITE, work), work)
        output_of("meson", "setup", "build", f"--prefix={work}/prefix", "-Dlibdir=lib",
                  "-Dpkgconfig.relocatable=true", "-Dauto_features=disabled", "-Dtests=false",
                  "-Damdgpu=enabled", "-Dnouveau=enabled", cwd=work)
        output_of("meson", "install", "-C", "build", cwd=work)
        return work / "prefix"
    return made_once(OWN_LIBDRM, build) / "lib/pkgconfig"


def with_drivers(build: Build, suffix: str, drivers: str, *options: str) -> Build:
    if build.release != RELEASES[-1]:
        raise Failure(f"the GPU drivers cannot be built with Mesa {build.release.version}. "
                      f"Use --mesa {RELEASES[-1].version}.")
    path = () if is_installed(f"libdrm_amdgpu >= {LIBDRM_OF_RADEONSI}") else (newer_libdrm(),)
    return replace(build.variant(suffix, *options), pkg_config_path=path, mesa_options=(
        f"gallium-drivers={drivers}", "tools=drm-shim", "amd-use-llvm=false"))


def for_tests(build: Build) -> Build:
    return with_drivers(build, "gpu", "llvmpipe,softpipe,zink,radeonsi,nouveau,r300,virgl",
                        "-Db_ndebug=false", "-Doptimization=1")


def for_benchmarks(build: Build) -> Build:
    return with_drivers(build, "radeonsi", "softpipe,radeonsi")


@contextmanager
def virgl_server(socket: Path, log: Path) -> Iterator[None]:
    """Serves virgl at this socket, and draws with the system's own software driver."""
    command = ["virgl_test_server", "--use-egl-surfaceless", f"--socket-path={socket}"]
    with log.open("w") as output, subprocess.Popen(
            command, stdout=output, stderr=output,
            env=os.environ | {"LIBGL_ALWAYS_SOFTWARE": "1"}) as server:
        try:
            while not socket.exists():
                if server.poll() is not None:
                    raise Failure(f"virgl_test_server did not start: see {log}")
                time.sleep(0.1)
            yield
        finally:
            server.terminate()
