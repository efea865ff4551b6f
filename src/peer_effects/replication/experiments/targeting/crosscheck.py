"""Problems of Fig. 4 solved twice: by exhaustive search, and as the paper's MIQCP."""

from collections.abc import Iterator

import pandas as pd

from ....model.equilibrium import baseline, linear_equilibrium, profit_from
from ....model.market import Market
from ....targeting.exhaustive import search_subsets
from ....targeting.exposure import targeted
from ....targeting.miqcp import SOLVERS
from ...config.schema import Config
from ...from_means import price_of
from ...sampling import market_of, one_draw

# Of revenue plus cost. A solver may miss each constraint and each binary by 1e-6, which adds up.
TOLERANCE = 1e-5
COLUMNS = ["problem", "draw", "topology", "m", "exhaustive", "miqcp", "miqcp_subset", "agree"]


def crosscheck(config: Config) -> pd.DataFrame:
    """Compare the exhaustive optimum with the solver's, and with the profit of its subset."""
    return pd.DataFrame(_rows(config), columns=COLUMNS)


def _slack(market: Market, p: float) -> float:
    x = baseline(market, p)
    return TOLERANCE * (market.n + (abs(p * x) + market.c * x**2).sum())


def _rows(config: Config) -> Iterator[tuple]:
    homes, topologies = config.households, config.topologies
    for problem in range(config.crosscheck.problems):
        draw, topology = problem % config.iterations, topologies[problem % len(topologies)]
        m = 1 + problem // len(topologies) % (homes.n - 1)  # m = 0 and m = n leave no choice
        batch = market_of(homes, topology, config.targeting.gamma, one_draw(config, draw))
        market, p = batch[0], price_of(batch, homes, config.targeting.price).item()
        best = search_subsets(market, p).profit[m]
        solution = SOLVERS[config.crosscheck.solver](market, p, m)
        real = profit_from(market, p, linear_equilibrium(targeted(market, solution.selected), p))
        agree = max(abs(solution.profit - best), abs(real - best)) <= _slack(market, p)
        yield problem, draw, topology, m, best, solution.profit, real, agree
