"""Runs the evaluator suite on this driver and on stock Mesa, and prints the two side by side."""
import shutil
import subprocess
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

from mesa_source.support import Failure, output_of

from ..building.build import Build, build_from, make_parser
from ..tables import print_table

# Of our own rules, without the groups that compare with stock Mesa or test one of our options.
PROFILES = {"spec": "^conformance@",
            "rules": "^evaluators@(?!differential|mesa_faults|triangle_strips)"}


def passes(build: Build, driver: Build, name: str, results: Path) -> dict[str, bool]:
    """The profile has no fails.ini beside it, so an expected failure counts as any other."""
    results.mkdir(parents=True, exist_ok=True)
    profile = results / f"{name}.txt"
    profile.write_text(PROFILES[name] + "\n")
    done = subprocess.run([driver.evalrun, build.folder / "evalpiglit", "--any-driver", "--results",
                           results, profile], capture_output=True, text=True)
    if not (results / name / "junit.xml").exists():
        raise Failure(done.stderr.strip())
    cases = ElementTree.parse(results / name / "junit.xml").iter("testcase")
    return {case.attrib["name"]: len(case) == 0 for case in cases}


def compare(build: Build, stock: Build, name: str, results: Path) -> None:
    ours = passes(build, build, name, results / "ours")
    theirs = passes(build, stock, name, results / "stock")
    groups: dict[str, Counter[str]] = {}
    for subtest in ours:
        groups.setdefault(subtest.split("@")[1], Counter()).update(
            subtests=1, ours=int(ours[subtest]), stock=int(theirs.get(subtest, False)))
    groups["all"] = sum(groups.values(), Counter[str]())
    print_table(["group", "subtests", "pass here", f"pass on stock {build.release.version}"],
                [[group, *(str(counts[key]) for key in ("subtests", "ours", "stock"))]
                 for group, counts in groups.items()])


def draw_side_by_side(build: Build, stock: Build, results: Path) -> None:
    """Each scene as stock Mesa draws it, as we do, and as we do with --fill=triangles."""
    launchers: list[list[str | Path]] = [[stock.evalrun], [build.evalrun, "--fill=quads"],
                                         [build.evalrun, "--fill=triangles"]]
    thirds: dict[str, list[Image.Image]] = {}
    for launcher in launchers:
        output_of(*launcher, build.folder / "tests/clients/pictures", results)
        for path in results.glob("*.png"):
            thirds.setdefault(path.name, []).append(Image.open(path).copy())
    for name, images in thirds.items():
        picture = Image.new("RGB", (len(images) * images[0].width, images[0].height))
        for index, image in enumerate(images):
            picture.paste(image, (index * image.width, 0))
        picture.save(results / name, optimize=True)


def main() -> None:
    build = build_from(make_parser("conformance").parse_args())
    stock, results = build.stock().run(), build.folder / "results/conformance"
    shutil.rmtree(results, ignore_errors=True)
    print("\nWhat the specification requires:")
    compare(build, stock, "spec", results)
    print("\nOur own rules, which stock Mesa does not claim to keep:")
    compare(build, stock, "rules", results)
    draw_side_by_side(build, stock, results)
    print(f"\nEach subtest's result, and the pictures, are in {results}")
