"""How much work a config asks for, and whether it can be done at all."""

from collections.abc import Container

from ...files import InputError
from ..declarations import Work
from ..experiments import of_each
from .schema import Config

MOST_CORE_HOURS = 48  # for one experiment


def workload(config: Config) -> dict[str, Work]:
    found = {"blocks": Work(2e-5 * config.iterations, "iterations")}  # to write or read them all
    for settings in of_each("settings"):
        found |= settings.work(config) if hasattr(settings, "work") else {}
    return found


def require_feasible(config: Config, packages: Container[str]) -> None:
    """Refuse settings that are each valid, but cannot run together or with these packages."""
    for name, work in workload(config).items():
        if (hours := work.seconds / 3600) > MOST_CORE_HOURS:
            raise InputError(
                f"{work.keys}: {name} would take about {hours:,.0f} core-hours; "
                f"the limit is {MOST_CORE_HOURS}"
            )
    for settings in of_each("settings"):
        if hasattr(settings, "check"):
            settings.check(config, packages)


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
        is_whole = any(gammas[key].is_integer() for key in keys if key.endswith("gammas"))
        comma = " Has a decimal comma split a value of the list in two?" if is_whole else ""
        return f"{' and '.join(keys)} can reach b, which the paper's Assumption 1 rules out.{comma}"
    return None
