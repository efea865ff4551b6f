"""Theorem 1, its assumption, the Katz-Bonacich form, and the paper's remarks on matrices."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from ....model.arguments import Floats
from ....model.equilibrium import best_response, equilibrium, katz_bonacich_consumption
from ....model.market import Market, vary
from ....model.networks import dense
from ....model.uncertainty import mismatch
from . import consequences, plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Erratum, Example, Quantity, Theorem, all_close, close
from .exact import PAIR, STAR_OF_THREE, ExactMarket
from .markets import (
    any_market,
    any_prices,
    directed,
    each,
    market_on,
    prices_below_a,
    size,
    symmetric,
)


def _best_responses_meet_at_one_point(rng: Generator, market: Market, p: Floats) -> Batch:
    def respond(others: Floats) -> Floats:
        left, middle, right = plain.utility(market, p, np.arange(-1.0, 2)[:, None, None], others)
        vertex = (left - right) / (2 * (left + right - 2 * middle))  # of the parabola
        return np.maximum(vertex, 0)

    x = rng.uniform(0, 100, market.a.shape)
    agrees = all_close(respond(x), best_response(market, p, x))
    for _ in range(40):
        x = respond(x)
    return Batch([Situation(market, p)], agrees & all_close(x, equilibrium(market, p)))


def _theorem_1(rng: Generator) -> Batch:
    market = any_market(rng)
    return _best_responses_meet_at_one_point(rng, market, prices_below_a(rng, market))


def _with_strong_peers(rng: Generator) -> Market:
    """γ runs up to five times b."""
    market = any_market(rng)
    return vary(market, gamma=5 * market.gamma)


def _assumption_1_is_necessary(rng: Generator) -> Batch:
    """If it were, then b ≤ γ would make the response (4) negative somewhere."""
    market = _with_strong_peers(rng)
    p = prices_below_a(rng, market)
    goes_wrong = plain.consumption(market, p).min(axis=-1) < 0
    is_broken = np.any(market.b <= market.gamma, axis=-1)
    return Batch([Situation(market, p)], goes_wrong, is_broken, waives_assumption_1=True)


def _theorem_1_without_assumption_1(rng: Generator) -> Batch:
    market = _with_strong_peers(rng)
    batch = _best_responses_meet_at_one_point(rng, market, any_prices(rng, market))
    return batch._replace(waives_assumption_1=True)


def _assumption_1_example() -> Example:
    market = ExactMarket(10, 1, 2, 2, PAIR)
    x = market.consumption(5)[0]
    return Example(
        r"Two linked households have $a = 10$, $b = 1$ and $\gamma = 2$, and pay $p = 5$. This "
        r"breaks $b > \gamma$ on purpose. Utility is concave all the same, and use is positive.",
        [market.at(5)],
        [Quantity("Each household's use", x, equilibrium(market.library, 5)[0])],
        market.gamma[0] >= market.b[0] and market.A[0, 0] > 0 and x > 0,
        waives_assumption_1=True,
    )


def _katz_as_printed(market: Market, p: Floats | float) -> Floats:
    D = 2 * (market.b + market.gamma)
    walks = np.eye(market.n) - market.gamma[..., None] * dense(market.W).mT / D[..., None, :]
    return np.linalg.solve(walks, (market.a - p)[..., None])[..., 0] / D


def _katz(rng: Generator, form: Callable[[Market, Floats], Floats]) -> Batch:
    market = market_on(rng, directed(rng, size(rng)), ("gamma",))
    p = prices_below_a(rng, market)
    return Batch([Situation(market, p)], all_close(form(market, p), plain.consumption(market, p)))


def _katz_example() -> Example:
    market = ExactMarket(10, 1, 2, 0.5, STAR_OF_THREE)
    true = market.consumption(5)[0]
    printed = (market.response.T @ (market.a - 5))[0]  # with one b, transposing W transposes A
    return Example(
        r"Three households form a star, with $a = 10$, $b = 1$, $\gamma = 0.5$ and $p = 5$.",
        [market.at(5)],
        [
            Quantity("The hub's use in equilibrium", true, equilibrium(market.library, 5)[0]),
            Quantity("The printed form", printed, _katz_as_printed(market.library, 5)[0]),
        ],
        true != printed,
    )


def _eigenvalues(market: Market) -> np.ndarray:
    return np.linalg.eigvals(plain.first_order_conditions(market))


def _eigenvalues_are_positive(rng: Generator, must_be_real: bool) -> Batch:
    market = any_market(rng)
    values = _eigenvalues(market)
    is_positive = np.all(values.real > 0, axis=-1)
    is_true = is_positive & all_close(values.imag, 0) if must_be_real else is_positive
    return Batch([Situation(market, 0)], is_true)


def _eigenvalue_example() -> Example:
    market = ExactMarket(10, 1, 2, 0.5, [[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    # The rows' common sum is one eigenvalue. The traces of A and A² give the other two.
    A, first = market.A, market.A[0].sum()
    real = (A.trace() - first) / 2
    imaginary_squared = real**2 - ((A @ A).trace() - first**2) / 2
    computed = max(_eigenvalues(market.library), key=np.imag)
    return Example(
        r"Three households form a one-way ring, with $b = 1$ and $\gamma = 0.5$.",
        [market.at(0)],
        [
            Quantity("Real part of an eigenvalue", real, computed.real),
            Quantity("Its imaginary part", math.sqrt(imaginary_squared), computed.imag),
        ],
        imaginary_squared > 0,
    )


def _norm_is_one(rng: Generator) -> Batch:
    market = market_on(rng, symmetric(rng, size(rng)))
    norms = each(lambda one: mismatch(one.W, 0 * one.W), market)
    return Batch([Situation(market, 0)], close(norms, 1))


def _row_sums_bound_the_norm(rng: Generator) -> Batch:
    market = market_on(rng, symmetric(rng, size(rng)))
    estimate = symmetric(rng, market.n)
    norms = each(lambda one, guess: mismatch(one.W, guess), market, estimate)
    radii = abs(dense(market.W) - estimate).sum(axis=-1)
    return Batch([Situation(market, 0)], norms <= radii.max(axis=-1) + ROUNDING)


THEOREMS = [
    Theorem(
        id="theorem-1",
        result="theorem-1",
        title="Theorem 1: the equilibrium",
        proof="Theorem 1 and Assumption 1",
        gist="At any prices, households settle on exactly one pattern of use.",
        statement="(4) is each household's best response, and (5) is the only Nash equilibrium.",
        note="The paper argues uniqueness from Topkis' theorem, which gives only existence. "
        "We prove it.",
        trial=_theorem_1,
    ),
    Theorem(
        id="assumption-1",
        title="Remark after Theorem 1",
        proof="Theorem 1 and Assumption 1",
        gist="Without Assumption 1, households would have no proper best response.",
        statement=r"Assumption 1, that $a > p$ and $b > \gamma$, is necessary for (4) to be a "
        "maximum and not negative.",
        trial=_assumption_1_is_necessary,
        erratum=Erratum(
            grade="misprint",
            change="The assumption is sufficient, but its limit on the peer effect is not needed.",
            correction=r'Read "sufficient" for "necessary". Theorem 1 does not need $b > \gamma$. '
            "Without $a > p$ there is still just one equilibrium, but some households may buy "
            "nothing in it.",
            trials=[_theorem_1_without_assumption_1],
            example=_assumption_1_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="katz-bonacich",
        title="The Katz-Bonacich form",
        proof="The remarks on matrices",
        gist="A household's use is a measure of how central it is in the network.",
        statement=r"With one $\gamma$ and $D = B + 2\gamma I$, the equilibrium is a weighted "
        "Katz-Bonacich centrality.",
        trial=partial(_katz, form=_katz_as_printed),
        erratum=Erratum(
            grade="misprint",
            change="The network's matrix must not be transposed.",
            correction=r"Read $W$ for $W^\top$. The definition (6) is right; "
            "the misprint is in the unnumbered formula after it.",
            printed_formula=(r"x^* = D^{-1} (I - \gamma W^\top D^{-1})^{-1} (a - p)",),
            corrected_formula=(r"x^* = D^{-1} (I - \gamma W D^{-1})^{-1} (a - p)",),
            trials=[partial(_katz, form=katz_bonacich_consumption)],
            example=_katz_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="eigenvalues",
        title="Remark after Definition 1",
        proof="The remarks on matrices",
        gist="The equilibrium's matrix has positive eigenvalues, so it can be inverted.",
        statement=r"All eigenvalues of $A = B + 2\Gamma - \Gamma W$ are positive.",
        trial=partial(_eigenvalues_are_positive, must_be_real=True),
        erratum=Erratum(
            grade="misprint",
            change="It is their real parts that are positive.",
            correction="On a directed network they can be complex. Their real parts are "
            "positive, so $A$ is invertible as the paper needs.",
            trials=[partial(_eigenvalues_are_positive, must_be_real=False)],
            example=_eigenvalue_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="norm-of-w",
        title="Remark after Theorem 9",
        proof="The remarks on matrices",
        gist="A seller who ignores the network is wrong about it by exactly one.",
        statement=r"A symmetric $W$ has $\Vert W \Vert_2 = 1$.",
        trial=_norm_is_one,
    ),
    Theorem(
        id="gershgorin",
        title="Remark after Theorem 9: a better estimate",
        proof="The remarks on matrices",
        gist="As the seller's estimate nears the true network, its error goes to zero.",
        statement=r"For symmetric networks, $\Vert W - \tilde W \Vert_2$ is at most the largest "
        r"row sum of $\vert W - \tilde W \vert$, so it vanishes as $\tilde W$ nears $W$.",
        trial=_row_sums_bound_the_norm,
    ),
]
