"""Fig. 3: the pricing schemes compared, with the paper's linear formulas."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...model import formulas
from ...model.arguments import Floats, Ints
from ...model.equilibrium import linear_equilibrium, profit_from
from ...model.market import Market
from ..config.settings import Config, Households
from ..sampling import markets
from .tally import (
    Block,
    Tally,
    contrast_table,
    count_violations,
    long_table,
    tally_cells,
    violation_table,
)

if TYPE_CHECKING:
    from pandas import DataFrame

CASES = ("discrimination", "single_printed", "single_exact", "expected")
METRICS = ("profit", "price", "mean_consumption", "peak_consumption")
CONTRASTS = (
    ("discrimination", "single_printed"),
    ("discrimination", "expected"),
    ("expected", "single_printed"),
    ("single_exact", "single_printed"),
)


def case_prices(market: Market, homes: Households) -> dict[str, Floats]:
    """Each case's price for each household. Case 3 knows only the means of ``homes``."""
    means = Market(homes.a.mean, homes.b.mean, homes.cost, market.gamma.flat[0], market.W)
    prices = (
        formulas.discrimination_prices(market),
        formulas.printed_single_price(market)[..., None],
        formulas.exact_single_price(market)[..., None],
        formulas.expected_price(means)[..., None],
    )
    return dict(zip(CASES, prices, strict=True))


def per_draw(market: Market, homes: Households) -> tuple[Floats, Ints]:
    """Results of shape (metric, case, draw), and each case's violations."""
    results, violations = [], []
    for p in case_prices(market, homes).values():
        x = linear_equilibrium(market, p)
        price = np.broadcast_to(p.mean(axis=-1), len(x))
        results.append([profit_from(market, p, x), price, x.mean(axis=-1), x.max(axis=-1)])
        violations.append(count_violations(market, p, x))
    return np.stack(results, axis=1), np.array(violations)


def simulate(config: Config, gammas: Sequence[float], draws: Block) -> Block:
    cells = (per_draw(market, config.households) for market in markets(config, gammas, draws))
    return tally_cells(cells, (len(config.topologies), len(gammas)))


def tables(
    tally: Tally, topologies: Sequence[str], gammas: Sequence[float]
) -> dict[str, "DataFrame"]:
    cell: dict[str, Sequence] = {"topology": topologies, "gamma": gammas}
    moments = tally.moments
    mean, se = moments.mean.swapaxes(-1, -2), moments.se.swapaxes(-1, -2)
    return {
        "pricing": long_table(cell | {"case": CASES, "metric": METRICS}, mean=mean, se=se),
        "pricing_contrasts": contrast_table(moments, cell | {"metric": METRICS}, CASES, CONTRASTS),
        "pricing_violations": violation_table(tally, cell | {"case": CASES}),
    }
