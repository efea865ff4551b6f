"""From metered use to the model's parameters. docs/your-data.md gives the reasons."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ..files import InputError
from ..model.arguments import Floats, Mask, number
from ..model.effects import initial_response
from ..model.equilibrium import linear_equilibrium
from ..model.market import Market, vary
from ..model.networks import Network

ELASTICITY, MEAN_SAVING, COST_SHARE = 0.3, 0.02, 2 / 3


class Calibration(NamedTuple):
    """The assumptions that turn metered use into parameters."""

    elasticity: float
    mean_saving: float
    marginal_cost: float  # of supplying a home with the mean use
    sensitivity: str


def in_force(
    price: float,
    elasticity: float | None,
    mean_saving: float | None,
    marginal_cost: float | None,
    sensitivity: str | None,
) -> Calibration:
    """The values that were given, with the defaults for the rest."""
    values = Calibration(
        abs(number("elasticity", ELASTICITY if elasticity is None else elasticity)),
        number("mean_saving", MEAN_SAVING if mean_saving is None else mean_saving),
        number("marginal_cost", COST_SHARE * price if marginal_cost is None else marginal_cost),
        sensitivity or "uniform",
    )
    if not 1e-4 <= values.elasticity <= 100:
        raise InputError("the elasticity must be from 0.0001 to 100 in size")
    if not 0 <= values.mean_saving < 0.5:
        raise InputError(
            "the mean saving must be a share from 0 to below 0.5, such as 0.02 for 2 %"
        )
    if not 0 <= values.marginal_cost <= 1e6 * price:
        raise InputError("the marginal cost must be from 0 to a million times the price")
    return values


def calibrate(
    use: Floats,
    W: Network,
    has_neighbours: Mask,
    price: float,
    values: Calibration,
    tolerance: float = 1e-12,
) -> tuple[Market, dict[str, float | None]]:
    """A market that uses ``use`` at this price, and saves the stated share if all get a report.

    What was fitted comes with it: the largest γ, and κ if the sensitivity is proportional.
    """
    a, b = price * (1 + 1 / values.elasticity), price / (2 * values.elasticity * use)
    market = Market(a, b, values.marginal_cost / (2 * use.mean()), 0, W)
    # With γ in proportion to b, a home's cut grows with its use, and not with its square.
    # The cap keeps a nearly empty home from rising several-fold.
    is_proportional = values.sensitivity == "proportional"
    weight = b * np.minimum(1, use / use.mean()) if is_proportional else 1.0
    shape = np.where(has_neighbours, weight, 0.0)
    strength = _strength(market, shape, use, price, values.mean_saving, tolerance)
    gamma = strength * shape
    fitted = {"gamma": float(gamma.max()), "kappa": strength if is_proportional else None}
    return vary(market, gamma=gamma), fitted


def _strength(
    market: Market, shape: Floats, use: Floats, price: float, saving: float, tolerance: float
) -> float:
    """The multiple of ``shape`` that, taken as γ, saves this share of the use of those with any."""
    from scipy.optimize import brentq

    if not (wanted := saving * use[shape > 0].sum()):
        return 0.0

    @cache
    def shortfall(strength: float) -> float:
        after = linear_equilibrium(vary(market, gamma=strength * shape), price)
        return wanted - (use - after).sum()

    low, high = 0.0, 1.5 * wanted / abs(shape * initial_response(market, price))[shape > 0].sum()
    for _ in range(60):
        if shortfall(high) < 0:
            return float(brentq(shortfall, low, high, xtol=1e-300, rtol=tolerance))
        low, high = high, 2 * high
    raise InputError(f"no strength of the peer effect saves {100 * saving:g} % on this network")
