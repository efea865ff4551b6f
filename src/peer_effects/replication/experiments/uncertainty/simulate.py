"""Fig. 1: every guess of which households form the clique."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd

from ....model.cliques import clique, clique_profit_ratios, guess_with, unrank
from ....model.market import Market
from ....model.networks import dense
from ....model.uncertainty import mismatch, printed_ratio_bound, ratio_bound
from ....studies.tally import Block
from ...clique_market import clique_market
from ...config.schema import Config
from .settings import ASSIGNMENTS_IN_BLOCK


def true_market(config: Config) -> Market:
    return clique_market(config, **dict(config.uncertainty))


def enumerate_block(market: Market, block: int) -> Block:
    """Price on each assignment of the block, and gather the ratios by the number correct."""
    truth = dense(market.W).any(axis=1)
    size = int(truth.sum())
    first = block * ASSIGNMENTS_IN_BLOCK
    ranks = np.arange(first, min(first + ASSIGNMENTS_IN_BLOCK, math.comb(market.n, size)))
    guesses = unrank(market.n, size, ranks)
    ratio, served = clique_profit_ratios(market, guesses)
    correct = guesses[:, truth].sum(axis=1)
    lowest, highest = np.full(size + 1, np.inf), np.full(size + 1, -np.inf)
    np.minimum.at(lowest, correct, ratio)
    np.maximum.at(highest, correct, ratio)
    return {
        "assignments": np.bincount(correct, minlength=size + 1),
        "priced_out": np.bincount(correct[~served], minlength=size + 1),
        "total": np.bincount(correct, ratio, minlength=size + 1),
        "lowest": lowest,
        "highest": highest,
    }


def tables(market: Market, blocks: Iterable[Block]) -> dict[str, pd.DataFrame]:
    folds = {"lowest": np.minimum, "highest": np.maximum}
    found: Block = {}
    for block in blocks:
        found = {k: folds.get(k, np.add)(found[k], v) if found else v for k, v in block.items()}
    correct = np.flatnonzero(found["assignments"])
    found = {name: values[correct] for name, values in found.items()}
    estimates = [clique(guess_with(dense(market.W).sum(axis=1) > 0, int(k))) for k in correct]
    main = {
        "correct": correct,
        "assignments": found["assignments"],
        "norm": [mismatch(market.W, estimate) for estimate in estimates],
        "bound": [printed_ratio_bound(market, estimate) for estimate in estimates],
        "ratio_mean": found["total"] / found["assignments"],
        "ratio_min": found["lowest"],
        "ratio_max": found["highest"],
    }
    ours = [ratio_bound(market, estimate) for estimate in estimates]
    extra = {"correct": correct, "priced_out": found["priced_out"], "our_bound": ours}
    return {"uncertainty": pd.DataFrame(main), "uncertainty_extra": pd.DataFrame(extra)}
