"""Builds, then runs the tests. JUnit files and piglit's HTML summaries go to DIR/results."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mesa_source.support import ROOT, Failure

from ..building import gpu
from ..building.build import Build, built, chosen_build, claim, compile_in, make_parser
from .results import Results
from .series_builds import build_each_commit

RASTERIZERS = ["llvmpipe", "softpipe", "zink"]
SANITIZE = ["-Db_sanitize=address,undefined", "-Db_ndebug=false", "-Db_lundef=false"]
# The expected results on zink are those of lavapipe, so a GPU is passed over.
ENVIRONMENT = {"RC_PARAMS": "seed=1", "LIBGL_ALWAYS_SOFTWARE": "1",
               "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"}

# The drivers of tests/gpu/changed_caps.cpp, and the rasterizer that draws for each. That file can
# change how quads are split only on softpipe, and only zink can select as a GPU does.
CHANGED_CAPS = {"radeonsi": "softpipe", "nvc0": "llvmpipe", "i915": "llvmpipe", "nv30": "softpipe",
                "vc4": "llvmpipe", "v3d": "llvmpipe", "panfrost": "softpipe", "crocus": "softpipe",
                "selection": "zink"}


@dataclass(frozen=True)
class Job:
    """What a step is asked to do. It builds what it needs."""
    build: Build
    rasterizers: list[str]
    with_stock: bool
    results: Path

    def stock_variables(self) -> dict[str, str]:
        if not self.with_stock:
            return {}
        return {"EVALUATORS_STOCK": str(built(self.build.stock()).evalrun)}


def succeeds(*command: str | Path, **variables: str) -> bool:
    """Leaves out evalpiglit's skips and tables, since all results are counted at the end."""
    with subprocess.Popen(command, env=ENVIRONMENT | os.environ | variables, text=True,
                          errors="replace", stdout=subprocess.PIPE) as process:
        for line in process.stdout or ():
            if not re.match(r"skipped: |group +passed|\S.*@.*( +\d+){3}$|The summary|$", line):
                print(line, end="", flush=True)
    return process.returncode == 0


def run_unit_tests(folder: Path, results: Path) -> bool:
    return succeeds(folder / "tests/unit-tests", "--gtest_brief=1",
                    f"--gtest_output=xml:{results}/junit.xml")


def sanitized_core(build: Build) -> Path:
    """Optimizing the sanitized kernels would take Clang longer than it saves the tests."""
    folder = build.variant("sanitized-core").folder
    compile_in(folder, "meson", [*SANITIZE, "-Doptimization=0", "-Ddriver=false", "-Dtests=enabled",
                                 "-Dcpp_args=-fsanitize=fuzzer-no-link",
                                 f"--native-file={ROOT}/ci/clang.ini"],
               targets=["tests/unit-tests", "tests/commands-fuzzer"])
    return folder


def fuzz(job: Job) -> bool:
    return succeeds(sanitized_core(job.build) / "tests/commands-fuzzer", "-seed=1", "-runs=30000",
                    "-timeout=60", "-verbosity=0", "-print_funcs=0",
                    f"-artifact_prefix={job.results}/")


def run_profiles(build: Build, results: Path, rasterizer: str, *profiles: str,
                 **variables: str) -> bool:
    return succeeds(build.evalrun, "-r", rasterizer, build.folder / "evalpiglit", *profiles,
                    "--results", results / rasterizer, **variables)


def piglit(job: Job) -> bool:
    """Only our own profiles run on zink: upstream's tests can crash in lavapipe as they exit."""
    return all([run_profiles(built(job.build), job.results, rasterizer, "spec", "evaluators",
                             *([] if rasterizer == "zink" else ["upstream"]),
                             **job.stock_variables())
                for rasterizer in job.rasterizers])


def few_threads(job: Job) -> bool:
    """With one CPU, Mesa starts fewer threads, and drivers get their draws in other forms."""
    build, cpus = built(job.build), sorted(os.sched_getaffinity(0))
    settings = {f"{each}-one-cpu": [each, "taskset", "--cpu-list", str(cpus[index % len(cpus)])]
                for index, each in enumerate(job.rasterizers)}
    if "zink" in job.rasterizers:
        settings["zink-no-thread"] = ["zink", "env", "GALLIUM_THREAD=0"]

    def passes(name: str) -> bool:
        return succeeds(build.evalrun, "-r", *settings[name], build.folder / "evalpiglit",
                        "spec", "evaluators", "--results", job.results / name)
    with ThreadPoolExecutor(len(settings)) as pool:
        return all(list(pool.map(passes, settings)))


def pytest(results: Path, folder: str, *options: str, **variables: str) -> bool:
    return succeeds(sys.executable, "-m", "pytest", "-q", "--numprocesses=auto",
                    ROOT / "tests" / folder, *options, f"--junitxml={results}/junit.xml",
                    **variables)


def beside_stock(job: Job) -> bool:
    """Runs the folder of tests/ that has the step's name. Each file goes to one process, so that
    its slow fixtures are made once.
    """
    return pytest(job.results, job.results.name, "--dist=loadfile",
                  f"--build={built(job.build).folder}",
                  f"--stock={built(job.build.stock()).folder}")


def asan_options(build: Build, rasterizer: str) -> str:
    """GCC 12's leak checker guesses the bounds of a loaded library's thread-local data, and crashes
    when it guesses wrong.
    """
    options = "intercept_tls_get_addr=0"
    if (rasterizer, build.release.branch) != ("zink", (22, 3)):
        return options
    print("skipped: the check of heap accesses on zink, which in this release reads a destroyed "
          "context's memory, on stock Mesa and without evaluators too", flush=True)
    return options + ":poison_heap=0"


def sanitized_driver(job: Job) -> bool:
    """Mesa's C is not clean under UBSan, and LLVM is built without the RTTI that vptr needs."""
    build = built(job.build.variant("sanitized", *SANITIZE, "-Doptimization=1",
                                    "-Dc_args=-fno-sanitize=undefined",
                                    "-Dcpp_args=-fno-sanitize=vptr"))
    # Mesa's OSMesa never frees its last buffer.
    osmesa = pytest(job.results / "osmesa", "clients/test_osmesa.py", f"--build={build.folder}",
                    ASAN_OPTIONS="detect_leaks=0")
    profiles = shutil.copytree(ROOT / "piglit-profiles", job.results / "profiles")
    with (profiles / "skips.ini").open("a") as skips:
        skips.write("\n[this program is not built for ASan, and may be loaded into its memory]\n"
                    "tests = spec@!opengl 1.1@dlist-fdo31590\n")
    return all([run_profiles(build, job.results, rasterizer, "spec", f"{profiles}/evaluators.txt",
                             MESA_DEBUG="silent", ASAN_OPTIONS=asan_options(build, rasterizer),
                             LSAN_OPTIONS=f"suppressions='{ROOT}/tests/piglit/mesa-leaks.supp'",
                             **job.stock_variables())
                for rasterizer in job.rasterizers]) and osmesa


def run_with_caps(build: Build, results: Path, name: str) -> bool:
    """Without primitive restart Mesa would offer GL 3.0, and the suite's shaders need 3.2."""
    library = build.folder / "tests/gpu/libchanged-caps.so"
    passed = succeeds(*gpu.evalrun_of(build.folder, library), "-r", CHANGED_CAPS[name],
                      "env", f"LD_PRELOAD={library.name}",
                      build.folder / "evalpiglit", ROOT / "tests/gpu/changed-caps.txt",
                      "--results", results, EVALUATORS_CAPS=name, MESA_DEBUG="silent",
                      MESA_GL_VERSION_OVERRIDE="3.3COMPAT")
    if passed and f"with the caps of {name};" not in next(results.glob("*/junit.xml")).read_text():
        raise Failure(f"{library} did not change the driver's caps")
    return passed


def changed_caps(job: Job) -> bool:
    build = built(gpu.for_tests(job.build))
    return all([run_with_caps(build, job.results / name, name) for name in CHANGED_CAPS])


def gpu_drivers(job: Job) -> bool:
    return pytest(job.results, "gpu", f"--build={built(gpu.for_tests(job.build)).folder}")


def virgl(job: Job) -> bool:
    """The server draws with the system's own llvmpipe."""
    build = built(gpu.for_tests(job.build))
    with tempfile.TemporaryDirectory() as folder:
        with gpu.virgl_server(Path(folder, "socket"), job.results / "server.log"):
            return succeeds(*gpu.evalrun_of(build.folder), "env", "GALLIUM_DRIVER=virpipe",
                            build.folder / "evalpiglit", "spec", "evaluators",
                            "--results", job.results,
                            VTEST_SOCKET_NAME=f"{folder}/socket", MESA_DEBUG="silent")


def with_build(job: Job) -> bool:
    """As beside_stock(), for tests that need no stock Mesa."""
    return pytest(job.results, job.results.name, "--dist=loadfile",
                  f"--build={built(job.build).folder}")


STEPS: dict[str, Callable[[Job], bool]] = {
    "unit": lambda job: run_unit_tests(built(job.build).folder, job.results),
    "sanitized-core": lambda job: run_unit_tests(sanitized_core(job.build), job.results),
    "fuzz": fuzz,
    "piglit": piglit,
    "few-threads": few_threads,
    "clients": beside_stock,
    "scripts": beside_stock,
    "sanitized-driver": sanitized_driver,
    "changed-caps": changed_caps,
    "gpu-drivers": gpu_drivers,
    "virgl": virgl,
    "gl4es": with_build,
    "portable": with_build,
    "series": lambda job: build_each_commit(job.build),
}
# The others are slow, or take a whole build of their own.
DEFAULT_STEPS = ["unit", "sanitized-core", "fuzz", "piglit", "clients", "scripts"]


def main() -> int:
    parser = make_parser("test")
    parser.add_argument("--rasterizer", choices=RASTERIZERS)
    parser.add_argument("--no-stock", action="store_true")
    parser.add_argument("steps", metavar="STEP", nargs="*")
    arguments = parser.parse_args()
    if not set(arguments.steps) <= set(STEPS):
        parser.error(f"the steps are {', '.join(STEPS)}")
    rasterizers = ([arguments.rasterizer] if arguments.rasterizer else
                   RASTERIZERS if arguments.steps else ["llvmpipe"])

    build = chosen_build(arguments)
    claim(build.folder)
    results = Results()
    for step in arguments.steps or DEFAULT_STEPS:
        print(f"\n== {step}, Mesa {build.release.version}", flush=True)
        start = time.monotonic()
        job = Job(build, rasterizers, not arguments.no_stock, build.folder / "results" / step)
        shutil.rmtree(job.results, ignore_errors=True)
        job.results.mkdir(parents=True)
        results.add_step(job.results, STEPS[step](job))
        print(f"{step} took {time.monotonic() - start:.0f} seconds.", flush=True)

    results.report(build.folder / "results")
    return 1 if results.failures else 0
