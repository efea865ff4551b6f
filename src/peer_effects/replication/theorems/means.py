"""Theorems 4 and 5: a seller who knows only the distribution of a and b.

Each household's b takes one of two values, so expectations are finite sums. Use is linear in a,
so the spread of a adds a constant to expected profit and moves neither price nor mean use.
"""

import math
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ...model import formulas
from ...model.arguments import Floats
from ...model.market import Market, vary
from ..config.schema import Distribution
from ..sampling import expectation
from . import consequences, plain
from .assumptions import Situation
from .check import Batch, Erratum, Example, Quantity, Theorem, close
from .consequences import best_without_peers
from .exact import PAIR, Exact, ExactMarket, peak
from .markets import BATCH, each, market_on, size, symmetric

ROUNDING = 1e-9


class Lottery(NamedTuple):
    """What may come about in each market of a batch, along a new first axis of outcomes."""

    outcomes: Market
    chances: Floats
    means: Market

    def expected(self, by_outcome: Floats) -> Floats:
        return np.sum(self.chances * by_outcome, axis=-2)

    def best_price(self) -> Floats:
        def expected_profit(p: Floats) -> Floats:
            return self.expected(plain.profit(self.outcomes, p))

        return plain.quadratic(expected_profit, 1, batch_axes=2).peak[:, 0]

    def at(self, price: Floats) -> Situation:
        return Situation(self.outcomes, price[:, None])

    def use(self, price: Floats) -> Floats:
        return self.expected(plain.consumption(*self.at(price)).mean(axis=-1))


def _lottery(rng: Generator, common: tuple[str, ...] = (), peer_effects: bool = True) -> Lottery:
    market = market_on(rng, symmetric(rng, size(rng, largest=4)), ("a", "b", "c", *common))
    market = vary(market, gamma=market.gamma * peer_effects)
    low, chance_of_high = market.b, rng.random((BATCH, 1))
    high = low * rng.uniform(1, 3, (BATCH, 1))
    is_high = np.array(list(product([False, True], repeat=market.n)))[:, None]
    return Lottery(
        vary(market, b=np.where(is_high, high, low)),
        np.where(is_high, chance_of_high, 1 - chance_of_high).prod(axis=-1),
        vary(market, b=low + chance_of_high * (high - low)),
    )


def _are_bounds_13(lottery: Lottery, price: Floats, charged: Floats | None = None) -> Batch:
    """Whether (13a) bounds the price, and (13b) the use at that price or at the one charged."""
    charged = price if charged is None else charged
    bounds_price = price >= formulas.expected_price(lottery.means) - ROUNDING
    bounds_use = lottery.use(charged) >= formulas.expected_consumption(lottery.means) - ROUNDING
    return Batch([lottery.at(price), lottery.at(charged)], bounds_price & bounds_use)


def _theorem_4(rng: Generator, corrected: bool) -> Batch:
    lottery = _lottery(rng)
    charged = formulas.expected_price(lottery.means) if corrected else None
    return _are_bounds_13(lottery, lottery.best_price(), charged)


def _theorem_4_as_proved(rng: Generator) -> Batch:
    lottery = _lottery(rng, common=("gamma",))
    mean_prices = plain.best_prices(lottery.outcomes).mean(axis=-1)
    return _are_bounds_13(lottery, lottery.expected(mean_prices))


def _theorem_5(rng: Generator, corrected: bool) -> Batch:
    lottery = _lottery(rng, peer_effects=False)
    means, v = lottery.means, 1 / (2 * lottery.outcomes.b[..., 0])
    if corrected:
        moments = lottery.expected(v), lottery.expected(v**2)
        price, use = best_without_peers(means.a[:, 0], means.c[:, 0], *moments)
    else:
        price, use = each(lambda one: _printed_14(one.a[0], one.b[0], one.c[0]), means).T
    best = lottery.best_price()
    return Batch([lottery.at(best)], close(price, best) & close(use, lottery.use(best)))


def _printed_14(mean_a: float, mean_b: float, c: float) -> tuple[float, float]:
    return formulas.no_peer_price(mean_a, mean_b, c), formulas.no_peer_consumption(
        mean_a, mean_b, c
    )


def _optimum(ends: ExactMarket, uniform: bool) -> tuple[Quantity, Quantity]:
    """The best price and E[x], with b uniform between the two households' values or at either."""
    a, c, (low, high) = ends.a[0], ends.c[0], ends.b
    mean_v: Exact
    if uniform:
        mean_v, mean_v2 = math.log(high / low) / (2 * (high - low)), 1 / (4 * low * high)
        law = Distribution(low=float(low), high=float(high))
        moments = expectation(law, lambda b: 1 / (2 * b)), expectation(law, lambda b: (2 * b) ** -2)
    else:
        mean_v, mean_v2 = (1 / (2 * ends.b)).mean(), (1 / (2 * ends.b) ** 2).mean()
        moments = float(mean_v), float(mean_v2)
    (price,) = peak(lambda p: p[0] * (a - p[0]) * mean_v - c * (a - p[0]) ** 2 * mean_v2, 1).at
    computed = best_without_peers(float(a), float(c), *moments)
    case = "b uniform" if uniform else "b at the ends"
    return (
        Quantity(f"The best price, {case}", price, computed[0]),
        Quantity(f"E[x] at that price, {case}", (a - price) * mean_v, computed[1]),
    )


def _example(c: int, equations: str) -> Example:
    """Without peer effects, (13) and (14) are the same two numbers."""
    ends = ExactMarket(10, [0.75, 1.25], c, 0, PAIR)
    price, use = Fraction(10 * (1 + c), 2 + c), Fraction(10, 2 * (2 + c))
    uniform, at_ends = _optimum(ends, uniform=True), _optimum(ends, uniform=False)
    computed = _printed_14(10, 1, c)
    return Example(
        rf"There is no peer effect, $a = 10$ and $c = {c}$. $b$ is uniform on $[0.75, 1.25]$, as "
        "in the paper, or at either end with equal chance, which keeps the numbers rational.",
        [ends.at(p) for p in (price, uniform[0].exact, at_ends[0].exact)],
        [
            Quantity(f"The price ({equations}a)", price, computed[0]),
            Quantity(f"The use ({equations}b)", use, computed[1]),
            *uniform,
            *at_ends,
        ],
        at_ends[1].exact < use if equations == "13" else at_ends[0].exact != price,
    )


THEOREMS = [
    Theorem(
        id="theorem-4",
        result="theorem-4",
        title="Theorem 4: means only",
        gist="Averages alone give lower bounds on the best single price and on use.",
        statement="Read literally, the price that maximises expected profit is at least (13a), "
        "and the expected use at that price is at least (13b).",
        trial=partial(_theorem_4, corrected=False),
        erratum=Erratum(
            grade="missing condition",
            change="The bound on use holds at the proof's price, not the most profitable one.",
            correction="The theorem has two readings. Its proof takes the price to be the "
            r"expectation of (12a), with one $\gamma$, and then we find that both bounds hold. "
            "On the literal reading (13a) stands, and (13b) bounds the use at the price (13a), "
            "which is the one that Fig. 3 charges, but not at the higher, optimal price.",
            trials=[partial(_theorem_4, corrected=True)],
            example=partial(_example, 4, "13"),
            effect=consequences.of_the_bound_on_use,
        ),
    ),
    Theorem(
        id="theorem-4-proof",
        result="theorem-4",
        title="Theorem 4, as its proof reads it",
        gist="Both lower bounds hold for the price that the proof works with.",
        statement=r"With one $\gamma$, the expectation of the mean price (12a) is at least (13a), "
        "and the expected use at that price is at least (13b).",
        trial=_theorem_4_as_proved,
    ),
    Theorem(
        id="theorem-5",
        result="theorem-5",
        title="Theorem 5: no peer effects",
        gist="Without peer effects, averages alone give the best single price.",
        statement="Without peer effects, (14a) maximises expected profit, "
        "and the expected use is (14b).",
        trial=partial(_theorem_5, corrected=False),
        erratum=Erratum(
            grade="approximation",
            change="It is only close: the best price also depends on how households differ.",
            correction="(14) prices for the average household, which is exact only if all share "
            "one $b$. With $v = 1 / (2b)$, the best price is "
            r"$p = E[a] \dfrac{E[v] + 2c E[v^2]}{2 E[v] + 2c E[v^2]}$, "
            "and $E[x] = (E[a] - p) E[v]$. This needs $E[1 / b]$, $E[1 / b^2]$ and that $a$ and "
            "$b$ are independent. A seller who knows only the means lacks these, "
            "so (14) is a fair approximation for that seller.",
            trials=[partial(_theorem_5, corrected=True)],
            example=partial(_example, 2, "14"),
            effect=consequences.of_pricing_on_means,
        ),
    ),
]
