import numpy as np
import pytest

import peer_effects as pe
from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.pricing.price_error import price_error_table
from peer_effects.replication.sampling import draw_block


def test_the_error_of_the_price_from_averages_in_single_markets():
    config = Config(iterations=600, pricing={"gammas": [0.1]})
    blocks, W = [draw_block(config, k) for k in range(2)], pe.complete(10)
    a, b = (np.concatenate([block[name] for block in blocks]) for name in "ab")
    informed = [
        pe.printed_single_price(pe.Market(*one, 2, 0.1, W)) for one in zip(a, b, strict=True)
    ]
    errors = 100 * abs(pe.expected_price(10, 1, 2, 0.1, W).price / np.array(informed) - 1)
    (row,) = price_error_table(config, blocks).to_numpy()
    assert row == pytest.approx([0.1, errors.mean(), 100 * np.mean(errors < 1)])
