"""The findings under other seeds, to show which verdicts rest on luck."""

import pandas as pd

from ....studies.blocks import block_count
from ....studies.tally import total
from ...config.schema import Config
from ...sampling import draw_block
from ...verdicts.table import claims_table, findings_table
from ..pricing import simulate as pricing
from ..selection import simulate as selection
from ..targeting import simulate as targeting
from ..theorems.tables import tables as theorem_tables
from ..uncertainty import simulate as uncertainty
from ..uncertainty.settings import assignment_blocks

SEEDS = range(10)


def seeds_table(config: Config) -> pd.DataFrame:
    verdicts = {seed: findings_with(config, seed)[["id", "verdict"]] for seed in SEEDS}
    return pd.concat(verdicts, names=["seed"]).reset_index("seed")


def findings_with(config: Config, seed: int) -> pd.DataFrame:
    """All that the verdicts rest on, at full size and in this one process."""
    config = config.model_copy(update={"seed": seed})
    market = uncertainty.true_market(config)
    guesses = range(assignment_blocks(config.uncertainty))
    blocks = range(block_count(config.iterations))
    priced = total(pricing.simulate(config, draw_block(config, k)) for k in blocks)
    targeted = total(targeting.simulate(config, draw_block(config, k)) for k in blocks)
    tables = {
        **uncertainty.tables(market, (uncertainty.enumerate_block(market, k) for k in guesses)),
        **pricing.tables(config, priced),
        **targeting.tables(targeted, config.topologies, config.targeting.gamma),
        "selection": selection.selection_table(config, (draw_block(config, k) for k in blocks)),
        **theorem_tables(config.theorems.markets, seed),
    }
    claims = claims_table(tables, config.iterations, config.verdicts)
    return findings_table(claims, tables["theorems"])
