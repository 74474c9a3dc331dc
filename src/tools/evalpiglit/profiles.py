"""Reads a profile, and the skips.ini and fails.ini beside it, as people type them."""
import configparser
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .support import Failure, Tests


@dataclass(frozen=True)
class Listed:
    """An entry of skips.ini or fails.ini."""
    results: str
    reason: str


def read_text(path: Path) -> str:
    """In any locale, with or without a byte-order mark, and with any line ends."""
    return path.read_text(encoding="utf-8-sig", errors="replace")


def compiled(pattern: str, place: str) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except re.error as error:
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
            raise Failure(f"{place}: no test matches {line.strip()}")
        tests.update(found)
    return tests


def place_of(value: str, path: Path) -> str:
    """configparser keeps no line numbers, so this looks for the line that ends with the value."""
    start = value.strip().split("\n")[0]
    numbers = [number for number, line in enumerate(read_text(path).splitlines(), 1)
               if line.rstrip().endswith(start) and not line.lstrip().startswith(("#", ";"))]
    return f"{path}:{numbers[0]}"


def read_listed(path: Path, driver: str) -> dict[str, Listed]:
    """The tests that the file lists for this driver. The file need not exist."""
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
        where = section.get("where", "")
        if not where or compiled(where, place_of(where, path)).search(driver):
            listed |= {name: Listed(section.get("result", "fail"), reason)
                       for name in section.get("tests", "").splitlines() if name}
    return listed
