"""The benchmark's figures as Markdown tables and as a chart."""
from pathlib import Path
from typing import Any

from ..tables import print_table

PART_NAMES = {"front": "front end", "frame": "frame", "cpu": "CPU time"}
COLORS = {"front": "#2b6cb0", "frame": "#dd8a3c", "cpu": "#2b6cb0"}


def parts_of(scenes: dict[str, Any]) -> list[str]:
    return [part for part in PART_NAMES if part in next(iter(scenes.values()))]


def ratio(value: float | None, digits: int = 2) -> str:
    return "" if value is None else f"{value:.{digits}f}x"


def part_cells(part: dict[str, Any]) -> list[str]:
    low, high = part["range"]
    target = part.get("target") or 1
    return [f"{1e3 * part['seconds']:.2f}",
            f"{ratio(part['over_stock'], 1)} ({low:.1f}-{high:.1f})",
            f"{target:g}x" + (" missed" if part["over_stock"] < target else "")]


def print_scenes(rasterizer: str, scenes: dict[str, Any]) -> None:
    parts = parts_of(scenes)
    head = [rasterizer, *(cell for part in parts
                          for cell in (f"{PART_NAMES[part]}, ms", "speedup", "target"))]
    rows = [[name, *(cell for part in parts for cell in part_cells(scene[part]))]
            for name, scene in scenes.items()]
    if rasterizer == "llvmpipe":
        head += ["time / static VBO", "allocations"]
        for row, scene in zip(rows, scenes.values()):
            row += [" ".join(ratio(scene[part].get("of_static")) for part in ("front", "frame")),
                    f"{scene['frame']['allocations']:.0f}"]
    print_table(head, rows)


def print_kernels(kernels: dict[str, float]) -> None:
    rows: dict[str, dict[str, str]] = {}
    for name, nanoseconds in kernels.items():
        if "/" in name:
            instruction_set, order = name.split("/")
            rows.setdefault(instruction_set, {})[f"order {order}"] = f"{nanoseconds:.2f}"
    print_table(["ns per vertex", *next(iter(rows.values())), "writing alone"],
                [[name, *row.values(), f"{kernels['write']:.2f}"] for name, row in rows.items()])


def print_report(results: dict[str, Any]) -> None:
    for rasterizer, scenes in results["scenes"].items():
        print_scenes(rasterizer, scenes)
    if "scaling" in results:
        print_table(["resident MiB", "peak", "idle", "after ten empty frames"],
                    [[name, *(f"{run[when] / 1024:.1f}" for when in ("peak", "idle", "later"))]
                     for name, run in results["memory"].items()])
        print_table(["resident MiB", *results["contexts"]],
                    [["four idle contexts",
                      *(f"{size / 1024:.1f}" for size in results["contexts"].values())]])
        print_table(["one frame without a shader cache", "speedup of the process"],
                    [[name, ratio(value)] for name, value in results["cold_starts"].items()])
        print_table(["grid points", "front end, ns per point", "peak memory, MiB"],
                    [[f"{run['points']:,}", f"{run['nanoseconds']:.1f}",
                      f"{run['peak_kibibytes'] / 1024:.1f}"] for run in results["scaling"]])
        print_table(["instructions", "ours", "stock", "ratio"],
                    [[name, f"{count['ours']:,}", f"{count['stock']:,}",
                      f"{count['ours'] / count['stock']:.4f}"]
                     for name, count in results["overhead"].items()])
    if results.get("kernels"):
        print_kernels(results["kernels"])


def write_chart(results: dict[str, Any], path: Path) -> None:
    # Imported here, so that --help works before the packages are installed.
    from matplotlib.figure import Figure

    rasterizer, scenes = next(iter(results["scenes"].items()))
    figure = Figure(figsize=(8, 1.4 + 0.3 * len(scenes)), layout="constrained")
    axes = figure.subplots()
    parts = parts_of(scenes)
    for index, part in enumerate(parts):
        shift = 0.4 * index - 0.2 * (len(parts) - 1)
        ratios = [scene[part]["over_stock"] for scene in scenes.values()]
        bars = axes.barh([row + shift for row in range(len(scenes))],
                         [value - 1 for value in ratios], 0.4, left=1, label=PART_NAMES[part],
                         color=COLORS[part])
        axes.bar_label(bars, [ratio(value, 1) for value in ratios], padding=3, fontsize=8)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:g}x")
    axes.margins(x=0.1, y=0.01)
    axes.set_yticks(range(len(scenes)), list(scenes))
    axes.invert_yaxis()
    axes.set_title(f"Speed over stock Mesa {results['mesa']}, on {rasterizer}")
    axes.legend(loc="lower right")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
