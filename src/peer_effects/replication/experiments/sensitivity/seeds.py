"""The findings under other seeds, to show which verdicts rest on luck."""

import pandas as pd

from ...verdicts.findings import findings_table
from ...verdicts.table import claims_table
from ...config.schema import Config
from ...config.workload import assignment_blocks, block_count
from ...sampling import draw_block
from ..theorems.tables import tables as theorem_tables
from .. import pricing
from .. import selection
from .. import targeting
from .. import uncertainty
from ....studies.tally import total

SEEDS = range(10)


def seeds_table(config: Config) -> pd.DataFrame:
    verdicts = {seed: findings_with(config, seed)[["id", "verdict"]] for seed in SEEDS}
    return pd.concat(verdicts, names=["seed"]).reset_index("seed")


def findings_with(config: Config, seed: int) -> pd.DataFrame:
    """All that the verdicts rest on, at full size and in this one process."""
    config = config.model_copy(update={"seed": seed})
    market, gammas = uncertainty.true_market(config), config.pricing.gammas
    guesses = range(assignment_blocks(config.uncertainty))
    blocks = range(block_count(config.iterations))
    priced = total(pricing.simulate(config, gammas, draw_block(config, k)) for k in blocks)
    targeted = total(targeting.simulate(config, draw_block(config, k)) for k in blocks)
    tables = {
        **uncertainty.tables(market, (uncertainty.enumerate_block(market, k) for k in guesses)),
        **pricing.tables(priced, config.topologies, gammas),
        **targeting.tables(targeted, config.topologies, config.targeting.gamma),
        "selection": selection.selection_table(config, (draw_block(config, k) for k in blocks)),
        **theorem_tables(config.theorems.markets, seed),
    }
    claims = claims_table(tables, config.iterations, config.verdicts)
    return findings_table(claims, tables["theorems"])
