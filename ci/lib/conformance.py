"""Runs the evaluator suite on this driver and on stock Mesa, and prints the two side by side."""
import shutil
import subprocess
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

from build import Build, build_from, make_parser
from mesa_source.support import Failure, output_of, run_main
from tables import print_table


def passes(build: Build, driver: Build, results: Path) -> dict[str, bool]:
    """Of our own subtests, but for those that compare with stock Mesa, or test an option."""
    results.mkdir(parents=True, exist_ok=True)
    profile = results / "evaluators.txt"
    profile.write_text("^evaluators@(?!differential|mesa_faults|triangle_strips)\n")
    done = subprocess.run([driver.evalrun, build.folder / "evalpiglit", "--any-driver", "--results",
                           results, profile], capture_output=True, text=True)
    if not (results / "evaluators/junit.xml").exists():
        raise Failure(done.stderr.strip())
    cases = ElementTree.parse(results / "evaluators/junit.xml").iter("testcase")
    return {case.attrib["name"]: len(case) == 0 for case in cases}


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
    ours, theirs = passes(build, build, results / "ours"), passes(build, stock, results / "stock")

    groups: dict[str, Counter[str]] = {}
    for name in ours:
        groups.setdefault(name.split("@")[1], Counter()).update(
            subtests=1, ours=int(ours[name]), stock=int(theirs.get(name, False)))
    groups["all"] = sum(groups.values(), Counter[str]())
    print_table(["group", "subtests", "pass here", f"pass on stock {build.release.version}"],
                [[group, *(str(counts[key]) for key in ("subtests", "ours", "stock"))]
                 for group, counts in groups.items()])

    draw_side_by_side(build, stock, results)
    print(f"\nEach subtest's result, and the pictures, are in {results}")


if __name__ == "__main__":
    run_main(main)
