"""Where the heuristic is well centred, and the first-order rule's guarantee, in docs/methods.md."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from oracles import linear_profit, markets, random_market

import peer_effects as pe

PRICE, COST, GAMMA = 7.5, 2, 0.05  # the paper's


def papers_households(*shape):
    rng = np.random.default_rng(0)
    a, b = rng.uniform(8, 12, shape), rng.uniform(0.75, 1.25, shape)
    return a, b, (a - PRICE) / (2 * b)


def profit_of(x):
    return np.sum(PRICE * x - COST * x**2, axis=-1)


def slopes(b, x, neighbours):
    return (PRICE - 2 * COST * x) * (neighbours - 2 * x) / (2 * b)


def guarantee(market, p):
    """v, η and d."""
    x, b, c, gamma = (market.a - p) / (2 * market.b), market.b, market.c, market.gamma
    s, g = gamma / (2 * b + 2 * gamma), p - 2 * c * x
    e = s * (x @ market.W.T - 2 * x)
    v, rho = g * e - c * e**2, s.max(axis=-1)
    Z = rho * abs(e).max(axis=-1) / (1 - rho)
    eta = Z * (abs(g - 2 * c * e).max(axis=-1) + Z * c.max(axis=-1))
    return v, eta, abs(g * e * (1 + gamma / b) - v).max(axis=-1)


@pytest.mark.parametrize("c", [0.5, 2, 3])
def test_gains_add_up_to_the_parabola(c):
    n, gamma, chosen = 30, 1e-6, [0, 3, 4, 17]
    a, b, x = papers_households(n)
    market = pe.Market(a, b, c, gamma, pe.complete(n))
    gain = linear_profit(market, PRICE, chosen) - linear_profit(market, PRICE, [])
    roots = (x - PRICE / (2 * c)) * (x - n * x.mean() / (2 * n - 1))
    parabola = c * gamma / b * (2 * n - 1) / (n - 1) * roots
    assert gain == pytest.approx(parabola[chosen].sum(), rel=1e-4)


@pytest.mark.parametrize(("c", "is_centred"), [(1, False), (2, True), (3, False)])
def test_with_one_b_the_best_households_lie_farthest_from_the_centre(c, is_centred):
    n, m, p, expected = 200, 20, 10 * (1 + c) / (2 + c), 5 / (2 + c)
    a = np.linspace(8.1, 11.9, n)
    market, x = pe.Market(a, 1, c, 1e-4, pe.complete(n)), (a - p) / 2
    alone = x + market.gamma * (market.W @ x - 2 * x) / (2 + 2 * market.gamma)  # (4)
    best = set(np.argsort((p * alone - c * alone**2) - (p * x - c * x**2))[-m:])

    def misses(centre):
        return len(best - set(np.argsort(abs(x - centre))[-m:]))

    assert misses(p / (4 * c) + expected / 4) <= 1
    assert (misses(expected) <= 1) == is_centred


def test_the_share_of_a_large_population_that_is_worth_targeting():
    steps = (np.arange(1000) + 0.5) / 1000
    a, b = np.meshgrid(8 + 4 * steps, 0.75 + steps / 2)
    x = (a - PRICE) / (2 * b)
    kappa, gains = x.mean() / 1.25, slopes(b, x, x.mean())
    assert (round(kappa, 3), round(2 / (2 - kappa), 2)) == (1.022, 2.04)
    shares = np.mean(x < x.mean() / 2), np.mean(x > PRICE / (2 * COST)), np.mean(gains > 0)
    assert list(np.round(shares, 2)) == [0.19, 0.19, 0.38]
    assert round(gains.clip(0).sum() / profit_of(x).sum(), 3) == 0.135


@pytest.fixture(scope="module")
def tens():
    """The paper's markets of ten, their use untargeted, and the best mean gain for each m."""
    a, b, x = papers_households(20_000, 10)
    best = pe.best_subsets(a, b, COST, GAMMA, pe.complete(10), PRICE).profit.mean(axis=0)
    return pe.Market(a, b, COST, GAMMA, pe.complete(10)), x, best - best[0]


@pytest.mark.slow
def test_four_of_ten_are_best_and_the_peak_is_flat(tens):
    market, x, best = tens
    by_rank = -np.sort(-slopes(market.b, x, x @ market.W)).mean(axis=0)
    gains = np.r_[0, by_rank.cumsum()]
    assert round(gains[4] / profit_of(x).mean(), 2) == 0.12
    assert gains.argmax() == best.argmax() == 4
    assert list(np.flatnonzero(gains > 0.8 * gains[4])) == [2, 3, 4, 5, 6]
    excess = (GAMMA * gains[2:5] / best[2:5] - 1).round(2)
    assert (excess.min(), excess.max()) == (0.15, 0.17)


@pytest.mark.slow
def test_the_guarantee_is_loose_at_the_papers_values(tens):
    (market, x, best), m = tens, 3
    v, eta, d = guarantee(market, PRICE)
    promised = [1 - 2 * m * error.mean() / best[m] for error in (eta, eta + d)]
    assert list(np.round(promised, 2)) == [0.66, 0.06]
    for chosen in np.argsort(v)[:, -m:], pe.first_order(market, PRICE, m):
        peers = GAMMA * np.eye(10)[chosen].sum(axis=1)[..., None] * (2 * np.eye(10) - market.W)
        A = 2 * market.b[..., None] * np.eye(10) + peers
        use = np.linalg.solve(A, (market.a - PRICE)[..., None])[..., 0]
        assert np.mean(profit_of(use) - profit_of(x)) > 0.998 * best[m]


@settings(max_examples=40)
@given(markets(largest=6))
def test_the_guarantee_holds_on_any_market(market):
    v, eta, d = guarantee(market, PRICE)
    untargeted = linear_profit(market, PRICE, [])
    for m in range(1, market.n + 1):
        gains = {
            chosen: linear_profit(market, PRICE, list(chosen)) - untargeted
            for chosen in combinations(range(market.n), m)
        }
        assert all(abs(gains[one] - v[list(one)].sum()) <= m * eta + 1e-12 for one in gains)
        by_v, by_rule = sorted(np.argsort(v)[-m:]), pe.first_order(market, PRICE, m)
        assert max(gains.values()) - gains[tuple(by_v)] <= 2 * m * eta + 1e-12
        assert max(gains.values()) - gains[tuple(by_rule)] <= 2 * m * (eta + d) + 1e-12


def test_the_guarantee_shrinks_with_the_square_of_gamma():
    coarse, fine = (guarantee(random_market(1, 6, gamma=gamma), PRICE) for gamma in (1e-3, 1e-4))
    assert np.divide(coarse[1:], fine[1:]) == pytest.approx(100, rel=0.01)
