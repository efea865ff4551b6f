"""The paper's numbers from a million draws, and how often a run of its own size reaches them."""

import copy
from functools import reduce

import pandas as pd

from ....studies.blocks import block_count
from ....studies.tally import Tally, combine, total
from ...config.schema import Config
from ...sampling import draw_block
from ...verdicts.rule import PAPER_DRAWS, judge_all
from ..pricing import simulate as pricing
from ..targeting import simulate as targeting
from .summarise import NUMBERS

RUNS = 100  # each of the paper's size
COLUMNS = ["id", "draws", "value", "least", "most", "verdict", "runs", "runs_reaching", "first_run"]


def long_run_table(config: Config, runs: int = RUNS) -> pd.DataFrame:
    """The seed's own stream of draws, run on: the first run is the one that the report shows."""
    config = copy.copy(config)
    config.iterations = runs * PAPER_DRAWS
    fig3 = copy.copy(config)
    fig3.topologies = ["complete"]  # the paper gives Fig. 3's numbers for no other
    blocks = block_count(PAPER_DRAWS)

    def simulate(run: int) -> tuple[Tally, Tally]:
        draws = [draw_block(config, run * blocks + k) for k in range(blocks)]
        return (
            total(pricing.simulate(fig3, block) for block in draws),
            total(targeting.simulate(config, block) for block in draws),
        )

    def judge(priced: Tally, targeted: Tally) -> pd.DataFrame:
        tables = pricing.tables(fig3, priced)
        tables |= targeting.tables(targeted, config.topologies, config.targeting.gamma)
        return judge_all(NUMBERS, tables, priced.draws, config.verdicts).set_index("id")

    priced, targeted = zip(*map(simulate, range(runs)), strict=True)
    pooled = judge(reduce(combine, priced), reduce(combine, targeted))
    by_run = [judge(*run).value for run in zip(priced, targeted, strict=True)]
    reaching = [
        sum(claim.printed.is_reached(values[id], pooled.value[id]) for values in by_run)
        for claim in NUMBERS
        for id in claim.ids
    ]
    table = pooled.assign(draws=config.iterations, runs=runs, runs_reaching=reaching)
    table["first_run"] = by_run[0]  # the default run's own, as long as the code is the same
    return table.reset_index()[COLUMNS]
