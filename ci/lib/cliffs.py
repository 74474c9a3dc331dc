"""Searches random scenes for those that gain least over stock Mesa."""
import statistics

from contenders import PARTS, Contenders, Entrant, Figures, skipping_stock_failures
from mesa_source.support import Failure
from tables import print_table

SHOWN = 12


def time_case(contenders: Contenders, seed: int, rounds: int, turns: int) -> Figures:
    ours, stock = (Entrant(driver, f"random:{seed}")
                   for driver in (contenders.ours, contenders.stock))
    for _ in range(rounds):
        contenders.race([ours, stock], turns)
    return {"seed": seed, "description": ours.description,
            **{part: ours.speed_over(stock, part)["over_stock"] for part in PARTS}}


def least_ratio(case: Figures) -> float:
    return float(min(case[part] for part in PARTS))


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
    print_table(["scene", "front end", "frame", "what it draws"],
                [[f"random:{case['seed']}", *(f"{case[part]:.2f}x" for part in PARTS),
                  case["description"]] for case in worst[:SHOWN]])
    front, frame = (statistics.median(case[part] for case in cases) for part in PARTS)
    print(f"\nThe median of {len(cases)} scenes on {contenders.rasterizer}: {front:.1f}x in the "
          f"front end, {frame:.1f}x in the frame.")
