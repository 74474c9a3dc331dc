"""Runs tests of OpenGL's evaluators on the current GL driver, through piglit.

`evalpiglit spec` tests any driver against the OpenGL specification. The other profiles are for the
mesa-evaluators driver, so run them under evalrun. PIGLIT_PLATFORM chooses the window system:
surfaceless_egl (the default), glx, x11_egl, wayland or gbm.
"""
import argparse
import io
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from . import pictures, piglit, report, suite
from .profiles import Listed, read_listed, select
from .support import Failure, Outcome, Tests

RESULT_FILES = {piglit.PROFILE, "raw", "html", "pictures", "junit.xml", "failures.txt"}


@dataclass(frozen=True)
class Profile:
    tests: Tests  # to run
    skipped: list[Outcome]
    fails: dict[str, Listed]


def read_profile(path: Path, driver: str, known: Tests, our_subtests: set[str]) -> Profile:
    tests, skipped = select(path, known), []
    skips = read_listed(path.parent / "skips.ini", driver, our_subtests | known.keys())
    for name, listed in sorted(skips.items()):
        test, _, subtest = name.rpartition("@")
        if name in tests:
            del tests[name]
        elif name in our_subtests and test in tests:
            tests[test] = [*tests[test], f"--except={subtest}"]
        else:
            continue
        skipped.append(Outcome(name, "skipped", listed.reason))
    return Profile(tests, skipped, read_listed(path.parent / "fails.ini", driver, our_subtests))


def reason_for_skip(output: str) -> str:
    ours = re.findall(r"(?m)^skip: (.*)", output)
    upstreams = re.findall(r".*\b(?:requires|supported)\b.*", output)
    return str([*ours, *upstreams, "the test finds a feature missing"][0])


def judge(result: piglit.Result, listed: Listed | None) -> Outcome:
    name, status = result.name, result.status
    if listed and status not in listed.results and status != "skip":
        expected = " or ".join(listed.results)
        return Outcome(name, "failed", f"{status}, but listed to {expected} in fails.ini",
                       result.output)
    if status == "pass":
        return Outcome(name, "passed")
    if status == "skip":
        return Outcome(name, "skipped", reason_for_skip(result.output))
    if listed:
        return Outcome(name, "skipped", f"expected to {status}: {listed.reason}")
    return Outcome(name, "failed", status + (f" ({result.source})" if result.source else ""),
                   result.output)


def check_folder(folder: Path) -> None:
    """A run replaces files in it. Each run leaves its profile there first."""
    names = {path.name for path in folder.iterdir()} if folder.exists() else set()
    if names and not {piglit.PROFILE} <= names <= RESULT_FILES:
        raise Failure(f"{folder} holds other files than the results of an earlier run. Give "
                      "another --results, or rename the profile")


def start_results(folder: Path) -> None:
    """Whatever stops the run from here on, no earlier result is left to pass for this one's."""
    folder.mkdir(parents=True, exist_ok=True)
    piglit.write_profile({}, folder / piglit.PROFILE)
    report.write_junit([Outcome("run", "failed", "the run did not finish")], folder, folder.name)
    (folder / "failures.txt").unlink(missing_ok=True)
    for stale in ("pictures", "html", "raw"):
        shutil.rmtree(folder / stale, ignore_errors=True)


def run_profile(profile: Profile, folder: Path) -> list[Outcome]:
    piglit.write_profile(profile.tests, folder / piglit.PROFILE)
    outcomes = list(profile.skipped)
    if profile.tests:
        piglit.run(folder)
        outcomes += [judge(result, profile.fails.get(result.name))
                     for result in piglit.read_results(folder)]
        pictures.add_to_summary(outcomes, folder)
    report.print_report(outcomes, folder)
    return outcomes


def find_profile(name: str, shipped_folder: Path) -> Path:
    shipped = {path.stem: path for path in sorted(shipped_folder.glob("*.txt"))}
    if name not in shipped and not Path(name).is_file():
        raise Failure(f"no profile {name}: give {', '.join(shipped)} or the path of a file")
    return shipped.get(name, Path(name))


def can_run(program: Path, driver: str) -> bool:
    """evaluators-test may not have been built, and does not load with every libGL."""
    try:
        return bool(suite.subtests_of(program))
    except Failure as error:
        if program.exists() and "(evaluators " in driver:
            raise
        print(f"warning: leaving out the tests evaluators@*: {error}", file=sys.stderr)
        return False


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("profiles", metavar="PROFILE", nargs="*", default=["evaluators"],
                        help="spec (what the specification requires), evaluators (the stricter "
                             "rules of mesa-evaluators; the default), upstream (piglit's own tests "
                             "of what our patches touch), or the path of your own profile")
    parser.add_argument("--any-driver", action="store_true",
                        help="run other profiles than spec on a driver without mesa-evaluators")
    parser.add_argument("--results", metavar="DIR", type=Path, default=Path("piglit-results"),
                        help="write each profile's JUnit file and HTML summary to DIR/PROFILE "
                             "(default: piglit-results)")
    return parser.parse_args()


def run(folder: Path, shipped_folder: Path) -> bool:
    """Returns whether a test passed and none failed."""
    arguments = parse_arguments()
    results = [(arguments.results / Path(name).stem).resolve() for name in arguments.profiles]
    for each in results:
        check_folder(each)
    for each in filter(Path.exists, results):
        start_results(each)
    paths = [find_profile(name, shipped_folder) for name in arguments.profiles]
    if twice := [each for each in results if results.count(each) > 1]:
        raise Failure(f"two profiles would write their results to {twice[0]}. Rename one, or run "
                      "each with its own --results")
    for each in results:
        start_results(each)

    driver = suite.driver_name(folder / suite.CONFORMANCE)
    programs = [folder / suite.CONFORMANCE]
    if arguments.profiles != ["spec"] and can_run(folder / suite.EVALUATORS, driver):
        programs.append(folder / suite.EVALUATORS)
    known = piglit.upstream_tests()
    for program in programs:
        known |= suite.tests_of(program, arguments.any_driver)
    subtests = {name for program in programs for name in suite.subtests_of(program)}
    profiles = [read_profile(path, driver, known, subtests) for path in paths]
    if not arguments.any_driver and not all(name.startswith("conformance@")
                                            for profile in profiles for name in profile.tests):
        suite.driver_name(folder / suite.EVALUATORS)

    print(driver, flush=True)
    outcomes = [run_profile(profile, each) for profile, each in zip(profiles, results)]
    if all(outcome.verdict == "skipped" for own in outcomes for outcome in own):
        print("failed: no test passed")
        outcomes[0].append(Outcome("run", "failed", "no test passed"))
    for own, each in zip(outcomes, results):
        report.write_junit(own, each, f"{each.name} on {driver}")
    report.print_totals(sum(outcomes, []))
    return not any(outcome.verdict == "failed" for own in outcomes for outcome in own)


def main(programs: Path, shipped_folder: Path) -> int | str:
    """Returns the argument for sys.exit()."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for accents in an ASCII locale
    try:
        return 0 if run(programs, shipped_folder) else 1
    except (Failure, OSError) as error:
        return f"evalpiglit: {error}"
    except KeyboardInterrupt:
        return 130
