#!/usr/bin/env python3
"""Runs piglit profiles on the current GL driver, and checks the results against those expected.

Start it through evalrun to test the mesa-evaluators driver, or with --any-driver to test another.
"""
import argparse
import configparser
import gzip
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

# Filled in by Meson, relative to this file where it is installed.
HERE = Path(__file__).resolve().parent
SUITE = (HERE / "@SUITE@").resolve()
PROFILES = (HERE / "@PROFILES@").resolve()

Tests = dict[str, list[str]]


class Failure(Exception):
    """Something that the user can act on. It is printed without a traceback."""


@dataclass(frozen=True)
class Outcome:
    name: str
    verdict: str  # passed, failed or skipped
    message: str = ""
    output: str = ""


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace",
                          env=os.environ | {"PIGLIT_COMPRESSION": "none"})
    if done.returncode != 0:
        raise Failure(f"{Path(command[0]).name}: {(done.stdout + done.stderr).strip()[-2000:]}")
    return done.stdout


def known_tests(flags: list[str]) -> Tests:
    """The command of each of our groups and of each of upstream's OpenGL tests."""
    tests = {}
    for subtest in output_of(SUITE, "--list").split():
        group = subtest.split(".")[0]
        tests[f"evaluators@{group}"] = [str(SUITE), *flags, group]
        tests[f"evaluators-glthread@{group}"] = [str(SUITE), *flags, "--glthread", group]
    for line in output_of("piglit", "print-cmd", "opengl").splitlines():
        name, command = line.split(" ::: ")
        program, *arguments = (word for word in command.split() if word not in ("-auto", "-fbo"))
        tests[name] = [Path(program).name, *arguments]
    return tests


def select(profile: Path, known: Tests) -> Tests:
    tests = {}
    for line in profile.read_text().splitlines():
        if line and not line.startswith("#"):
            found = {name: command for name, command in known.items() if re.search(line, name)}
            if not found:
                raise Failure(f"{profile}: no test matches {line}")
            tests.update(found)
    return tests


def read_listed(path: Path, driver: str) -> dict[str, tuple[str, str]]:
    """The result and the reason of each test that the file lists for this driver."""
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(path)
    return {name: (section.get("result", "fail"), reason)
            for reason, section in parser.items() if re.search(section.get("where", ""), driver)
            for name in section.get("tests", "").splitlines() if name}


def run_piglit(tests: Tests, folder: Path) -> None:
    """piglit loads an outside profile only as gzipped XML, by absolute path."""
    root = ElementTree.Element("PiglitTestList", count=str(len(tests)), name=folder.name)
    for name, command in tests.items():
        test = ElementTree.SubElement(root, "Test", type="gl", name=name)
        ElementTree.SubElement(test, "option", name="command", value=repr(command))
        # This also adds -fbo, which upstream's tests need where there are no windows.
        ElementTree.SubElement(test, "option", name="run_concurrent", value="True")
    profile = folder / "profile.xml.gz"
    profile.write_bytes(gzip.compress(ElementTree.tostring(root)))

    output_of("piglit", "run", "--overwrite", "--log-level=dummy", "--backend=json",
              "--timeout=3600", f"--name={folder.name}",
              f"--platform={os.environ.get('PIGLIT_PLATFORM', 'surfaceless_egl')}",
              profile, folder / "raw")
    output_of("piglit", "summary", "html", "--overwrite", folder / "html", folder / "raw")


def own_logs(output: str) -> dict[str, str]:
    """What each of our subtests printed, by its name as piglit keeps it."""
    parts = re.split(r"^subtest (\w+):$\n?", output, flags=re.M)
    return {name.lower(): log for name, log in zip(parts[1::2], parts[2::2])}


def read_results(folder: Path) -> Iterator[tuple[str, str, str]]:
    """The name, status and output of each subtest, and of each test that they do not explain."""
    tests = json.loads((folder / "raw/results.json").read_text())["tests"]
    for name, test in sorted(tests.items()):
        output = test["out"] + test["err"]
        subtests = {key: status for key, status in test["subtests"].items() if key != "__type__"}
        logs = own_logs(test["out"])
        for subtest, status in subtests.items():
            # Upstream's tests do not mark their parts.
            yield f"{name}@{subtest}", status, logs.get(subtest, output)
        if test["result"] not in subtests.values():
            yield name, test["result"], output
        elif test["returncode"] != 0 and set(subtests.values()) <= {"pass", "skip"}:
            yield name, "fail", output


def judge(name: str, status: str, output: str, listed: tuple[str, str] | None) -> Outcome:
    if listed and status not in listed[0].split():
        return Outcome(name, "failed", f"{status}, but listed to {listed[0]}", output)
    if listed and status != "pass":
        return Outcome(name, "skipped", f"expected to {status}: {listed[1]}")
    if status == "pass":
        return Outcome(name, "passed")
    if status == "skip":
        ours = re.findall(re.escape(name.split("@")[-1]) + " skips: (.*)", output)
        upstreams = re.findall(r".*\b(?:requires|supported)\b.*", output)
        return Outcome(name, "skipped", [*ours, *upstreams, "the test finds a feature missing"][0])
    return Outcome(name, "failed", status, output)


def write_junit(outcomes: list[Outcome], path: Path, suite_name: str) -> None:
    verdicts = [outcome.verdict for outcome in outcomes]
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name=suite_name, tests=str(len(outcomes)),
                                   failures=str(verdicts.count("failed")),
                                   skipped=str(verdicts.count("skipped")))
    for outcome in outcomes:
        case = ElementTree.SubElement(suite, "testcase", classname=suite_name, name=outcome.name)
        if outcome.verdict != "passed":
            tag = "failure" if outcome.verdict == "failed" else "skipped"
            text = re.sub(r"[^\t\n\x20-\ud7ff]", "?", outcome.output)  # what XML cannot hold
            ElementTree.SubElement(case, tag, message=outcome.message).text = text
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def run_profile(profile: Path, known: Tests, driver: str, folder: Path) -> list[Outcome]:
    skips = read_listed(profile.parent / "skips.ini", driver)
    fails = read_listed(profile.parent / "fails.ini", driver)
    tests = select(profile, known)

    folder.mkdir(parents=True, exist_ok=True)
    run_piglit({name: tests[name] for name in tests if name not in skips}, folder)
    outcomes = [Outcome(name, "skipped", skips[name][1]) for name in tests if name in skips]
    outcomes += [judge(name, status, output, fails.get(name))
                 for name, status, output in read_results(folder)]
    write_junit(outcomes, folder / "junit.xml", f"{profile.stem} on {driver}")
    return outcomes


def report(outcomes: list[Outcome]) -> bool:
    """Prints all but the passes, and returns whether the run is a success."""
    shown = set()
    for outcome in outcomes:
        if outcome.verdict != "passed":
            print(f"{outcome.verdict}: {outcome.name}: {outcome.message}")
        if outcome.output.strip() and outcome.output not in shown:
            shown.add(outcome.output)
            print("    " + "\n    ".join(outcome.output.strip().splitlines()[:40]))
    verdicts = [outcome.verdict for outcome in outcomes]
    print(", ".join(f"{verdicts.count(kind)} {kind}" for kind in ("passed", "failed", "skipped")))
    return "failed" not in verdicts and "passed" in verdicts


def find_profile(name: str) -> Path:
    shipped = {path.stem: path for path in sorted(PROFILES.glob("*.txt"))}
    if name not in shipped and not Path(name).is_file():
        raise Failure(f"no profile {name}: give {', '.join(shipped)} or a file")
    return shipped.get(name, Path(name))


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("profiles", metavar="PROFILE", nargs="*", default=["evaluators"],
                        help="evaluators (the default), upstream, or the path of a profile")
    parser.add_argument("--any-driver", action="store_true",
                        help="accept a driver that lacks the module")
    parser.add_argument("--results", metavar="DIR", type=Path, default=Path("piglit-results"),
                        help="gets PROFILE/junit.xml and PROFILE/html (default: piglit-results)")
    arguments = parser.parse_args()

    profiles = [find_profile(name) for name in arguments.profiles]
    flags = ["--any-driver"] if arguments.any_driver else []
    driver = output_of(SUITE, *flags, "--driver").strip()
    print(driver, flush=True)
    known = known_tests(flags)
    return report([outcome for profile in profiles for outcome in
                   run_profile(profile, known, driver, arguments.results.resolve() / profile.stem)])


if __name__ == "__main__":
    try:
        sys.exit(not main())
    except (Failure, OSError, re.error, configparser.Error) as error:
        sys.exit(f"evalpiglit: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
