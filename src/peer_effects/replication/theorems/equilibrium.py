"""Theorem 1, the Katz-Bonacich form, and the paper's two remarks on matrices."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from ...model.arguments import Floats
from ...model.equilibrium import best_response, equilibrium, katz_bonacich_consumption
from ...model.market import Market
from ...model.networks import dense
from ...model.uncertainty import mismatch
from . import consequences, plain
from .assumptions import Situation
from .check import Batch, Erratum, Example, Quantity, Theorem, all_close, close
from .exact import STAR_OF_THREE, ExactMarket
from .markets import any_market, directed, each, market_on, prices_below_a, size, symmetric


def _best_responses_meet_at_one_point(rng: Generator) -> Batch:
    market = any_market(rng)
    p, x = prices_below_a(rng, market), rng.uniform(0, 100, market.a.shape)

    def respond(others: Floats) -> Floats:
        left, middle, right = plain.utility(market, p, np.arange(-1.0, 2)[:, None, None], others)
        return (left - right) / (2 * (left + right - 2 * middle))  # the parabola's vertex

    agrees = all_close(respond(x), best_response(market, p, x))
    for _ in range(25):
        x = respond(x)
    return Batch([Situation(market, p)], agrees & all_close(x, equilibrium(market, p)))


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


THEOREMS = [
    Theorem(
        id="theorem-1",
        result="theorem-1",
        title="Theorem 1: the equilibrium",
        gist="At any prices, households settle on exactly one pattern of use.",
        statement="(4) is each household's best response, and (5) is the only Nash equilibrium.",
        trial=_best_responses_meet_at_one_point,
    ),
    Theorem(
        id="katz-bonacich",
        title="The Katz-Bonacich form",
        gist="A household's use is a measure of how central it is in the network.",
        statement=r"With one $\gamma$ and $D = B + 2\gamma I$, the equilibrium is "
        r"$D^{-1}(I - \gamma W^\top D^{-1})^{-1}(a - p)$.",
        trial=partial(_katz, form=_katz_as_printed),
        erratum=Erratum(
            grade="misprint",
            change="The network's matrix must not be transposed.",
            correction=r"Read $W$ for $W^\top$. The definition (6) is right; "
            "the misprint is in the unnumbered formula after it.",
            trials=[partial(_katz, form=katz_bonacich_consumption)],
            example=_katz_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="eigenvalues",
        title="Remark after Definition 1",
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
        gist="A seller who ignores the network is wrong about it by exactly one.",
        statement=r"A symmetric $W$ has $\Vert W \Vert_2 = 1$.",
        trial=_norm_is_one,
    ),
]
