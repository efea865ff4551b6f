"""Fig. 4 on one block of draws. Several experiments repeat it, so none owns it."""

from collections.abc import Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ..model.arguments import Floats
from ..model.market import Market
from ..studies import targeting
from ..studies.rules import RULES, Chooser
from ..studies.tally import Block, as_block
from ..studies.targeting import Optimum, Solved, every_subset
from .config.shared import Households
from .from_means import expected_use, price_of

T = TypeVar("T")
DRAWN = ("profit", "peak_consumption")
BEST_M = (2, 3, 4)  # the numbers of targeted households for which the paper gives its gains


class Choices(NamedTuple, Generic[T]):
    """One quantity, when m households are chosen in either way, and when none or all are."""

    optimal: T
    heuristic: T
    nobody: T
    everybody: T


def solve(
    market: Market,
    homes: Households,
    price: str | float,
    rules: Mapping[str, Chooser] = {"heuristic": RULES["heuristic"]},
    optimum: Optimum = every_subset,
) -> Solved:
    """Fig. 4 on one network, for every m, at the price that this setting asks for."""
    p, sizes = price_of(market, homes, price), np.arange(market.n + 1)
    return targeting.solve(market, p, expected_use(homes, p), rules, sizes, optimum)


def choices(solved: Solved, names: Sequence[str] = DRAWN) -> dict[str, Choices[Floats]]:
    """These outcomes, each [m, draw] or [draw]."""
    found = {name: solved.outcomes[name] for name in names}
    return {k: Choices(best, guess, best[0], best[-1]) for k, (best, guess) in found.items()}


def block_of(solved: Solved, outcomes: Mapping[str, Choices[Floats]]) -> Block:
    """The cells are [m]."""
    block = as_block({**outcomes, "same_choice": [100.0 * solved.is_same_choice[1]]})
    return block | {"violations": solved.violations}
