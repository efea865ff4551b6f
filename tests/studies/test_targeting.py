import dataclasses
import sys

import numpy as np
import pandas as pd
import pytest
from oracles import ROOT, brute_force, linear_profit, linear_x, random_market
from scipy import stats

import peer_effects as pe

A, B = stats.uniform(8, 4), stats.uniform(0.75, 0.5)


def heaviest(market, price, m):
    return np.argsort((price - market.a) / market.b)[:m]


@pytest.mark.parametrize(("n", "m", "price"), [(5, 2, 7.5), (15, 2, 7.5), (22, 21, 7.5), (5, 2, 3)])
def test_every_column_against_plain_code(n, m, price):
    """At the price 3 profit is negative, and a rise must still count as a gain."""
    laws = {"c": stats.uniform(1.5, 1), "gamma": stats.uniform(0, 0.2)}
    markets = pe.sample_markets(12, random_market(n, n).W, A, B, **laws)
    study = pe.simulate_targeting(markets, price, rules={"heaviest": heaviest}, m=m)
    nobody = np.array([linear_profit(market, price, []) for market in markets])
    best = np.array([brute_force(market, price, m) for market in markets])
    use = (markets.a - price) / (2 * markets.b)
    chosen = {
        "heuristic": np.argsort(-abs(use - (10 - price) / 2))[:, :m],
        "heaviest": np.argsort(-use)[:, :m],
    }

    def ratio(top, bottom):
        value = top.mean() / bottom.mean()
        return 100 * np.array([value, stats.sem(top - value * bottom) / abs(bottom.mean())])

    rows, profits = study.summary.query("m == @m").set_index("method"), {}
    assert rows.profit["optimal"] == pytest.approx(best.mean())
    assert (nobody.mean() < 0) == (price == 3)
    for method, subsets in chosen.items():
        pairs, row = list(zip(markets, subsets, strict=True)), rows.loc[method]
        profits[method] = profit = np.array([linear_profit(one, price, S) for one, S in pairs])
        peak = np.array([linear_x(one, price, S).max() for one, S in pairs])
        draws = study.draws.query("m == @m and method == @method")
        np.testing.assert_allclose(draws[["profit", "peak"]].T, [profit, peak])
        base = np.sign(nobody.mean()) * nobody
        expected = {
            "gain": ratio(profit - nobody, base),
            "lead": ratio(profit - profits["heuristic"], base),
            "peak_change": ratio(peak - use.max(axis=1), use.max(axis=1)),
            "share": ratio(profit - nobody, best - nobody)
            + (0 if sum(best - nobody) > 0 else np.nan),
        }
        for name, (value, se) in expected.items():
            found = row[[name, f"{name}_se", f"{name}_high"]].tolist()
            assert found == pytest.approx([value, se, value + 1.959964 * se], abs=1e-7, nan_ok=True)
        assert row.same_choice == pytest.approx(100 * np.mean(profit > best - 1e-10))
        assert row.proved == 100


def test_it_gives_figure_4():
    summary = pe.simulate_targeting(pe.sample_markets(10_000, pe.ring(10), A, B)).summary
    ours = summary.query("method == 'heuristic' and 0 < m < 10")
    stored = pd.read_csv(ROOT / "figures/reference/targeting.csv")
    stored = stored.query("topology == 'ring' and method == 'heuristic' and 0 < m < 10")
    np.testing.assert_allclose(ours.profit, stored.query("metric == 'profit'")["mean"])
    shares = stored.query("metric == 'performance'")[["mean", "se"]]
    np.testing.assert_allclose(ours[["share", "share_se"]], shares, rtol=1e-6)


def test_a_priced_out_draw_is_counted_and_stops_no_rule():
    markets = pe.sample_markets(30, pe.ring(6), stats.norm(10, 5), B)
    assert (markets.a < 0).any()
    rules = {"same": pe.first_order, "exact": lambda *given: pe.target(*given, effort=0).selected}
    with pytest.warns(UserWarning, match="% of the draws break Assumption 1"):
        study = pe.simulate_targeting(markets, rules=rules, m=2)
    assert study.checks.priced_out.item() == (markets.a <= 7.5).any(axis=1).sum() > 0
    profit = study.summary.query("m == 2").set_index("method").profit
    assert profit["same"] == profit["first_order"]
    with pytest.raises(pe.NotApplicable):
        pe.first_order(markets, 7.5, 2)


def test_no_share_without_a_gain():
    summary = pe.simulate_targeting(pe.sample_markets(200, pe.complete(10), A, B, c=1)).summary
    has_gain = summary.m.isin(summary.query("method == 'optimal' and gain > 0").m)
    assert 0 < has_gain.mean() < 0.5
    assert summary.share.notna().equals(has_gain)


def test_the_means_are_the_populations_or_else_estimated_aloud():
    drawn = pe.sample_markets(40, pe.ring(6), A, B)
    by_hand = pe.Market(drawn.a, drawn.b, 2, 0.05, drawn.W)
    expected = pe.simulate_targeting(by_hand, 7.5, 1.25).summary
    assert pe.simulate_targeting(drawn).summary.equals(expected)
    with pytest.warns(UserWarning, match="estimated from all draws"):
        pooled = pe.simulate_targeting(by_hand, 7.5).summary
    centre = (drawn.a.mean() - 7.5) / (2 * drawn.b.mean())
    assert pooled.equals(pe.simulate_targeting(by_hand, 7.5, centre).summary)


def test_a_large_network_gets_a_spread_of_m():
    summary = pe.simulate_targeting(pe.sample_markets(2, pe.ring(200, sparse=True), A, B)).summary
    assert summary.m.unique().tolist() == list(range(0, 201, 10))


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"mine": lambda market, price, m: 1 / 0}, "mine raised ZeroDivisionError at m = 1"),
        ({"mine": lambda market, price, m: [0]}, "mine chose 1 different households, not 2"),
        ({"mine": lambda market, price, m: [3] * m}, "mine chose 1 different households, not 2"),
        (
            {"mine": lambda market, price, m: range(9, 9 + m)},
            r"mine returned range\(9, 10\), but it must",
        ),
        ({"mine": lambda market, price, m: None}, "mine returned None"),
        ({"mine": lambda market, price, m: [[0], 1]}, "mine returned"),
        ({"mine": lambda market, price, m: sys.exit()}, "mine raised SystemExit"),
        (["degree"], "rules must be a dict"),
        ({"mine": lambda market, price, m: [range(m)]}, "mine gets one market"),
        ({"mine": "degre"}, "mine must be a function or one of"),
        ({"optimal": heaviest}, "another name"),
    ],
)
def test_a_wrong_rule_is_named(rules, message):
    with pytest.raises(ValueError, match=message):
        pe.simulate_targeting(pe.sample_markets(3, pe.ring(5), A, B), rules=rules)


def test_the_progress_bar_counts_every_draw(monkeypatch, capsys):
    from tqdm import tqdm

    markets = pe.sample_markets(600, pe.ring(4), A, B)
    at_once = lambda **options: tqdm(**options | {"delay": 0})  # noqa: E731
    monkeypatch.setattr("peer_effects.studies.simulate.tqdm", at_once)
    pe.simulate_targeting(markets, progress=False)
    assert not capsys.readouterr().err
    pe.simulate_targeting(markets)
    assert "600/600" in capsys.readouterr().err


def test_a_rule_gets_an_array_and_may_return_any_collection():
    def quietest(market, price, m):
        yield from np.argsort(np.count_nonzero(market.W, axis=0), kind="stable")[:m]

    markets = pe.sample_markets(3, pe.Groups(list("aaabb")), A, B)
    rules = {"lazy": quietest, "set": lambda market, price, m: frozenset([3, 4])}
    summary = pe.simulate_targeting(markets, rules=rules, m=2).summary
    assert summary.profit.iloc[-1] == summary.profit.iloc[-2]


def test_unproved_optima_are_counted_and_said():
    with pytest.warns(UserWarning, match="100 % of the optima at one m are not proved"):
        study = pe.simulate_targeting(pe.sample_markets(50, pe.ring(30), 10, 1), m=12)
    assert study.summary.groupby("m").proved.max().tolist() == [100, 0]


def test_a_sample_that_was_changed_does_not_keep_its_old_means():
    drawn = pe.sample_markets(5, pe.ring(5), A, B)
    with pytest.warns(UserWarning, match="estimated from all draws"):
        pe.simulate_targeting(dataclasses.replace(drawn, c=1.5))
    assert pe.simulate_pricing(pe.targeted(drawn, [0])).summary.gamma[0] == pytest.approx(0.01)
