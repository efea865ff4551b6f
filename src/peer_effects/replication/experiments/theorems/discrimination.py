"""Theorems 2 and 10: individual prices, and the welfare that they leave."""

from functools import partial

import numpy as np
from numpy.random import Generator

from ....model import formulas
from ....model.arguments import Floats
from ....model.equilibrium import profit
from ....model.market import Market, vary
from ....model.pricing import optimal_prices
from ....model.solvers import solve_symmetric
from ....model.welfare import social_optimum, subsidy, welfare
from . import consequences, plain
from .assumptions import Situation
from .check import Batch, Erratum, Example, Quantity, Theorem, all_close, close
from .exact import PAIR, ExactMarket, ExactStar, inverse, peak
from .markets import each, market_on, market_or_large_star, size, symmetric

MEAN_INFLUENCE = r"\frac{W^\top \Gamma + \Gamma W}{2}"
MATRIX_Z = rf"Z = \left( C + B + 2\Gamma - {MEAN_INFLUENCE} \right)^{{-1}}"


def _theorem_2(rng: Generator, conditional: bool) -> Batch:
    """The market is judged at the seller's true choice under p ≥ 0, whatever (7) says."""
    market = market_or_large_star(rng)
    best, is_found = plain.profit_in_prices(market).nonnegative_peak()
    p = each(formulas.discrimination_prices, market)
    x = each(formulas.discrimination_consumption, market)
    is_true = all_close(p, best) & all_close(x, plain.consumption(market, best))
    situations = [Situation(market, best)]
    if conditional:
        return Batch([*situations, Situation(market, p)], is_true)
    return Batch(situations, is_true, is_found)


def _theorem_2_example() -> Example:
    star = ExactStar(31, a=10, b=1, c=2, gamma=0.7)
    market, printed = star.library, peak(star.profit, 2)
    # Profit is concave and its peak has a negative hub's price, so the best allowed one is zero.
    best = peak(lambda leaf: star.profit(leaf * [0, 1]), 1).at * [0, 1]
    p, allowed = formulas.discrimination_prices(market), np.repeat(best, star.counts)
    return Example(
        r"A star has 31 households, with $a = 10$, $b = 1$, $c = 2$ and $\gamma = 0.7$. "
        "The formula (7) pays the hub to consume, which the seller's problem (3) forbids. "
        "The seller's true choice is to charge the hub nothing, and it meets every assumption.",
        [star.at(best)],
        [
            Quantity("The hub's price (7)", printed.at[0], p[0]),
            Quantity("A leaf's price (7)", printed.at[1], p[1]),
            Quantity("Profit at (7)", star.profit(printed.at), profit(market, p)),
            Quantity(
                "The best profit with no negative price", star.profit(best), profit(market, allowed)
            ),
        ],
        printed.is_concave and printed.at[0] < 0,
    )


def _is_profit_9(market: Market) -> Batch:
    p = plain.best_prices(market)
    is_true = close(formulas.symmetric_profit(market), plain.profit(market, p))
    return Batch([Situation(market, p)], is_true)


def _profit_9_with_symmetric_influence(rng: Generator) -> Batch:
    W = symmetric(rng, size(rng))
    scale = rng.uniform(0.2, 0.7, W.shape[:-1])
    influence = W * scale[..., :, None] * scale[..., None, :]
    gamma = influence.sum(axis=-1)
    return _is_profit_9(vary(market_on(rng, influence / gamma[..., None]), gamma=gamma))


def _profit_9_example() -> Example:
    exact = ExactMarket([12, 10], 1, 2, [0.1, 0.9], PAIR)
    market, p = exact.library, exact.best_prices()
    true, printed = exact.profit(p), exact.a @ inverse(np.diag(exact.c) + exact.A) @ exact.a / 4
    return Example(
        r"Two linked households have $a = (12, 10)$, $b = 1$, $c = 2$ and $\gamma = (0.1, 0.9)$.",
        [exact.at(p)],
        [
            Quantity("The best profit", true, profit(market, optimal_prices(market))),
            Quantity("(9)", printed, formulas.symmetric_profit(market)),
        ],
        true != printed,
    )


def _consumption_17(market: Market) -> Floats:
    """(17), whether or not it is a maximum."""
    return solve_symmetric(market.c + market.b + market.gamma, market, market.a / 2)


def _theorem_10(rng: Generator, conditional: bool) -> Batch:
    market = market_or_large_star(rng)
    p, social = plain.best_prices(market), plain.welfare_in_use(market)
    best, has_maximum = social.peak, social.is_concave
    # A payment k x² takes k from b. Its size is read off the library's subsidy at x = 1.
    paid = vary(market, b=market.b - subsidy(market, 1))
    p_paid = np.where(has_maximum[:, None], plain.best_prices(paid), p)
    stated = each(
        lambda one, exists: social_optimum(one) if exists else np.full(one.n, np.nan),
        market,
        has_maximum,
    )
    is_too_low = (plain.consumption(market, p) < best).all(axis=-1)
    is_restored = all_close(plain.consumption(paid, p_paid), best)
    return Batch(
        [Situation(market, p), Situation(market, p_paid)],
        has_maximum & all_close(stated, best) & is_too_low & is_restored,
        has_maximum if conditional else True,
    )


def _theorem_10_example() -> Example:
    star = ExactStar(18, a=[40, 10], b=1, c=0.05, gamma=0.9)
    market, p, social = star.library, star.best_prices(), peak(star.welfare, 2)
    x, prices = star.consumption(p), optimal_prices(market)
    x_8, x_17 = formulas.discrimination_consumption(market), _consumption_17(market)
    return Example(
        "A star has 18 households, with $a = 40$ at the hub and $a = 10$ at the leaves, "
        r"$b = 1$, $c = 0.05$ and $\gamma = 0.9$. The seller's prices lie between 0 and $a$. "
        "Yet welfare can grow without limit, and (17) is a saddle point at which use is negative.",
        [star.at(p)],
        [
            Quantity("The hub's price (7)", p[0], prices[0]),
            Quantity("A leaf's price (7)", p[1], prices[1]),
            Quantity("The hub's use (8)", x[0], x_8[0]),
            Quantity("The hub's use (17)", social.at[0], x_17[0]),
            Quantity("Welfare at (8)", star.welfare(x), welfare(market, x_8)),
            Quantity("Welfare at (17)", star.welfare(social.at), welfare(market, x_17)),
        ],
        not social.is_concave and star.welfare(social.at) < star.welfare(x),
    )


THEOREMS = [
    Theorem(
        id="theorem-2",
        result="theorem-2",
        title="Theorem 2: individual prices",
        proof="Theorem 2",
        gist="Formulas give the most profitable price for each household, and the profit.",
        statement=r"The prices (7) maximise profit over $p \geq 0$, "
        "and lead to the consumption (8).",
        trial=partial(_theorem_2, conditional=False),
        erratum=Erratum(
            grade="missing condition",
            # The findings quote this for the whole theorem, so it leads with the larger fault.
            change="Chiefly, its profit formula needs linked households to sway each other "
            "equally. No price may be negative.",
            correction="Under Assumption 1, it holds wherever no price in (7) is negative. "
            "Nothing else is missing: if the prices (7) are below $a$, profit is concave.",
            printed_formula=(
                r"p^* = \frac{a}{2} + C Z \frac{a}{2} - W^\top \Gamma Z \frac{a}{4} "
                r"+ \Gamma W Z \frac{a}{4} \quad \text{(7)}",
                r"x^* = Z \frac{a}{2} \quad \text{(8)}",
                MATRIX_Z,
            ),
            corrected_formula=(r"\text{The same, if } p^* \geq 0",),
            trials=[partial(_theorem_2, conditional=True)],
            example=_theorem_2_example,
            effect=consequences.of_negative_prices,
        ),
    ),
    Theorem(
        id="theorem-2-profit",
        result="theorem-2",
        title="Theorem 2: the profit (9)",
        proof="Theorem 2",
        gist="Where links are mutual, a short formula gives the best profit.",
        statement=r"If $W$ is symmetric, the best profit is (9).",
        trial=lambda rng: _is_profit_9(market_on(rng, symmetric(rng, size(rng)))),
        erratum=Erratum(
            grade="missing condition",
            change="It holds if linked households also sway each other equally.",
            correction=r"It holds if $\Gamma W$ is symmetric, as when $W$ is and all "
            r"households share one $\gamma$. The paper's simulations of prices use one $\gamma$. "
            "Otherwise the matrix must be that of (7). In our examples this is the theorem's "
            "larger fault: (9) is 0.7 % too low, while ruling out a negative price costs 0.005 %.",
            printed_formula=(
                r"\Pi^* = \frac{1}{4} a^\top (C + B + 2\Gamma - \Gamma W)^{-1} a "
                r"\quad \text{(9)}",
            ),
            corrected_formula=(r"\Pi^* = \frac{1}{4} a^\top Z a", MATRIX_Z),
            trials=[_profit_9_with_symmetric_influence],
            example=_profit_9_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="theorem-10",
        result="theorem-10",
        title="Theorem 10: welfare",
        proof="Theorem 10",
        gist="Households use less than is best for society, and a subsidy fixes that.",
        statement="(17) maximises welfare and exceeds (8) for each household, "
        "and the subsidy restores it.",
        trial=partial(_theorem_10, conditional=False),
        erratum=Erratum(
            grade="missing condition",
            change="Welfare must have a maximum, which one very influential household can prevent.",
            correction="It holds wherever welfare is strictly concave, that is, where the matrix "
            "in (17) is positive definite. The subsidy then restores (17), "
            "as long as the prices that the seller sets under it also lie between 0 and $a$. "
            r"The paper calls $(b_i + \gamma_i) x_i^2 / 2$ a subsidy per unit, "
            "but it is the household's total payment.",
            printed_formula=(
                r"x^o = K^{-1} \frac{a}{2} \quad \text{(17)}",
                rf"K = C + \frac{{B}}{{2}} + \Gamma - {MEAN_INFLUENCE}",
            ),
            corrected_formula=(r"\text{The same, if } \lambda_{\min}(K) > 0",),
            trials=[partial(_theorem_10, conditional=True)],
            example=_theorem_10_example,
            effect=consequences.of_unbounded_welfare,
        ),
    ),
]
