"""Whom to send a report, in the analyst's terms."""

from __future__ import annotations

from typing import NamedTuple, TypedDict, Unpack

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Ints, Mask, whole
from ..model.equilibrium import equilibrium, profit_from
from ..reading.record import Record
from ..targeting.certified.plan import Plan, target
from ..targeting.exposure import targeted
from ..targeting.heuristic import furthest
from .costs import explain_loss, profit_dependence, warn_of_cost
from .exclusions import Exclusions, excluded
from .loading import Households, Summary, require_households


class Search(TypedDict, total=False):
    """The options that are passed on to `target`."""

    objective: str
    at_most: bool
    time_limit: float | None
    gap: float
    effort: float


class Campaign(NamedTuple):
    """A plan for home energy reports, as `plan_reports` returns it.

    Attributes
    ----------
    table : DataFrame
        A row for each home: ``id``, ``targeted`` (1 or 0), ``use_before`` and ``use_after``.
    summary : dict
        What ``peer-effects target --json`` prints. docs/your-data.md lists its keys.
    eligible : ndarray of bool, shape (n,)
        Which of the market's households could have been sent a report.
    """

    table: pd.DataFrame
    summary: Summary
    eligible: Mask


def plan_reports(
    homes: Households,
    reports: int,
    *,
    exclude: Exclusions = (),
    allow_unknown: bool = False,
    **options: Unpack[Search],
) -> Campaign:
    """Choose the homes that get a report, by solving the paper's problem (18) with `target`.

    Parameters
    ----------
    homes : Households
        From `load_households`, with a price.
    reports : int
        How many reports to send.
    exclude : id, path, list of those, or DataFrame, optional
        Homes that may not get a report, as ids or as tables of ids. They still count as neighbours.
    allow_unknown : bool
        Let a table of exclusions list ids that are no home's, such as former customers.
    **options
        Passed on to `target`: ``objective`` ("profit" or "energy"), ``at_most``, ``time_limit``
        in seconds, ``gap`` and ``effort``.

    Returns
    -------
    Campaign
        The plan as a table, and a summary that sets it beside mailing the heaviest users.

    Examples
    --------
    >>> import networkx as nx
    >>> from peer_effects import load_households
    >>> table = pd.DataFrame({"id": ["007", "a", "b", "c"], "kwh": [30, 8, 12, 5]})
    >>> homes = load_households(table, price=0.15, network=nx.cycle_graph(table.id))
    >>> plan_reports(homes, 2, objective="energy").summary["selected"]
    ['007', 'b']
    """
    if (price := require_households(homes).price) is None:
        raise InputError("targeting needs a price")
    record = Record()
    is_excluded, unknown = excluded(homes, exclude, allow_unknown, record)
    market, eligible = homes.market, homes.has_neighbours & ~is_excluded[homes.modelled]
    reports, available = whole("reports", reports, 0), int(eligible.sum())
    if reports > available and not options.get("at_most"):
        raise InputError(
            f"--reports is {reports:,}, but only {available:,} of the {len(homes.ids):,} homes can "
            "get one. Lower it, or add --at-most."
        )
    plan = target(market, price, reports, exclude=~eligible, **options)
    before, rows = homes.use[homes.modelled], np.flatnonzero(homes.modelled)[plan.selected]
    is_targeted, after = np.zeros(len(homes.ids), int), homes.use.copy()
    is_targeted[rows], after[rows] = 1, plan.consumption[plan.selected]
    table = pd.DataFrame(
        {"id": homes.ids, "targeted": is_targeted, "use_before": homes.use, "use_after": after}
    )
    dependence = None
    if plan.objective == "profit":
        dependence = profit_dependence(homes, plan.selected, plan.consumption)
        warn_of_cost(homes, dependence, len(rows), record)
    explain_loss(homes, min(plan.profit, plan.baseline_profit), record)
    summary = {
        **homes.description(record),
        "selected": homes.ids[rows].tolist(),
        "objective": plan.objective,
        **_outcome(homes, after[homes.modelled]),
        "profit": plan.profit,
        "baseline_profit": plan.baseline_profit,
        "baseline_energy": float(before.sum()),
        "baseline_peak": float(before.max()),
        "upper_bound": plan.upper_bound,
        "gap": plan.gap if np.isfinite(plan.gap) else None,
        "proved_optimal": plan.proved_optimal,
        **_rivals(homes, min(reports, available), eligible),
        "profit_dependence": dependence,
        "deciles": _deciles(before, after[homes.modelled], equilibrium(market, price), plan),
        "counts": homes.counts
        | {
            "excluded": int(is_excluded.sum()),
            "unknown_exclusions": unknown,
            "eligible": available,
        },
    }
    return Campaign(table, summary, eligible)


def gain_at(
    homes: Households, campaign: Campaign, reports: int, **options: Unpack[Search]
) -> dict[str, float]:
    """The gain in the campaign's objective with another budget."""
    plan = target(
        homes.market, homes.assumptions["price"], reports, exclude=~campaign.eligible, **options
    )
    key, start = (
        ("profit", plan.baseline_profit) if plan.objective == "profit" else ("energy_saved", 0)
    )
    gains = {"plan": getattr(plan, key), "bound": plan.upper_bound}
    gains |= {
        name: rival[key] for name, rival in _rivals(homes, reports, campaign.eligible).items()
    }
    return {"reports": reports} | {name: value - start for name, value in gains.items()}


def _rivals(homes: Households, reports: int, eligible: Mask) -> dict[str, Summary]:
    """The outcomes of the paper's heuristic, and of mailing the heaviest users as utilities do."""
    market, price, use = homes.market, homes.assumptions["price"], homes.use[homes.modelled]

    def outcome(selected: Ints) -> Summary:
        exposed = targeted(market, np.isin(np.arange(market.n), selected))
        return _outcome(homes, np.where(exposed.gamma > 0, equilibrium(exposed, price), use))

    by_use = np.argsort(np.where(eligible, -use, np.inf), kind="stable")
    return {
        "heuristic": outcome(furthest(market, price, reports, eligible)),
        "heaviest": outcome(by_use[:reports]),
    }


def _outcome(homes: Households, x: Floats) -> Summary:
    before = homes.use[homes.modelled]
    return {
        "profit": float(profit_from(homes.market, homes.assumptions["price"], x)),
        "energy": float(x.sum()),
        "energy_saved": float((before - x).sum()),
        "peak": float(x.max()),
        "homes_using_more": int((x > before * (1 + 1e-12)).sum()),
    }


def _deciles(before: Floats, after: Floats, all_told: Floats, plan: Plan) -> list[Summary]:
    """By prior use: the change under the plan, and if everyone got a report.

    It is given in percent of the decile's own use, and in percent of the mean use of all homes.
    """
    decile = np.empty(len(before), int)
    decile[np.argsort(before, kind="stable")] = 1 + np.arange(len(before)) * 10 // len(before)
    use, planned, everyone = (np.bincount(decile, x) for x in (before, after, all_told))
    homes, reports = np.bincount(decile), np.bincount(decile[plan.selected], minlength=11)
    at_mean = homes * before.mean()
    return [
        {
            "decile": int(k),
            "homes": int(homes[k]),
            "mean_use": float(use[k] / homes[k]),
            "reports": int(reports[k]),
            "change_percent": float(100 * (planned[k] / use[k] - 1)),
            "change_percent_if_all_targeted": float(100 * (everyone[k] / use[k] - 1)),
            "change_percent_of_mean": float(100 * (planned[k] - use[k]) / at_mean[k]),
            "change_percent_of_mean_if_all_targeted": float(
                100 * (everyone[k] - use[k]) / at_mean[k]
            ),
        }
        for k in np.flatnonzero(homes)
    ]
