"""Four rules for choosing m households, each scored against the best subset on Fig. 4's draws.

They are the paper's heuristic, the classifier that it proposes, our first-order rule, and greedy
selection. As in Fig. 4, use follows the paper's linear equilibrium (5).
"""

from collections.abc import Iterable
from functools import reduce

import numpy as np
import pandas as pd

from ....model.arguments import Floats, Mask
from ....model.market import Market
from ....targeting.classifier import classifier_sets, weights_for_every_m
from ....targeting.exhaustive import search_subsets
from ....targeting.first_order import first_order_ranking
from ....targeting.greedy import greedy_ranking
from ....targeting.outcomes import outcomes_of
from ....targeting.scores import leading_sets
from ...config.schema import Config, Households
from ....studies.moments import Moments, merge, moments_of
from ...sampling import generator, market_of, sample
from ...from_means import expected_use
from ....studies.tally import Block
from ..targeting import heuristic_sets, price_of, ties_with_best

METHODS = ("heuristic", "classifier", "first_order", "greedy")


def selection_table(config: Config, blocks: Iterable[Block]) -> pd.DataFrame:
    """S_m of (19), and the share of draws with an optimal choice, both in percent."""
    weights: dict[str, Floats] = {name: train(config, name) for name in config.topologies}
    moments = reduce(merge, (_score_block(config, weights, draws) for draws in blocks))
    achieved, possible, same_choice = moments.estimates()
    share = 100 * (achieved / possible)
    cells = pd.MultiIndex.from_product(
        [config.topologies, [config.targeting.gamma], range(1, config.households.n + 1), METHODS],
        names=["topology", "gamma", "m", "method"],
    )
    values = {"share": share.value, "se": share.se, "same_choice": same_choice.value}
    return pd.DataFrame({name: v.ravel() for name, v in values.items()}, cells).reset_index()


def training_draws(config: Config) -> Block:
    """From a random stream of their own, so that none of them is among the draws to be scored."""
    shape = (config.selection.training_draws, config.households.n)
    a, b = sample(config.households, generator(config.seed, "training"), shape)
    return {"a": a, "b": b}


def train(config: Config, topology: str) -> Floats:
    """The weights of a classifier for each m on this network, [m, feature]."""
    market, p = _priced_market(config, topology, training_draws(config))
    return weights_for_every_m(market, p, expected_use(config.households, p))


def choices(market: Market, p: Floats, homes: Households, weights: Floats) -> dict[str, Mask]:
    """Whom each method targets, [draw, m, household]."""
    return {
        "heuristic": heuristic_sets(market, p, homes),
        "classifier": classifier_sets(market, p, expected_use(homes, p), weights),
        "first_order": leading_sets(first_order_ranking(market, p)),
        "greedy": leading_sets(greedy_ranking(market, p, market.n)),
    }


def _score_block(config: Config, weights: dict[str, Floats], draws: Block) -> Moments:
    """The gain achieved, the gain possible, and whether they tie. Cells: [topology, m, method]."""
    achieved, possible, is_same = [], [], []
    for topology in config.topologies:
        market, p = _priced_market(config, topology, draws)
        sets = choices(market, p, config.households, weights[topology])
        # Profits are [m, method, draw].
        profit = np.stack([outcomes_of(market, p, sets[name]).profit for name in METHODS], axis=1)
        best = outcomes_of(market, p, search_subsets(market, p).selected).profit[:, None]
        nobody = best[0]
        achieved.append(profit[1:] - nobody)
        possible.append(best[1:] - nobody)
        is_same.append(ties_with_best(market, p, profit[1:], best[1:]))
    return moments_of([np.array(achieved), np.array(possible), np.where(is_same, 100.0, 0.0)])


def _priced_market(config: Config, topology: str, draws: Block) -> tuple[Market, Floats]:
    market = market_of(config.households, topology, config.targeting.gamma, draws)
    return market, price_of(market, config.households, config.targeting.price)
