"""Runs the benchmark's program on this driver and on stock Mesa."""
import json
import re
import statistics
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mesa_source.support import Failure, output_of

from ..building.build import Build
from ..building.gpu import GPUS

Figures = dict[str, Any]

PARTS = ("front", "frame")
RASTERIZERS = ("llvmpipe", "softpipe", "zink")


class StockFailure(Failure):
    """Then there is nothing to compare with."""


@contextmanager
def skipping_stock_failures() -> Iterator[None]:
    try:
        yield
    except StockFailure as error:
        print(f"Skipped: {error}.", flush=True)


@dataclass
class Entrant:
    """One side of a race, and what it has measured."""
    driver: Build
    scene: str
    answers: dict[str, list[float]] = field(default_factory=dict)
    description: str = ""
    peak_kibibytes: list[int] = field(default_factory=list)

    def seconds(self, part: str) -> float:
        return statistics.median(self.answers[part])

    def speed_over(self, other: "Entrant", part: str) -> Figures:
        """The median and the quartiles of the ratios of turns that were neighbours."""
        ratios = [theirs / mine for mine, theirs in zip(self.answers[part], other.answers[part])]
        low, median, high = statistics.quantiles(ratios, method="inclusive")
        return {"seconds": self.seconds(part), "over_stock": median, "range": [low, high]}


@dataclass(frozen=True)
class Contenders:
    ours: Build
    stock: Build
    rasterizer: str = "llvmpipe"

    @property
    def parts(self) -> tuple[str, ...]:
        """What is timed. A GPU driver draws nothing here, so only its processor time counts."""
        return ("cpu",) if self.rasterizer in GPUS else PARTS

    def command(self, driver: Build, prefix: tuple[str, ...]) -> list[str | Path]:
        """Both drivers run the same program."""
        launcher = (GPUS[self.rasterizer].launcher(driver.folder) if self.rasterizer in GPUS
                    else [driver.evalrun, "-r", self.rasterizer])
        return [*launcher, "env", *prefix, self.ours.folder / "tests/bench/gl-bench"]

    def figures(self, driver: Build, output: str) -> Figures:
        figures: Figures = json.loads(output.splitlines()[-1])
        if figures["module"] != (driver is self.ours) or (
                self.rasterizer in GPUS and self.rasterizer not in figures["renderer"]):
            raise Failure(f"{driver.evalrun} ran the wrong driver")
        return figures

    def run(self, driver: Build, *arguments: str, prefix: tuple[str, ...] = ()) -> Figures:
        return self.figures(driver, output_of(*self.command(driver, prefix), *arguments))

    def failure(self, entrant: Entrant) -> Failure:
        kind, name = (Failure, "this driver") if entrant.driver is self.ours else (
            StockFailure, "stock Mesa")
        return kind(f"{name} crashes or hangs in {entrant.scene} on {self.rasterizer}")

    def race(self, entrants: list[Entrant], turns: int) -> None:
        """Each gets a new process. They take short turns, since a shared machine's speed can halve
        from one second to the next."""
        with ExitStack() as stack:
            processes = [stack.enter_context(subprocess.Popen(
                [*self.command(each.driver, ()), "turns", each.scene], text=True,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE)) for each in entrants]
            for question in [*sorted(self.parts * turns), "pixels"]:
                for each, process in zip(entrants, processes):
                    assert process.stdin and process.stdout
                    print(question, file=process.stdin, flush=True)
                    answer = process.stdout.readline()
                    if not answer:
                        raise self.failure(each)
                    each.answers.setdefault(question, []).append(float(answer))

            for each, process in zip(entrants, processes):
                output = process.communicate()[0]
                if process.returncode:
                    raise self.failure(each)
                figures = self.figures(each.driver, output)
                each.description = figures["description"]
                each.peak_kibibytes.append(figures["peak_kibibytes"])

    def cold_start(self, scene: str, rounds: int) -> float:
        """Stock Mesa's processor time over ours, for a process that has no shader cache and draws
        one frame."""
        def seconds(driver: Build) -> float:
            return float(self.run(driver, "once", scene,
                                  prefix=("MESA_SHADER_CACHE_DISABLE=true",))["seconds"])
        return statistics.median(seconds(self.stock) / seconds(self.ours) for _ in range(rounds))

    def instructions(self, driver: Build, *arguments: str, only: str | None = None) -> int:
        with tempfile.NamedTemporaryFile("r") as counts:
            self.run(driver, *arguments, prefix=(
                "LP_NUM_THREADS=0", "MESA_SHADER_CACHE_DISABLE=true", "valgrind",
                "--tool=callgrind", f"--callgrind-out-file={counts.name}",
                *([f"--toggle-collect=*{only}*"] if only else [])))
            return int(re.findall(r"^summary: (\d+)", Path(counts.name).read_text(), re.M)[0])
