"""Reports a profile's outcomes on the terminal, and in a JUnit file."""
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

from .pictures import picture_files
from .support import Outcome

VERDICTS = ("passed", "failed", "skipped")

# These keep the report to a page or two. failures.txt has all of every failure.
MOST_FAILURES, MOST_NAMES, MOST_LINES = 30, 4, 10


def write_junit(outcomes: list[Outcome], folder: Path, suite_name: str) -> None:
    def legal(text: str) -> str:
        return re.sub(r"[^\t\n\x20-\ud7ff]", "?", text)

    counts = Counter(outcome.verdict for outcome in outcomes)
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name=legal(suite_name),
                                   tests=str(len(outcomes)), failures=str(counts["failed"]),
                                   skipped=str(counts["skipped"]))
    for outcome in outcomes:
        case = ElementTree.SubElement(suite, "testcase", classname=legal(suite_name),
                                      name=outcome.name)
        if outcome.verdict != "passed":
            tag = "failure" if outcome.verdict == "failed" else "skipped"
            result = ElementTree.SubElement(case, tag, message=legal(outcome.message))
            result.text = legal(outcome.output)
    ElementTree.ElementTree(root).write(folder / "junit.xml", "utf-8", xml_declaration=True)


def account(failure: Outcome, most_lines: int | None = None) -> str:
    lines = [line for line in failure.output.splitlines() if line]
    shown = lines[:most_lines] + (["..."] if most_lines and len(lines) > most_lines else [])
    return "\n    ".join([f"failed: {failure.name}: {failure.message}", *shown])


def cause_of(failure: Outcome, are_many: bool) -> str:
    """As tests/piglit/runner/report.h has it. Other tests have only their group to go by."""
    found = re.findall(r"(?m)^(?:required|suspect): .*", failure.output)
    return str(found[-1]) if found else failure.group if are_many else failure.name


def print_failures(failures: list[Outcome], folder: Path) -> None:
    (folder / "failures.txt").write_text("".join(f"{account(each)}\n" for each in failures),
                                         encoding="utf-8")
    causes: dict[str, list[Outcome]] = {}
    for failure in failures:
        causes.setdefault(cause_of(failure, len(failures) > MOST_FAILURES), []).append(failure)
    for first, *others in causes.values():
        if start := re.search(r"(?m)^required: ", first.output):  # after the driver's own lines
            print(account(replace(first, output=first.output[start.start():])))
        else:
            print(account(first, MOST_LINES))
        for index, other in enumerate(others[:MOST_NAMES]):
            print(f"    {'' if index else 'also:':10}{other.name}")
        if len(others) > MOST_NAMES:
            print(f"{'':14}and {len(others) - MOST_NAMES} more, which are in {folder}/failures.txt")


def print_skips(skips: list[Outcome]) -> None:
    names: dict[str, list[str]] = {}
    for skip in skips:
        names.setdefault(skip.message, []).append(skip.name)
    for reason, (first, *others) in names.items():
        print(f"skipped: {first}{f' and {len(others)} more' if others else ''}: {reason}")


def print_table(outcomes: list[Outcome]) -> None:
    groups: dict[str, Counter[str]] = {}
    for outcome in outcomes:
        groups.setdefault(outcome.group, Counter())[outcome.verdict] += 1
    width = max(map(len, ["group", *groups]))
    print(f"\n{'group':{width}}", *(f"{verdict:>8}" for verdict in VERDICTS))
    for group, counts in sorted(groups.items()):
        print(f"{group:{width}}", *(f"{counts[verdict]:8}" for verdict in VERDICTS))


def print_report(outcomes: list[Outcome], folder: Path) -> None:
    print_failures([each for each in outcomes if each.verdict == "failed"], folder)
    print_skips([each for each in outcomes if each.verdict == "skipped"])
    print_table(outcomes)
    if (folder / "html").exists():
        pictures = any(picture_files(each, folder) for each in outcomes)
        print(f"\nThe summary{', with the pictures that differ,' if pictures else ''} is "
              f"{folder}/html/index.html", flush=True)


def print_totals(outcomes: list[Outcome]) -> None:
    counts = Counter(outcome.verdict for outcome in outcomes)
    print(", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS))
