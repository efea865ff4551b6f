"""The paper's numbers from a million draws, and how often a run of its own size reaches them."""

import copy
from functools import reduce

import pandas as pd

from ..targeting.claims import NUMBERS, judge_all
from ...config.schema import Config
from ...config.workload import block_count
from ....studies.moments import PAPER_DRAWS
from ...sampling import draw_block
from .. import pricing
from .. import targeting
from ....studies.tally import Tally, combine, total

RUNS = 100  # each of the paper's size
COLUMNS = ["id", "draws", "value", "least", "most", "verdict", "runs", "runs_reaching"]


def long_run_table(config: Config, runs: int = RUNS) -> pd.DataFrame:
    """The seed's own stream of draws, run on: the first run is the one that the report shows."""
    config = copy.copy(config)
    config.iterations = runs * PAPER_DRAWS
    fig3 = copy.copy(config)
    fig3.topologies = ["complete"]  # the paper gives Fig. 3's numbers for no other
    gammas, blocks = config.pricing.gammas, block_count(PAPER_DRAWS)

    def simulate(run: int) -> tuple[Tally, Tally]:
        draws = [draw_block(config, run * blocks + k) for k in range(blocks)]
        return (
            total(pricing.simulate(fig3, gammas, block) for block in draws),
            total(targeting.simulate(config, block) for block in draws),
        )

    def judge(priced: Tally, targeted: Tally) -> pd.DataFrame:
        tables = pricing.tables(priced, fig3.topologies, gammas)
        tables |= targeting.tables(targeted, config.topologies, config.targeting.gamma)
        return judge_all(NUMBERS, tables, priced.draws, config.verdicts).set_index("id")

    priced, targeted = zip(*map(simulate, range(runs)), strict=True)
    pooled = judge(reduce(combine, priced), reduce(combine, targeted))
    by_run = [judge(*run).value for run in zip(priced, targeted, strict=True)]
    reaching = [
        sum(claim.printed.is_reached(values[claim.id], pooled.value[claim.id]) for values in by_run)
        for claim in NUMBERS
    ]
    table = pooled.assign(draws=config.iterations, runs=runs, runs_reaching=reaching)
    return table.reset_index()[COLUMNS]
