"""Theorems 4 and 5: a seller who knows only the distribution of a and b.

Each household's b takes one of two values, so expectations are finite sums. While everyone buys,
use is linear in a, so a spread of a that is independent of b moves neither the best price nor mean
use. In a lottery, each a is therefore either fixed, or in proportion to b.
"""

import math
from fractions import Fraction
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from ....model import formulas
from ....model.arguments import Floats, Mask
from ....model.equilibrium import equilibrium
from ....model.market import Market, vary
from ....model.pricing import mean_price
from ....model.single_price import single_price
from ...config.shared import Distribution
from ...sampling import expectation
from . import consequences, plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Erratum, Example, Quantity, Theorem, close
from .consequences import best_without_peers
from .exact import PAIR, Exact, ExactMarket, inverse, peak
from .markets import BATCH, each, market_on, size, sometimes, symmetric
from .single_price import beats_other_prices

BOUND_13B = r"\frac{E[a] - \tilde p_{LB}}{n} \mathbf{1}^\top \bar A^{-1} \mathbf{1}"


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

    def uses(self, price: Floats) -> Floats:
        """Expected use, [household, market]."""
        return self.expected(np.moveaxis(plain.consumption(*self.at(price)), -1, 0))

    def mean_use(self, price: Floats) -> Floats:
        return self.uses(price).mean(axis=0)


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


def _are_bounds_13(lottery: Lottery, price: Floats, charged: Floats, use: Floats) -> Batch:
    """Whether (13a) bounds the price, and (13b) the use at the price that is charged."""
    bounds_price = price >= formulas.expected_price(lottery.means) - ROUNDING
    bounds_use = use >= formulas.expected_consumption(lottery.means) - ROUNDING
    return Batch([lottery.at(price), lottery.at(charged)], bounds_price & bounds_use)


def _theorem_4(rng: Generator) -> Batch:
    lottery = _lottery(rng)
    price = lottery.best_price()
    return _are_bounds_13(lottery, price, price, lottery.uses(price).min(axis=0))


def _theorem_4_corrected(rng: Generator) -> Batch:
    one_gamma = rng.random() < 0.5
    lottery = _lottery(rng, common=("gamma",) if one_gamma else ())
    charged = formulas.expected_price(lottery.means)
    use = lottery.uses(charged).min(axis=0) if one_gamma else lottery.mean_use(charged)
    batch = _are_bounds_13(lottery, lottery.best_price(), charged, use)
    return batch._replace(applies=lottery.is_independent)


def _theorem_4_as_proved(rng: Generator) -> Batch:
    lottery = _lottery(rng, common=("gamma",))
    price = lottery.expected(plain.best_prices(lottery.outcomes).mean(axis=-1))
    batch = _are_bounds_13(lottery, price, price, lottery.mean_use(price))
    return batch._replace(applies=lottery.is_independent)


def _theorem_5(rng: Generator, corrected: bool) -> Batch:
    lottery = _lottery(rng, peer_effects=False)
    means, v = lottery.means, 1 / (2 * lottery.outcomes.b[..., 0])
    if corrected:
        moments = lottery.expected(v), lottery.expected(v**2)
        price, use = best_without_peers(means.a[:, 0], means.c[:, 0], *moments)
    else:
        price, use = each(lambda one: _printed_14(one.a[0], one.b[0], one.c[0]), means).T
    best = lottery.best_price()
    is_true = close(price, best) & close(use, lottery.mean_use(best))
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


def _unequal_gamma_example() -> Example:
    pair = ExactMarket(10, 1, 2, [0, 0.5], PAIR)
    price = pair.a[0] / 2 * (1 + pair.c[0] * inverse(np.diag(pair.c) + pair.A).sum() / pair.n)
    x, market = pair.consumption(price), pair.library
    charged = formulas.expected_price(market)
    return Example(
        r"Two linked households have $a = 10$, $b = 1$, $c = 2$ and $\gamma = (0, 0.5)$, with no "
        "uncertainty. Even at the price (13a), the second uses less than (13b).",
        [pair.at(price)],
        [
            Quantity("The price (13a), unequal γ", price, charged),
            Quantity("The use (13b), unequal γ", x.mean(), formulas.expected_consumption(market)),
            Quantity("The second one's use, unequal γ", x[1], equilibrium(market, charged)[1]),
        ],
        x[1] < x.mean(),
    )


def _tied_example() -> Example:
    """Without peer effects, a pair of households stands for two kinds that are equally likely."""
    tied = ExactMarket([9, 11], [0.9, 1.1], 2, 0, PAIR)
    bound, literal, proofs = Fraction(15, 2), tied.best_single_price(), tied.best_prices().mean()
    return Example(
        "There is no peer effect, $c = 2$, and $a$ is tied to $b$: $(a, b)$ is $(9, 0.9)$ or "
        "$(11, 1.1)$ with equal chance.",
        [tied.at(p) for p in (bound, literal, proofs)],
        [
            Quantity("The price (13a), a tied to b", bound, formulas.no_peer_price(10, 1, 2)),
            Quantity("The best price, a tied to b", literal, single_price(tied.library)),
            Quantity("The proof's price, a tied to b", proofs, mean_price(tied.library).price),
        ],
        max(literal, proofs) < bound,
    )


def _theorem_4_example() -> Example:
    """One market for each of the three things that the correction adds."""
    parts = _unequal_gamma_example(), _example(4, "13"), _tied_example()
    return Example(
        " ".join(f"*Market {k}.* {part.setting}" for k, part in enumerate(parts, start=1)),
        [situation for part in parts for situation in part.situations],
        [quantity for part in parts for quantity in part.quantities],
        all(part.fails for part in parts),
    )


def _one_household_example() -> Example:
    outcomes = [ExactMarket(10, [1, b], 2, 0, PAIR) for b in (0.75, 1.25)]
    price = sum(one.best_prices().mean() for one in outcomes) / 2
    use, bound = outcomes[0].consumption(price)[0], Fraction(5, 4)
    charged = np.mean([mean_price(one.library).price for one in outcomes])
    return Example(
        "There is no peer effect, $a = 10$ and $c = 2$. The first of two households has $b = 1$, "
        "and the second has 0.75 or 1.25 with equal chance. The first uses less than (13b).",
        [one.at(price) for one in outcomes],
        [
            Quantity("The proof's price", price, charged),
            Quantity("The use (13b)", bound, formulas.no_peer_consumption(10, 1, 2)),
            Quantity("The first one's use", use, equilibrium(outcomes[0].library, charged)[0]),
        ],
        use < bound,
    )


THEOREMS = [
    Theorem(
        id="theorem-4",
        result="theorem-4",
        title="Theorem 4: means only",
        proof="Theorems 4 and 5",
        gist="Averages alone give lower bounds on the best single price and on use.",
        statement="Let $W$ be symmetric and $C = cI$. Read literally, the price that maximises "
        "expected profit is at least (13a), and each household's expected use at that price is at "
        r"least (13b). There, $\tilde p_{LB}$ is the right side of (13a).",
        trial=_theorem_4,
        erratum=Erratum(
            grade="missing condition",
            change="Let a household's two parameters be independent. "
            "Then mean use is bounded, though not at the best price.",
            correction="Take $a$ to be independent of $b$, as it is in the paper's simulations, "
            "and everyone to buy. Read (13b) as a bound on the mean over the households. "
            "The theorem then has two readings. Its proof takes the price to be the "
            r"expectation of (12a), with one $\gamma$, and then both bounds hold. On the literal "
            r"reading (13a) stands, even for unequal $\gamma$. But (13b) bounds mean use at the "
            "price (13a), which Fig. 3 charges, and not at the higher, optimal price. With one "
            r"$\gamma$, it also bounds each household's expected use at the price (13a).",
            printed_formula=(
                r"\tilde p_u^* \geq \frac{E[a]}{2} \left[ 1 + \frac{c}{n} \mathbf{1}^\top "
                r"(cI + \bar A)^{-1} \mathbf{1} \right] \quad \text{(13a)}",
                rf"E[\tilde x_i] \geq {BOUND_13B} \quad \text{{(13b)}}",
                r"\bar A = 2\Gamma + 2 E[b] I - \Gamma W",
            ),
            corrected_formula=(rf"\frac{{1}}{{n}} \sum_i E[\tilde x_i] \geq {BOUND_13B}",),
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
        gist="At the proof's own price, the bounds hold for price and mean use.",
        statement=r"Let $W$ be symmetric, $C = cI$, $\gamma$ common to all and $a$ independent of "
        "$b$, and let everyone buy. Then the expectation of the mean price (12a) is at least "
        "(13a), and at that price the households' mean expected use is at least (13b).",
        note="The paper states (13b) for each household, and we prove it for their mean.",
        trial=_theorem_4_as_proved,
        excluded_case=_one_household_example,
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
            "exact if all share one $b$. Let $a$ and $b$ be independent, and write $v = 1 / (2b)$. "
            "If everyone buys at the corrected price, it is the best of all the prices at which "
            "they do. A higher one can still earn more: with $b = 1$, $c = 2$ "
            "and $a$ equally likely to be 7.6 or 12.4, this price is 7.5 and earns 3.37 a "
            "household, while 9.3 prices half of them out and earns 4.805. A seller who knows only "
            "the means lacks $E[v]$ and $E[v^2]$, so (14) is a fair approximation for that seller.",
            printed_formula=(
                r"\hat p^* = \frac{E[b] + c}{2 E[b] + c} E[a] \quad \text{(14a)}",
                r"E[\hat x_i^*] = \frac{E[a]}{2 (2 E[b] + c)} \quad \text{(14b)}",
            ),
            corrected_formula=(
                r"\hat p^* = \frac{E[v] + 2c E[v^2]}{2 E[v] + 2c E[v^2]} E[a]",
                r"E[\hat x_i^*] = (E[a] - \hat p^*) E[v]",
            ),
            trials=[partial(_theorem_5, corrected=True), _theorem_5_against_other_prices],
            example=partial(_example, 2, "14"),
            effect=consequences.of_pricing_on_means,
        ),
    ),
]
