import numpy as np
import pytest
from oracles import ROOT, brute_force, linear_profit

import peer_effects as pe
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.cost.contrast import contrast
from peer_effects.replication.experiments.cost.simulate import cost_tables
from peer_effects.replication.sampling import draw_block

STORED = read_table(ROOT / "figures/reference/sweep_cost.csv")
# From independent code, with 20,000 other draws: the optimum, the heuristic and the recentred rule.
INDEPENDENT = {
    1: (-0.011, -0.168, -0.018),
    1.25: (0.053, -0.027, 0.046),
    1.5: (0.156, 0.121, 0.151),
    2: (0.452, 0.447, 0.447),
    3: (1.337, 1.306, 1.327),
}


def test_against_plain_code():
    changes = {"iterations": 15, "households": {"n": 5}, "topologies": ["star"]}
    config = Config(**changes, sweep_cost={"costs": [1.25, 5]}, targeting={"gamma": 0.1})
    draws = draw_block(config, 0)
    table, violations = cost_tables(config, [draws])
    assert list(table) == ["topology", "cost", "m", "method", "gain", "se"]
    for cost, rows in table[table.m == 2].groupby("cost"):
        price, expected = 10 * (1 + cost) / (2 + cost), 5 / (2 + cost)
        centres = {"heuristic": expected, "recentred": price / (4 * cost) + expected / 4}
        profits = []
        for a, b in zip(draws["a"], draws["b"], strict=True):
            market, use = pe.Market(a, b, cost, 0.1, pe.star(5)), (a - price) / (2 * b)
            subsets = [[], *(np.argsort(-abs(use - centre))[:2] for centre in centres.values())]
            found = [linear_profit(market, price, subset) for subset in subsets]
            profits.append([brute_force(market, price, 2), *found])
        best, nobody, *by_rules = np.mean(profits, axis=0)
        gains = rows.set_index("method").gain[["optimal", *centres]]
        assert gains.tolist() == pytest.approx(100 * (np.array([best, *by_rules]) / nobody - 1))
    assert violations.priced_out.tolist() == [0, (draws["a"] <= 60 / 7).any(axis=1).sum()]


@pytest.mark.parametrize("cost", INDEPENDENT)
def test_against_independent_values(cost):
    rows = STORED.query("topology == 'complete' and m == 2 and cost == @cost").head(3)
    assert (abs(rows.gain - list(INDEPENDENT[cost])) <= 4.5 * 1.23 * rows.se + 5e-4).all()


def test_the_costs_that_are_singled_out():
    found = contrast(STORED, Config().households)
    assert (found.centred, found.other) == (2, 1.25)
    assert found.gains.heuristic[1.25] < 0 < found.gains.optimal[1.25]
    assert contrast(STORED[STORED.cost == 0.5], Config().households)[1:3] == (0.5, 0.5)
