"""One home is vastly larger than the rest. No tolerance may grow with it unless a plan moves it."""

from itertools import combinations

import numpy as np
import pytest

import peer_effects as pe

N, PRICE = 10, 7.5


def market_with_a_giant(seed, times, kind):
    """Household 0 of a ring uses ``times`` as much as the others."""
    rng = np.random.default_rng(seed)
    a, b = rng.uniform(8, 12, N), rng.uniform(0.75, 1.25, N)
    gamma, W = np.full(N, rng.choice([0.05, 0.5])), pe.ring(N)
    a[0] = PRICE + 2.5 * times
    if kind == "immune":
        gamma[0] = 0
    if kind == "unlinked":
        W = np.pad(pe.ring(N - 1), (1, 0))
    return pe.Market(a, b, 2, gamma, W)


def exhaustive_gains(market, m, allowed, objective="profit"):
    """The gain of each subset, summed from its changes, since the giant's profit would hide it."""
    subsets = list(combinations(allowed, m))
    gamma = market.gamma * np.array([np.isin(range(N), subset) for subset in subsets])
    x, y = (market.a - PRICE) / (2 * market.b), np.zeros(gamma.shape)
    for _ in range(40):
        y = gamma * ((x + y) @ market.W.T - 2 * x) / (2 * market.b + 2 * gamma)
    gains = -y if objective == "energy" else y * (PRICE - market.c * (2 * x + y))
    return dict(zip(subsets, gains.sum(axis=1), strict=True))


@pytest.mark.parametrize("objective", ["profit", "energy"])
@pytest.mark.parametrize("kind", ["excluded", "immune", "unlinked"])
@pytest.mark.parametrize("times", [1e6, 1e13])
def test_a_proved_plan_is_the_best(times, kind, objective):
    excluded = [] if kind == "immune" else [0]
    for seed in range(24):
        market, m = market_with_a_giant(seed, times, kind), 2 + seed % 4
        gains = exhaustive_gains(market, m, range(len(excluded), N), objective)
        plan = pe.target(market, PRICE, m, exclude=excluded, objective=objective)
        assert plan.proved_optimal
        assert gains[tuple(plan.selected)] == pytest.approx(max(gains.values()), rel=1e-9)


def test_an_unfinished_search_is_not_called_proved():
    rng = np.random.default_rng(0)
    a, b = np.append(1e9, rng.uniform(8, 12, 300)), rng.uniform(0.75, 1.25, 301)
    market = pe.Market(a, b, 2, 0.7, np.pad(pe.ring(300), (1, 0)))
    plan = pe.target(market, PRICE, 90, exclude=[0], effort=0)
    assert not plan.proved_optimal
    assert plan.gap > 1e-4


def test_exhaustive_search_sees_no_false_ties():
    for seed in range(8):
        market = market_with_a_giant(seed, 1e12, "immune")
        best = pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, PRICE)
        gains = exhaustive_gains(market, 3, range(N))
        assert tuple(np.flatnonzero(best.selected[3])) == max(gains, key=gains.get)


def test_a_faint_peer_effect_is_no_tie_either():
    market = pe.Market([9, 10, 12], 1, 2, 1e-14, pe.ring(3))
    best = pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, PRICE)
    assert best.selected[1].tolist() == [False, False, True]
    assert pe.target(market, PRICE, 1).selected.tolist() == [2]
