"""What the report, the README and the docs say of a run, worked out from its tables."""

from typing import Any

import pandas as pd

from ..config.loading import changed_settings
from ..config.schema import Config
from ..config.workload import beyond_assumption_1
from ..csv_format import Tables
from ..experiments.cost.contrast import contrast
from ..experiments.selection.claims import least_shares
from ..experiments.targeting import claims as fig4
from ..topologies import network
from ..verdicts.numbers import numbers_beside_ours
from ..verdicts.table import CLAIMS, evidence_for
from .closing import closing_lines, numbered_results, standing, standings
from .scenarios import scenario_rows

GAIN, PEAK_CUT = fig4.GAIN.printed.value, fig4.PEAK_CUT.printed.value
# Settings that the paper states, or that stand in for something it leaves unstated.
PAPERS = ("iterations", "households", "topologies", "uncertainty", "pricing")
PAPERS_FIG4 = ("targeting.gamma", "targeting.price")


def story(tables: Tables, config: Config) -> dict[str, Any]:
    findings, theorems, changes = tables["findings"], tables["theorems"], changed_settings(config)
    seeds = tables.get("seeds", pd.DataFrame(columns=["seed", "id", "verdict"]))
    departures = {k: v for k, v in changes.items() if k.startswith(PAPERS + PAPERS_FIG4)}
    # The stored long run had the default settings. The number of draws makes no difference to it.
    long_run = tables.get("long_run") if departures.keys() <= {"iterations"} else None
    return {
        **tables,
        "seeds": seeds,
        "long_run": long_run,
        "config": config,
        "changes": changes,
        "warning": beyond_assumption_1(config),
        "departures": departures,
        "standing": lambda row: standing(row.verdict, row.earlier_verdict),
        "standings": standings(findings),
        "closing_lines": closing_lines(findings, theorems),
        "results": numbered_results(theorems),
        "costs": contrast(tables["sweep_cost"], config.households),
        "scenario_rows": scenario_rows(tables, config),
        "numbers": numbers_beside_ours(CLAIMS, tables["claims"], long_run),
        "least_shares": least_shares(tables),
        "network": network,
        "printed": {id: claim for claim in CLAIMS if claim.label for id in claim.ids},
        "evidence": {name: evidence_for(name, tables["claims"], theorems) for name in findings.id},
        "unsteady": [
            k for k, rows in seeds.groupby("id", sort=False) if rows.verdict.nunique() > 1
        ],
        "runs": _runs_like_the_papers(tables["noise"], config),
    }


def _runs_like_the_papers(noise: pd.DataFrame, config: Config) -> dict[str, Any]:
    """At the γ of the sweep that is nearest to Fig. 4's, and at the most favourable γ."""
    own = noise[noise.baseline == "own"]
    gamma = own.gamma.iloc[(own.gamma - config.targeting.gamma).abs().argmin()]
    gain = own[own.quantity == "gain"].set_index("gamma")
    cut = own[own.quantity == "peak_cut"].set_index("gamma")
    jointly = noise[noise.quantity == "jointly"]
    # At that γ, by baseline:
    gains = noise[(noise.gamma == gamma) & (noise.quantity == "gain")].set_index("baseline")
    near = jointly[jointly.gamma == gamma].set_index("baseline").near_paper

    def can_reach(runs: pd.DataFrame, paper: float) -> pd.Series:
        slack = config.verdicts.reproduced * paper
        return (runs.low <= paper + slack) & (runs.high >= paper - slack)

    is_noise = can_reach(gains, GAIN).any()
    return {
        "gamma": gamma,
        "near": near.to_dict(),
        "best": None if jointly.empty else jointly.iloc[jointly.near_paper.argmax()],
        "gain": gains.loc["own"],
        "exact_gain": gains.loc["exact"],
        "gain_is_noise": is_noise,
        "may_be_rounded": not is_noise and 0.5 <= gains["median"]["own"] < 1,
        "with_gain": gain.index[can_reach(gain, GAIN)].tolist(),
        "cut_with_gain": cut["median"][can_reach(gain, GAIN)].tolist(),
        "with_both": gain.index[can_reach(gain, GAIN) & can_reach(cut, PEAK_CUT)].tolist(),
    }
