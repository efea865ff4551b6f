"""Our extension: the share of the possible gain that each method gets as n and γ grow."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ....model.equilibrium import linear_equilibrium, profit_from
from ....model.market import Market, vary
from ....model.neighbours import nearest_neighbours
from ....model.networks import complete
from ....studies.moments import moments_of
from ....studies.sampling import generator
from ....targeting.certified.plan import best_plan
from ....targeting.certified.search import Limits
from ....targeting.exposure import targeted
from ....targeting.first_order import first_order_gains
from ....targeting.heuristic import ranking
from ....targeting.scores import highest
from ...config.schema import Config
from ...from_means import expected_use, fixed_price
from ...sampling import sample
from .settings import markets_of_size

COLUMNS = ["n", "gamma", "method", "share", "se", "markets", "proved"]
MOST_SPLITS = 100  # for one plan. Identical households would otherwise take minutes to prove.


def scaling_table(config: Config) -> pd.DataFrame:
    rows = []
    for n in config.scaling.sizes:
        count = markets_of_size(config.scaling, n)
        print(f"Solving {count:,} markets of {n:,} households", flush=True)
        results = np.stack([list(_gains(config, n, draw)) for draw in range(count)], axis=-1)
        for gamma, (*gains, proved) in zip(config.scaling.gammas, results, strict=True):
            heuristic, first_order, certified, bound = moments_of(gains).estimates()
            has_gain = bound.value > 1e-9 * n
            for method, gain, proofs in (
                ("heuristic", heuristic, 0),
                ("first_order", first_order, 0),
                ("certified", certified, proved.sum()),
            ):
                share = 100 * (gain / bound)
                found = (float(share.value), float(share.se)) if has_gain else (np.nan, np.nan)
                rows.append((n, gamma, method, *found, count, proofs))
    return pd.DataFrame(rows, columns=COLUMNS)


def _gains(config: Config, n: int, draw: int) -> Iterator[tuple[float, ...]]:
    """At each γ: the three methods' gains, the bound on them, and whether it is met."""
    homes, settings = config.households, config.scaling
    rng = generator(config.seed, "scaling", n, draw)
    a, b = sample(homes, rng, (n,))
    points, k = rng.random((n, 2)), settings.neighbours
    W = complete(n) if k >= n - 1 else nearest_neighbours(points, k)  # the same, but quicker
    households = Market(a, b, homes.cost, 0, W)
    p, m = fixed_price(homes, "text"), round(settings.share * n)
    by_heuristic = ranking(households, p, expected_use(homes, p))[:m]
    for gamma in settings.gammas:
        market = vary(households, gamma=gamma)
        by_first_order = highest(first_order_gains(market, p), m)
        plan = best_plan(market, p, m, np.ones(n, bool), Limits(splits=MOST_SPLITS))
        profits = [
            float(profit_from(market, p, linear_equilibrium(targeted(market, chosen), p)))
            for chosen in (by_heuristic, by_first_order)
        ]
        profits += [plan.profit, plan.upper_bound]
        yield *(profit - plan.baseline_profit for profit in profits), plan.proved_optimal
