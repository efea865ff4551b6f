"""Profit and use under given subsets, for many markets at once."""

from typing import NamedTuple

import numpy as np

from ..model.arguments import Floats, Mask
from ..model.equilibrium import baseline, linear_equilibrium
from ..model.market import Market, vary
from ..model.networks import dense
from .compiled import kernel
from .deviations import deviations

MOST_ELIMINATED = 20  # households; with more, rounds of best responses are quicker


class Outcomes(NamedTuple):
    """Each is [subset, draw]."""

    profit: Floats
    peak_consumption: Floats
    mean_consumption: Floats
    least_consumption: Floats


def outcomes_of(market: Market, p: Floats, subsets: Mask) -> Outcomes:
    """Under the linear equilibrium (5). ``subsets`` is [draw, subset, household]."""
    if market.n > MOST_ELIMINATED:
        plans = vary(market, gamma=market.gamma * subsets.swapaxes(0, 1))
        x = linear_equilibrium(plans, p).swapaxes(1, 2)
    else:
        e, s = (term.T.copy() for term in deviations(market, p)[:2])  # [household, draw]
        is_chosen = np.moveaxis(subsets, 0, -1).copy()
        x = np.empty(is_chosen.shape)
        scratch = np.empty((market.n, *e.shape))
        _changes_in_use(e, s, dense(market.W).copy(), is_chosen, scratch, x)
        x += baseline(market, p).T
    c = market.c.T.copy()  # and x is [subset, household, draw]
    profit = p.T * x.sum(axis=1) - np.einsum("hd,shd,shd->sd", c, x, x)  # (2)
    return Outcomes(profit, x.max(axis=1), x.mean(axis=1), x.min(axis=1))


@kernel(error_model="numpy", fastmath={"contract"})
def _changes_in_use(e: Floats, s: Floats, W: Floats, is_chosen: Mask, H: Floats, y: Floats) -> None:
    """Solve y = δ (e + s Wy) for each subset δ by elimination, with H as scratch.

    `deviations` has the key to y, e, s and H. Below, k is the subset, t is the draw, and i and j
    are households. The system is diagonally dominant, so no pivot is small. Draws are innermost,
    where the loops vectorise.
    """
    subsets, n, draws = is_chosen.shape
    for k in range(subsets):
        for i in range(n):
            for t in range(draws):
                y[k, i, t] = is_chosen[k, i, t] * e[i, t]
            for j in range(n):
                for t in range(draws):
                    H[i, j, t] = is_chosen[k, i, t] * s[i, t] * W[i, j]
        for j in range(n):  # put household j's equation into those after it
            for t in range(draws):
                H[j, j, t] = 1 / (1 - H[j, j, t])
            for i in range(j + 1, n):
                for t in range(draws):
                    H[i, j, t] *= H[j, j, t]
                for t in range(draws):
                    y[k, i, t] += H[i, j, t] * y[k, j, t]
                for later in range(j + 1, n):
                    for t in range(draws):
                        H[i, later, t] += H[i, j, t] * H[j, later, t]
        for i in range(n - 1, -1, -1):  # solve from the last household back to the first
            for j in range(i + 1, n):
                for t in range(draws):
                    y[k, i, t] += H[i, j, t] * y[k, j, t]
            for t in range(draws):
                y[k, i, t] *= H[i, i, t]
