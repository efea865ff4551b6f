"""The curves that illustrate Theorems 6, 7, 8 and 10, for households like the config's mean."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ....model import formulas
from ....model.arguments import Floats
from ....model.effects import initial_response, meets_pair_condition
from ....model.equilibrium import baseline, equilibrium
from ....model.market import Market, vary
from ....model.networks import complete, ring
from ....model.welfare import social_optimum, subsidy, welfare
from ...config.shared import Households

POINTS = 61
Curve = tuple[str, str, Floats, Floats]  # panel, series, x, y


def curves_table(homes: Households) -> pd.DataFrame:
    gammas = np.linspace(0, 0.99 * homes.b.mean, POINTS)
    a = np.full((POINTS, homes.n), homes.a.mean)
    alike = Market(a, homes.b.mean, homes.cost, gammas[:, None], ring(homes.n))
    p = formulas.no_peer_price(homes.a.mean, homes.b.mean, homes.cost)
    curves = {
        6: _theorem_6(alike, p),
        7: _theorem_7(alike, p),
        8: _theorem_8(homes, p),
        10: _theorem_10(alike),
    }
    rows = [
        (theorem, panel, series, *point)
        for theorem, found in curves.items()
        for panel, series, x, y in found
        for point in zip(x, y, strict=True)
    ]
    return pd.DataFrame(rows, columns=["theorem", "panel", "series", "x", "y"])


def _percent_change(market: Market, p: Floats | float) -> Floats:
    return 100 * (equilibrium(market, p) / baseline(market, p) - 1)


def _theorem_6(alike: Market, p: float) -> Iterator[Curve]:
    gammas, a = alike.gamma[:, 0], alike.a[0, 0]
    yield "a", "Every household", gammas, _percent_change(alike, p)[:, 0]
    change = _percent_change(alike, np.where(np.arange(alike.n) == 0, a - (a - p) / 4, p))
    yield "b", "The one with the higher price", gammas, change[:, 0]
    yield "b", "Its neighbour", gammas, change[:, 1]


def _with_high_consumer(market: Market, p: float, k: Floats | float) -> Market:
    return vary(market, a=p + (market.a - p) * np.where(np.arange(market.n) == 0, k, 1))


def _theorem_7(alike: Market, p: float) -> Iterator[Curve]:
    change = _percent_change(_with_high_consumer(alike, p, alike.n + 1), p)
    for series, household in (
        ("The high consumer", 0),
        ("Its neighbour", 1),
        ("The furthest household", alike.n // 2),
    ):
        yield "a", series, alike.gamma[:, 0], change[:, household]
    k = np.linspace(1, 13, POINTS)
    for neighbours in 2, 4, 9:
        market = Market(alike.a[0, 0], alike.b[0, 0], 0, 0, complete(neighbours + 1))
        slope = initial_response(_with_high_consumer(market, p, k[:, None]), p)[:, 1]
        yield "b", f"With {neighbours} neighbours", k, slope


def _theorem_8(homes: Households, p: float) -> Iterator[Curve]:
    ratio = np.geomspace(1 / 8, 8, POINTS)
    a, b = homes.a.mean, homes.b.mean
    for panel, share in ("a", 1), ("b", 1 / 5):
        pair = Market(a, [share * b, b], homes.cost, b / 10, complete(2))
        market = _with_high_consumer(pair, p, share * ratio[:, None])
        change = equilibrium(market, p) - baseline(market, p)
        yield panel, "Household 1", ratio, change[:, 0]
        yield panel, "Household 2", ratio, change[:, 1]
        yield panel, "Both", ratio, change.sum(axis=1)
        yield panel, "condition", ratio, meets_pair_condition(market, p, 0, 1).astype(float)


def _theorem_10(alike: Market) -> Iterator[Curve]:
    paid = vary(alike, b=alike.b - subsidy(alike, 1))
    outcomes = {
        "Social optimum (17)": social_optimum(alike),
        "Seller's choice, with the subsidy": formulas.discrimination_consumption(paid),
        "Seller's choice (8)": formulas.discrimination_consumption(alike),
    }
    for series, x in outcomes.items():
        yield "a", series, alike.gamma[:, 0], x.mean(axis=1)
        yield "b", series, alike.gamma[:, 0], welfare(alike, x)
