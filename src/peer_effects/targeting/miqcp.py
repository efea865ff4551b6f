"""Problem (18) as the paper poses it, a mixed-integer quadratically constrained program."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..model.arguments import Ints
from ..model.market import Market, require_single
from .arguments import limit, price_and_m
from .rescaled import Rescaled

if TYPE_CHECKING:
    import gurobipy

SCIP_SETTINGS = {
    "branching/pscost/priority": 100_000,  # ahead of strong branching
    "misc/usesymmetry": 0,
    "nlp/disable": True,
    "propagating/obbt/freq": -1,
}


class Solution(NamedTuple):
    """The optimum of (18), as `solve_miqcp` returns it.

    Attributes
    ----------
    selected : ndarray of int, shape (m,)
        The targeted households' indices, ascending.
    profit : float
        Their profit in money, to the solver's tolerance.
    seconds : float
        The solver's own time, without that of building the model.
    """

    selected: Ints
    profit: float
    seconds: float = 0.0


class SolverError(RuntimeError):
    """The solver is missing, refused the problem, or stopped without a proof."""


def solve_miqcp(
    market: Market, price: float, m: int, solver: str = "scip", *, time_limit: float | None = None
) -> Solution:
    """Solve problem (18) with a general solver, as the paper does.

    The solver gets a mixed-integer quadratically constrained program (MIQCP), rescaled so that
    the units do not matter. Its tolerance is about 1e-6 of the largest effect that one household
    can have on profit. It runs on one thread. `target` is much faster, so use this as a check.

    Parameters
    ----------
    market : Market
        One market of n households.
    price : float
        The price p, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose, from 0 to n.
    solver : {"scip", "gurobi"}
        SCIP is installed with this package. Gurobi needs the package gurobipy.
    time_limit : float, optional
        The seconds that the solver may take.

    Returns
    -------
    Solution
        The ``selected`` households' indices, of shape (m,), their ``profit`` in money, and the
        ``seconds`` that the solver took.

    Raises
    ------
    SolverError
        If the solver is missing, refuses the problem, or has no proof within the time limit.

    Examples
    --------
    >>> solve_miqcp(Market([12, 10], [0.75, 1.25], 2, 0.05, [[0, 1], [1, 0]]), 7.5, 1).selected
    array([0])
    """
    require_single(market, "solve_miqcp")
    p, m = price_and_m(market, price, m)
    if solver not in SOLVERS:
        raise ValueError(f"solver must be one of {', '.join(SOLVERS)}, not {solver!r}")
    seconds = np.inf if time_limit is None else limit("time_limit", time_limit)
    return SOLVERS[solver](market, float(p), m, seconds)


def _solve_with_scip(market: Market, p: float, m: int, seconds: float = np.inf) -> Solution:
    from pyscipopt import SCIP_PARAMSETTING, Model

    problem, model = Rescaled(market, p), Model()
    model.hideOutput()
    # The bounds are tight, so plain branching needs few nodes, and all else costs more than that.
    model.setHeuristics(SCIP_PARAMSETTING.OFF)
    model.setPresolve(SCIP_PARAMSETTING.OFF)
    model.setSeparating(SCIP_PARAMSETTING.OFF)
    model.setParams(SCIP_SETTINGS | {"limits/time": min(seconds, model.infinity())})
    u = [model.addVar(lb=low, ub=high) for low, high in problem.bounds]
    pulls = [model.addVar(lb=None) for _ in u]  # so that each constraint has only one product
    delta = [model.addVar(vtype="B") for _ in u]
    for variable, pull in zip(pulls, problem.pulls(u), strict=True):
        model.addCons(variable == pull)
    for constraint in problem.constraints(m, u, pulls, delta):
        model.addCons(constraint)
    gain = model.addVar(lb=None)  # SCIP takes linear objectives only
    model.addCons(gain <= problem.objective(u))
    model.setObjective(gain, "maximize")
    model.optimize()
    if (status := model.getStatus()) == "userinterrupt":  # SCIP catches Ctrl-C itself
        raise KeyboardInterrupt
    if status == "timelimit":
        raise _out_of_time("SCIP", seconds)
    if status != "optimal":
        raise SolverError(f"SCIP stopped with status {status}")
    selected = np.flatnonzero([model.getVal(d) > 0.5 for d in delta])
    return Solution(selected, problem.profit(model.getObjVal()), model.getSolvingTime())


@cache
def _gurobi_environment() -> "gurobipy.Env":
    import gurobipy

    return gurobipy.Env(params={"OutputFlag": 0, "Threads": 1, "MIPGap": 1e-9})


def _solve_with_gurobi(market: Market, p: float, m: int, seconds: float = np.inf) -> Solution:
    try:
        from gurobipy import GRB, GurobiError, Model
    except ImportError:
        raise SolverError("Gurobi needs the gurobipy package, which is not installed") from None
    problem = Rescaled(market, p)
    try:
        with Model(env=_gurobi_environment()) as model:
            model.Params.TimeLimit = seconds
            u = [model.addVar(lb=low, ub=high) for low, high in problem.bounds]
            delta = [model.addVar(vtype=GRB.BINARY) for _ in u]
            # No variables for the pulls, as the free licence allows only 200 in all.
            for constraint in problem.constraints(m, u, problem.pulls(u), delta):
                model.addConstr(constraint)
            model.setObjective(problem.objective(u), GRB.MAXIMIZE)
            model.optimize()
            if model.Status == GRB.INTERRUPTED:
                raise KeyboardInterrupt
            if model.Status == GRB.TIME_LIMIT:
                raise _out_of_time("Gurobi", seconds)
            if model.Status != GRB.OPTIMAL:
                raise SolverError(f"Gurobi stopped with status {model.Status}")
            selected = np.flatnonzero([d.X > 0.5 for d in delta])
            return Solution(selected, problem.profit(model.ObjVal), model.Runtime)
    except GurobiError as error:
        raise SolverError(f"Gurobi refused the problem: {error}") from None


def _out_of_time(solver: str, seconds: float) -> SolverError:
    return SolverError(
        f"{solver} had no proof within the time limit of {seconds:g} s. "
        "Raise time_limit, or use target(), which returns its best plan so far."
    )


SOLVERS: dict[str, Callable[..., Solution]] = {
    "scip": _solve_with_scip,
    "gurobi": _solve_with_gurobi,
}
