"""One scenario through the studies of Figs. 3 and 4, a few draws at a time."""

import random
from collections.abc import Iterator
from functools import reduce
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ....files import InputError
from ....model import formulas
from ....model.market import Market
from ....model.networks import TOPOLOGIES, Network, row_sums
from ....reading.record import Record
from ....studies import pricing, targeting
from ....studies.blocks import block_count
from ....studies.breaches import breach_warning
from ....studies.optimum import best_sets
from ....studies.rules import choosers
from ....studies.sampling import Population
from ....studies.tally import Block, most_broken, pieces, total, violation_table
from ...config.schema import Config
from . import inputs
from .settings import is_partial, stated


class Scenario:
    """Its own settings, over those of the config."""

    def __init__(self, config: Config, name: str, files: list[Path]) -> None:
        self.config, self.own, self.record = config, config.scenarios[name], Record()
        keys = {"a": "households.a", "b": "households.b", "c": "households.cost"}
        laws = {k: inputs.law_from(key, self[key]) for k, key in keys.items()}
        laws["gamma"] = inputs.law_from("targeting.gamma", self["targeting.gamma"])
        correlation = stated(self.own, "households.correlation") or 0
        self.population = Population(self._network(), laws, correlation)
        random.seed(self["seed"])  # for a rule that draws from the global generators
        np.random.seed(self["seed"] % 2**32)  # noqa: NPY002
        self.rules = choosers(inputs.rules_from(self.own.get("rules", {}), files))
        self.n, self.means = self.population.typical.n, self.population.typical.means
        self.sizes = targeting.sizes_for(self.n, stated(self.own, "targeting.m"))
        if self.sizes[-1] > self.n:
            raise ValueError(f"targeting.m: {self.sizes[-1]} is more than the {self.n} households")

    def __getitem__(self, key: str) -> Any:
        own = stated(self.own, key)
        if own is not None and not is_partial(own):
            return own
        main: Any = reduce(getattr, key.split("."), self.config)
        return dict(main) | (own or {}) if key in ("households.a", "households.b") else own or main

    def draws(self, cells: int) -> Iterator[Market]:
        seed, iterations = self["seed"], self["iterations"]
        for block in range(block_count(iterations)):
            markets = self.population.block(seed, block, iterations)
            yield from (markets[part] for part in pieces(markets, cells))

    def price(self, markets: Market) -> Block:
        return pricing.block_of(*pricing.solve(markets, self.means, self["pricing.gammas"]))

    def target(self, markets: Market) -> Block:
        price, (a, b, c, _) = self["targeting.price"], self.means
        if price == "caption":
            p = formulas.printed_single_price(markets)[:, None]
        else:
            price = formulas.no_peer_price(a, b, c) if price == "text" else price
            p = np.full((len(markets), 1), price)
        solved = targeting.solve(markets, p, (a - p) / (2 * b), self.rules, self.sizes, best_sets)
        return targeting.block_of(solved)

    def _network(self) -> Network:
        network = self.own.get("network") or self.config.topologies[0]
        if isinstance(network, str):
            return TOPOLOGIES[network](self["households.n"])
        W = inputs.network_from(network, self["seed"], self.record)
        if (n := stated(self.own, "households.n")) not in (None, W.shape[0]):
            raise ValueError(f"households.n is {n}, but the network has {W.shape[0]} households")
        return W


def simulate(config: Config, name: str, files: list[Path]) -> dict[str, pd.DataFrame]:
    """Its tables of Figs. 3 and 4, and a row of checks. ``files`` are the user's."""
    try:
        scenario = Scenario(config, name, files)
        targeted = total(map(scenario.target, scenario.draws(len(scenario.sizes) * scenario.n)))
    except ValueError as error:
        cause = inputs.as_keys(str(error)) + inputs.where_raised(error.__cause__, files)
        raise InputError(f"scenarios.{name}: {cause}") from None
    summary = targeting.summary(targeted, list(scenario.rules), scenario.sizes)
    priced = total(map(scenario.price, scenario.draws(pricing.cells_of(scenario.n))))
    fig3 = pricing.tables(priced, {"gamma": scenario["pricing.gammas"]})
    broken = most_broken(violation_table({}, targeted)), most_broken(fig3["pricing_violations"])
    warnings = [*map(inputs.as_keys, scenario.record.warnings), breach_warning(max(broken))]
    warnings += [targeting.proof_warning(summary), pricing.concavity_warning(fig3["pricing"])]
    checks = {
        "n": scenario.n,
        "without_neighbours": (row_sums(scenario.population.typical.W) == 0).sum(),
        "draws": targeted.draws,
        "proved_percent": summary.proved[(summary.m > 0) | (len(scenario.sizes) == 1)].mean(),
        "targeting_breach_percent": broken[0],
        "pricing_breach_percent": broken[1],
        "warning": " ".join(filter(None, warnings)),
    }
    tables = {"targeting": summary, "pricing": fig3["pricing"], "checks": pd.DataFrame([checks])}
    return {k: table.assign(scenario=name)[["scenario", *table]] for k, table in tables.items()}
