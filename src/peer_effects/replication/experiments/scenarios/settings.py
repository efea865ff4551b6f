"""Its settings, outputs and cost. The Snakefile imports this, so it needs no NumPy."""

from __future__ import annotations

from collections.abc import Container, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ....files import InputError
from ...declarations import Exhibit, Work
from .schema import INTERVALS, Scenarios

if TYPE_CHECKING:
    from ...config.schema import Config

Scenario = Mapping[str, Any]  # as far as it is stated
SMALL = {"iterations": 1000, "rules": {"degree": "degree", "bonacich": "bonacich"}}
SMALL_WORLD = {"generator": "connected_watts_strogatz_graph", "n": 30, "k": 4, "p": 0.1}
SKEWED = {"distribution": "lognorm", "s": 0.5, "loc": 8.5, "scale": 1.5}
DEFAULTS = {
    "karate": {"network": {"generator": "karate_club_graph"}, **SMALL},
    "small_world": {"network": SMALL_WORLD, **SMALL},
    "skewed": {"network": "star", "households": {"n": 14, "a": SKEWED}, **SMALL},
    "unequal_gamma": {
        "network": {"generator": "florentine_families_graph"},
        "targeting": {"gamma": {"distribution": "uniform", "low": 0, "high": 0.1}},
        **SMALL,
    },
}
SECTIONS = {"scenarios": (Scenarios, DEFAULTS)}
TABLES = ["scenarios", "scenario_pricing", "scenario_checks"]
INHERITED = ["seed", "iterations", "households.a", "households.b", "households.cost"]
INHERITED += ["targeting.gamma", "targeting.price", "pricing.gammas"]


def exhibits(config: Config) -> list[Exhibit]:
    title = "Other networks and households"
    return [Exhibit("scenarios", title, "plot_scenarios", "scenarios")] if config.scenarios else []


def work(config: Config) -> dict[str, Work]:
    """Only the job learns the size of most networks, so these count as 200 households."""
    found = {}
    for name, scenario in config.scenarios.items():
        n, draws = (
            stated(scenario, "households.n") or 200,
            scenario.get("iterations", config.iterations),
        )
        seconds = draws * n * 2e-5
        found[f"the scenario {name}"] = Work(seconds, f"scenarios.{name}.iterations")
    return found


def check(config: Config, _: Container[str]) -> None:
    for name, scenario in config.scenarios.items():
        for path in [*data_files(scenario), *rule_files(scenario)]:
            if not path.is_file():
                raise InputError(f"scenarios.{name}: there is no file {path} in {Path.cwd()}")
            if path.parts[0] == "results":
                raise InputError(f"scenarios.{name}: move {path} out of results/, which is ours")


def stated(scenario: Scenario, key: str) -> Any:
    """None where the scenario is silent."""
    section, _, name = key.rpartition(".")
    return scenario.get(section, {}).get(name) if section else scenario.get(name)


def is_partial(law: Any) -> bool:
    """Whether a law leaves its kind, its low or its high to be inherited."""
    is_interval = isinstance(law, dict) and law.get("distribution", "uniform") in INTERVALS
    return is_interval and law.keys() < {"distribution", "low", "high"}


def inherited(scenario: Scenario) -> list[str]:
    """The keys of the main settings that the scenario takes over, and so depends on."""
    keys = [key for key in INHERITED if (own := stated(scenario, key)) is None or is_partial(own)]
    if "network" not in scenario:
        keys.append("topologies")
    if not isinstance(scenario.get("network"), dict) and not stated(scenario, "households.n"):
        keys.append("households.n")
    return keys


def data_files(scenario: Scenario) -> list[Path]:
    """Those that rules read, and the network's, which may be named as ``data.zip#links.csv``."""
    network, files = scenario.get("network"), list(map(Path, scenario.get("files", [])))
    if isinstance(network, dict) and (name := network.get("file")):
        files.append(Path(name if Path(name).exists() else name.partition("#")[0]))
    return files


def rule_files(scenario: Scenario) -> list[Path]:
    rules = scenario.get("rules", {}).values()
    return sorted({Path(rule.rpartition(":")[0]) for rule in rules if ":" in rule})
