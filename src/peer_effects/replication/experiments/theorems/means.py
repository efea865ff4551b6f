"""Theorems 4 and 5: a seller who knows only the distribution of a and b.

Each household's b takes one of two values, so expectations are finite sums. While everyone buys,
use is linear in a, so a spread of a that is independent of b moves neither the best price nor mean
use. In a lottery, each a is therefore either fixed, or in proportion to b.
"""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ....model import formulas
from ....model.arguments import Floats, Mask
from ....model.market import Market, vary
from ....model.pricing import mean_price
from ....model.single_price import single_price
from ...config.shared import Distribution
from ...sampling import expectation
from . import consequences, plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Erratum, Example, Quantity, Theorem, close
from .consequences import best_without_peers
from .exact import PAIR, Exact, ExactMarket, peak
from .markets import BATCH, each, market_on, size, sometimes, symmetric
from .single_price import beats_other_prices


class Lottery(NamedTuple):
    """What may come about in each market of a batch, along a new first axis of outcomes."""

    outcomes: Market
    chances: Floats
    means: Market
    is_independent: Mask  # a of b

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
    b, mean_b = np.where(is_high, high, low), low + chance_of_high * (high - low)
    is_tied = sometimes(rng, BATCH, 1)
    return Lottery(
        vary(market, a=np.where(is_tied, market.a * b / mean_b, market.a), b=b),
        np.where(is_high, chance_of_high, 1 - chance_of_high).prod(axis=-1),
        vary(market, b=mean_b),
        ~is_tied[:, 0],
    )


def _are_bounds_13(lottery: Lottery, price: Floats, charged: Floats) -> Batch:
    """Whether (13a) bounds the price, and (13b) the use at the price that is charged."""
    bounds_price = price >= formulas.expected_price(lottery.means) - ROUNDING
    bounds_use = lottery.use(charged) >= formulas.expected_consumption(lottery.means) - ROUNDING
    return Batch([lottery.at(price), lottery.at(charged)], bounds_price & bounds_use)


def _theorem_4(rng: Generator) -> Batch:
    lottery = _lottery(rng)
    return _are_bounds_13(lottery, lottery.best_price(), lottery.best_price())


def _theorem_4_corrected(rng: Generator) -> Batch:
    lottery = _lottery(rng)
    batch = _are_bounds_13(lottery, lottery.best_price(), formulas.expected_price(lottery.means))
    return batch._replace(applies=lottery.is_independent)


def _theorem_4_as_proved(rng: Generator) -> Batch:
    lottery = _lottery(rng, common=("gamma",))
    price = lottery.expected(plain.best_prices(lottery.outcomes).mean(axis=-1))
    return _are_bounds_13(lottery, price, price)._replace(applies=lottery.is_independent)


def _theorem_5(rng: Generator, corrected: bool) -> Batch:
    lottery = _lottery(rng, peer_effects=False)
    means, v = lottery.means, 1 / (2 * lottery.outcomes.b[..., 0])
    if corrected:
        moments = lottery.expected(v), lottery.expected(v**2)
        price, use = best_without_peers(means.a[:, 0], means.c[:, 0], *moments)
    else:
        price, use = each(lambda one: _printed_14(one.a[0], one.b[0], one.c[0]), means).T
    best = lottery.best_price()
    is_true = close(price, best) & close(use, lottery.use(best))
    return Batch([lottery.at(best)], is_true, lottery.is_independent if corrected else True)


def _theorem_5_against_other_prices(rng: Generator, only_where_all_buy: bool = True) -> Batch:
    """Four households stand for the equally likely pairings of two values of a with two of b."""
    drawn = market_on(rng, symmetric(rng, 4), ("c",))
    a, b = drawn.a[:, [0, 0, 1, 1]], drawn.b[:, [0, 1, 0, 1]]
    market, v = vary(drawn, a=a, b=b, gamma=0 * b), 1 / (2 * b)
    moments = v.mean(axis=-1), (v**2).mean(axis=-1)
    price, _ = best_without_peers(a.mean(axis=-1), market.c[:, 0], *moments)
    return beats_other_prices(market, price, only_where_all_buy)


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


def _theorem_4_example() -> Example:
    """Without peer effects, a pair of households stands for two kinds that are equally likely."""
    first, tied = _example(4, "13"), ExactMarket([9, 11], [0.9, 1.1], 2, 0, PAIR)
    bound, literal, proofs = Fraction(15, 2), tied.best_single_price(), tied.best_prices().mean()
    return replace(
        first,
        setting=f"{first.setting} In a second market, $a$ is tied to $b$: $(a, b)$ is $(9, 0.9)$ "
        "or $(11, 1.1)$ with equal chance, and $c = 2$.",
        situations=[*first.situations, *map(tied.at, (bound, literal, proofs))],
        quantities=[
            *first.quantities,
            Quantity("The price (13a), a tied to b", bound, formulas.no_peer_price(10, 1, 2)),
            Quantity("The best price, a tied to b", literal, single_price(tied.library)),
            Quantity("The proof's price, a tied to b", proofs, mean_price(tied.library).price),
        ],
        fails=first.fails and max(literal, proofs) < bound,
    )


THEOREMS = [
    Theorem(
        id="theorem-4",
        result="theorem-4",
        title="Theorem 4: means only",
        proof="Theorems 4 and 5",
        gist="Averages alone give lower bounds on the best single price and on use.",
        statement="Let $W$ be symmetric and $C = cI$. Read literally, the price that maximises "
        "expected profit is at least (13a), and the expected use at that price is at least (13b).",
        trial=_theorem_4,
        erratum=Erratum(
            grade="missing condition",
            change="Let a household's two parameters be independent. "
            "Even then, use is not bounded at the best price.",
            correction="Take $a$ to be independent of $b$, as it is in the paper's simulations, "
            "and everyone to buy. "
            "The theorem then has two readings. Its proof takes the price to be the "
            r"expectation of (12a), with one $\gamma$, and then both bounds hold. On the literal "
            r"reading (13a) stands, even for unequal $\gamma$. But (13b) bounds mean use at the "
            "price (13a), which Fig. 3 charges, and not at the higher, optimal price.",
            trials=[_theorem_4_corrected],
            example=_theorem_4_example,
            effect=consequences.of_the_bound_on_use,
        ),
    ),
    Theorem(
        id="theorem-4-proof",
        result="theorem-4",
        title="Theorem 4, as its proof reads it",
        proof="Theorems 4 and 5",
        gist="Both lower bounds hold for the price that the proof works with.",
        statement=r"Let $W$ be symmetric, $C = cI$, $\gamma$ common to all and $a$ independent of "
        "$b$, and let everyone buy. Then the expectation of the mean price (12a) is at least "
        "(13a), and the expected use at that price is at least (13b).",
        trial=_theorem_4_as_proved,
    ),
    Theorem(
        id="theorem-5",
        result="theorem-5",
        title="Theorem 5: no peer effects",
        proof="Theorems 4 and 5",
        gist="Without peer effects, averages alone give the best single price.",
        statement="Without peer effects, (14a) maximises expected profit, "
        "and the expected use is (14b).",
        trial=partial(_theorem_5, corrected=False),
        erratum=Erratum(
            grade="approximation",
            change="It is only close, as the abstract says: "
            "the best price also depends on how households differ.",
            correction="The theorem is worded as exact, but the paper's abstract and introduction "
            "rightly call it an approximation. (14) prices for the average household, which is "
            "exact if all share one $b$. Let $a$ and $b$ be independent, write $v = 1 / (2b)$, and "
            r"take $p = E[a] \dfrac{E[v] + 2c E[v^2]}{2 E[v] + 2c E[v^2]}$. "
            "If everyone buys at that price, it is the best of all the prices at which they do, "
            "and $E[x] = (E[a] - p) E[v]$. A higher one can still earn more: with $b = 1$, $c = 2$ "
            "and $a$ equally likely to be 7.6 or 12.4, this price is 7.5 and earns 3.37 a "
            "household, while 9.3 prices half of them out and earns 4.805. A seller who knows only "
            "the means lacks $E[v]$ and $E[v^2]$, so (14) is a fair approximation for that seller.",
            trials=[partial(_theorem_5, corrected=True), _theorem_5_against_other_prices],
            example=partial(_example, 2, "14"),
            effect=consequences.of_pricing_on_means,
        ),
    ),
]
