"""What one function returns for a batch, the next one takes, and none guesses an axis."""

import numpy as np
import pytest
from oracles import brute_force, linear_profit

import peer_effects as pe

pytestmark = pytest.mark.filterwarnings("error")
RULES = [pe.heuristic, pe.recentred, pe.first_order, pe.greedy]


def batch(*shape):
    rng = np.random.default_rng(0)
    a, b = rng.uniform(9, 12, shape), rng.uniform(0.75, 1.25, shape)
    return pe.Market(a, b, 2, 0.05, pe.ring(shape[-1]))


@pytest.mark.parametrize("shape", [(4, 6), (2, 3, 6)])
def test_a_price_for_each_market(shape):
    markets = batch(*shape)
    prices = pe.single_price(markets)
    profits = pe.profit(markets, prices)
    for draw in np.ndindex(shape[:-1]):
        assert profits[draw] == pytest.approx(linear_profit(markets[draw], prices[draw]))


@pytest.mark.parametrize(
    "call",
    [
        pe.profit,
        pe.equilibrium,
        pe.katz_bonacich_consumption,
        pe.initial_response,
        pe.welfare,
        pe.subsidy,
        lambda market, values: pe.utility(market, values, 1),
        lambda market, values: pe.utility(market, 7, values),
        lambda market, values: pe.best_response(market, values, 1),
        lambda market, values: pe.meets_pair_condition(market, values, 0, 1),
        lambda market, values: pe.Market(market.a, market.b, 2, values, market.W).gamma,
    ],
)
def test_with_as_many_draws_as_households_the_old_reading_stays_and_warns(call):
    markets, values = batch(10, 10), np.linspace(7, 8, 10)
    with pytest.warns(UserWarning, match="one for each market or one for each household") as said:
        found = call(markets, values)
    assert said[0].filename == __file__
    assert np.array_equal(found, call(markets, values[None]))
    call(markets, values[:, None])
    call(markets, np.full(10, 7.5))  # both readings agree


@pytest.mark.parametrize("choose", [*RULES, lambda *given: pe.target(*given).selected])
def test_the_rules_take_a_price_for_each_market_and_targeted_takes_their_choice(choose):
    markets, prices = batch(4, 6), np.array([5, 6, 7, 8.5])
    chosen = choose(markets, prices, 2)
    profits = pe.profit(pe.targeted(markets, chosen), prices)
    for market, price, subset, profit in zip(markets, prices, chosen, profits, strict=True):
        assert list(subset) == list(choose(market, price, 2))
        assert profit == pytest.approx(linear_profit(market, price, subset))
    with pytest.raises(ValueError, match=r"price\[..., None\]"):
        choose(batch(4, 4), prices, 2)
    assert choose(batch(4, 4), prices[:, None], 2).shape == (4, 2)
    assert not pe.targeted(markets, choose(markets, prices, 0)).gamma.any()


def test_the_exact_solvers_take_a_batch():
    markets = batch(2, 2, 5)
    best = [[brute_force(market, 7.5, 2) for market in row] for row in markets]
    plans = pe.target(markets, 7.5, 2)
    assert plans.profit == pytest.approx(np.array(best))
    assert plans.proved_optimal.all()
    assert plans.objective == "profit"
    for found in pe.best_subsets(markets, 7.5), pe.best_subsets(markets, price=7.5):
        assert found.profit[..., 2] == pytest.approx(np.array(best))
    fewer = pe.target(markets, 7.5, 5, at_most=True)
    assert pe.profit(pe.targeted(markets, fewer.selected), 7.5) == pytest.approx(fewer.profit)
    with pytest.raises(TypeError, match="a market and a price"):
        pe.best_subsets(markets)


def test_an_index_picks_markets_and_never_households():
    markets = batch(4, 6)
    assert np.array_equal(markets[-1].a, markets.a[3])
    assert markets[1:3].c.shape == markets[[0, 2]].gamma.shape == (2, 6)
    assert markets[0]
    with pytest.raises(IndexError):
        markets[0, 1]
    with pytest.raises(TypeError, match="one market"):
        markets[0][0]
    with pytest.raises(ValueError, match=r"selected is for \(3,\) markets"):
        pe.targeted(markets, np.zeros((3, 1), int))


@pytest.mark.parametrize(
    "call",
    [
        lambda hidden: pe.Market(hidden + 1, 1, 2, 0.05, pe.ring(3)),
        lambda hidden: pe.Market([hidden + 1, hidden + 2], 1, 2, 0.05, pe.ring(3)),
        lambda hidden: pe.profit(batch(3), hidden),
        lambda hidden: pe.targeted(batch(3), hidden),
        lambda hidden: pe.normalise(np.ma.outer(hidden, hidden)),
        lambda hidden: pe.performance(hidden, 5, 0),
        lambda hidden: pe.nearest_neighbours(hidden, 1),
        lambda hidden: batch(4, 3)[hidden],
        pe.Groups,
    ],
)
def test_a_masked_array_is_refused(call):
    with pytest.raises(ValueError, match="masked array"):
        call(np.ma.array([0, 1, 2], mask=[False, True, False]))
    call(np.ma.array([0, 1, 2]))


def test_the_recentred_rule_is_the_heuristic_at_the_papers_cost_alone():
    markets = batch(50, 8)
    assert np.array_equal(pe.recentred(markets, 7.5, 3, 1.25), pe.heuristic(markets, 7.5, 3, 1.25))
    use = (markets.a - 7) / (2 * markets.b)
    for cost, score in (1, abs(use - (7 / 4 + 1.5 / 4))), (0, -use):
        other = pe.Market(markets.a, markets.b, cost, 0.05, markets.W)
        assert np.array_equal(pe.recentred(other, 7, 3, 1.5), np.sort(np.argsort(-score)[:, :3]))


def test_the_heuristics_default_centre_costs_about_five_points():
    """As docs/api.md says."""
    rng = np.random.default_rng(0)
    a, b = rng.uniform(8, 12, (20_000, 10)), rng.uniform(0.75, 1.25, (20_000, 10))
    markets = pe.Market(a, b, 2, 0.05, pe.complete(10))
    best = pe.best_subsets(markets, 7.5).profit.mean(axis=0)
    own, papers = (
        pe.profit(pe.targeted(markets, pe.heuristic(markets, 7.5, 9, expected)), 7.5).mean()
        for expected in (None, 1.25)
    )
    assert 100 * (papers - own) / (best[9] - best[0]) == pytest.approx(5, abs=1)


def test_a_choice_whose_axis_is_in_doubt_draws_a_warning():
    with pytest.warns(UserWarning, match="one for each market or one for each household"):
        pe.targeted(batch(4, 4), np.array([True, False, False, True]))
    with pytest.warns(UserWarning, match="an axis more than the batch"):
        pe.targeted(batch(5, 4), pe.best_subsets(batch(5, 4), 7.5).selected)
    pe.targeted(batch(4, 4), [0, 3])


def test_a_share_of_a_loss_draws_a_warning():
    with pytest.warns(UserWarning, match="share of a loss"):
        assert pe.performance(-3, -1, 0) == 300
    assert pe.performance(-1, -1, 0) == 100
