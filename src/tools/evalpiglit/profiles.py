"""Reads a profile, and the skips.ini and fails.ini beside it, as people type them."""
import configparser
import re
import sys
from collections.abc import Iterator, Set
from dataclasses import dataclass
from pathlib import Path

from .support import Failure, Tests

RESULTS = ["fail", "crash", "timeout", "warn", "pass", "skip"]
# A word between two results, and the rest of piglit's own.
OTHER_WORDS = ["or", "dmesg", "incomplete", "notrun"]


@dataclass(frozen=True)
class Listed:
    """An entry of skips.ini or fails.ini."""
    results: list[str]
    reason: str


def read_text(path: Path) -> str:
    """In any locale, with or without a byte-order mark, and with any line ends."""
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    if "\0" in text:
        raise Failure(f"{path}:1: this is not UTF-8 text. Save the file as UTF-8")
    return text


def compiled(pattern: str, place: str) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, OverflowError) as error:
        raise Failure(f"{place}: {pattern} is not a valid regular expression: {error}") from None


def patterns_in(profile: Path) -> Iterator[tuple[str, str]]:
    """Each line that is not blank or a comment, after its place as FILE:LINE."""
    lines = read_text(profile).splitlines()
    patterns = [(f"{profile}:{number}", line) for number, line in enumerate(lines, 1)
                if line.strip() and not line.lstrip().startswith("#")]
    if not patterns:
        raise Failure(f"{profile}:{max(len(lines), 1)}: the profile names no test. Give a regular "
                      "expression over test names on each line, such as ^conformance@")
    yield from patterns


def matching(line: str, place: str, known: Tests) -> Tests:
    """Spaces around a line are ignored, unless they match a space in the name of some test."""
    pattern = compiled(line, place)
    matches = [match[0] for name in known if (match := pattern.search(name))]
    if not any(text != text.strip() for text in matches):
        pattern = compiled(line.strip(), place)
    return {name: command for name, command in known.items() if pattern.search(name)}


def select(profile: Path, known: Tests) -> Tests:
    tests = {}
    for place, line in patterns_in(profile):
        if not (found := matching(line, place, known)):
            raise Failure(f"{place}: no test matches {line.strip()}. A line selects whole tests, "
                          "such as conformance@grids or evaluators@lists")
        tests.update(found)
    return tests


def place_of(pattern: str, path: Path) -> str:
    """configparser keeps no line numbers, so this finds the first line that has the pattern."""
    numbers = [number for number, line in enumerate(read_text(path).splitlines(), 1)
               if re.search(pattern, line, re.I) and not line.lstrip().startswith(("#", ";"))]
    return f"{path}:{numbers[0]}"


def ending_with(value: str) -> str:
    return re.escape(value.strip().split("\n")[0]) + r"\s*$"


def doubts(section: configparser.SectionProxy, usable: Set[str]) -> Iterator[tuple[str, str]]:
    """What has no effect and is probably a mistake, after a pattern that finds its line.

    These are only warnings, because earlier releases accepted such files. Upstream's tests are
    not checked, as they differ between versions of piglit.
    """
    for key, value in section.items():
        if key not in ("tests", "where", "result"):
            yield (rf"^\s*{re.escape(key)}\s*[=:]",
                   f"the keys are tests, where and result, not {key}")
        elif key != "tests" and "\n" in value.strip():
            yield ending_with(value), f"the next line is indented, so it is read as part of {key}"
        elif key == "where" and re.search(r"""^["']|\s[#;]""", value):
            yield ending_with(value), "quotes and comments are read as part of the expression"
    ours = ("conformance", "evaluators")
    checked = tuple({prefix for prefix in ours for name in usable if name.startswith(prefix)})
    for name in section.get("tests", "").splitlines():
        if name and name not in usable and (name.startswith(checked) or "@" not in name):
            yield ending_with(name), (f"{name} has no effect. Give the full name of a subtest, as "
                                      "a failure prints it")


def results_in(value: str, path: Path) -> list[str]:
    results = []
    for line in value.splitlines():
        for word in re.findall(r"\w+", re.split("[#;]", line)[0].lower()):
            if word not in RESULTS + OTHER_WORDS:
                place = place_of(rf"^\s*(result\s*[=:]\s*)?{ending_with(line)}", path)
                raise Failure(f"{place}: the results are {', '.join(RESULTS[:-1])} and "
                              f"{RESULTS[-1]}, not {word}")
            results.append(word)
    return [word for word in results if word != "or"] or ["fail"]


def read_listed(path: Path, driver: str, usable: Set[str]) -> dict[str, Listed]:
    """The tests that the file lists for this driver. The file need not exist.

    `usable` has the names of our own that it makes sense to list there.
    """
    if not path.is_file():
        return {}
    parser = configparser.ConfigParser(interpolation=None)
    try:
        parser.read_string(read_text(path), source=str(path))
    except configparser.Error as error:
        raise Failure(f"{error}\nA section starts with [its reason], and each name under "
                      "'tests =' is indented.") from None

    listed: dict[str, Listed] = {}
    for reason, section in parser.items():
        for pattern, doubt in doubts(section, usable):
            print(f"warning: {place_of(pattern, path)}: {doubt}", file=sys.stderr)
        where, results = section.get("where", ""), results_in(section.get("result", ""), path)
        if not where or compiled(where, place_of(ending_with(where), path)).search(driver):
            listed |= {name: Listed(results, reason)
                       for name in section.get("tests", "").splitlines() if name}
    return listed
