"""Theorems 6 and 7 and Lemma 2: when the peer effect lowers or raises a household's use."""

from functools import partial

import numpy as np
from numpy.random import Generator

from ....model.arguments import Floats, Mask
from ....model.effects import meets_high_consumer_condition
from ....model.equilibrium import equilibrium
from ....model.market import Market, vary
from ....model.networks import dense
from . import consequences, plain
from .assumptions import Situation
from .check import Batch, Erratum, Example, Quantity, Theorem
from .exact import PAIR, ExactMarket
from .markets import (
    BATCH,
    directed,
    each,
    market_on,
    price_below_a,
    prices_below_a,
    size,
    sometimes,
    with_high_consumer,
)

# Values of γ, as shares of b
FIRST_STEP = np.array([0, 1e-4])
WHOLE_RANGE = np.linspace(0, 0.99, 12)


def _path(market: Market, p: Floats | float, shares: Floats) -> Situation:
    """The markets at each γ = share × b, along a new first axis."""
    return Situation(vary(market, gamma=shares[:, None, None] * market.b), p)


def _falls(path: Situation) -> Mask:
    return np.all(np.diff(plain.consumption(*path), axis=0) < 0, axis=0)


def _rises(path: Situation) -> Mask:
    return np.all(np.diff(plain.consumption(*path), axis=0) > 0, axis=0)


def _theorem_6(rng: Generator, one_price: bool) -> Batch:
    market = market_on(rng, directed(rng, size(rng)), ("a", "b", "gamma"))
    path = _path(market, (price_below_a if one_price else prices_below_a)(rng, market), WHOLE_RANGE)
    return Batch([path], np.all(_falls(path), axis=-1))


def _change(a: list, p: list, W: list, gamma: float, name: str) -> tuple[Quantity, list[Situation]]:
    """The change in the first household's use from γ = 0."""
    before, after = ExactMarket(a, 1, 2, 0, W), ExactMarket(a, 1, 2, gamma, W)
    computed = equilibrium(after.library, p)[0] - equilibrium(before.library, p)[0]
    exact = after.consumption(p)[0] - before.consumption(p)[0]
    return Quantity(name, exact, computed), [before.at(p), after.at(p)]


def _theorem_6_example() -> Example:
    change, situations = _change(
        [10, 10], [9.5, 5], PAIR, 0.1, "Change in the first one's use, γ = 0 to 0.1"
    )
    setting = "Two linked households have $a = 10$ and $b = 1$, and pay the prices $p = (9.5, 5)$."
    return Example(setting, situations, [change], change.exact > 0)


def _high_consumer(rng: Generator, n: int, k: np.ndarray) -> Market:
    """Household 0 has k times the others' a − p, at a price of zero."""
    alike = market_on(rng, directed(rng, n, equal_weights=True), ("a", "b", "gamma"))
    return with_high_consumer(alike, k)


def _theorem_7(rng: Generator) -> Batch:
    n = size(rng)
    # At k = n the theorem's strict condition just fails, which the library must notice.
    k = n * np.where(sometimes(rng, BATCH), 1, rng.uniform(1.01, 3, BATCH))
    market = _high_consumer(rng, n, k)
    start, whole = _path(market, 0, FIRST_STEP), _path(market, 0, WHOLE_RANGE)
    is_neighbour = dense(market.W)[..., 0] > 0
    is_true = np.all(_rises(start), axis=-1, where=is_neighbour) & _falls(whole)[:, 0]
    applies = each(lambda one: meets_high_consumer_condition(one, 0, 0), market)
    return Batch([start, whole], is_true, applies)


def _lemma_2(rng: Generator, boundary: bool) -> Batch:
    n = size(rng)
    k = rng.integers(2, n + 2, BATCH)
    market = _high_consumer(rng, n, k)
    start, is_linked = _path(market, 0, FIRST_STEP), dense(market.W) > 0
    m, limit = is_linked.sum(axis=-1), k[:, None] - 1
    concerned = is_linked[..., 0] & (boundary | (m != limit))
    is_true = np.all(_rises(start) == (m <= limit), axis=-1, where=concerned)
    return Batch([start], is_true, concerned.any(axis=-1))


def _lemma_2_example() -> Example:
    falls, pair = _change([6, 7], [5, 5], PAIR, 0.01, "The pair: change in i's use, γ = 0 to 0.01")
    fan = [[0] + [0.2] * 5, [1] + [0] * 5] + [[0, 1, 0, 0, 0, 0]] * 4
    rises, six = _change(
        [6, 11, 6, 6, 6, 6], [5] * 6, fan, 0.01, "The six: change in i's use, γ = 0 to 0.01"
    )
    return Example(
        "Take $b = 1$ and $a - p = 1$, but $k$ for the high consumer. "
        "In a linked pair with $k = 2$, "
        "the neighbour $i$ has $m_i = k - 1$, yet uses less. Among six with $k = 6$, where $i$ is "
        "compared with all, the high consumer with $i$, and the rest with the high consumer, "
        "$i$ again has $m_i = k - 1$, and uses more. Both markets have $k = n$, so they rest on "
        "our reading: under Theorem 7's $k > n$, no neighbour reaches the limit and the lemma's "
        "count is never wrong.",
        [*pair, *six],
        [falls, rises],
        falls.exact < 0 < rises.exact,
    )


THEOREMS = [
    Theorem(
        id="theorem-6",
        result="theorem-6",
        title="Theorem 6: identical households",
        proof="Theorem 6",
        gist="Identical households all use less as the peer effect grows.",
        statement=r"If $a$, $b$ and $\gamma$ are common to all, "
        r"everyone's use falls as $\gamma$ grows.",
        trial=partial(_theorem_6, one_price=False),
        erratum=Erratum(
            grade="missing condition",
            change="It holds if all pay one price, as the authors plainly meant.",
            correction="It holds if all pay one price. The authors plainly meant this, since "
            "their next sentence has every household use the same amount. "
            r"Then $x_i = (a - p) / (2b + \gamma)$ on any network.",
            was_meant=True,
            trials=[partial(_theorem_6, one_price=True)],
            example=_theorem_6_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="theorem-7",
        result="theorem-7",
        title="Theorem 7: the boomerang",
        proof="Theorem 7 and Lemma 2",
        gist="A very heavy user cuts back, while its neighbours at first use more.",
        statement=r"Let each row of $W$ have equal weights, and let all share one $b$ and one "
        r"$\gamma$. If one household has over $n$ times the others' common $a - p$, its neighbours "
        r"use more at small $\gamma$, and its own use falls with $\gamma$.",
        note="The paper's proof covers only γ = 0 on the fully connected network. Ours covers all.",
        trial=_theorem_7,
    ),
    Theorem(
        id="lemma-2",
        result="lemma-2",
        title="Lemma 2: who boomerangs",
        proof="Theorem 7 and Lemma 2",
        gist="A heavy user's neighbour uses more only if it has few other neighbours.",
        statement=r"As in Theorem 7, take equal weights, one $b$ and one $\gamma$. Let the high "
        "consumer have $k$ times the others' common $a - p$. A neighbour with "
        r"$m_i$ neighbours uses more at small $\gamma$ exactly when $m_i \leq k - 1$, "
        "which the lemma also puts in words as having fewer than $k - 1$. We read the lemma as "
        "replacing Theorem 7's condition $k > n$, under which it would add nothing.",
        trial=partial(_lemma_2, boundary=True),
        erratum=Erratum(
            grade="misprint",
            change="A neighbour exactly at the limit may use more or less.",
            correction=r"Use rises at first if $m_i < k - 1$, and only if $m_i \leq k - 1$. So the "
            "lemma's words give a sufficient condition, and its symbols a necessary one. At "
            "$m_i = k - 1$ the slope is zero, and the rest of the network decides. The lemma's "
            r"first condition also lacks the others' $a - p$, written $\alpha$, and counts the "
            r"neighbours of the high consumer $j$, whose $a - p$ is $\bar\alpha$.",
            printed_formula=(r"\bar\alpha \geq m_j + 1", r"m_i \leq k - 1"),
            corrected_formula=(r"\bar\alpha > (m_i + 1) \alpha", "m_i < k - 1"),
            trials=[partial(_lemma_2, boundary=False)],
            example=_lemma_2_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
]
