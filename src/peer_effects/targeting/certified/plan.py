"""`target`: whom to send a report, and how good that choice is."""

from __future__ import annotations

import time
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...model.arguments import Floats, Ints, Mask, whole
from ...model.equilibrium import baseline, profit_from
from ...model.market import Market, each_of
from ..arguments import limit, one_price
from ..deviations import deviations
from ..exposure import as_mask
from ..heuristic import furthest
from .problem import pose
from .region import whole_region
from .search import Limits, Search

OBJECTIVES = ("profit", "energy")
TOLERANCE = 1e-9  # a share of the gain
# Room for rounding in `Plan.upper_bound`, as a share of revenue plus cost, or of total use.
LAST_DIGITS = 16 * np.finfo(float).eps


@dataclass(frozen=True, eq=False)
class Plan:
    """A choice of households and its certificate, as `target` returns it.

    For a batch of markets, each attribute but ``objective`` has the batch's leading axes.

    Attributes
    ----------
    selected : ndarray of int, shape (m,)
        The targeted households' indices, ascending. With ``at_most`` there may be fewer than m,
        so a batch then has true and false values of shape (..., n). `targeted` takes either.
    profit : float
        The seller's profit (2) under the plan, in money.
    baseline_profit : float
        The profit when nobody is targeted.
    upper_bound : float
        No plan has a greater ``profit`` or ``energy_saved``, whichever is the objective.
    proved_optimal : bool
        Whether the bound exceeds the plan by at most 1e-9 of its gain, plus rounding error.
    gap : float
        The distance from the plan to the bound, as a share of the plan's gain over no targeting.
    energy_saved : float
        The fall in total use, in units of energy.
    objective : {"profit", "energy"}
        What was maximised.
    consumption : ndarray, shape (n,)
        Each household's use under the plan, in units of energy.
    """

    selected: Ints
    profit: float
    baseline_profit: float
    upper_bound: float
    proved_optimal: bool
    gap: float
    energy_saved: float
    objective: str
    consumption: Floats = field(repr=False)


def target(
    market: Market,
    price: ArrayLike,
    m: int,
    *,
    objective: str = "profit",
    at_most: bool = False,
    exclude: ArrayLike | set[int] | None = None,
    time_limit: float | None = None,
    gap: float = 0.0,
    effort: float = 1.0,
) -> Plan:
    """Solve problem (18) at any size: choose m households to expose to the peer effect.

    The result is a plan, and an upper bound that no plan exceeds. The plan is never worse than
    the paper's heuristic. docs/certificate.md proves the bound.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of them. With a sparse network or `Groups`, n can
        be in the millions.
    price : float or array_like, shape (...)
        The price p, or one for each market, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose.
    objective : {"profit", "energy"}
        What to maximise: the seller's profit, as in the paper, or the energy saved.
    at_most : bool
        Choose fewer than m if that is better.
    exclude : array_like or set, optional
        Households that may not be targeted, as indices or as n true or false values.
    time_limit : float, optional
        Seconds after which the search finishes its current step and returns its best plan. Each
        market of a batch gets this long.
    gap : float
        Stop once the bound is within this share of the plan's gain. 0.01 means 1 %.
    effort : float
        Scales the branching that is tried before an unproved plan is returned. 0 allows none, and
        ``math.inf`` goes on to a proof. It counts work and not time, so results repeat.

    Returns
    -------
    Plan
        The ``selected`` households, their ``profit`` and ``energy_saved``, the ``upper_bound``,
        and whether the plan is ``proved_optimal``.

    Examples
    --------
    >>> from peer_effects import ring
    >>> plan = target(Market([8, 10, 12, 9, 11], 1, 2, 0.05, ring(5)), 7.5, 2)
    >>> plan.selected, plan.proved_optimal
    (array([0, 2]), True)
    """
    p, m = one_price(market, price), whole("m", m, 0, np.inf if at_most else market.n)
    if objective not in OBJECTIVES:
        raise ValueError(f"objective must be one of {', '.join(OBJECTIVES)}, not {objective!r}")
    allowed = np.ones(market.n, bool) if exclude is None else ~as_mask("exclude", exclude, market.n)
    if allowed.ndim > 1:
        raise ValueError("exclude must have one dimension")
    if m > (available := int(allowed.sum())) and not at_most:
        raise ValueError(f"m is {m:,}, but only {available:,} households may be targeted")
    seconds = limit("time_limit", np.inf if time_limit is None else time_limit)
    gap, effort, m = limit("gap", gap), limit("effort", effort), min(m, available)

    def solve(one: Market, price: float) -> Plan:
        limits = Limits(gap, time.monotonic() + seconds, effort)
        return best_plan(one, price, m, allowed, limits, objective, at_most)

    batch = market.a.shape[:-1]
    if not batch:
        return solve(market, float(p))
    if not market.a.size:
        raise ValueError("target needs at least one market")
    plans = list(map(solve, each_of(market), np.broadcast_to(p, (*batch, 1)).flat))
    columns = {one.name: [getattr(plan, one.name) for plan in plans] for one in fields(Plan)}
    if at_most:
        columns["selected"] = [as_mask("selected", plan.selected, market.n) for plan in plans]
    arrays: dict[str, Any] = {
        name: np.reshape(values, batch + np.shape(values[0])) for name, values in columns.items()
    }
    return replace(Plan(**arrays), objective=objective)


def best_plan(
    market: Market,
    price: float,
    m: int,
    allowed: Mask,
    limits: Limits,
    objective: str = "profit",
    at_most: bool = False,
) -> Plan:
    """`target` under the paper's linear equilibrium (5), even where that is negative."""
    x, terms = baseline(market, price), deviations(market, price)
    size = abs(price * x) + market.c * x**2
    if objective == "energy":  # the gain Σ g y − c y² becomes −Σ y, the energy saved
        terms, size = terms._replace(g=np.full(market.n, -1.0), c=np.zeros(market.n)), abs(x)
    limits = limits._replace(gap=max(limits.gap, TOLERANCE))
    problem = pose(market.W, terms)
    best, bound = Search(whole_region(problem, allowed, m, at_most), limits).run()
    if bound > best.gain + best.rounding:  # not proved, so a simpler plan may be better
        group_means = np.arange(market.n, len(problem.e))
        rivals = [np.append(furthest(market, price, m, allowed), group_means)]
        if at_most:
            rivals.append(group_means)  # the plan that targets nobody
        best = max(best, *map(problem.choose, rivals), key=lambda choice: choice.gain)

    is_household, gain = best.nodes < market.n, best.gain
    selected, y, excess = best.nodes[is_household], np.zeros(market.n), max(bound - gain, 0)
    y[selected] = best.y[is_household]
    before = float(profit_from(market, price, x))
    after, saved = float(profit_from(market, price, x + y)), float(0 - y.sum())  # never −0.0
    reached = after if objective == "profit" else saved
    if excess <= best.rounding:
        gap = 0.0
    elif gain == 0:
        gap = np.inf
    else:
        gap = float(excess / abs(gain))
    return Plan(
        selected=selected,
        profit=after,
        baseline_profit=before,
        upper_bound=float(reached + excess + best.rounding + LAST_DIGITS * size.sum()),
        proved_optimal=bool(Limits(TOLERANCE).is_met(best, bound)),
        gap=gap,
        energy_saved=saved,
        objective=objective,
        consumption=x + y,
    )
