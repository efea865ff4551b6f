"""What a plan is worth on real homes: the tables and the figure of docs/plan-worth.md.

Usage: worth.py LONDON.csv RECS.csv VILLAGE.csv
"""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import peer_effects as pe
from peer_effects.households.field_study import curves, misfit
from peer_effects.households.loading import Summary
from peer_effects.households.outcomes import outcome, use_after
from peer_effects.replication.style import BLUE, GREEN, ORANGE, canvas

FIGURE = Path(__file__).parents[1] / "docs/deciles.png"
SENSITIVITIES = "uniform", "proportional"
BUDGETS = 0.05, 0.2, 0.5  # shares of the homes, rounded to ten reports
Inputs = dict[str, Any]  # of load_households


def load(inputs: Inputs) -> list[pe.Households]:
    return [pe.load_households(**inputs, sensitivity=one) for one in SENSITIVITIES]


def summary(homes: pe.Households, budget: float, exclude: Sequence[str] = ()) -> Summary:
    reports = int(round(budget * len(homes.ids), -1))
    plan = pe.plan_reports(homes, reports, objective="energy", exclude=exclude).summary
    if not plan["proved_optimal"]:
        print(f"The plan of {reports} reports is not proved optimal. Its gap is {plan['gap']:.1e}.")
    return plan


def lead(plan: Summary) -> float:
    return 100 * (plan["energy_saved"] / plan["heaviest"]["energy_saved"] - 1)


def compare_with_study(places: dict[str, Inputs]) -> None:
    figure = canvas(3.3, layout="constrained")
    panel_list = list(figure.subplots(1, len(places), squeeze=False).flat)
    for axes, (place, inputs) in zip(panel_list, places.items(), strict=True):
        one, proportional = (curves(summary(homes, 0)["deciles"]) for homes in load(inputs))
        for label, table, curve, form, colour in (
            ("Model, one γ", one, "model", "o-", BLUE),
            ("Model, proportional", proportional, "model", "^-", GREEN),
            ("Everyone saves 2 %", one, "flat", "s--", ORANGE),
        ):
            axes.plot(table[curve], form, color=colour, label=label)
            top, error = table[curve][10], misfit(table, curve)
            print(
                f"{place}, {label}: bottom {table[curve][1]:.2f}, top {top:.2f}, error {error:.2f}"
            )
        axes.errorbar(one.index, one.measured, 1.96 * one.error, fmt="kD-", label="Measured")
        axes.set(title=place, xlabel="Decile of use", xticks=one.index, ylim=(-13, 1))
    panel_list[0].set_ylabel("Change, % of mean use")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    figure.savefig(FIGURE, dpi=130)


def first_wave(homes: pe.Households, budget: float) -> float:
    """More energy saved than by the heaviest users"""
    return lead(summary(homes, budget))


def second_wave(homes: pe.Households, budget: float) -> float:
    """The same, if the top fifth is already enrolled, and so excluded"""
    enrolled = homes.ids[np.argsort(-homes.use, kind="stable")[: len(homes.ids) // 5]]
    return lead(summary(homes, budget, list(enrolled)))


def sort_by_score(homes: pe.Households, budget: float) -> float:
    """Less energy saved by a sort on min(1, use / mean) × (2 use − neighbours' mean)"""
    use, best = homes.use[homes.modelled], summary(homes, budget)
    score = np.minimum(1, use / use.mean()) * (2 * use - homes.market.W @ use)
    order = np.argsort(np.where(homes.has_neighbours, -score, np.inf), kind="stable")
    sort = outcome(homes, use_after(homes, order[: len(best["selected"])]))
    return 100 * (1 - sort["energy_saved"] / best["energy_saved"])


def tabulate(
    measure: Callable[[pe.Households, float], float], networks: dict[str, Inputs], digits: int = 2
) -> None:
    print(f"\n{measure.__doc__}, in %, for {SENSITIVITIES} at budgets of {BUDGETS}")
    for name, inputs in networks.items():
        values = [measure(homes, budget) for homes in load(inputs) for budget in BUDGETS]
        print(f"| {name} | {' | '.join(f'{value:z.{digits}f}' for value in values)} |")


def main(london_file: str, recs_file: str, village_file: str) -> None:
    table = pd.read_csv(london_file)
    london = {"homes": table, "usage": "mean_kwh_per_day", "price": 0.14228}
    recs = {"homes": recs_file, "usage": "BTUEL", "price": 0.0381}
    places = {
        "London": london | {"group": "Acorn_grouped"},
        "RECS": recs | {"group": ["census_div", "housing_type"]},
    }
    compare_with_study(places)

    rng, village_size = np.random.default_rng(0), len(pd.read_csv(village_file, header=None))
    scattered = table.assign(x=rng.random(len(table)), y=rng.random(len(table)))
    on_map = london | {"homes": scattered, "coordinates": ["x", "y"]}
    networks = {
        **places,
        "London, 10 most alike in use": london | {"similar": "mean_kwh_per_day"},
        "London, 10 nearest at random places": on_map,
        "London, 2 nearest at random places": on_map | {"neighbours": 2},
        "London, 1 nearest at random places": on_map | {"neighbours": 1},
        "London, on a village's ties": london
        | {"homes": table.sample(village_size, random_state=0), "network": village_file},
    }
    tabulate(first_wave, networks)
    tabulate(second_wave, places)
    tabulate(sort_by_score, networks, digits=3)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    main(*sys.argv[1:])
