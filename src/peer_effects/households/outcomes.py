"""What the model predicts if certain homes get a report."""

import numpy as np

from ..files import InputError
from ..model.arguments import Floats, Ints, Mask
from ..model.equilibrium import equilibrium, profit_from
from ..model.groups import Groups
from ..model.market import Market
from ..targeting.exposure import targeted
from ..targeting.heuristic import furthest
from .calibration import Calibration, calibrate
from .field_study import MEAN_SAVINGS
from .loading import Households, Summary

RANGE_TOLERANCE = 1e-3  # the range is shown to two digits, and each step of a fit solves the market


def use_after(homes: Households, mailed: Ints, market: Market | None = None) -> Floats:
    """The use of the market's households. Those without a report keep theirs to the last digit."""
    market = market or homes.market
    exposed = targeted(market, np.isin(np.arange(market.n), mailed))
    after = equilibrium(exposed, homes.assumptions["price"])
    return np.where(exposed.gamma > 0, after, homes.use[homes.modelled])


def outcome(homes: Households, x: Floats) -> Summary:
    """The totals, if the market's households use x."""
    before = homes.use[homes.modelled]
    return {
        "profit": float(profit_from(homes.market, homes.assumptions["price"], x)),
        "energy": float(x.sum()),
        "energy_saved": float((before - x).sum()),
        "peak": float(x.max()),
        "homes_using_more": int((x > before * (1 + 1e-12)).sum()),
    }


def rivals(homes: Households, reports: int, eligible: Mask) -> dict[str, Summary]:
    """The outcomes of the paper's heuristic, and of mailing the heaviest users as utilities do."""
    by_use = np.argsort(np.where(eligible, -homes.use[homes.modelled], np.inf), kind="stable")
    choices = {
        "heuristic": furthest(homes.market, homes.assumptions["price"], reports, eligible),
        "heaviest": by_use[:reports],
    }
    return {name: outcome(homes, use_after(homes, mailed)) for name, mailed in choices.items()}


def saving_range(homes: Households, mailed: Ints) -> list[Summary] | None:
    """What these reports save if the model is fitted to the weakest and to the strongest trial."""
    given, use = homes.assumptions, homes.use[homes.modelled]
    if not given["usage"]:
        return None
    W, price = homes.market.W, given["price"]
    in_force, ends = Calibration(*(given[name] for name in Calibration._fields)), []
    for saving in MEAN_SAVINGS:
        values = in_force._replace(mean_saving=saving)
        try:
            market = calibrate(use, W, homes.has_neighbours, price, values, RANGE_TOLERANCE)[0]
        except InputError:  # no strength of the peer effect saves that much
            return None
        saved = float((use - use_after(homes, mailed, market)).sum())
        ends.append({"mean_saving": saving, "energy_saved": saved})
    return ends


def smallest_peer_group(homes: Households, mailed: Ints) -> int | None:
    """The fewest other homes with which a mailed home is compared."""
    W = homes.market.W
    peers = np.bincount(W.codes)[W.codes] - 1 if isinstance(W, Groups) else (W > 0).sum(axis=1)
    return int(peers[mailed].min()) if len(mailed) else None


def deciles(homes: Households, mailed: Ints, after: Floats) -> list[Summary]:
    """By prior use: the change under the plan, and if everyone got a report.

    It is given in percent of the decile's own use, and in percent of the mean use of all homes.
    """
    before = homes.use[homes.modelled]
    all_told = equilibrium(homes.market, homes.assumptions["price"])
    decile = np.empty(len(before), int)
    decile[np.argsort(before, kind="stable")] = 1 + np.arange(len(before)) * 10 // len(before)
    use, planned, everyone = (np.bincount(decile, x) for x in (before, after, all_told))
    sizes, reports = np.bincount(decile), np.bincount(decile[mailed], minlength=11)
    at_mean = sizes * before.mean()
    return [
        {
            "decile": int(k),
            "homes": int(sizes[k]),
            "mean_use": float(use[k] / sizes[k]),
            "reports": int(reports[k]),
            "change_percent": float(100 * (planned[k] / use[k] - 1)),
            "change_percent_if_all_targeted": float(100 * (everyone[k] / use[k] - 1)),
            "change_percent_of_mean": float(100 * (planned[k] - use[k]) / at_mean[k]),
            "change_percent_of_mean_if_all_targeted": float(
                100 * (everyone[k] - use[k]) / at_mean[k]
            ),
        }
        for k in np.flatnonzero(sizes)
    ]
