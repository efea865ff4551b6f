"""The table of the four rules for choosing households."""

import numpy as np
import pandas as pd
import pytest
from oracles import brute_force, linear_profit
from simulated import targeting_tables

import peer_effects as pe
from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.selection import simulate as selection
from peer_effects.replication.experiments.selection.plot import plot_selection
from peer_effects.replication.experiments.targeting import simulate as targeting
from peer_effects.replication.sampling import draw_block
from peer_effects.studies.tally import total


def small(**changes):
    settings = {"iterations": 30, "households": {"n": 4}, "selection": {"training_draws": 50}}
    return Config.model_validate(settings | changes)


def test_every_value_against_one_market_at_a_time():
    config = small(topologies=["ring", "star"], targeting={"gamma": 0.3})
    draws, training = draw_block(config, 0), selection.training_draws(config)
    table = selection.selection_table(config, [draws])
    assert list(table) == ["topology", "gamma", "m", "method", "share", "se", "same_choice"]
    assert len(table.drop_duplicates(["topology", "m", "method"])) == len(table) == 2 * 4 * 4
    for (topology, m), rows in table.groupby(["topology", "m"]):
        W = getattr(pe, topology)(4)
        batch = pe.Market(draws["a"], draws["b"], 2, 0.3, W)
        learnt = pe.train_classifier(
            pe.Market(training["a"], training["b"], 2, 0.3, W), 7.5, m, 1.25
        )
        chosen = {
            "heuristic": pe.heuristic(batch, 7.5, m, 1.25),
            "classifier": learnt.choose(batch),
            "first_order": pe.first_order(batch, 7.5, m),
            "greedy": pe.greedy(batch, 7.5, m),
        }
        markets = [pe.Market(a, b, 2, 0.3, W) for a, b in zip(batch.a, batch.b, strict=True)]
        nobody = np.array([linear_profit(market, 7.5, []) for market in markets])
        possible = [brute_force(market, 7.5, m) for market in markets] - nobody
        for row in rows.itertuples():
            pairs = zip(markets, chosen[row.method], strict=True)
            achieved = [linear_profit(market, 7.5, subset) for market, subset in pairs] - nobody
            ratio = achieved.mean() / possible.mean()
            se = np.std(achieved - ratio * possible, ddof=1) / np.sqrt(30) / abs(possible.mean())
            same = np.mean(achieved > possible - 1e-10)
            found = row.share, row.se, row.same_choice
            assert found == pytest.approx(100 * np.array([ratio, se, same]), abs=1e-6)


@pytest.mark.parametrize("price", ["text", "caption", 9])
def test_the_heuristics_rows_are_those_of_figure_4(price):
    config = small(iterations=600, targeting={"price": price})
    blocks = [draw_block(config, 0), draw_block(config, 1)]
    ours = selection.selection_table(config, blocks).query("method == 'heuristic'")
    tally = total(targeting.simulate(config, block) for block in blocks)
    fig4 = targeting.tables(tally, config.topologies, 0.05)["targeting"].query("m > 0")
    performance = fig4.query("metric == 'performance'")
    np.testing.assert_allclose(ours[["share", "se"]], performance[["mean", "se"]], atol=1e-6)
    np.testing.assert_allclose(ours.same_choice, fig4.query("metric == 'same_choice'")["mean"])


def test_no_scored_draw_is_used_in_training():
    config = Config()
    scored = np.concatenate([draw_block(config, block)["a"] for block in range(20)])
    assert not np.isin(selection.training_draws(config)["a"], scored).any()


def test_the_training_draws_change_only_the_classifier():
    configs = small(), small(selection={"training_draws": 2})
    many, few = (selection.selection_table(config, [draw_block(config, 0)]) for config in configs)
    assert set(many.method[many.share != few.share]) == {"classifier"}


@pytest.mark.filterwarnings("error")
def test_without_a_peer_effect_every_choice_is_best_and_no_share_is_defined():
    config = small(targeting={"gamma": 0})
    table = selection.selection_table(config, [draw_block(config, 0)])
    assert pd.isna(table.share).all()
    assert (table.same_choice == 100).all()
    violations = targeting_tables(config)["targeting_violations"]
    assert len(plot_selection(table, violations).axes) == 2 * len(config.topologies)
