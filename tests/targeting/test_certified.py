import json
import math
import tracemalloc
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import (
    EXPECTED,
    brute_force,
    linear_profit,
    linear_x,
    markets,
    random_market,
    with_network,
)
from scipy.sparse import csr_array

import peer_effects as pe
from peer_effects.targeting.certified import clusters, problem, region, search
from peer_effects.targeting.certified.pair_model import PairModel, evaluate
from peer_effects.targeting.deviations import deviations

PRICE = 7.5
INSTANCES = [
    json.loads(line) for line in (EXPECTED / "targeting_instances.jsonl").read_text().splitlines()
]
seeds = st.integers(0, 2**32)


def paper_market(W, gamma=0.05, seed=0):
    rng, n = np.random.default_rng(seed), W.shape[0]
    return pe.Market(rng.uniform(8, 12, n), rng.uniform(0.75, 1.25, n), 2, gamma, W)


def energy_saved(market, p, selected):
    return (linear_x(market, p, []) - linear_x(market, p, selected)).sum()


def best_profits(market):
    return pe.best_subsets(market.a, market.b, market.c, market.gamma, market.W, PRICE).profit


def assert_is_the_optimum(plan, value, optimum):
    assert plan.proved_optimal
    assert value == pytest.approx(optimum, abs=1e-8)
    assert optimum <= plan.upper_bound <= optimum + 1e-7


@settings(max_examples=200)
@given(markets(8), seeds, st.sampled_from(["profit", "energy"]), st.booleans())
def test_against_brute_force(market, seed, objective, at_most):
    rng = np.random.default_rng(seed)
    exclude = rng.random(market.n) < 0.2
    allowed = np.flatnonzero(~exclude)
    m, value = (
        rng.integers(len(allowed) + 1),
        linear_profit if objective == "profit" else energy_saved,
    )
    sizes = range(m + 1) if at_most else [m]
    optimum = max(brute_force(market, PRICE, size, allowed, value) for size in sizes)
    options = {"objective": objective, "at_most": at_most, "exclude": exclude}
    plan = pe.target(market, PRICE, m, **options)
    assert_is_the_optimum(plan, value(market, PRICE, plan.selected), optimum)
    hurried = pe.target(market, PRICE, m, time_limit=0, **options)
    assert hurried.upper_bound >= optimum
    for found in plan, hurried:
        assert len(found.selected) in sizes
        assert set(found.selected) <= set(allowed)
        assert found.profit == pytest.approx(linear_profit(market, PRICE, found.selected))
        assert found.baseline_profit == pytest.approx(linear_profit(market, PRICE, []))
        assert found.energy_saved == pytest.approx(
            energy_saved(market, PRICE, found.selected), abs=1e-12
        )
        np.testing.assert_allclose(found.consumption, linear_x(market, PRICE, found.selected))


@given(markets(15, gamma=8))
def test_every_m_with_gamma_far_beyond_b(market):
    for m, optimum in enumerate(best_profits(market)):
        plan = pe.target(market, PRICE, m)
        assert_is_the_optimum(plan, plan.profit, optimum)


@given(markets(7, gamma=3))
def test_the_ranges_hold_for_every_plan(market):
    """The lemma behind the certificate, before any household is settled."""
    posed = problem.pose(market.W, deviations(market, PRICE))
    whole = region.whole_region(posed, np.ones(market.n, bool), 1, False)
    for _ in range(4):
        whole._sweep()
    low, high = whole.worth(whole.free)
    profit = {
        S: linear_profit(market, PRICE, S)
        for k in range(market.n + 1)
        for S in combinations(range(market.n), k)
    }
    for S in profit:
        for i in S:
            worth = profit[S] - profit[tuple(j for j in S if j != i)]
            assert low[i] - 1e-10 <= worth <= high[i] + 1e-10


@given(markets(14, gamma=2), seeds)
def test_the_pair_model_bounds_from_any_plan(market, seed):
    """With nobody settled, so that the larger markets need more than one cluster."""
    assert clusters.LARGEST < 14
    posed = problem.pose(market.W, deviations(market, PRICE))
    gains = best_profits(market) - linear_profit(market, PRICE, [])
    for m in range(market.n + 1):
        whole = region.whole_region(posed, np.ones(market.n, bool), m, False)
        whole._sweep()
        model = PairModel(
            whole, evaluate(whole, np.random.default_rng(seed).random(market.n) < 0.5)
        )
        assert model.bound()[0] >= gains[m] - 1e-10
        assert model.suggestion().sum() == m


@pytest.mark.parametrize("listed", [1, 4, 100])
@given(seed=seeds, at_most=st.booleans())
def test_groups_whether_listed_or_through_their_mean(listed, seed, at_most):
    rng = np.random.default_rng(seed)
    market, m = (
        with_network(random_market(seed, 12), pe.Groups(rng.integers(0, 4, 12))),
        rng.integers(13),
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(problem, "LISTED_GROUP", listed)
        plan = pe.target(market, PRICE, m, at_most=at_most)
    assert_is_the_optimum(
        plan, plan.profit, best_profits(market)[0 if at_most else m : m + 1].max()
    )


@given(seeds, st.sampled_from([pe.complete, pe.star, pe.ring]), st.integers(1, 3))
def test_ties(seed, topology, kinds):
    rng = np.random.default_rng(seed)
    market = pe.Market(
        8 + 2 * rng.integers(0, kinds, 12), 1, 2, rng.choice([0, 0.05, 0.9]), topology(12)
    )
    m = rng.integers(13)
    plan = pe.target(market, PRICE, m)
    assert_is_the_optimum(plan, plan.profit, best_profits(market)[m])


@pytest.mark.parametrize("W", [pe.complete(95), pe.star(95), pe.Groups(np.zeros(3000))])
def test_many_identical_households_are_proved(W):
    assert pe.target(pe.Market(12, 1, 2, 0.05, W), PRICE, 30).proved_optimal


@pytest.mark.parametrize("case", INSTANCES, ids=lambda case: f"{case['topology']}-{len(case['a'])}")
def test_instances_that_gurobi_proved(case):
    W = getattr(pe, case["topology"])(len(case["a"]))
    plan = pe.target(
        pe.Market(case["a"], case["b"], case["c"], case["gamma"], W), case["price"], case["m"]
    )
    assert plan.proved_optimal
    assert plan.profit == pytest.approx(case["optimal_profit"], abs=1e-4)


def test_dense_and_sparse_agree():
    market = random_market(1, 60)
    dense, sparse = (
        pe.target(with_network(market, W), PRICE, 20) for W in (market.W, csr_array(market.W))
    )
    assert list(dense.selected) == list(sparse.selected)


@pytest.mark.parametrize("k", [None, 10, 100])
def test_ten_thousand_are_proved(k):
    points = np.random.default_rng(1).random((10_000, 2))
    market = paper_market(pe.nearest_neighbours(points, k) if k else pe.ring(10_000, sparse=True))
    plan = pe.target(market, PRICE, 3000)
    assert plan.proved_optimal
    assert plan.profit == pytest.approx(
        pe.profit(pe.targeted(market, plan.selected), PRICE), rel=1e-13
    )


@pytest.mark.parametrize("groups", [1, 100])
def test_large_groups_take_linear_memory(groups):
    market = paper_market(pe.Groups(np.arange(100_000) % groups))
    solve = pe.target  # compiled here, outside the measurement
    tracemalloc.start()
    plan, prices = solve(market, PRICE, 30_000), pe.optimal_prices(market)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1000 * market.n
    assert plan.proved_optimal
    assert pe.profit(market, prices) > pe.profit(market, pe.single_price(market))


@pytest.fixture(scope="module")
def hard_market_and_good_plan():
    market = paper_market(pe.ring(3000, sparse=True), gamma=0.7)
    return market, pe.target(market, PRICE, 900, effort=0.2)


@pytest.mark.parametrize(
    "limit", [{"time_limit": 0}, {"gap": 0.05}, {"effort": 0}, {"effort": 0.05}]
)
def test_a_search_cut_short_is_sound_and_beats_the_heuristic(hard_market_and_good_plan, limit):
    market, longer = hard_market_and_good_plan
    plan, again = (pe.target(market, PRICE, 900, **limit) for _ in range(2))
    assert not plan.proved_optimal
    assert plan.gap == pytest.approx(
        (plan.upper_bound - plan.profit) / (plan.profit - plan.baseline_profit), rel=1e-4
    )
    assert plan.gap <= limit.get("gap", math.inf)
    assert plan.profit >= pe.profit(pe.targeted(market, pe.heuristic(market, PRICE, 900)), PRICE)
    assert plan.upper_bound >= longer.profit
    assert (list(plan.selected), plan.upper_bound) == (list(again.selected), again.upper_bound)


def test_the_heuristic_wins_if_the_search_is_poor(monkeypatch):
    market = paper_market(pe.ring(50))
    monkeypatch.setattr(
        search.Search, "run", lambda _: (problem.Choice(np.arange(0), np.zeros(0), -1.0), 9.0)
    )
    assert list(pe.target(market, PRICE, 10).selected) == list(pe.heuristic(market, PRICE, 10))


def test_at_most_leaves_out_those_who_add_nothing():
    assert not len(pe.target(paper_market(pe.ring(9), gamma=0), PRICE, 99, at_most=True).selected)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"price": 9.5}, r"priced out \(household 1"),
        ({"m": 4}, "m must be"),
        ({"m": 1.5}, "m must be"),
        ({"m": 3, "exclude": [0]}, "only 2 households"),
        ({"exclude": [3]}, "exclude"),
        ({"exclude": [1, 0, 1]}, "looks like a mask"),
        ({"objective": "peak"}, "objective"),
        ({"gap": -1}, "gap"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"effort": "much"}, "effort"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        pe.target(
            pe.Market([12, 9, 10], 1, 2, 0.05, pe.ring(3)), **{"price": PRICE, "m": 1} | arguments
        )
