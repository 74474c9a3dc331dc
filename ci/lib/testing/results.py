"""Counts the results that the steps of ci/test leave in JUnit files."""
import re
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from xml.etree import ElementTree


@dataclass
class Results:
    passed: int = 0
    failures: list[str] = field(default_factory=list)  # a short account of each
    skips: dict[str, list[str]] = field(default_factory=dict)  # the names under each reason

    def add_case(self, name: str, case: ElementTree.Element) -> None:
        faults = [child for child in case if child.tag in ("failure", "error")]
        skipped = case.find("skipped")
        if faults:
            lines = f"{faults[0].get('message', '')}\n{faults[0].text or ''}".splitlines()
            self.failures.append("\n    ".join([f"failed: {name}",
                                                *(line[:200] for line in lines[:12])]))
        elif skipped is not None:
            # GoogleTest puts the file and the line first.
            reason = (skipped.get("message") or "no reason").strip().splitlines()[-1]
            self.skips.setdefault(reason, []).append(name)
        else:
            self.passed += 1

    def add_step(self, folder: Path, succeeded: bool) -> None:
        """A step whose exit status no JUnit file accounts for is one result."""
        failures = len(self.failures)
        cases = [(f"{path.parent.relative_to(folder.parent)}: {case.get('name')}", case)
                 for path in sorted(folder.glob("**/junit.xml"))
                 for case in ElementTree.parse(path).iter("testcase")]
        for name, case in cases:
            self.add_case(name, case)
        if not succeeded and len(self.failures) == failures:
            self.failures.append(f"failed: {folder.name}")
        elif not cases:
            self.passed += 1

    def report(self, folder: Path) -> None:
        """Prints the number of skips for each reason, and writes their names to each step's folder.
        """
        skips = sorted(self.skips.items(), key=lambda item: (-len(item[1]), item[0]))
        for reason, names in skips:
            for step, own in groupby(names, key=lambda name: re.split("[/:]", name)[0]):
                with (folder / step / "skips.txt").open("a") as file:
                    print(reason, *own, sep="\n    ", file=file)
        if skips:
            print(f"\n== {sum(map(len, self.skips.values()))} skips, named in {folder}/*/skips.txt",
                  *(f"{len(names):5}  {reason}" for reason, names in skips), sep="\n")
        if self.failures:
            print("\n== failures", *self.failures, sep="\n")
        print(f"\nResults are in {folder}.")
        print(f"{self.passed} passed, {len(self.failures)} failed")
