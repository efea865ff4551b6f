import numpy as np
import pytest
from oracles import ROOT

import peer_effects as pe
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.sensitivity.long_run import long_run_table
from peer_effects.replication.experiments.pricing.price_error import price_error_table
from peer_effects.replication.sampling import draw_block

CLAIMS, STORED = (
    read_table(ROOT / f"figures/reference/{name}.csv").set_index("id")
    for name in ("claims", "long_run")
)


def test_the_long_run_starts_with_the_default_run():
    first = long_run_table(Config(), runs=1).set_index("id")
    columns = ["value", "least", "most"]
    np.testing.assert_allclose(first[columns], CLAIMS.loc[first.index, columns], rtol=1e-7)
    assert first.runs_reaching[["fig3-price-gap", "fig4-same-choice"]].tolist() == [1, 0]


def test_two_runs_are_pooled():
    config = Config(topologies=["complete"], pricing={"gammas": [0]}, households={"n": 5})
    gap = long_run_table(config, runs=2).set_index("id").loc["fig3-price-gap"]
    config.iterations = 20_000
    blocks = [draw_block(config, k) for k in range(40)]
    a, b = (np.concatenate([block[name] for block in blocks]) for name in "ab")
    v = 1 / (2 * b)  # (10) without peer effects
    price = (1 - v.sum(axis=1) / (2 * (v + 2 * v**2).sum(axis=1))) * a.mean(axis=1)
    assert (gap.draws, gap.value) == (20_000, pytest.approx(100 * (1 - 7.5 / price.mean())))


def test_the_stored_long_run_is_within_noise_of_the_default_run():
    """So that it cannot be left behind when the model changes."""
    default = CLAIMS.loc[STORED.index]
    assert (STORED.draws == 1_000_000).all()
    assert (abs(STORED.value - default.value) <= default.high - default.low).all()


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
