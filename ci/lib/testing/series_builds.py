"""The step `series` of ci/test: applies the exported series to Mesa, and builds each commit."""
import shutil
import subprocess

from mesa_source.downloads import mesa_tarball
from mesa_source.support import ROOT, Failure, output_of
from mesa_source.trees import unpack

from ..building.build import Build, built, claim, llvm_options
from ..building.own_mesa import OwnMesa
from ..series.module_files import MODULE

GIT = ["git", "-c", "user.name=mesa-evaluators", "-c", "user.email=", "-c", "commit.gpgsign=false"]


def build_each_commit(build: Build) -> bool:
    """Then it turns the option on, and runs a group of our suite on the result."""
    work = claim(build.variant("series").folder)
    mesa, source = OwnMesa(work / "mesa"), build.source or mesa_tarball(build.release)
    shutil.rmtree(work)
    (claim(work) / "mesa").mkdir()
    unpack(source, mesa.tree)
    output_of(ROOT / "ci/export-patches", "--mesa-source", source, work / "patches")
    for command in (["init"], ["add", "--all", "--force"], ["commit", "--message=Mesa"]):
        mesa.run(*GIT, *command)
    # This compiles every file that a patch touches.
    mesa.set_up(["llvmpipe", "softpipe", "zink"], "-Dplatforms=x11", *llvm_options(),
                *(["-Dosmesa=true"] if mesa.offers("osmesa") else []))

    for patch in sorted(work.glob("patches/*.patch")):
        print(f"Building after {patch.name}", flush=True)
        mesa.run(*GIT, "am", patch)
        mesa.run("ninja", "-C", "build")
    mesa.meson("configure", "build", "-Devaluators=true")
    launcher = mesa.install()
    if untracked := output_of("git", "ls-files", "--others", MODULE, cwd=mesa.tree):
        raise Failure(f"after git am, these files of the module are untracked:\n{untracked}")
    return subprocess.run([*launcher, str(built(build).folder / "tests/piglit/evaluators-test"),
                           "faults"]).returncode == 0
