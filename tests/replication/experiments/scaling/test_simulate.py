import numpy as np
import pandas as pd
import pytest
from oracles import EXPECTED, brute_force, linear_profit
from simulated import configured

import peer_effects as pe
from peer_effects.replication.experiments.scaling import simulate as scaling
from peer_effects.replication.sampling import generator, sample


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


def test_identical_households_get_a_bounded_effort_and_a_log(monkeypatch, capsys):
    """Every choice is nearly as good as any other, so a proof could take minutes."""
    limits, best_plan = [], scaling.best_plan

    def noting_limits(*arguments):
        limits.append(arguments[-1])
        return best_plan(*arguments)

    monkeypatch.setattr(scaling, "best_plan", noting_limits)
    same = {f"households.{k}.{end}": v for k, v in [("a", 10), ("b", 1)] for end in ("low", "high")}
    small = {"scaling.sizes": [100], "scaling.gammas": [0.3], "scaling.households": 1}
    certified = scaling.scaling_table(configured(same | small)).iloc[-1]
    assert max(limit.splits for limit in limits) <= 100
    assert certified.proved < certified.markets  # it gave up, and says so
    assert "10 markets of 100 households" in capsys.readouterr().out
