"""Theorem 8, and what the paper draws from it: that treating more households lowers total use."""

from functools import partial

import numpy as np
from numpy.random import Generator

from ...model.arguments import Floats, Mask
from ...model.effects import meets_pair_condition
from ...model.equilibrium import equilibrium
from ...model.market import Market, vary
from ...model.networks import dense
from . import consequences, plain
from .assumptions import Situation
from .check import Batch, Erratum, Example, Quantity, Theorem
from .exact import ExactMarket
from .markets import any_market, directed, each, market_on, price_below_a, size


def _treating(market: Market, treated: Mask | bool, p: Floats) -> Situation:
    return Situation(vary(market, gamma=market.gamma * treated), p)


def _theorem_8(rng: Generator) -> Batch:
    market = market_on(rng, directed(rng, size(rng)), ("gamma",))
    p, W, in_pair = price_below_a(rng, market), dense(market.W), np.arange(market.n) < 2
    before, after = _treating(market, False, p), _treating(market, in_pair, p)
    change = plain.consumption(*after) - plain.consumption(*before)

    def applies(one: Market, price: Floats, is_linked: bool) -> bool:
        return is_linked and bool(meets_pair_condition(one, price, 0, 1))

    is_linked = W[:, 0, 1] + W[:, 1, 0] > 0
    return Batch([before, after], change @ in_pair < 0, each(applies, market, p, is_linked))


def _one_more(rng: Generator, conditional: bool) -> Batch:
    """Household 0 joins a random set of treated households."""
    market = any_market(rng)
    p, is_new = price_below_a(rng, market), np.arange(market.n) == 0
    treated = rng.random(market.a.shape) < 0.5
    before, after = _treating(market, treated & ~is_new, p), _treating(market, treated | is_new, p)
    x = plain.consumption(*before)
    falls = plain.consumption(*after).sum(axis=-1) < x.sum(axis=-1)
    uses_over_half = (2 * x > plain.neighbours_use(market, x))[:, 0]
    return Batch([before, after], falls == uses_over_half if conditional else falls)


def _one_more_example() -> Example:
    W, p = (1 - np.eye(3)) / 2, 5
    gammas = {"nobody": 0, "the heavy two": [0, 0.05, 0.05], "all three": 0.05}
    markets = {who: ExactMarket([5.5, 9, 9], 1, 2, gamma, W) for who, gamma in gammas.items()}
    totals = [
        Quantity(
            f"Total use with {who} treated",
            market.consumption(p).sum(),
            equilibrium(market.library, p).sum(),
        )
        for who, market in markets.items()
    ]
    return Example(
        "Three fully connected households have $a = (5.5, 9, 9)$ and $b = 1$, and pay $p = 5$, "
        r"so that untreated they use 0.25, 2 and 2. A treated household has $\gamma = 0.05$. "
        "Once the heavy two are treated, treating the light one as well raises total use.",
        [market.at(p) for market in markets.values()],
        totals,
        totals[2].exact > totals[1].exact,
    )


THEOREMS = [
    Theorem(
        id="theorem-8",
        result="theorem-8",
        title="Theorem 8: two targeted households",
        gist="Treating two linked, similar households lowers their joint use.",
        statement="If (15) holds, targeting just two linked households lowers their joint use.",
        trial=_theorem_8,
    ),
    Theorem(
        id="more-treated",
        title="Remark after Theorem 8",
        gist="Treating more households lowers total use.",
        statement="Exposing one more household to the peer effect lowers total use. "
        "The paper says so as a tendency after Theorem 8, and as a rule in Section V.",
        trial=partial(_one_more, conditional=False),
        erratum=Erratum(
            grade="missing condition",
            change="The added household must use more than half of its neighbours' average.",
            correction="Total use falls exactly when the added household was using more than "
            "half of its neighbours' average. A household that was using less is drawn upwards.",
            trials=[partial(_one_more, conditional=True)],
            example=_one_more_example,
            effect=consequences.of_treating_one_more,
        ),
    ),
]
