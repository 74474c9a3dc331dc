"""Searches random scenes for those that gain least over stock Mesa, in time or in memory."""
import statistics

from mesa_source.support import Failure

from ..tables import print_table
from .bench_report import PART_NAMES
from .contenders import Contenders, Entrant, Figures, skipping_stock_failures

SHOWN = 12
# Rule 12: no scene takes more than this many times the time or memory of stock Mesa.
LIMIT = 1.3


def time_case(contenders: Contenders, seed: int, rounds: int, turns: int) -> Figures:
    ours, stock = (Entrant(driver, f"random:{seed}")
                   for driver in (contenders.ours, contenders.stock))
    for _ in range(rounds):
        contenders.race([ours, stock], turns)
    speeds = [ours.speed_over(stock, part)["over_stock"] for part in contenders.parts]
    cold = contenders.cold_start(ours.scene, rounds)
    memory = statistics.median(stock.peak_kibibytes) / statistics.median(ours.peak_kibibytes)
    return {"seed": seed, "description": ours.description, "ratios": [*speeds, cold, memory]}


def least_ratio(case: Figures) -> float:
    return float(min(case["ratios"]))


def least_speed(case: Figures) -> float:
    return float(min(case["ratios"][:-1]))


def search(contenders: Contenders, seeds: range, rounds: int) -> None:
    """A glance at every case, then the worst again with care, since noise picks some of them."""
    cases = []
    for seed in seeds:
        with skipping_stock_failures():
            cases.append(time_case(contenders, seed, 1, 2))
    if not cases:
        raise Failure("no scene could be compared, because stock Mesa failed in all of them")

    suspects = sorted(cases, key=least_speed)[:2 * SHOWN]
    suspects += [case for case in cases if least_ratio(case) < 1 / LIMIT and case not in suspects]
    worst = sorted((time_case(contenders, case["seed"], rounds, 5) for case in suspects),
                   key=least_ratio)
    broken = sum(least_ratio(case) < 1 / LIMIT for case in worst)

    names = [*(PART_NAMES[part] for part in contenders.parts), "cold start", "peak memory"]
    print_table(["stock Mesa / this driver", *names, "what it draws"],
                [[f"random:{case['seed']}", *(f"{ratio:.2f}x" for ratio in case["ratios"]),
                  case["description"]] for case in worst[:max(SHOWN, broken)]])
    medians = (f"{statistics.median(case['ratios'][k] for case in cases):.1f}x in {name}"
               for k, name in enumerate(names))
    print(f"\nMedian ratios of {len(cases)} scenes on {contenders.rasterizer}: "
          f"{', '.join(medians)}.")
    print(f"Worst ratio of peak memory: {min(case['ratios'][-1] for case in cases):.2f}x.")
    print(f"{broken} scenes take more than {LIMIT} times the time or memory of stock Mesa.")
