"""The scenarios in brief: what each one is, and how the rules do where most can be gained."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

from ...studies.rules import RULES
from ..config.schema import Config
from ..csv_format import Tables
from ..experiments.scenarios.settings import Scenario, stated
from ..topologies import network

DESCRIBED = {  # the settings that make a scenario what it is, and their names on the page
    "households.a": "a",
    "households.b": "b",
    "households.cost": "c",
    "households.correlation": "correlation of a and b",
    "targeting.gamma": "γ",
    "targeting.price": "price",
}


def scenario_rows(tables: Tables, config: Config) -> list[dict[Hashable, Any]]:
    """Each scenario's checks, and the shares by rule at the m whose best choice gains most."""
    table, found = tables["scenarios"], []
    for check in tables["scenario_checks"].to_dict("records"):
        name = check["scenario"]
        rows = table[table.scenario == name]
        if (has_choice := rows.m < check["n"]).any():  # with all targeted, every rule gets 100 %
            rows = rows[has_choice]
        best = rows[rows.method == "optimal"].sort_values("gain", kind="stable").iloc[-1]
        rules = rows[(rows.m == best.m) & (rows.method != "optimal")]
        shares = {
            _label(method): None if math.isnan(share) else share
            for method, share in zip(rules.method, rules.share, strict=True)
        }
        what, heuristic = _describe(config.scenarios[name], config), shares[_label("heuristic")]
        found.append(check | {"what": what, "best": best, "shares": shares, "heuristic": heuristic})
    return found


def _describe(scenario: Scenario, config: Config) -> str:
    links = scenario.get("network") or config.topologies[0]
    if isinstance(links, str):
        kind = network(links)
    elif "file" in links:
        kind = links["file"]
    else:
        kind = _call(links, "generator").replace("_", " ")
    own = {name: stated(scenario, key) for key, name in DESCRIBED.items()}
    return "; ".join([kind, *(f"{k}: {_value(v)}" for k, v in own.items() if v is not None)])


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return _call(value, "distribution")
    return f"{value:g}" if isinstance(value, float) else str(value)


def _call(settings: Mapping[str, Any], name: str) -> str:
    """Such as "uniform (low 0, high 0.1)"."""
    arguments = ", ".join(f"{k} {_value(v)}" for k, v in settings.items() if k != name)
    return " ".join(filter(None, [settings.get(name), arguments and f"({arguments})"]))


def _label(method: str) -> str:
    return RULES[method].label if method in RULES else method
