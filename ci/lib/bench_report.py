"""The benchmark's figures as Markdown tables and as a chart."""
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from tables import print_table


def ratio(value: float | None, digits: int = 2) -> str:
    return "" if value is None else f"{value:.{digits}f}x"


def part_cells(scene: dict[str, Any], part: str) -> list[str]:
    low, high = scene[part]["over_stock_range"]
    return [f"{1e3 * scene[part]['seconds']:.2f}",
            f"{ratio(scene[part]['over_stock'], 1)} ({low:.1f}-{high:.1f})",
            ratio(scene["plain_malloc"][part]["over_stock"], 1), ratio(scene[part]["of_static"])]


def target_cell(scene: dict[str, Any]) -> str:
    missed = scene["target"] and scene["front"]["over_stock"] < scene["target"]
    return ratio(scene["target"], 0) + (" missed" if missed else "")


def print_kernels(kernels: dict[str, float]) -> None:
    rows: dict[str, dict[str, str]] = {}
    for name, nanoseconds in kernels.items():
        if "/" in name:
            instruction_set, order = name.split("/")
            rows.setdefault(instruction_set, {})[f"order {order}"] = f"{nanoseconds:.2f}"
    print_table(["ns a vertex", *next(iter(rows.values())), "writing alone"],
                [[name, *row.values(), f"{kernels['write']:.2f}"] for name, row in rows.items()])


def print_report(results: dict[str, Any]) -> None:
    scenes = results["scenes"].items()
    head = ["ms", "over stock (range)", "with plain malloc", "time of static"]
    print_table(["front end", *head, "target"],
                [[label, *part_cells(scene, "front"), target_cell(scene)]
                 for label, scene in scenes])
    print_table(["whole frame", *head, "allocations"],
                [[label, *part_cells(scene, "frame"), f"{scene['allocations']:.0f}"]
                 for label, scene in scenes])
    if "scaling" in results:
        print_table(["grid points", "front end, ns a point", "peak memory, MiB"],
                    [[f"{run['points']:,}", f"{run['nanoseconds']:.1f}",
                      f"{run['peak_kibibytes'] / 1024:.1f}"] for run in results["scaling"]])
        print_table(["instructions", "ours", "stock", "ratio"],
                    [[name, f"{count['ours']:,}", f"{count['stock']:,}",
                      f"{count['ours'] / count['stock']:.4f}"]
                     for name, count in results["overhead"].items()])
    if results.get("kernels"):
        print_kernels(results["kernels"])


def write_chart(results: dict[str, Any], path: Path) -> None:
    scenes = results["scenes"]
    figure = Figure(figsize=(8, 1.4 + 0.36 * len(scenes)), layout="constrained")
    axes = figure.subplots()
    for part, label, shift, color in [("front", "front end", -0.2, "#2b6cb0"),
                                      ("frame", "whole frame", 0.2, "#dd8a3c")]:
        ratios = [scene[part]["over_stock"] for scene in scenes.values()]
        bars = axes.barh([row + shift for row in range(len(scenes))],
                         [value - 1 for value in ratios], 0.4, left=1, label=label, color=color)
        axes.bar_label(bars, [ratio(value, 1) for value in ratios], padding=3, fontsize=8)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:g}x")
    axes.margins(x=0.1, y=0.01)
    axes.set_yticks(range(len(scenes)), list(scenes))
    axes.invert_yaxis()
    axes.set_title(f"Speed over stock Mesa {results['mesa']}")
    axes.legend(loc="lower right")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
