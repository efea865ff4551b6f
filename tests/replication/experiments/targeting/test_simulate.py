import numpy as np
import pandas as pd
import pytest
from oracles import brute_force, linear_profit
from simulated import TINY, assert_agrees, configured, draws, targeting_tables

import peer_effects as pe
from peer_effects.replication.config.schema import Config
from peer_effects.replication.from_means import expected_baseline_profit


def test_targeting_agrees_with_independent_values():
    assert_agrees(targeting_tables(Config())["targeting"], "targeting")


def test_the_exact_profit_without_targeting():
    profit = expected_baseline_profit(Config().households, 7.5)
    assert profit == pytest.approx(55.33536, abs=5e-6)


def test_targeting_means_match_brute_force_on_the_same_draws():
    config = configured(TINY | {"topologies": ["star"], "targeting.gamma": 0.3})
    (block,) = draws(config)
    rows = targeting_tables(config)["targeting"].query("m == 2 and metric == 'profit'")
    markets = [pe.Market(a, b, 2, 0.3, pe.star(4)) for a, b in zip(*block.values(), strict=True)]
    best = [brute_force(market, 7.5, 2) for market in markets]
    guess = [linear_profit(market, 7.5, pe.heuristic(market, 7.5, 2, 1.25)) for market in markets]
    assert rows["mean"].tolist() == pytest.approx([np.mean(best), np.mean(guess)])


def test_the_solver_switch_gives_the_same_table():
    tables = [
        targeting_tables(configured(TINY | {"targeting.solver": solver}))["targeting"]
        for solver in ("exhaustive", "scip")
    ]
    pd.testing.assert_frame_equal(*tables)


def test_without_peer_effects_every_choice_is_optimal():
    table = targeting_tables(configured(TINY | {"targeting.gamma": 0}))["targeting"]
    assert set(table.query("metric == 'same_choice'")["mean"]) == {100}
    assert table.query("metric == 'performance'")["mean"].count() == 0


def test_draws_that_break_assumption_1_are_counted():
    config = configured({"iterations": 600, "targeting.price": 8.2, "topologies": ["ring"]})
    expected = sum((block["a"] <= 8.2).any(axis=1).sum() for block in draws(config))
    assert targeting_tables(config)["targeting_violations"].priced_out.item() == expected > 0
