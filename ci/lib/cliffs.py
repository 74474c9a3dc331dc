"""Searches random scenes for those that gain least over stock Mesa."""
import statistics

from bench_report import PART_NAMES
from contenders import Contenders, Entrant, Figures, skipping_stock_failures
from mesa_source.support import Failure
from tables import print_table

SHOWN = 12


def time_case(contenders: Contenders, seed: int, rounds: int, turns: int) -> Figures:
    ours, stock = (Entrant(driver, f"random:{seed}")
                   for driver in (contenders.ours, contenders.stock))
    for _ in range(rounds):
        contenders.race([ours, stock], turns)
    return {"seed": seed, "description": ours.description,
            "ratios": [ours.speed_over(stock, part)["over_stock"] for part in contenders.parts]}


def least_ratio(case: Figures) -> float:
    return float(min(case["ratios"]))


def search(contenders: Contenders, seeds: range, rounds: int) -> None:
    """A glance at every case, then the worst again with care, since noise picks some of them."""
    cases = []
    for seed in seeds:
        with skipping_stock_failures():
            cases.append(time_case(contenders, seed, 1, 2))
    if not cases:
        raise Failure("no scene could be compared")

    cases.sort(key=least_ratio)
    worst = sorted((time_case(contenders, case["seed"], rounds, 5) for case in cases[:2 * SHOWN]),
                   key=least_ratio)
    names = [PART_NAMES[part] for part in contenders.parts]
    print_table(["scene", *names, "what it draws"],
                [[f"random:{case['seed']}", *(f"{ratio:.2f}x" for ratio in case["ratios"]),
                  case["description"]] for case in worst[:SHOWN]])
    medians = (f"{statistics.median(case['ratios'][k] for case in cases):.1f}x in the {name}"
               for k, name in enumerate(names))
    print(f"\nThe median of {len(cases)} scenes on {contenders.rasterizer}: {', '.join(medians)}.")
