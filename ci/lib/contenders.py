"""Runs the benchmark's program on this driver and on stock Mesa."""
import json
import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from build import Build
from mesa_source.support import Failure, output_of

Figures = dict[str, Any]

PARTS = ("front", "frame")
RASTERIZERS = ("llvmpipe", "softpipe", "zink")
NO_BLOCK_REUSE = ("LP_PERF=no_block_reuse",)


@dataclass(frozen=True)
class Contenders:
    ours: Build
    stock: Build
    rasterizer: str = "llvmpipe"

    def run(self, driver: Build, *arguments: str, prefix: tuple[str, ...] = ()) -> Figures:
        """Both drivers run the same program. `prefix` is arguments for env."""
        program = self.ours.folder / "tests/bench/gl-bench"
        output = output_of(driver.evalrun, "-r", self.rasterizer, "env", *prefix, program,
                           *arguments)
        figures: Figures = json.loads(output.splitlines()[-1])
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


def compare(ours: list[Figures], stock: list[Figures], part: str) -> Figures:
    """From runs that alternated."""
    ratios = [theirs[part] / mine[part] for mine, theirs in zip(ours, stock)]
    return {"seconds": statistics.median(mine[part] for mine in ours),
            "over_stock": statistics.median(ratios), "range": [min(ratios), max(ratios)]}
