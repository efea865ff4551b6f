"""Rules for choosing m households, each scored against the best subset on Fig. 4's draws.

They are the paper's heuristic, the classifier that it proposes, and our own in `studies.rules`.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ....model.arguments import Floats
from ....studies import targeting
from ....studies.rules import RULES, Chooser
from ....studies.sampling import generator
from ....studies.tally import Block, stack, total
from ....targeting.classifier import classifier_sets, weights_for_every_m
from ...config.schema import Config
from ...from_means import expected_use, price_of
from ...sampling import market_of, sample
from ...simulation import solve


def selection_table(config: Config, blocks: Iterable[Block]) -> pd.DataFrame:
    """S_m of (19), and the share of draws with an optimal choice, both in percent."""
    homes, gamma, price = config.households, config.targeting.gamma, config.targeting.price
    rules = {topology: _rules(train(config, topology)) for topology in config.topologies}

    def score(topology: str, draws: Block) -> Block:
        market = market_of(homes, topology, gamma, draws)
        return targeting.block_of(solve(market, homes, price, rules[topology]))

    tally = total(stack(score(topology, draws) for topology in rules) for draws in blocks)
    sizes = np.arange(homes.n + 1)
    summaries = {
        (topology, gamma): targeting.summary(tally.at(k), list(scored), sizes, ends_at_n=True)
        for k, (topology, scored) in enumerate(rules.items())
    }
    table = pd.concat(summaries, names=["topology", "gamma"]).reset_index(["topology", "gamma"])
    table = table.query("m > 0 and method != 'optimal'").rename(columns={"share_se": "se"})
    return table[["topology", "gamma", "m", "method", "share", "se", "same_choice"]].reset_index(
        drop=True
    )


def training_draws(config: Config) -> Block:
    """From a random stream of their own, so that none of them is among the draws to be scored."""
    shape = (config.selection.training_draws, config.households.n)
    a, b = sample(config.households, generator(config.seed, "training"), shape)
    return {"a": a, "b": b}


def train(config: Config, topology: str) -> Floats:
    """The weights of a classifier for each m on this network, [m, feature]."""
    homes = config.households
    market = market_of(homes, topology, config.targeting.gamma, training_draws(config))
    p = price_of(market, homes, config.targeting.price)
    return weights_for_every_m(market, p, expected_use(homes, p))


def _rules(weights: Floats) -> dict[str, Chooser]:
    papers: dict[str, Chooser] = {
        "heuristic": RULES["heuristic"],
        "classifier": lambda market, p, expected, _: classifier_sets(market, p, expected, weights),
    }
    return papers | {name: rule for name, rule in RULES.items() if rule.is_in_supplement}
