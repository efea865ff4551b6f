"""Figs. 3 and 4 at each γ in turn, and the paper's numbers judged there."""

import pandas as pd

from ..targeting.claims import FIG4, NUMBERS, estimates, judge_all
from ...verdicts.findings import simulation_findings
from ...config.schema import Config
from ..targeting.curves import with_bands
from ...sampling import market_of
from . import noise
from .. import pricing
from .. import targeting
from ....studies.tally import Block, Tally, as_block, stack


def simulate_targeting(config: Config, draws: Block) -> Block:
    """The cells are [gamma, topology, m], and [gamma] for what `noise` needs."""
    homes, price = config.households, config.targeting.price

    def at(gamma: float) -> Block:
        markets = [market_of(homes, topology, gamma, draws) for topology in config.topologies]
        solved = [targeting.solve(market, homes, price, "exhaustive") for market in markets]
        curves = stack(targeting.block_of(one, targeting.DRAWN) for one in solved)
        return curves | as_block({"joint": noise.quantities(solved)})

    return stack(map(at, config.sweep.gammas))


def tables(config: Config, priced: Tally, targeted: Tally) -> dict[str, pd.DataFrame]:
    gammas, topologies = config.sweep.gammas, config.topologies
    fig3 = pricing.tables(priced, topologies, gammas)["pricing_contrasts"]
    numbers, findings, curves, runs = {}, {}, [], {}
    for k, gamma in enumerate(gammas):
        found = targeting.tables(targeted.at(k), topologies, gamma)
        found["pricing_contrasts"] = fig3[fig3.gamma == gamma]
        numbers[gamma] = estimates(NUMBERS, found, priced.draws, config.verdicts)
        findings[gamma] = simulation_findings(judge_all(FIG4, found, priced.draws, config.verdicts))
        curves.append(with_bands(found["targeting"], found["targeting_contrasts"]))
        runs[gamma] = noise.spread_of_runs(config, targeted.at(k).moments["joint"])
    return {
        "sweep": pd.concat(numbers, names=["gamma"]).reset_index("gamma"),
        "sweep_findings": pd.concat(findings, names=["gamma"]).reset_index("gamma"),
        "sweep_targeting": pd.concat(curves),
        "noise": pd.concat(runs, names=["gamma"]).reset_index("gamma"),
    }
