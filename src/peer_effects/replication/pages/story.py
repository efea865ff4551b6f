"""What the report, the README and the docs say of a run, worked out from its tables."""

from collections import Counter
from typing import Any

import numpy as np

from ..claims.figures import GAIN, NUMBERS, PEAK_CUT
from ..claims.findings import evidence_for
from ..claims.numbers import numbers_beside_ours
from ..claims.rule import UNTESTED, VERDICTS
from ..config.loading import changed_settings
from ..config.settings import Config
from ..config.workload import beyond_assumption_1
from ..tables import Table, Tables, groups, table_of, where

# Settings that the paper states, or that stand in for something it leaves unstated.
PAPERS = ("iterations", "households", "topologies", "uncertainty", "pricing")
PAPERS_FIG4 = ("targeting.gamma", "targeting.price")
CLARIFIED = ("missing condition", "approximation", "misprint")
ORDER = (*VERDICTS, UNTESTED, "holds", *CLARIFIED, "wrong formula", "refuted")


def verdict_counts(findings: Table, kind: str) -> Counter[str]:
    return Counter(sorted(where(findings, kind=kind).verdict, key=ORDER.index))


def story(tables: Tables, config: Config) -> dict[str, Any]:
    findings, theorems, changes = tables["findings"], tables["theorems"], changed_settings(config)
    proved = verdict_counts(findings, "theorem")
    seeds = tables.get("seeds", table_of(["seed", "id", "verdict"], []))
    return {
        **tables,
        "seeds": seeds,
        "config": config,
        "changes": changes,
        "warning": beyond_assumption_1(config),
        "departures": {k: v for k, v in changes.items() if k.startswith(PAPERS + PAPERS_FIG4)},
        "simulated": verdict_counts(findings, "simulation"),
        "proved": proved,
        "clarified": sum(proved[grade] for grade in CLARIFIED),
        "numbers": numbers_beside_ours(tables["claims"]),
        "printed": {claim.id: claim for claim in NUMBERS},
        "evidence": {name: evidence_for(name, tables["claims"], theorems) for name in findings.id},
        "titles": dict(zip(theorems.id, theorems.title, strict=True)),
        "unsteady": [k for k, rows in groups(seeds, "id").items() if len(set(rows.verdict)) > 1],
        "runs": _runs_like_the_papers(tables["noise"], config),
    }


def _runs_like_the_papers(noise: Table, config: Config) -> dict[str, Any]:
    """At the γ of the sweep that is nearest to Fig. 4's, and at the most favourable γ."""
    own = where(noise, baseline="own")
    gamma = own.gamma[np.argmin(abs(own.gamma - config.targeting.gamma))]
    jointly = where(noise, quantity="jointly")
    gain, cut = where(own, quantity="gain"), where(own, quantity="peak_cut")

    def can_reach(runs: Table, paper: float) -> np.ndarray:
        slack = config.verdicts.reproduced * paper
        return (runs.low <= paper + slack) & (runs.high >= paper - slack)

    here = where(gain, gamma=gamma)[0]
    is_noise = can_reach(where(noise, gamma=gamma, quantity="gain"), GAIN).any()
    return {
        "gamma": gamma,
        "near": {row.baseline: row.near_paper for row in where(jointly, gamma=gamma)},
        "best": max(jointly, key=lambda row: row.near_paper, default=None),
        "gain": here,
        "exact_gain": where(noise, gamma=gamma, quantity="gain", baseline="exact")[0],
        "gain_is_noise": is_noise,
        "may_be_rounded": not is_noise and 0.5 <= here["median"] < 1,
        "with_gain": gain.gamma[can_reach(gain, GAIN)].tolist(),
        "cut_with_gain": cut["median"][can_reach(gain, GAIN)].tolist(),
        "with_both": gain.gamma[can_reach(gain, GAIN) & can_reach(cut, PEAK_CUT)].tolist(),
    }
