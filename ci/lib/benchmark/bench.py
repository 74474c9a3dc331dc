"""Builds this driver and stock Mesa, times them in alternation, and prints the ratios."""
import json
from dataclasses import replace

from mesa_source.support import Failure, output_of

from ..building import gpu
from ..building.build import Build, built, chosen_build, make_parser
from .bench_report import print_report, write_chart
from .cliffs import search
from .contenders import PARTS, RASTERIZERS, Contenders, Entrant, Figures, skipping_stock_failures
from .scenes import SCENES, Scene


def time_scene(contenders: Contenders, scene: Scene, rounds: int) -> Figures:
    in_full = contenders.rasterizer == "llvmpipe"
    ours, stock = Entrant(contenders.ours, scene.name), Entrant(contenders.stock, scene.name)
    static = Entrant(contenders.ours, f"static:{scene.name}")
    entrants = [ours, stock, static] if in_full and scene.static else [ours, stock]
    for _ in range(rounds):
        contenders.race(entrants, 5 if in_full else 2)

    pixels, *others = (each.answers["pixels"][0] for each in entrants)
    for other in others:
        if abs(other - pixels) > scene.tolerance * pixels:
            raise Failure(f"the runs of {scene.name} draw different pictures, so their times "
                          f"cannot be compared: it covers {pixels:.0f} pixels on this driver, and "
                          f"{other:.0f} in a run that it is compared with")

    figures = {part: ours.speed_over(stock, part) for part in contenders.parts}
    if "cpu" in figures:
        figures["cpu"]["target"] = scene.cpu
    for part in PARTS if static.answers else ():
        figures[part]["of_static"] = static.speed_over(ours, part)["over_stock"]
    if in_full:
        figures["frame"]["target"] = scene.frame
        # Gallium's no-op driver leaves out the draw module, which allocates for every draw.
        figures["frame"]["allocations"] = contenders.run(
            contenders.ours, "steady", scene.name,
            prefix=("GALLIUM_NOOP=1", "GALLIUM_THREAD=0"))["allocations"] / 10
    return figures


def memory(contenders: Contenders) -> Figures:
    """In KiB, for a usual frame and for two that fill several of llvmpipe's scenes."""
    return {f"{scene}, {name}": contenders.run(driver, "memory", scene)
            for scene in ("pots", "dense:1000", "many-patches")
            for name, driver in (("stock", contenders.stock), ("ours", contenders.ours))}


def cold_starts(contenders: Contenders) -> Figures:
    return {f"{scene} on {each}": replace(contenders, rasterizer=each).cold_start(scene, 9)
            for scene in ("pots", "three-colours", "many-colours") for each in ("llvmpipe", "zink")}


def idle_contexts(contenders: Contenders) -> Figures:
    """In KiB. Each has drawn one frame that fills llvmpipe's scenes, and then light ones."""
    return {name: contenders.run(driver, "contexts", "dense:500")["resident"]
            for name, driver in (("ours", contenders.ours), ("stock", contenders.stock))}


def scaling(contenders: Contenders) -> list[Figures]:
    """`dense` at 1, 10, 100 and 1000 times its grid points."""
    runs = {(n + 1) ** 2: contenders.run(contenders.ours, "front", f"dense:{n}")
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
        print("Skipping the microbenchmarks: Google Benchmark is not installed.")
        return {}
    runs = json.loads(output_of(program, "--benchmark_format=json", "--benchmark_min_time=0.2"))
    return {run["label"]: 1e9 * run["vertex"] for run in runs["benchmarks"]}


def main() -> None:
    parser = make_parser("bench")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--rasterizer", choices=[*RASTERIZERS, "radeonsi"])
    parser.add_argument("--search", metavar="COUNT", type=int)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("scenes", metavar="SCENE", nargs="*")
    arguments = parser.parse_args()
    names = [scene.name for scene in SCENES]
    # SCENE/RASTERIZER names a single one.
    runs = {f"{name}/{each}": [(name, each)] for name in names for each in RASTERIZERS}
    chosen = [arguments.rasterizer] if arguments.rasterizer else RASTERIZERS
    runs |= {name: [(name, each) for each in chosen] for name in names}
    if arguments.rounds < 1 or not set(arguments.scenes) <= set(runs):
        parser.error(f"--rounds must be at least 1, and each SCENE one of {', '.join(names)}")
    if arguments.search is not None and (arguments.search < 1 or arguments.seed < 0
                                         or arguments.scenes):
        parser.error("--search needs a COUNT of 1 or more, a SEED of 0 or more, and no SCENE")

    build = chosen_build(arguments)
    if arguments.rasterizer == "radeonsi":
        if not set(arguments.scenes) <= set(names):
            parser.error("--rasterizer radeonsi uses a separate build, so it cannot be combined "
                         "with a SCENE/RASTERIZER argument")
        build = gpu.for_benchmarks(build)
    contenders = Contenders(built(build), built(build.stock()))
    print("Measuring", flush=True)
    if arguments.search:
        search(replace(contenders, rasterizer=arguments.rasterizer or "llvmpipe"),
               range(arguments.seed, arguments.seed + arguments.search), arguments.rounds)
        return

    results: Figures = {"mesa": build.release.version, "scenes": {}}
    for name, rasterizer in (run for word in arguments.scenes or names for run in runs[word]):
        with skipping_stock_failures():
            figures = time_scene(replace(contenders, rasterizer=rasterizer),
                                 SCENES[names.index(name)], arguments.rounds)
            results["scenes"].setdefault(rasterizer, {})[name] = figures
    if not results["scenes"]:
        raise Failure("no scene could be compared, because stock Mesa failed in all of them")
    if not arguments.scenes and not arguments.rasterizer:
        results.update(memory=memory(contenders), contexts=idle_contexts(contenders),
                       scaling=scaling(contenders), overhead=overhead(contenders),
                       cold_starts=cold_starts(contenders), kernels=kernels(build))

    print_report(results)
    (build.folder / "bench.json").write_text(json.dumps(results, indent=2) + "\n")
    write_chart(results, build.folder / "bench.svg")
    print(f"\nWritten: {build.folder}/bench.json, {build.folder}/bench.svg")
