"""Runs the evaluator suite on this driver and on stock Mesa, and prints the two side by side."""
import subprocess
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

from build import Build, build_from, make_parser
from mesa_source.support import Failure, output_of, run_main
from tables import print_table


def passes(build: Build, driver: Build, results: Path) -> dict[str, bool]:
    """Of our own subtests, but for the two groups that compare with stock Mesa themselves."""
    results.mkdir(parents=True, exist_ok=True)
    profile = results / "evaluators.txt"
    profile.write_text("^evaluators@(?!differential|mesa_faults)\n")
    (results / "evaluators/junit.xml").unlink(missing_ok=True)
    done = subprocess.run([driver.evalrun, build.folder / "evalpiglit", "--any-driver", "--results",
                           results, profile], capture_output=True, text=True)
    if not (results / "evaluators/junit.xml").exists():
        raise Failure(done.stderr.strip())
    cases = ElementTree.parse(results / "evaluators/junit.xml").iter("testcase")
    return {case.attrib["name"]: len(case) == 0 for case in cases}


def draw_side_by_side(build: Build, drivers: list[Build], path: Path) -> None:
    halves = []
    for driver in drivers:
        output_of(driver.evalrun, build.folder / "tests/clients/fault-picture", path)
        halves.append(Image.open(path).copy())
    picture = Image.new("RGB", (2 * halves[0].width, halves[0].height))
    for index, half in enumerate(halves):
        picture.paste(half, (index * half.width, 0))
    picture.save(path, optimize=True)


def main() -> None:
    build = build_from(make_parser("conformance", __doc__).parse_args())
    stock, results = build.stock().run(), build.folder / "results/conformance"
    ours, theirs = passes(build, build, results / "ours"), passes(build, stock, results / "stock")

    groups: dict[str, Counter[str]] = {}
    for name in ours:
        groups.setdefault(name.split("@")[1], Counter()).update(
            subtests=1, ours=int(ours[name]), stock=int(theirs.get(name, False)))
    groups["all"] = sum(groups.values(), Counter[str]())
    print_table(["group", "subtests", "pass here", f"pass on stock {build.release.version}"],
                [[group, *(str(counts[key]) for key in ("subtests", "ours", "stock"))]
                 for group, counts in groups.items()])

    draw_side_by_side(build, [stock, build], results / "fault.png")
    print(f"\nEach subtest's result, and a picture of one fault, are in {results}")


if __name__ == "__main__":
    run_main(main)
