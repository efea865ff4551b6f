"""Theorem 3, Lemma 1 and three remarks on the single price."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from ....model import formulas
from ....model.arguments import Floats
from ....model.equilibrium import profit
from ....model.market import Market, vary
from ....model.pricing import optimal_prices
from ....model.single_price import single_price
from . import consequences, plain
from .assumptions import Situation
from .check import ROUNDING, Batch, Erratum, Example, Quantity, Theorem, all_close, close
from .exact import PAIR, STAR_OF_THREE, Exact, ExactMarket
from .markets import BATCH, any_market, directed, each, market_on, size, sometimes, symmetric

SETTING = (
    r"Two linked households have $a = (12, 10)$, $b = (0.75, 1.25)$, $c = 2$ and $\gamma = 0.05$."
)
BEST_PRICE = (
    r"p_u^* = \frac{\mathbf{1}^\top u + 2 v^\top C u}{2 (\mathbf{1}^\top v + v^\top C v)}",
    r"x^* = u - p_u^* v",
    r"u = A^{-1} a",
    r"v = A^{-1} \mathbf{1}",
)


def _is_best(rng: Generator, formula: Callable[[Market], Floats]) -> Batch:
    market = any_market(rng)
    p = plain.best_single_price(market)
    return Batch([Situation(market, p)], close(formula(market), p[:, 0]))


def beats_other_prices(market: Market, price: Floats, only_where_all_buy: bool = True) -> Batch:
    """A price for each market against a range of others, up to one at which nobody buys."""
    rivals = np.linspace(0, 1, 30)[:, None] * market.a.max(axis=-1)
    p = np.vstack([price, rivals])[..., None]  # [price, market, 1]
    x = plain.nash_equilibrium(market, p)
    profits, all_buy = np.vecdot(p - market.c * x, x), x.min(axis=-1) > 0
    counts = all_buy if only_where_all_buy else True
    is_best = np.all(profits <= profits[0] + ROUNDING, axis=0, where=counts)
    return Batch([Situation(market, p[0])], is_best, all_buy[0], waives_assumption_1=True)


def _theorem_3_against_other_prices(rng: Generator, only_where_all_buy: bool = True) -> Batch:
    market = any_market(rng)
    return beats_other_prices(market, formulas.exact_single_price(market), only_where_all_buy)


def _pair() -> tuple[ExactMarket, Exact, Exact]:
    """The example's market, its price (10), and its best single price."""
    market = ExactMarket([12, 10], [0.75, 1.25], 2, 0.05, PAIR)
    v = market.response.sum(axis=1)
    printed = (1 - sum(v) / (2 * sum(v + market.response @ (market.c * v)))) * market.a.mean()
    return market, printed, market.best_single_price()


def _theorem_3_example() -> Example:
    exact, printed, best = _pair()
    market = exact.library
    p_10, p = formulas.printed_single_price(market), single_price(market)
    return Example(
        SETTING,
        [exact.at(printed), exact.at(best)],
        [
            Quantity("The price (10)", printed, p_10),
            Quantity("Profit at (10)", exact.profit(printed), profit(market, p_10)),
            Quantity("The best single price", best, p),
            Quantity("Profit at that price", exact.profit(best), profit(market, p)),
        ],
        exact.profit(printed) < exact.profit(best),
    )


def _lemma_1(rng: Generator, common: tuple[str, ...]) -> Batch:
    market = market_on(rng, symmetric(rng, size(rng)), common)
    p = plain.best_single_price(market)
    is_mean = close(each(formulas.mean_price, market), p[:, 0])
    is_10 = close(formulas.printed_single_price(market), p[:, 0])
    is_12b = all_close(formulas.mean_price_consumption(market), plain.consumption(market, p))
    return Batch([Situation(market, p)], is_mean & is_10 & is_12b)


def _lemma_1_against_other_prices(rng: Generator, only_where_all_buy: bool = True) -> Batch:
    market = market_on(rng, symmetric(rng, size(rng)), ("b", "c", "gamma"))
    return beats_other_prices(market, each(formulas.mean_price, market), only_where_all_buy)


def _lemma_1_example() -> Example:
    exact, printed, best = _pair()
    individual = exact.best_prices()
    mean = individual.mean()
    return Example(
        SETTING,
        [exact.at(p) for p in (individual, mean, printed, best)],
        [
            Quantity("The price (12a)", mean, formulas.mean_price(exact.library)),
            Quantity("The price (10)", printed, formulas.printed_single_price(exact.library)),
            Quantity("The best single price", best, single_price(exact.library)),
        ],
        mean not in (printed, best),
    )


def _both_schemes(market: Market) -> list[Situation]:
    """The market at its best single price, and at its best individual prices."""
    return [
        Situation(market, best(market)) for best in (plain.best_single_price, plain.best_prices)
    ]


def _profit_order(rng: Generator, sign: int) -> Batch:
    single, individual = situations = _both_schemes(any_market(rng))
    return Batch(
        situations, sign * (plain.profit(*single) - plain.profit(*individual)) >= -ROUNDING
    )


def _profit_order_example() -> Example:
    exact, _, best = _pair()
    market, prices = exact.library, exact.best_prices()
    single, individual = exact.profit(best), exact.profit(prices)
    return Example(
        SETTING,
        [exact.at(best), exact.at(prices)],
        [
            Quantity(
                "Profit at the best single price", single, profit(market, single_price(market))
            ),
            Quantity("Profit at (7)", individual, profit(market, optimal_prices(market))),
        ],
        single < individual,
    )


def _alike_need_one_price(rng: Generator, network: Callable[[Generator, int], Floats]) -> Batch:
    market = market_on(rng, network(rng, size(rng)), ("a", "b", "c", "gamma"))
    single, individual = situations = _both_schemes(market)
    return Batch(situations, all_close(single.prices, individual.prices))


def _alike_example() -> Example:
    exact = ExactMarket(10, 1, 2, 0.5, STAR_OF_THREE)
    best, computed = exact.best_prices(), optimal_prices(exact.library)
    return Example(
        r"Three identical households form a star, with $a = 10$, $b = 1$, $c = 2$ and "
        r"$\gamma = 0.5$.",
        [exact.at(best), exact.at(exact.best_single_price())],
        [
            Quantity("The hub's best price", best[0], computed[0]),
            Quantity("A leaf's", best[1], computed[1]),
        ],
        best[0] != best[1],
    )


def _one_price_is_worse(rng: Generator, only_if_drawn: bool = True) -> Batch:
    """In some markets a is not drawn, but chosen so that the best individual prices are all 5."""
    market = any_market(rng)
    A = plain.first_order_conditions(market)
    x = np.linalg.solve(A.mT + 2 * market.c[..., None] * np.eye(market.n), np.full(market.n, 5))
    level = 5 + np.vecdot(A, x[:, None, :])
    is_chosen = sometimes(rng, BATCH)
    market = vary(market, a=np.where(is_chosen[:, None], level, market.a))
    single, individual = situations = _both_schemes(market)
    is_worse = plain.profit(*single) < plain.profit(*individual) - ROUNDING
    spread = np.ptp(individual.prices, axis=-1)
    are_equal, are_apart = spread < 1e-6, spread > 1e-2  # in between, rounding hides the loss
    is_true = np.where(is_chosen & only_if_drawn, are_equal & ~is_worse, are_apart & is_worse)
    return Batch(situations, is_true, are_equal | are_apart)


def _unlike_example() -> Example:
    exact = ExactMarket([10, 10.3125], [1, 1.2], 2, 0, PAIR)
    best, computed = exact.best_prices(), optimal_prices(exact.library)
    return Example(
        "Two households have $a = (10, 10.3125)$, $b = (1, 1.2)$ and $c = 2$, which lie in the "
        "paper's ranges. There is no peer effect. Their best prices happen to be equal, so one "
        "price loses nothing. A draw lands on such a pair with probability zero.",
        [exact.at(best)],
        [
            Quantity("The first one's best price", best[0], computed[0]),
            Quantity("The second one's", best[1], computed[1]),
        ],
        best[0] == best[1],
    )


THEOREMS = [
    Theorem(
        id="unlike-users",
        title="Remark in Section V: unlike households",
        proof="One price against individual prices",
        gist="For randomly drawn households, one price earns less than individual prices.",
        statement="As the households' parameters are sampled, a single price always earns less "
        "than the prices (7).",
        note="It holds with probability one. We take the paper's “finite distribution” to be one "
        "with a density on a bounded range, like those that it draws from.",
        trial=_one_price_is_worse,
        excluded_case=_unlike_example,
    ),
    Theorem(
        id="similar-users",
        title="Remark in Section V: alike households",
        proof="One price against individual prices",
        gist="For alike households, one price is as good as individual prices.",
        statement="As households become alike, "
        "a single price becomes as good as individual prices.",
        trial=partial(_alike_need_one_price, network=directed),
        erratum=Erratum(
            grade="missing condition",
            change="It holds if the households are also equally influential.",
            correction="It holds if they are alike in influence too, as when $W$ is symmetric.",
            trials=[partial(_alike_need_one_price, network=symmetric)],
            example=_alike_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
    Theorem(
        id="theorem-3",
        result="theorem-3",
        title="Theorem 3: the single price",
        proof="Theorem 3 and Lemma 1",
        gist="A formula gives the most profitable single price for all households.",
        statement=r"(10) is the single price that maximises profit, where $\bar a$ is the mean of "
        "$a$. The use (11) is the equilibrium at that price.",
        trial=partial(_is_best, formula=formulas.printed_single_price),
        erratum=Erratum(
            grade="wrong formula",
            change="The price must weigh households by how strongly they respond to it.",
            correction="(10) is right if all share one $a$ and $A$ is symmetric, but in general "
            "the price must weigh each household's $a$ by how strongly it responds. If everyone "
            "buys at the corrected price, it is the best of all the prices at which they do. "
            "Otherwise the formula does not apply: with $a = (12, 6)$, $b = 1$, $c = 2$ and "
            r"$\gamma = 0.05$, it gives a price at which the second of two linked households buys "
            "nothing. The library's `single_price` searches such prices too.",
            printed_formula=(
                r"p_u^* = \left[ 1 - \frac{\mathbf{1}^\top A^{-1} \mathbf{1}}{2 \cdot "
                r"\mathbf{1}^\top (A^{-1} + A^{-1} C A^{-1}) \mathbf{1}} \right] \bar a "
                r"\quad \text{(10)}",
            ),
            corrected_formula=BEST_PRICE,
            trials=[
                partial(_is_best, formula=formulas.exact_single_price),
                _theorem_3_against_other_prices,
            ],
            example=_theorem_3_example,
            effect=consequences.of_the_single_price,
        ),
    ),
    Theorem(
        id="lemma-1",
        result="lemma-1",
        title="Lemma 1: the mean price",
        proof="Theorem 3 and Lemma 1",
        gist="With mutual links, the best single price is the average individual price.",
        statement="If $W$ is symmetric, the best single price is the mean (12a) of the prices (7), "
        "and consumption is (12b).",
        trial=partial(_lemma_1, common=()),
        erratum=Erratum(
            grade="wrong formula",
            change="Use Theorem 3's corrected price, unless households respond and cost alike.",
            correction="The paper's own households differ in $b$, so they need our correction to "
            "Theorem 3. "
            r"The lemma needs $b$, $c$ and $\gamma$ to be common to all. Then (12a) equals (10), "
            "and if everyone buys at that price, it is the best of all the prices at which they "
            "do, and (12b) is their use. "
            "A higher price can still earn more: for two linked households with $a = (12, 7.5)$, "
            r"$b = 1$, $c = 2$ and $\gamma = 0.05$, (12a) is 7.282 and earns 7.355, while 8.927 "
            "prices the second out and earns 8.780.",
            printed_formula=(
                r"p_u^* = \frac{1}{n} \sum_i p_i^* \quad \text{(12a)}",
                r"x_u^* = A^{-1} (a - \bar a \mathbf{1}) + (C + A)^{-1} \frac{\bar a}{2} "
                r"\mathbf{1} \quad \text{(12b)}",
            ),
            corrected_formula=BEST_PRICE,
            trials=[partial(_lemma_1, common=("b", "c", "gamma")), _lemma_1_against_other_prices],
            example=_lemma_1_example,
            effect=consequences.of_the_mean_price,
        ),
    ),
    Theorem(
        id="profit-order",
        title="Remark after Lemma 1",
        proof="One price against individual prices",
        gist="A single price earns less than individual prices do.",
        statement=r"The profits from a single price and from individual prices have "
        r"$\Pi_u^* \geq \Pi^*$.",
        trial=partial(_profit_order, sign=1),
        erratum=Erratum(
            grade="misprint",
            change="The inequality sign must be turned round, to match the paper's words.",
            correction=r"The sign is a misprint: $\Pi_u^* \leq \Pi^*$, as the paper says in words.",
            trials=[partial(_profit_order, sign=-1)],
            example=_profit_order_example,
            effect=consequences.no_figure_uses_it,
        ),
    ),
]
