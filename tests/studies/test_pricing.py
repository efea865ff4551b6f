import numpy as np
import pandas as pd
import pytest
from oracles import ROOT, argmax, linear_profit, linear_x, random_market
from scipy import sparse, stats

import peer_effects as pe

A, B = stats.uniform(9, 2), stats.uniform(0.75, 0.5)


def test_unequal_households_against_plain_code():
    W, laws = random_market(1, 4).W, {"c": stats.uniform(1, 1), "gamma": stats.uniform(0, 0.1)}
    markets = pe.sample_markets(5, sparse.csr_array(W), A, B, **laws)
    study = pe.simulate_pricing(markets, gammas=[0.15])  # three times the mean
    for draw, rows in study.draws.groupby("draw"):
        drawn, rows = markets[draw], rows.set_index("case")
        market = pe.Market(drawn.a, drawn.b, drawn.c, 3 * drawn.gamma, W)
        system = np.diag(2 + 2 * market.gamma + market.c) - market.gamma[:, None] * W
        prices = {
            "discrimination": argmax(lambda p, one=market: linear_profit(one, p), np.full(4, 7.0)),
            "single_exact": argmax(lambda p, one=market: linear_profit(one, p), [7.0]),
            "expected": np.mean(5 * (1 + market.c * np.linalg.solve(system, np.ones(4)))),  # (13a)
        }
        for case, p in prices.items():
            x = linear_x(market, p)
            expected = [linear_profit(market, p), np.mean(p), x.mean(), x.max()]
            assert rows.loc[case, "profit":].tolist() == pytest.approx(expected, rel=1e-5)
    profit = study.draws.pivot(index="draw", columns="case", values="profit")
    rows = "metric == 'profit' and contrast == 'discrimination vs expected'"
    ratio = profit.discrimination.mean() / profit.expected.mean()
    se = stats.sem(profit.discrimination - ratio * profit.expected) / profit.expected.mean()
    found = study.contrasts.query(rows)[["percent", "se"]].squeeze().tolist()
    assert found == pytest.approx([100 * (ratio - 1), 100 * se])


def test_it_gives_figure_3():
    markets = pe.sample_markets(10_000, pe.star(10), stats.uniform(8, 4), B)
    stored = pd.read_csv(ROOT / "figures/reference/pricing.csv")
    stored = stored.query("topology == 'star' and gamma in (0, 0.2)")
    ours = pe.simulate_pricing(markets, [0, 0.2]).summary
    np.testing.assert_allclose(ours[["mean", "se"]], stored[["mean", "se"]], atol=1e-9)


def test_a_batch_made_by_hand():
    drawn = pe.sample_markets(20, pe.ring(5), A, B)
    by_hand = pe.Market(drawn.a, drawn.b, 2, 0.05, drawn.W)
    ours = pe.simulate_pricing(by_hand, mean_a=10, mean_b=1).summary
    pd.testing.assert_frame_equal(ours, pe.simulate_pricing(drawn).summary)
    with pytest.warns(UserWarning, match="pass mean_a and mean_b"):
        pe.simulate_pricing(by_hand)
    with pytest.raises(ValueError, match="two draws or more"):
        pe.simulate_pricing(by_hand[0])


@pytest.mark.filterwarnings("ignore:Up to")
def test_individual_prices_are_left_out_where_profit_is_not_concave():
    with pytest.warns(UserWarning, match="From γ = 50, profit is not concave"):
        summary = pe.simulate_pricing(pe.sample_markets(3, pe.star(20), A, B), [0.1, 50]).summary
    assert summary["mean"].isna().equals((summary.gamma == 50) & (summary.case == "discrimination"))
