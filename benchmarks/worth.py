"""What a plan is worth on real homes: the tables and the figure of docs/plan-worth.md.

Usage: worth.py LONDON.csv RECS.csv VILLAGE.csv
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import peer_effects as pe
from peer_effects.households.field_study import curves, misfit
from peer_effects.replication.style import BLUE, GREEN, ORANGE, WIDTH

FIGURE = Path(__file__).parents[1] / "docs/deciles.png"
SENSITIVITIES = "uniform", "proportional"
BUDGETS = 0.05, 0.2, 0.5  # shares of the homes, rounded to ten reports
Inputs = dict[str, Any]  # of load_households


def summary(inputs: Inputs, sensitivity: str, budget: float) -> dict[str, Any]:
    homes = pe.load_households(**inputs, sensitivity=sensitivity)
    reports = round(budget * len(homes.ids), -1)
    return pe.plan_reports(homes, int(reports), objective="energy").summary


def compare_with_study(places: dict[str, Inputs]) -> None:
    figure = Figure(figsize=(WIDTH, 3.3), layout="constrained")
    panel_list = list(figure.subplots(1, len(places), squeeze=False).flat)
    for axes, (place, inputs) in zip(panel_list, places.items(), strict=True):
        one, proportional = (curves(summary(inputs, s, 0)["deciles"]) for s in SENSITIVITIES)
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


def compare_with_heaviest(networks: dict[str, Inputs]) -> None:
    print(f"\nMore energy saved than by the heaviest users, in %, at budgets of {BUDGETS}")
    for name, inputs in networks.items():
        plans = [summary(inputs, s, budget) for s in SENSITIVITIES for budget in BUDGETS]
        leads = (
            100 * (plan["energy_saved"] / plan["heaviest"]["energy_saved"] - 1) for plan in plans
        )
        gap = max(plan["gap"] for plan in plans)
        print(f"| {name} | {' | '.join(f'{lead:.2f}' for lead in leads)} |  largest gap {gap:.1e}")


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
    compare_with_heaviest(
        {
            **places,
            "London, 10 most alike in use": london | {"similar": "mean_kwh_per_day"},
            "London, 10 nearest at random places": on_map,
            "London, 2 nearest at random places": on_map | {"neighbours": 2},
            "London, 1 nearest at random places": on_map | {"neighbours": 1},
            "London, on a village's ties": london
            | {"homes": table.sample(village_size, random_state=0), "network": village_file},
        }
    )


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    main(*sys.argv[1:])
