"""What the notebooks of release 1.0.0 call in three experiments' packages."""

import numpy as np

from ..model.arguments import Floats, Ints, Mask
from ..model.cliques import guess_with
from ..model.market import Market
from ..studies import pricing
from ..studies.pricing import CASES, METRICS
from ..studies.rules import RULES
from ..studies.targeting import every_subset
from .config.shared import Households
from .experiments.uncertainty.simulate import true_market
from .from_means import expected_use, means_of, price_of

__all__ = ["CASES", "METRICS", "guess_with", "price_of", "true_market"]


def per_draw(market: Market, homes: Households) -> tuple[Floats, Ints]:
    return pricing.per_draw(market, means_of(homes))


def optimal_sets(market: Market, p: Floats, _solver: str) -> Mask:
    return every_subset(market, p, np.arange(market.n + 1))[0]


def heuristic_sets(market: Market, p: Floats, homes: Households) -> Mask:
    return RULES["heuristic"](market, p, expected_use(homes, p), np.arange(market.n + 1))
