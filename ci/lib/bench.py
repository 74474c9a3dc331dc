"""Builds this driver and stock Mesa, times them in alternation, and prints the ratios."""
import json
import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench_report import print_report, write_chart
from build import Build, build_from, make_parser
from mesa_source.support import Failure, output_of, run_main

Figures = dict[str, Any]

# Left to itself, glibc may or may not return Mesa's memory to the kernel after each frame, by what
# the process has freed before. That favours the static buffer, and slows stock Mesa most.
KEEP_HEAP = (f"MALLOC_TRIM_THRESHOLD_={1 << 30}", f"MALLOC_MMAP_THRESHOLD_={1 << 24}")


@dataclass(frozen=True)
class Scene:
    name: str
    target: float | None = None  # for the front end, over stock
    static: bool = False
    rasterizer: str = "llvmpipe"

    @property
    def label(self) -> str:
        return self.name if self.rasterizer == "llvmpipe" else f"{self.name}/{self.rasterizer}"


SCENES = [
    Scene("patches", 9, static=True), Scene("list", 9), Scene("wire", 9),
    Scene("tiny", 9, static=True), Scene("dense", 7, static=True),
    Scene("order16", 150, static=True), Scene("coords", 2), Scene("nurbs", 5), Scene("curves", 4),
    Scene("rich"), Scene("changes"), Scene("clipped", static=True),
    Scene("interrupted"), Scene("mixed"),
    Scene("patches", static=True, rasterizer="softpipe"), Scene("curves", rasterizer="softpipe"),
]


@dataclass(frozen=True)
class Contenders:
    ours: Build
    stock: Build

    def run(self, driver: Build, *arguments: str, prefix: tuple[str, ...] = KEEP_HEAP) -> Figures:
        """Both drivers run the same program. `prefix` is arguments for env."""
        program = self.ours.folder / "tests/bench/gl-bench"
        figures: Figures = json.loads(
            output_of(driver.evalrun, "-r", "llvmpipe", "env", *prefix, program, *arguments))
        if figures["module"] != (driver is self.ours):
            raise Failure(f"{driver.evalrun} ran the wrong driver")
        return figures

    def instructions(self, driver: Build, *arguments: str, only: str | None = None) -> int:
        with tempfile.NamedTemporaryFile("r") as counts:
            self.run(driver, *arguments, prefix=(
                "LP_NUM_THREADS=0", "MESA_SHADER_CACHE_DISABLE=true", "valgrind",
                "--tool=callgrind", f"--callgrind-out-file={counts.name}",
                *([f"--toggle-collect=*{only}*"] if only else [])))
            return int(re.findall(r"^summary: (\d+)", Path(counts.name).read_text(), re.M)[0])


def alternate(contenders: Contenders, scene: Scene, rounds: int, heap: tuple[str, ...]) -> Figures:
    static = scene.static and heap == KEEP_HEAP
    prefix = (*heap, f"GALLIUM_DRIVER={scene.rasterizer}")
    ours, stock = [], []
    for _ in range(rounds):
        ours.append(contenders.run(contenders.ours, "time-static" if static else "time",
                                   scene.name, prefix=prefix))
        stock.append(contenders.run(contenders.stock, "time", scene.name, prefix=prefix))

    pixels = ours[0]["pixels"]
    for other in (stock[0]["pixels"], ours[0].get("static_pixels", pixels)):
        if not abs(other - pixels) < 0.02 * pixels:
            raise Failure(f"{scene.label} covers {pixels} pixels here and {other} in a peer")

    figures = {}
    for part in ("front", "frame"):
        over_stock = [theirs[part] / mine[part] for mine, theirs in zip(ours, stock)]
        figures[part] = {
            "seconds": statistics.median(mine[part] for mine in ours),
            "over_stock": statistics.median(over_stock),
            "over_stock_range": [min(over_stock), max(over_stock)],
            "of_static": statistics.median(mine[part] / mine[f"static_{part}"] for mine in ours)
            if static else None,
        }
    return figures


def time_scene(contenders: Contenders, scene: Scene, rounds: int) -> Figures:
    figures = alternate(contenders, scene, rounds, KEEP_HEAP)
    figures.update(target=scene.target, plain_malloc=alternate(contenders, scene, rounds, ()))
    # Gallium's no-op driver leaves out the draw module, which allocates for every draw.
    figures["allocations"] = contenders.run(
        contenders.ours, "steady", scene.name,
        prefix=("GALLIUM_NOOP=1", "GALLIUM_THREAD=0"))["allocations"] / 10
    return figures


def scaling(contenders: Contenders) -> list[Figures]:
    """`dense` at 1, 10, 100 and 1000 times its grid points."""
    runs = {(n + 1) ** 2: contenders.run(contenders.ours, "front", f"dense:{n}", "1")
            for n in (256, 812, 2569, 8126)}
    return [{"points": points, "nanoseconds": 1e9 * run["front"] / points,
             "peak_kibibytes": run["peak_kibibytes"]} for points, run in runs.items()]


def overhead(contenders: Contenders) -> Figures:
    """Instructions in programs that use no evaluators."""
    drivers = {"ours": contenders.ours, "stock": contenders.stock}
    return {
        "glBegin and glVertex": {
            name: contenders.instructions(driver, "steady", "immediate", only="steady_frames")
            for name, driver in drivers.items()},
        "compiling a list of them": {
            name: contenders.instructions(driver, "steady", "compiled", only="steady_frames")
            for name, driver in drivers.items()},
        "a process that makes a context": {
            name: contenders.instructions(driver, "context", "none")
            for name, driver in drivers.items()},
    }


def kernels(build: Build) -> Figures:
    """Nanoseconds a vertex, from Google Benchmark."""
    program = build.folder / "tests/bench/kernels-bench"
    if not program.exists():
        print("Skipping the kernels: Google Benchmark is not installed.")
        return {}
    runs = json.loads(output_of(program, "--benchmark_format=json", "--benchmark_min_time=0.2"))
    return {run["label"]: 1e9 * run["vertex"] for run in runs["benchmarks"]}


def main() -> None:
    parser = make_parser("bench", __doc__)
    parser.add_argument("--rounds", type=int, default=5, help="alternations (default: 5)")
    parser.add_argument("scenes", metavar="SCENE", nargs="*", help="time only these")
    arguments = parser.parse_args()
    labels = [scene.label for scene in SCENES]
    if arguments.rounds < 1 or not set(arguments.scenes) <= set(labels):
        parser.error(f"there is at least one round, and the scenes are {', '.join(labels)}")

    build = build_from(arguments)
    contenders = Contenders(build, build.stock().run())
    print("Measuring", flush=True)
    results: Figures = {
        "mesa": build.release.version,
        "scenes": {scene.label: time_scene(contenders, scene, arguments.rounds)
                   for scene in SCENES if scene.label in (arguments.scenes or labels)},
    }
    if not arguments.scenes:
        results.update(scaling=scaling(contenders), overhead=overhead(contenders),
                       kernels=kernels(build))

    print_report(results)
    (build.folder / "bench.json").write_text(json.dumps(results, indent=2) + "\n")
    write_chart(results, build.folder / "bench.svg")
    print(f"\nWritten: {build.folder}/bench.json, {build.folder}/bench.svg")


if __name__ == "__main__":
    run_main(main)
