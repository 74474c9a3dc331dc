"""The benchmark's figures as Markdown tables and as a chart."""
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from common import print_table


def ratio(value: float | None, digits: int = 2) -> str:
    return "" if value is None else f"{value:.{digits}f}x"


def scene_row(label: str, scene: dict[str, Any]) -> list[str]:
    front, frame, target = scene["front"], scene["frame"], scene["target"]
    low, high = front["over_stock_range"]
    missed = " MISSED" if target and front["over_stock"] < target else ""
    return [label, f"{1e3 * front['seconds']:.3f}",
            f"{front['over_stock']:.1f}x ({low:.1f}-{high:.1f})", ratio(target, 0) + missed,
            ratio(front["of_static"]), f"{1e3 * frame['seconds']:.2f}", ratio(frame["over_stock"]),
            ratio(frame["of_static"]), f"{scene['allocations']:g}"]


def print_kernels(kernels: dict[str, float]) -> None:
    rows: dict[str, dict[str, str]] = {}
    for name, nanoseconds in kernels.items():
        if "/" in name:
            instruction_set, order = name.split("/")
            rows.setdefault(instruction_set, {})[f"order {order}"] = f"{nanoseconds:.2f}"
    print_table(["ns a vertex", *next(iter(rows.values())), "writing alone"],
                [[name, *row.values(), f"{kernels['write']:.2f}"] for name, row in rows.items()])


def print_report(results: dict[str, Any]) -> None:
    print_table(["scene", "front end, ms", "over stock", "target", "of static", "frame, ms",
                 "over stock", "of static", "allocations"],
                [scene_row(label, scene) for label, scene in results["scenes"].items()])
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
