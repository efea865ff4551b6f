"""What each erratum changes in the paper's figures and conclusions.

An erratum is about the paper, so these use the paper's settings, which are the config's defaults.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....model import formulas
from ....model.arguments import Floats
from ....model.cliques import clique, guess_with
from ....model.equilibrium import linear_equilibrium, profit_from
from ....model.market import Market, vary
from ....model.networks import dense
from ....model.solvers import solve_symmetric
from ....model.uncertainty import printed_bound_condition
from ...clique_market import clique_market
from ...config.shared import Shared
from ...sampling import draw_block, expectation, first_draws, market_of, markets

FIG1 = 24, 12, 0.05  # n, the size of the clique, and γ
FIG3_ENDS, FIG4_GAMMA = (0, 0.2), 0.05
PRICE_GAP = 1  # percent: the paper concludes that (13a) is within this of the best single price


class Effect(NamedTuple):
    measured: str = ""  # one sentence, on the paper's markets
    conclusion_falls: bool | None = None  # None where we compute nothing, and judge that none does
    moves_a_figure: bool = False

    @property
    def basis(self) -> str:
        return "our judgement" if self.conclusion_falls is None else "computed"

    def in_words(self) -> str:
        figures = self.measured if self.moves_a_figure else f"{self.measured} No figure moves."
        basis = "In our judgement" if self.conclusion_falls is None else "By our test"
        article = "a" if self.conclusion_falls else "no"
        return f"{figures} {basis}, {article} conclusion falls.".lstrip()


class PapersMarkets:
    """The markets behind the paper's figures, on this seed's draws."""

    def __init__(self, seed: int) -> None:
        self.config = config = Shared(seed=seed)
        self.homes = config.households
        self.draws = first_draws(config, config.iterations)
        # On each topology, at the least and the greatest γ of Fig. 3
        self.fig_3 = list(markets(config, FIG3_ENDS, self.draws))
        self.sample_of_fig_3 = list(markets(config, FIG3_ENDS, draw_block(config, 0)))

    @cached_property
    def best_single_prices(self) -> list[Floats]:
        return [formulas.exact_single_price(market) for market in self.fig_3]

    @cached_property
    def price_gap(self) -> float:
        """The most by which (13a) falls short of the mean best single price, in percent."""
        a, b, c = self.homes.a.mean, self.homes.b.mean, self.homes.cost
        return max(
            -_percent(formulas.expected_price(Market(a, b, c, m.gamma[0], m.W)), best.mean())
            for m, best in zip(self.fig_3, self.best_single_prices, strict=True)
        )

    @cached_property
    def moments(self) -> tuple[float, float]:
        """E[v] and E[v²], for v = 1 / (2b)."""
        law = self.homes.b
        return expectation(law, lambda b: 1 / (2 * b)), expectation(law, lambda b: (2 * b) ** -2)


def best_without_peers(
    mean_a: Floats | float, c: Floats | float, *moments: Floats | float
) -> tuple[Floats, Floats]:
    """Our correction of (14): the best price and the expected use, given E[v] and E[v²]."""
    mean_v, mean_v2 = np.array(moments)
    price = mean_a * (mean_v + 2 * c * mean_v2) / (2 * mean_v + 2 * c * mean_v2)
    return price, (mean_a - price) * mean_v


def _percent(value: Floats | float, base: Floats | float) -> float:
    return float(100 * (value / base - 1))


def _mean_profit(market: Market, price: Floats) -> float:
    p = price[:, None]
    return float(profit_from(market, p, linear_equilibrium(market, p)).mean())


def no_figure_uses_it(_: PapersMarkets) -> Effect:
    return Effect()


def of_negative_prices(papers: PapersMarkets) -> Effect:
    prices = np.concatenate([formulas.discrimination_prices(m) for m in papers.sample_of_fig_3])
    is_negative = bool(prices.min() < 0)
    return Effect(
        f"The lowest price in {len(prices):,} of Fig. 3's markets is {prices.min():.1f}.",
        is_negative,
        moves_a_figure=is_negative,
    )


def of_the_single_price(papers: PapersMarkets) -> Effect:
    gain = max(
        _percent(_mean_profit(m, best), _mean_profit(m, formulas.printed_single_price(m)))
        for m, best in zip(papers.fig_3, papers.best_single_prices, strict=True)
    )
    return Effect(
        f"The right price adds up to {gain:.2f} % to profit in Fig. 3's markets.",
        papers.price_gap >= PRICE_GAP,
        moves_a_figure=True,
    )


def of_the_mean_price(papers: PapersMarkets) -> Effect:
    gain = max(
        _percent(
            _mean_profit(m, formulas.exact_single_price(m)), _mean_profit(m, formulas.mean_price(m))
        )
        for m in papers.sample_of_fig_3
        if np.array_equal(W := dense(m.W), W.T)
    )
    return Effect(
        f"In Fig. 3's markets the right price earns about {gain:.1f} % more.",
        papers.price_gap >= PRICE_GAP,
    )


def of_the_bound_on_use(papers: PapersMarkets) -> Effect:
    a, b, c = papers.homes.a.mean, papers.homes.b.mean, papers.homes.cost
    _, use = best_without_peers(a, c, *papers.moments)
    shortfall = -_percent(use, formulas.no_peer_consumption(a, b, c))
    return Effect(
        "Without peer effects, use at the most profitable price is "
        f"{shortfall:.2f} % below the bound.",
        papers.price_gap >= PRICE_GAP,
    )


def of_pricing_on_means(papers: PapersMarkets) -> Effect:
    homes, (mean_v, mean_v2) = papers.homes, papers.moments

    def expected_profit(p: Floats | float) -> Floats | float:
        mean_square = expectation(homes.a, lambda a: (a - p) ** 2) * mean_v2
        return p * (homes.a.mean - p) * mean_v - homes.cost * mean_square

    printed = formulas.no_peer_price(homes.a.mean, homes.b.mean, homes.cost)
    best, _ = best_without_peers(homes.a.mean, homes.cost, mean_v, mean_v2)
    loss = -_percent(expected_profit(printed), expected_profit(best))
    return Effect(
        f"Fig. 4's price is {-_percent(printed, best):.1f} % below the best, "
        f"which costs {loss:.3f} % of profit.",
        moves_a_figure=True,
    )


def of_the_cost_condition(papers: PapersMarkets) -> Effect:
    market = clique_market(papers.config, *FIG1)
    members = np.asarray(dense(market.W).any(axis=1))
    guesses = (clique(guess_with(members, correct)) for correct in range(members.sum() + 1))
    worst = max(printed_bound_condition(market, guess) for guess in guesses)
    return Effect(
        f"Fig. 1 {'meets' if worst.is_met else 'breaks'} the condition: "
        f"its left side is {worst.left:.3f}, and its right {worst.right:.2f}.",
        not worst.is_met,
        moves_a_figure=not worst.is_met,
    )


def of_unbounded_welfare(papers: PapersMarkets) -> Effect:
    optima = [solve_symmetric(m.c + m.b + m.gamma, m, m.a / 2) for m in papers.sample_of_fig_3]
    is_concave = np.concatenate(optima).min(axis=-1) > 0
    return Effect(
        f"Welfare has a maximum in {is_concave.sum():,} of "
        f"{len(is_concave):,} markets from Fig. 3.",
        not is_concave.all(),
    )


def of_treating_one_more(papers: PapersMarkets) -> str:
    homes = papers.homes
    market = market_of(homes, "complete", FIG4_GAMMA, papers.draws)
    p = formulas.no_peer_price(homes.a.mean, homes.b.mean, homes.cost)
    all_but_one = vary(market, gamma=market.gamma * (np.arange(homes.n) > 0))
    change = (linear_equilibrium(market, p) - linear_equilibrium(all_but_one, p)).sum(axis=-1)
    return (
        "On Fig. 4's fully connected network, treating the last household raises total use in "
        f"{100 * np.mean(change > 0):.0f} % of the draws, "
        f"and {'lowers' if change.mean() < 0 else 'raises'} it on average."
    )
