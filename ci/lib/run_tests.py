"""Builds, then runs the tests. JUnit files and piglit's HTML summaries go to DIR/results."""
import os
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

from build import Build, build_from, compile_in, make_parser
from mesa_source.support import ROOT, run_main

RASTERIZERS = ["llvmpipe", "softpipe", "zink"]
SANITIZE = ["-Db_sanitize=address,undefined", "-Db_ndebug=false", "-Db_lundef=false",
            "-Doptimization=1"]
# The expected results on zink are those of lavapipe, so a GPU is passed over.
ENVIRONMENT = {"RC_PARAMS": "seed=1", "LIBGL_ALWAYS_SOFTWARE": "1",
               "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1"}


def succeeds(*command: str | Path, **variables: str) -> bool:
    return subprocess.run(command, env=ENVIRONMENT | os.environ | variables).returncode == 0


def run_unit_tests(folder: Path, results: Path) -> bool:
    return succeeds(folder / "tests/unit-tests", "--gtest_brief=1",
                    f"--gtest_output=xml:{results}/junit.xml")


def sanitized_core(build: Build) -> Path:
    folder = build.variant("sanitized-core").folder
    compile_in(folder, "meson", [*SANITIZE, "-Ddriver=false", "-Dtests=enabled",
                                 "-Dcpp_args=-fsanitize=fuzzer-no-link",
                                 f"--native-file={ROOT}/ci/clang.ini"])
    return folder


def fuzz(build: Build, results: Path) -> bool:
    return succeeds(sanitized_core(build) / "tests/commands-fuzzer", "-seed=1", "-runs=30000",
                    "-timeout=60", "-verbosity=0", "-print_funcs=0",
                    f"-artifact_prefix={results}/")


def run_profiles(build: Build, results: Path, rasterizer: str, *profiles: str,
                 **variables: str) -> bool:
    return succeeds(build.evalrun, "-r", rasterizer, build.folder / "evalpiglit", *profiles,
                    "--results", results / rasterizer, **variables)


def piglit(build: Build, results: Path) -> bool:
    """Only our own profile runs on zink: upstream's tests can crash in lavapipe as they exit."""
    stock = stock_evalrun(build)
    return all([run_profiles(build, results, rasterizer, "evaluators",
                             *([] if rasterizer == "zink" else ["upstream"]),
                             EVALUATORS_STOCK=stock)
                for rasterizer in RASTERIZERS])


def stock_evalrun(build: Build) -> str:
    return str(build.stock().run().evalrun)


def pytest(build: Build, results: Path) -> bool:
    """Runs the folder of tests/ that has the step's name."""
    return succeeds(sys.executable, "-m", "pytest", "-q", "-rs", ROOT / "tests" / results.name,
                    f"--build={build.folder}", f"--stock={build.stock().run().folder}",
                    f"--junitxml={results}/junit.xml")


def asan_options(build: Build, rasterizer: str) -> str:
    """Upstream's test is not sanitized, hence the link order. GCC 12's leak checker guesses the
    bounds of a loaded library's thread-local data, and crashes when it guesses wrong.
    """
    options = "verify_asan_link_order=0:intercept_tls_get_addr=0"
    if (rasterizer, build.release.branch) != ("zink", "22.3"):
        return options
    print("skipped: the check of heap accesses on zink, which in this release reads a destroyed "
          "context's memory, on stock Mesa and without evaluators too", flush=True)
    return options + ":poison_heap=0"


def sanitized_driver(build: Build, results: Path) -> bool:
    """Mesa's C is not clean under UBSan, and LLVM is built without the RTTI that vptr needs."""
    variant = build.variant("sanitized", *SANITIZE, "-Dc_args=-fno-sanitize=undefined",
                            "-Dcpp_args=-fno-sanitize=vptr").run()
    stock = stock_evalrun(build)
    return all([run_profiles(variant, results, rasterizer, "evaluators", MESA_DEBUG="silent",
                             EVALUATORS_STOCK=stock, ASAN_OPTIONS=asan_options(build, rasterizer),
                             LSAN_OPTIONS=f"suppressions='{ROOT}/tests/piglit/mesa-leaks.supp'")
                for rasterizer in RASTERIZERS])


STEPS: dict[str, Callable[[Build, Path], bool]] = {
    "unit": lambda build, results: run_unit_tests(build.folder, results),
    "sanitized-core": lambda build, results: run_unit_tests(sanitized_core(build), results),
    "fuzz": fuzz,
    "piglit": piglit,
    "clients": pytest,
    "scripts": pytest,
    "sanitized-driver": sanitized_driver,
}
# The last takes a whole build of its own.
DEFAULT_STEPS = list(STEPS)[:-1]


def count(results: Path, succeeded: bool) -> tuple[Counter[str], list[str]]:
    """The totals, and a short account of each failure.

    A step whose exit status no JUnit file accounts for is one result.
    """
    counts: Counter[str] = Counter()
    failures = []
    for path in sorted(results.glob("**/junit.xml")):
        for case in ElementTree.parse(path).iter("testcase"):
            faults = [child for child in case if child.tag in ("failure", "error")]
            counts["failed" if faults else
                   "skipped" if case.find("skipped") is not None else "passed"] += 1
            if faults:
                lines = f"{faults[0].get('message', '')}\n{faults[0].text or ''}".splitlines()
                failures.append("\n    ".join([
                    f"failed: {path.parent.relative_to(results.parent)}: {case.get('name')}",
                    *(line[:200] for line in lines[:12])]))
    if not counts or not (succeeded or failures):
        counts["passed" if succeeded else "failed"] += 1
        failures += [] if succeeded else [f"failed: {results.name}"]
    return counts, failures


def main() -> int:
    parser = make_parser("test", __doc__)
    parser.add_argument("steps", metavar="STEP", nargs="*", default=DEFAULT_STEPS,
                        help=f"any of {', '.join(STEPS)} (default: all but the last)")
    arguments = parser.parse_args()
    if not set(arguments.steps) <= set(STEPS):
        parser.error(f"the steps are {', '.join(STEPS)}")

    build = build_from(arguments)
    total: Counter[str] = Counter()
    failures: list[str] = []
    for step in arguments.steps:
        print(f"\n== {step}, Mesa {build.release.version}", flush=True)
        results = build.folder / "results" / step
        shutil.rmtree(results, ignore_errors=True)
        results.mkdir(parents=True)
        counts, failed = count(results, STEPS[step](build, results))
        total += counts
        failures += failed

    if failures:
        print(f"\n== failures, Mesa {build.release.version}", *failures, sep="\n")
    print(f"\nResults are in {build.folder}/results; {total['skipped']} skipped, as given above.")
    print(f"{total['passed']} passed, {total['failed']} failed")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    run_main(main)
