"""Whom to send a report, in the analyst's terms."""

from __future__ import annotations

import time
from typing import NamedTuple, TypedDict, Unpack

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Ints, Mask
from ..reading.record import Record
from ..targeting.certified.plan import TOLERANCE, Plan, target
from .budget import Budget, as_budget
from .costs import explain_loss, profit_dependence, warn_of_cost
from .doubts import warn_caller
from .exclusions import Exclusions, excluded
from .loading import Households, Summary, require_households
from .outcomes import deciles, outcome, rivals, saving_range, smallest_peer_group, use_after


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
        With a holdout, ``control`` (1 or 0) follows. A control home is not targeted.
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
    reports: int | str,
    *,
    exclude: Exclusions = (),
    allow_unknown: bool = False,
    holdout: float | str = 0.0,
    seed: int | None = None,
    **options: Unpack[Search],
) -> Campaign:
    """Choose the homes that get a report, by solving the paper's problem (18) with `target`.

    Parameters
    ----------
    homes : Households
        From `load_households`, with a price.
    reports : int or str
        How many reports to send, or a percentage of all the table's homes, such as ``"20%"``.
    exclude : id, path, list of those, or DataFrame, optional
        Homes that may not get a report, as ids or as tables of ids. They still count as neighbours.
    allow_unknown : bool
        Let a table of exclusions list ids that are no home's, such as former customers.
    holdout : float or str, optional
        A share such as 0.2 or ``"20%"``. So many more homes are chosen that ``reports`` are left
        once this share of them is set aside at random, as a control group. The table and the
        summary then describe the homes that are mailed. The proof covers the choice before the
        draw, and stands in the summary under ``holdout``.
    seed : int, default 0
        The seed of that draw.
    **options
        Passed on to `target`: ``objective`` ("profit" or "energy"), ``at_most``, ``time_limit``
        in seconds, ``gap`` and ``effort``.

    Returns
    -------
    Campaign
        The plan as a table, and a summary that sets it beside mailing the heaviest users.

    Warns
    -----
    UserWarning
        For each doubt about the exclusions or the plan, such as that a plan for profit saves less
        than mailing the heaviest users. `load_households` has already warned of the other files.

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
    budget, record = as_budget(reports, holdout, seed, len(homes.ids)), Record()
    is_excluded, unknown = excluded(homes, exclude, allow_unknown, record)
    eligible = homes.has_neighbours & ~is_excluded[homes.modelled]
    available = int(eligible.sum())
    if budget.homes > available and not options.get("at_most"):
        more = f", or {budget.homes:,} with the control group" if budget.holdout else ""
        raise InputError(
            f"--reports is {budget.reports:,}{more}, but only {available:,} of the "
            f"{len(homes.ids):,} homes can get one. Lower it, or add --at-most."
        )
    started = time.monotonic()
    plan = target(homes.market, price, budget.homes, exclude=~eligible, **options)
    ids, before = homes.ids[homes.modelled], homes.use[homes.modelled]
    is_control = budget.draw_controls(ids[plan.selected])
    mailed, controls = plan.selected[~is_control], plan.selected[is_control]
    after, certificate = before.copy(), _certificate(plan)
    after[mailed] = plan.consumption[mailed]
    result = outcome(homes, after) | {"profit": plan.profit}
    if len(controls):
        # The draw leaves other homes than the proof's, so they need a bound for their own number.
        after, options["effort"] = use_after(homes, mailed), 0
        if (limit := options.get("time_limit")) is not None:
            options["time_limit"] = max(limit - (time.monotonic() - started), 0)
        best = target(homes.market, price, budget.reports, exclude=~eligible, **options)
        result = outcome(homes, after)
        certificate = _against_bound(result, best)

    at_budget = min(budget.reports, available)
    others = {n: rivals(homes, n, eligible) for n in {at_budget, len(mailed), len(plan.selected)}}
    before_draw = others[len(plan.selected)]
    draw = _holdout(homes, budget, plan, controls) | before_draw if budget.holdout else None
    dependence = None
    if plan.objective == "profit":
        dependence = profit_dependence(homes, mailed, after)
        savings = plan.energy_saved, before_draw["heaviest"]["energy_saved"]
        warn_of_cost(homes, dependence, len(mailed), savings, record)
    explain_loss(homes, min(result["profit"], plan.baseline_profit), record)
    summary = {
        **homes.description(record),
        "selected": ids[mailed].tolist(),
        "objective": plan.objective,
        **result,
        "baseline_profit": plan.baseline_profit,
        "baseline_energy": float(before.sum()),
        "baseline_peak": float(before.max()),
        "saving_range": saving_range(homes, mailed),
        **certificate,
        **others[at_budget],
        "same_number": others[len(mailed)],
        "holdout": draw,
        "smallest_peer_group": smallest_peer_group(homes, mailed),
        "profit_dependence": dependence,
        "deciles": deciles(homes, mailed, after),
        "counts": homes.counts
        | {
            "excluded": int(is_excluded.sum()),
            "unknown_exclusions": unknown,
            "eligible": available,
        },
    }
    warn_caller(record.warnings)
    table = _table(homes, mailed, after, controls if draw else None)
    return Campaign(table, summary, eligible)


def _table(homes: Households, mailed: Ints, after: Floats, controls: Ints | None) -> pd.DataFrame:
    rows = np.flatnonzero(homes.modelled)

    def marked(households: Ints) -> Ints:
        return np.bincount(rows[households], minlength=len(homes.ids))

    use = homes.use.copy()
    use[rows] = after
    table = pd.DataFrame(
        {"id": homes.ids, "targeted": marked(mailed), "use_before": homes.use, "use_after": use}
    )
    return table if controls is None else table.assign(control=marked(controls))


def _certificate(plan: Plan) -> Summary:
    return {
        "upper_bound": plan.upper_bound,
        "gap": plan.gap if np.isfinite(plan.gap) else None,
        "proved_optimal": plan.proved_optimal,
    }


def _against_bound(result: Summary, best: Plan) -> Summary:
    """The certificate of a result that the solver did not choose."""
    key, start = _aim(best)
    gain, excess = result[key] - start, max(best.upper_bound - result[key], 0)
    return {
        "upper_bound": best.upper_bound,
        "gap": excess / abs(gain) if gain else None,
        "proved_optimal": excess <= TOLERANCE * abs(gain),
    }


def _holdout(homes: Households, budget: Budget, plan: Plan, controls: Ints) -> Summary:
    """The draw, and the choice before it, with its outcome if all were mailed and its proof."""
    return {
        "share": budget.holdout,
        "seed": budget.seed,
        "control": homes.ids[homes.modelled][controls].tolist(),
        "chosen": len(plan.selected),
        "profit": plan.profit,
        "energy_saved": plan.energy_saved,
        **_certificate(plan),
    }


def _aim(plan: Plan) -> tuple[str, float]:
    """The key of the plan's objective, and its value without reports."""
    return ("profit", plan.baseline_profit) if plan.objective == "profit" else ("energy_saved", 0)


def gain_at(
    homes: Households, campaign: Campaign, reports: int, **options: Unpack[Search]
) -> dict[str, float]:
    """The gain in the campaign's objective with another budget."""
    plan = target(
        homes.market, homes.assumptions["price"], reports, exclude=~campaign.eligible, **options
    )
    key, start = _aim(plan)
    gains = {"plan": getattr(plan, key), "bound": plan.upper_bound}
    gains |= {name: rival[key] for name, rival in rivals(homes, reports, campaign.eligible).items()}
    return {"reports": reports} | {name: value - start for name, value in gains.items()}
