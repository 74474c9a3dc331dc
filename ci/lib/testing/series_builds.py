"""The step `series` of ci/test: applies the exported series to Mesa, and builds each commit."""
import os
import shutil
import subprocess
from pathlib import Path

from mesa_source.downloads import mesa_tarball
from mesa_source.support import ROOT, Failure, output_of
from mesa_source.trees import unpack

from ..building.build import Build, built, claim
from ..series.module_files import MODULE

GIT = ["git", "-c", "user.name=mesa-evaluators", "-c", "user.email=", "-c", "commit.gpgsign=false"]


def mesa_options(build: Build) -> list[str]:
    """They compile every file that a patch touches, without optimization."""
    old = build.release.branch < (24, 2)
    return ["--wrap-mode=nofallback", "-Dbuildtype=plain", "-Dlibdir=lib", "-Dvulkan-drivers=",
            f"-Dgallium-drivers={'swrast' if old else 'llvmpipe,softpipe'},zink", "-Dplatforms=x11",
            "-Dgbm=disabled", f"-Dglvnd={'true' if old else 'enabled'}",
            *(["-Dosmesa=true"] if build.release.branch < (25, 1) else []),
            *([f"--native-file={ROOT}/ci/llvm-15.ini"] if shutil.which("llvm-config-15") else [])]


def in_tree(tree: Path, *command: str | Path) -> None:
    """Mesa 26 stops at any python3.N on PATH that does not run, such as a shim of pyenv's."""
    output_of("env", "PATH=/usr/bin:/bin", *command, cwd=tree)


def build_each_commit(build: Build) -> bool:
    """Then it turns the option on, and runs a group of our suite on the result."""
    work, meson = claim(build.variant("series").folder), built(build).meson
    tree, source = work / "mesa", build.source or mesa_tarball(build.release)
    shutil.rmtree(work)
    (claim(work) / "mesa").mkdir()
    unpack(source, tree)
    output_of(ROOT / "ci/export-patches", "--mesa-source", source, work / "patches")
    for command in (["init"], ["add", "--all", "--force"], ["commit", "--message=Mesa"]):
        in_tree(tree, *GIT, *command)
    in_tree(tree, meson, "setup", "build", f"--prefix={work}/prefix", *mesa_options(build))

    for patch in sorted(work.glob("patches/*.patch")):
        print(f"Building after {patch.name}", flush=True)
        in_tree(tree, *GIT, "am", patch)
        in_tree(tree, "ninja", "-C", "build")
    in_tree(tree, meson, "configure", "build", "-Devaluators=true")
    in_tree(tree, "ninja", "-C", "build", "install")
    if untracked := output_of("git", "ls-files", "--others", MODULE, cwd=tree):
        raise Failure(f"after git am, these files of the module are untracked:\n{untracked}")

    return subprocess.run(
        [built(build).folder / "tests/piglit/evaluators-test", "faults"], env=os.environ | {
            "LD_LIBRARY_PATH": f"{work}/prefix/lib", "LIBGL_ALWAYS_SOFTWARE": "1",
            "__EGL_VENDOR_LIBRARY_DIRS": f"{work}/prefix/share/glvnd/egl_vendor.d"}).returncode == 0
