import json

import numpy as np
import pytest
from oracles import ROOT

from peer_effects.replication.config.loading import settings_under
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.sensitivity.long_run import long_run_table
from peer_effects.replication.experiments.sensitivity.summarise import NUMBERS
from peer_effects.replication.sampling import draw_block
from peer_effects.replication.store.receipts import checksum

CLAIMS, STORED = (
    read_table(ROOT / f"figures/reference/{name}.csv").set_index("id")
    for name in ("claims", "long_run")
)


def test_the_long_run_starts_with_the_default_run():
    first = long_run_table(Config(), runs=1).set_index("id")
    columns = ["value", "least", "most"]
    np.testing.assert_allclose(first[columns], CLAIMS.loc[first.index, columns], rtol=1e-7)
    np.testing.assert_allclose(first.first_run, CLAIMS.value[first.index], rtol=1e-7)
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
    default = CLAIMS.loc[STORED.index]
    assert (STORED.draws == 1_000_000).all()
    assert (abs(STORED.value - default.value) <= default.high - default.low).all()


def test_the_stored_long_run_was_made_by_todays_code_and_default_settings():
    """The pipeline ties claims.csv to the code, and the first of the hundred runs is that run."""
    remedy = "./run snakemake --cores all simulate_long_run, and then refresh_reference"
    receipt = json.loads((ROOT / "figures/reference/long_run.receipt.json").read_bytes())
    assert receipt["sha256"] == checksum(ROOT / "figures/reference/long_run.csv"), remedy
    sections = "seed", "households", "topologies", "pricing", "targeting", "verdicts"
    assert receipt["settings"] == settings_under(Config(), sections), remedy
    assert list(STORED.index) == [id for claim in NUMBERS for id in claim.ids], remedy
    np.testing.assert_allclose(STORED.first_run, CLAIMS.value[STORED.index], 1e-7, err_msg=remedy)
