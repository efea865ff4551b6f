"""Theorem 9, the condition that repairs it, and our own bound."""

import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from ....model.arguments import Floats
from ....model.market import Market, vary
from ....model.networks import dense
from ....model.uncertainty import (
    PRICED_OUT,
    printed_bound_condition,
    printed_ratio_bound,
    profit_ratio,
    ratio_bound,
)
from . import consequences, plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Erratum, Example, Quantity, Theorem
from .exact import Exact, ExactMarket, inverse
from .markets import BATCH, Drawn, each, market_on, size, sometimes, symmetric

Bound = Callable[[Market, Floats], float]
SIGNS = np.kron([[1, 1], [1, -1]], [[1, 1], [1, -1]])  # eigenvectors of every pairing of four


def _market_and_estimate(rng: Generator) -> tuple[Market, Floats]:
    n = size(rng, smallest=4)  # fewer households have only one symmetric network
    market = market_on(rng, symmetric(rng, n), ("gamma",))
    is_extreme = rng.random((BATCH, 1)) < 0.5  # (16) is tightest where one high cost swamps all
    a = np.where(is_extreme, rng.choice([2.0, 12.0], (BATCH, n)), market.a)
    c = np.where(is_extreme, rng.uniform(50, 500, (BATCH, 1)), market.c)
    estimate = np.where(sometimes(rng, BATCH, 1, 1), dense(market.W), symmetric(rng, n))
    row_sum = np.where(sometimes(rng, BATCH, 1, 1), rng.choice([0, 0.5], (BATCH, 1, 1)), 1)
    return vary(market, a=a, c=c), row_sum * estimate


def _for_each(
    function: Callable[[Market, Floats], object], market: Market, estimate: Floats
) -> np.ndarray:
    """The library warns of markets that price a household out, which the search then drops."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", PRICED_OUT)
        return each(function, market, estimate)


def _is_bound(market: Market, estimate: Floats, bound: Bound) -> Batch:
    believed = Drawn(market.a, market.b, market.c, market.gamma, estimate)
    guessed, best = plain.best_prices(believed), plain.best_prices(market)
    ratio = plain.profit(market, guessed) / plain.profit(market, best)
    situations = [Situation(market, guessed), Situation(market, best)]
    return Batch(situations, ratio >= _for_each(bound, market, estimate) - ROUNDING)


def _at_any_cost(rng: Generator, bound: Bound) -> Batch:
    return _is_bound(*_market_and_estimate(rng), bound)


def _under_the_condition(rng: Generator) -> Batch:
    """Costs are scaled towards the most that the condition allows, where it is most at risk."""
    market, estimate = _market_and_estimate(rng)
    gamma, error = market.gamma[:, 0], np.linalg.svdvals(dense(market.W) - estimate)[:, 0]
    ceiling = (2 * market.b.min(axis=-1) + gamma) ** 2 / np.maximum(gamma * error, 1e-3)
    scale = rng.uniform(0.05, 1, BATCH) * ceiling / np.maximum(market.c.max(axis=-1), 0.05)
    market = vary(market, c=market.c * scale[:, None])
    is_met = _for_each(lambda *pair: printed_bound_condition(*pair).is_met, market, estimate)
    return _is_bound(market, estimate, printed_ratio_bound)._replace(applies=is_met)


def _eigenvalues(matrix: Exact) -> Exact:
    values = (SIGNS @ matrix @ SIGNS).diagonal() / 4
    if not np.array_equal(matrix @ SIGNS, SIGNS * values):
        raise ValueError("the matrix does not have the eigenvectors of a pairing")
    return values


def _example() -> Example:
    market, believed = (
        ExactMarket([12, 12, 2, 2], 1, 100, 0.5, np.eye(4)[partners])
        for partners in ([1, 0, 3, 2], [2, 3, 0, 1])
    )
    guessed, best = believed.best_prices(), market.best_prices()
    ratio = market.profit(guessed) / market.profit(best)
    b, c, gamma, M = market.b[0], market.c[0], market.gamma[0], np.diag(market.c) + market.A
    error, floor = gamma * abs(_eigenvalues(market.W - believed.W)).max(), c + 2 * b + gamma
    printed = _eigenvalues(M).min() / (_eigenvalues(M).max() + error)
    loss = _eigenvalues(c**2 * market.response @ inverse(M) @ market.response).max()
    ours = 1 - (error / floor) ** 2 * _eigenvalues(M).max() * loss
    arguments = market.library, believed.library.W
    left, right = printed_bound_condition(*arguments)
    return Example(
        "The true network pairs households 1 with 2 and 3 with 4, but the seller believes that "
        r"it pairs 1 with 3 and 2 with 4. They have $a = (12, 12, 2, 2)$, $b = 1$, $\gamma = 0.5$ "
        "and a very high cost, $c = 100$.",
        [believed.at(guessed), market.at(guessed), market.at(best)],
        [
            Quantity("The profit ratio", ratio, profit_ratio(*arguments)),
            Quantity("The bound (16)", printed, printed_ratio_bound(*arguments)),
            Quantity("Our bound", ours, ratio_bound(*arguments)),
            Quantity("The condition's left side", error * c * (1 + error / floor) ** 3, left),
            Quantity("Its right side", (2 * b + gamma) ** 2, right),
        ],
        ratio < printed,
    )


THEOREMS = [
    Theorem(
        id="theorem-9",
        result="theorem-9",
        title="Theorem 9: an uncertain network",
        proof="Theorem 9",
        gist="A seller who misjudges the network still keeps a guaranteed share of profit.",
        statement=r"Let $W$ be symmetric, $\gamma$ common to all and $M = C + A$. Pricing on a "
        r"symmetric estimate $\tilde W$ keeps at least the share (16) of the best profit.",
        trial=partial(_at_any_cost, bound=printed_ratio_bound),
        erratum=Erratum(
            grade="missing condition",
            change="It holds if costs are moderate and each household's estimated weights are "
            "non-negative, summing to at most one.",
            correction=r"Let $\tilde W$ have no negative entry and rows that sum to at most 1, and "
            "let everyone buy. Then (16) holds whenever costs meet our inequality. "
            r"The paper's proof drops a term that it takes to be of order $\gamma^2$ and not "
            r"negative, but the term is of order $\gamma$ and can have either sign. "
            "We also have a bound that holds at any cost, though it is sometimes weaker than "
            r"(16), or negative: $1 - \lambda_{\max}(M) \left( \gamma e \Vert M^{-1/2} C A^{-1} "
            r"\Vert_2 / f \right)^2$. Both can fail without the limit on the rows. "
            "Take seven fully connected "
            r"households with $a = 10$, $b = 1$, $c = 0.3$ and $\gamma = 0.49$, and let $\tilde W$ "
            "give each link the weight 1. Our inequality is then met, yet the seller keeps less "
            "than either bound. The library warns of such an estimate.",
            printed_formula=(
                r"\frac{\tilde\Pi^*}{\Pi^*} \geq \frac{\lambda_{\min}(M)}{\lambda_{\max}(M) + "
                r"\gamma \Vert W - \tilde W \Vert_2} \quad \text{(16)}",
            ),
            corrected_formula=(
                r"\text{The same, if}",
                r"\gamma e \max(c) \left( 1 + \frac{\gamma e}{f} \right)^3 "
                r"\leq (2 \min(b) + \gamma)^2",
                r"e = \Vert W - \tilde W \Vert_2",
                r"f = \min(c + 2b) + \gamma",
            ),
            trials=[_under_the_condition, partial(_at_any_cost, bound=ratio_bound)],
            example=_example,
            effect=consequences.of_the_cost_condition,
        ),
    )
]
