"""The tables of Figs. 1, 3 and 4, made in the test's own process."""

import numpy as np
import pandas as pd
from oracles import EXPECTED

from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.settings import flatten, nest
from peer_effects.replication.experiments.pricing import simulate as pricing
from peer_effects.replication.experiments.targeting import simulate as targeting
from peer_effects.replication.experiments.uncertainty import simulate as uncertainty
from peer_effects.replication.experiments.uncertainty.settings import assignment_blocks
from peer_effects.replication.sampling import draw_block
from peer_effects.studies.blocks import block_count
from peer_effects.studies.tally import total

TINY = {"iterations": 4, "households.n": 4, "uncertainty.n": 6, "uncertainty.clique_size": 3}


def configured(changes):
    return Config.model_validate(nest(flatten(Config().model_dump()) | changes))


def draws(config):
    return [draw_block(config, block) for block in range(block_count(config.iterations))]


def pricing_tables(config):
    return pricing.tables(config, total(pricing.simulate(config, block) for block in draws(config)))


def targeting_tables(config):
    tally = total(targeting.simulate(config, block) for block in draws(config))
    return targeting.tables(tally, config.topologies, config.targeting.gamma)


def uncertainty_tables(config):
    market, blocks = uncertainty.true_market(config), assignment_blocks(config.uncertainty)
    found = (uncertainty.enumerate_block(market, k) for k in range(blocks))
    return uncertainty.tables(market, found)


def assert_agrees(ours, name):
    expected = pd.read_csv(EXPECTED / f"{name}.csv")
    assert list(ours) == list(expected)
    both = expected.merge(ours, "left", on=list(expected)[:-2], validate="one_to_one")
    agrees = abs(both.mean_x - both.mean_y) <= 4.5 * np.hypot(both.se_x, both.se_y) + 1e-6
    assert agrees.all(), both[~agrees]
