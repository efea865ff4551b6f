from math import comb

import numpy as np
import pandas as pd
import pytest
from oracles import EXPECTED, brute_force, linear_profit

import peer_effects as pe
from peer_effects.replication.config.loading import flatten, nest
from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.workload import assignment_blocks, block_count
from peer_effects.replication.experiments import (
    crosscheck,
    pricing,
    scaling,
    targeting,
    uncertainty,
)
from peer_effects.studies.tally import total
from peer_effects.replication.sampling import draw_block, generator, sample
from peer_effects.targeting.miqcp import SOLVERS, Solution


def configured(changes):
    return Config.model_validate(nest(flatten(Config().model_dump()) | changes))


def draws(config):
    return [draw_block(config, block) for block in range(block_count(config.iterations))]


def pricing_tables(config, gammas=None):
    gammas = gammas or config.pricing.gammas
    tally = total(pricing.simulate(config, gammas, block) for block in draws(config))
    return pricing.tables(tally, config.topologies, gammas)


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


def test_pricing_agrees_with_independent_values():
    assert_agrees(pricing_tables(Config(), [0, 0.05, 0.1, 0.2])["pricing"], "pricing")


def test_targeting_agrees_with_independent_values():
    assert_agrees(targeting_tables(Config())["targeting"], "targeting")


def test_uncertainty_agrees_with_independent_values():
    ours = uncertainty_tables(Config())["uncertainty"]
    expected = pd.read_csv(EXPECTED / "uncertainty.csv")
    assert ours.assignments.tolist() == expected.assignments.tolist()
    assert ours.assignments.sum() == comb(24, 12)
    assert ours.norm.tolist() == pytest.approx(expected.norm.tolist(), abs=1e-10)


def test_the_exact_profit_without_targeting():
    profit = targeting.expected_baseline_profit(Config().households, 7.5)
    assert profit == pytest.approx(55.33536, abs=5e-6)


TINY = {"iterations": 4, "households.n": 4, "uncertainty.n": 6, "uncertainty.clique_size": 3}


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
    assert "performance" not in set(table.metric)


def test_draws_that_break_assumption_1_are_counted():
    config = configured({"iterations": 600, "targeting.price": 8.2, "topologies": ["ring"]})
    expected = sum((block["a"] <= 8.2).any(axis=1).sum() for block in draws(config))
    assert targeting_tables(config)["targeting_violations"].priced_out.item() == expected > 0


def test_the_crosscheck_catches_a_wrong_subset(monkeypatch):
    config = configured({"crosscheck.problems": 4})
    assert crosscheck.crosscheck(config).agree.all()
    scip = SOLVERS["scip"]
    monkeypatch.setitem(SOLVERS, "scip", lambda *args: Solution(np.array([0]), scip(*args).profit))
    assert not crosscheck.crosscheck(config).agree.all()


@pytest.mark.parametrize(
    ("key", "value", "experiments"),
    [
        ("seed", 1, "upt"),
        ("iterations", 5, "pt"),
        ("households.n", 5, "pt"),
        ("households.a.low", 9, "upt"),
        ("households.b.high", 2, "upt"),
        ("households.b.distribution", "triangular", "upt"),
        ("households.cost", 1, "upt"),
        ("topologies", ["one_way_ring"], "pt"),
        ("uncertainty.n", 7, "u"),
        ("uncertainty.clique_size", 5, "u"),
        ("uncertainty.gamma", 0.2, "u"),
        ("pricing.gammas", [0.3], "p"),
        ("targeting.gamma", 0.3, "t"),
        ("targeting.price", "caption", "t"),
        ("targeting.price", 7, "t"),
    ],
)
def test_each_setting_changes_its_experiments_and_no_other(key, value, experiments):
    def results(config):
        return {
            "u": uncertainty_tables(config)["uncertainty"],
            "p": pricing_tables(config)["pricing"],
            "t": targeting_tables(config)["targeting"],
        }

    base = TINY | {"pricing.gammas": [0.1]}
    before, after = results(configured(base)), results(configured(base | {key: value}))
    assert "".join(name for name in before if not before[name].equals(after[name])) == experiments


@pytest.mark.parametrize(("error", "agrees"), [(2.4e-4, True), (1e-2, False)])
def test_crosscheck_allows_for_the_solvers_tolerance(monkeypatch, error, agrees):
    """SCIP can pick the best subset and yet overstate its profit by 2.4e-4."""

    def overstating(market, p, m):
        best = pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, p)
        return Solution(np.flatnonzero(best.selected[m]), best.profit[m] + error)

    monkeypatch.setitem(SOLVERS, "scip", overstating)
    assert set(crosscheck.crosscheck(configured({"crosscheck.problems": 9})).agree) == {agrees}


def test_the_extension_agrees_with_figure_4_at_ten_households():
    config = configured({"scaling.sizes": [10], "scaling.gammas": [0.05]})
    share = scaling.scaling_table(config).set_index("method")
    fig4 = pd.read_csv(EXPECTED / "targeting.csv").query("topology == 'complete' and m == 3")
    expected = fig4[fig4.metric == "performance"]["mean"].item()
    assert abs(share.share["heuristic"] - expected) < 4.5 * share.se["heuristic"]
    assert share.share["certified"] == pytest.approx(100)


def test_the_extensions_first_order_row_against_a_plain_method():
    config = configured({"scaling.sizes": [6], "scaling.gammas": [0.3], "scaling.households": 60})
    gains = []
    for draw in range(10):
        a, b = sample(config.households, generator(config.seed, "scaling", 6, draw), (6,))
        market = pe.Market(a, b, 2, 0.3, pe.complete(6))
        chosen = linear_profit(market, 7.5, pe.first_order(market, 7.5, 2))
        gains.append([chosen, brute_force(market, 7.5, 2)] - linear_profit(market, 7.5, []))
    achieved, possible = np.sum(gains, axis=0)
    share = scaling.scaling_table(config).set_index("method").share
    assert share["first_order"] == pytest.approx(100 * achieved / possible)
