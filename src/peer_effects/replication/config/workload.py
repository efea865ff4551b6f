"""How much work a config asks for, and whether it can be done at all."""

import math
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np

from ...files import InputError
from ...model.formulas import discrimination_consumption
from ...model.market import Market
from ...model.neighbours import MOST_LINKS
from ...model.networks import TOPOLOGIES
from .settings import Config, Scaling

MOST_CORE_HOURS = 48  # for one experiment


class Work(NamedTuple):
    """A rough cost on one core, for job limits and for refusing the hopeless."""

    seconds: float
    keys: str  # the settings that drive it


def markets_of_size(scaling: Scaling, size: int) -> int:
    return max(10, math.ceil(scaling.households / size))


def workload(config: Config) -> dict[str, Work]:
    n, fig1 = config.households.n, config.uncertainty
    scaling = config.scaling
    markets = config.iterations * len(config.topologies)
    one_pricing, one_search = 1e-6 * n, 6e-9 * 2**n + 3e-7 * n**2
    one_miqcp = 1e-3 * n**2 * max(1, 2 ** (n / 2 - 5))
    one_targeting = one_search if config.targeting.solver == "exhaustive" else n * one_miqcp
    return {
        "uncertainty": Work(
            4e-8 * fig1.n * math.comb(fig1.n, fig1.clique_size),
            "uncertainty.n and uncertainty.clique_size",
        ),
        "pricing": Work(
            markets * len(config.pricing.gammas) * one_pricing, "iterations and pricing.gammas"
        ),
        "targeting": Work(markets * one_targeting, "iterations, households.n and targeting.solver"),
        "crosscheck": Work(
            config.crosscheck.problems * one_miqcp, "crosscheck.problems and households.n"
        ),
        "sweep": Work(
            markets * len(config.sweep.gammas) * (one_pricing + one_search),
            "iterations, households.n and sweep.gammas",
        ),
        "readings": Work(3 * markets * one_search, "iterations and households.n"),
        "scaling": Work(
            sum(
                markets_of_size(scaling, size) * (3e-4 + 1e-6 * size * scaling.neighbours)
                for size in scaling.sizes
            )
            * len(scaling.gammas),
            "scaling.sizes and scaling.households",
        ),
        "blocks": Work(2e-5 * config.iterations, "iterations"),  # to write or read them all
        "theorems": Work(0.005 * config.theorems.markets, "theorems.markets"),
    }


def require_feasible(config: Config) -> None:
    """Refuse settings that are each valid but cannot run together."""
    for name, work in workload(config).items():
        if (hours := work.seconds / 3600) > MOST_CORE_HOURS:
            raise InputError(
                f"{work.keys}: {name} would take about {hours:,.0f} core-hours; "
                f"the limit is {MOST_CORE_HOURS}"
            )
    solvers = {"targeting": config.targeting.solver, "crosscheck": config.crosscheck.solver}
    for section, solver in solvers.items():
        if solver == "gurobi" and not find_spec("gurobipy"):
            raise InputError(
                f"{section}.solver: gurobi needs the gurobipy package. "
                "Install it with: ./run uv pip install -r envs/gurobi.lock"
            )
    if max(config.scaling.sizes) * config.scaling.neighbours > MOST_LINKS:
        raise InputError(f"scaling.sizes and scaling.neighbours: at most {MOST_LINKS:,} links")
    price = config.targeting.price
    if isinstance(price, float) and price >= config.households.a.high:
        raise InputError("targeting.price: nobody buys at or above households.a.high")
    _require_concave(config, "pricing.gammas", max(config.pricing.gammas))
    _require_concave(config, "sweep.gammas", max(config.sweep.gammas))


def beyond_assumption_1(config: Config) -> str | None:
    """Such a γ is allowed, but is often a slip."""
    gammas = {
        "uncertainty.gamma": config.uncertainty.gamma,
        "targeting.gamma": config.targeting.gamma,
    }
    gammas |= {
        "pricing.gammas": max(config.pricing.gammas),
        "sweep.gammas": max(config.sweep.gammas),
    }
    if keys := [key for key, gamma in gammas.items() if gamma >= config.households.b.low]:
        return f"{' and '.join(keys)} can reach b, which the paper's Assumption 1 rules out."
    return None


def _require_concave(config: Config, key: str, gamma: float) -> None:
    homes = config.households
    for topology in config.topologies:
        least_concave = Market(1, homes.b.low, homes.cost, gamma, TOPOLOGIES[topology](homes.n))
        if not np.all(discrimination_consumption(least_concave) > 0):
            raise InputError(f"{key}: at {gamma:g}, profit on the {topology} is not concave")
