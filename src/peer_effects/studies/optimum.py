"""The best subsets of a batch of markets, by whichever method is quickest at its size."""

import numpy as np

from ..model.arguments import Floats, Ints, Mask
from ..model.market import Market
from ..targeting.dominance import search_by_dominance
from .targeting import every_subset

MOST_EXHAUSTIVE = 13  # households
MOST_SPLITS = 20  # for a hard problem, which then keeps its best plan and counts as unproved


def best_sets(markets: Market, p: Floats, sizes: Ints) -> tuple[Mask, Mask]:
    """The subsets [draw, m, household], and which are proved to be best, [draw, m]."""
    if markets.n <= MOST_EXHAUSTIVE:
        return every_subset(markets, p, sizes)
    sets, is_proved = search_by_dominance(markets, p, sizes)
    if not is_proved.all():
        _certify_the_rest(markets, p, sizes, sets, is_proved)
    return sets, is_proved


def _certify_the_rest(markets: Market, p: Floats, sizes: Ints, sets: Mask, is_proved: Mask) -> None:
    from ..targeting.certified.plan import best_plan  # it is slow to load, and seldom needed
    from ..targeting.certified.search import Limits

    everyone, limits = np.ones(markets.n, bool), Limits(splits=MOST_SPLITS)
    plans = {}  # hard problems mostly have identical households, and so identical draws
    for draw, k in np.argwhere(~is_proved):
        market, price, m = markets[draw], p[draw].item(), int(sizes[k])
        key = np.array([market.a, market.b, market.c, market.gamma]).tobytes(), price, m
        if key not in plans:
            plans[key] = best_plan(market, price, m, everyone, limits)
        sets[draw, k] = np.isin(np.arange(markets.n), plans[key].selected)
        is_proved[draw, k] = plans[key].proved_optimal
