"""Where the paper's numbers fall among many runs like its own, of 10,000 draws each.

Such a run's means are close to normal, so the runs are drawn from our means and covariances.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ....model.arguments import Floats
from ....studies.moments import Moments
from ....studies.sampling import generator
from ...config.schema import Config
from ...verdicts.rule import PAPER_DRAWS
from ..targeting.claims import LEAST_SHARES

RUNS = 4000
NEAR = 2.5  # points of S_m: the paper's three numbers are given to about the nearest five
COLUMNS = ["baseline", "quantity", "low", "median", "high", "near_paper"]


class Means(NamedTuple):
    """What Fig. 4's numbers are made of. The last axis holds draws, or runs."""

    profit: Floats  # at m = 0
    peak: Floats  # at m = 0
    gain: Floats  # of the best subset, averaged over the topologies and BEST_M
    peak_cut: Floats  # likewise
    possible: Floats  # [topology, m from 1 to n − 1]: the best subset's gain
    achieved: Floats  # the same, for the heuristic


def spread_of_runs(config: Config, moments: Moments) -> pd.DataFrame:
    """The middle 95 % of each number, with gains taken from a run's own m = 0 or the exact one."""
    rng, topologies = generator(config.seed, "noise"), config.topologies
    spread = _square_root(moments.scatter / (moments.draws - 1))
    our_error, run_error = spread @ rng.standard_normal((2, len(spread), RUNS))
    our_error, run_error = our_error / moments.draws**0.5, run_error / PAPER_DRAWS**0.5
    runs = _named(moments.mean[:, None] + our_error + run_error, len(topologies))
    has_gain = (_named(moments.mean[:, None], len(topologies)).possible > 0).all()
    # Measured from the exact line, every gain takes on the run's error at m = 0.
    shifts = {"own": np.zeros(RUNS), "exact": _named(run_error, len(topologies)).profit}

    def rows(baseline: str, shift: Floats) -> Iterator[tuple]:
        yield baseline, "gain", *_middle(100 * (runs.gain + shift) / abs(runs.profit)), np.nan
        yield baseline, "peak_cut", *_middle(100 * runs.peak_cut / abs(runs.peak)), np.nan
        if not has_gain or not set(topologies) & set(LEAST_SHARES):
            return
        s_m = 100 * (runs.achieved + shift) / (runs.possible + shift)  # (19)
        least = dict(zip(topologies, s_m.min(axis=1), strict=True))
        is_near = {
            k: abs(least[k] - claim.printed.value) <= NEAR
            for k, claim in LEAST_SHARES.items()
            if k in least
        }
        for topology, near in is_near.items():
            yield baseline, topology, *_middle(least[topology]), 100 * near.mean()
        all_near = np.all([*is_near.values()], axis=0)
        yield baseline, "jointly", np.nan, np.nan, np.nan, 100 * all_near.mean()

    found = [row for name, shift in shifts.items() for row in rows(name, shift)]
    return pd.DataFrame(found, columns=COLUMNS)


def _named(values: Floats, topologies: int) -> Means:
    profit, peak, gain, peak_cut, *gains = values
    possible, achieved = np.reshape(gains, (2, topologies, -1, values.shape[-1]))
    return Means(profit, peak, gain, peak_cut, possible, achieved)


def _square_root(covariance: Floats) -> Floats:
    """The symmetric one, which is the same on any machine and exists for a singular matrix."""
    variances, directions = np.linalg.eigh(covariance)
    variances = np.where(variances > 1e-13 * variances[-1], variances, 0)
    return directions * np.sqrt(variances) @ directions.T


def _middle(values: Floats) -> list[float]:
    return np.percentile(values, [2.5, 50, 97.5]).tolist()
