"""The quick rules for choosing m households, each against a plain method."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import PAIR, best_subset, linear_profit, markets, with_network
from scipy.optimize import minimize
from scipy.sparse import csr_array

import peer_effects as pe
from peer_effects.targeting.classifier import classifier_sets, weights_for_every_m
from peer_effects.targeting.first_order import first_order_gains, first_order_ranking
from peer_effects.targeting.greedy import greedy_ranking
from peer_effects.targeting.scores import descending, highest, leading_sets


def trained_on_itself(market, price, m):
    return pe.train_classifier(market, price, m).choose(market)


def with_fixed_weights(market, price, m):
    return pe.Classifier(price, m, None, np.array([1.0, 2.0, 30.0])).choose(market)


RULES = [pe.heuristic, pe.first_order, pe.greedy, with_fixed_weights]


def batch(seed, draws, W, gamma=0.05):
    rng, shape = np.random.default_rng(seed), (draws, len(W))
    return pe.Market(rng.uniform(8, 12, shape), rng.uniform(0.75, 1.25, shape), 2, gamma, W)


def indices(mask):
    return np.flatnonzero(mask).tolist()


@given(st.lists(st.lists(st.integers(-2, 2), min_size=5, max_size=5), min_size=1, max_size=3))
def test_the_highest_scores_are_those_of_a_stable_sort(rows):
    scores = np.array(rows, dtype=float)
    leading = leading_sets(descending(scores), np.arange(6))
    for m in range(6):
        expected = [sorted(sorted(range(5), key=lambda i: -row[i])[:m]) for row in scores]
        assert highest(scores, m).tolist() == expected
        assert [indices(sets[m]) for sets in leading] == expected


@given(markets())
def test_first_order_follows_the_slope_of_profit(market):
    def profit(household, share):
        weak = pe.Market(market.a, market.b, market.c, share * market.gamma, market.W)
        return linear_profit(weak, 7.5, [household])

    h = 1e-5  # a one-sided difference of second order, since γ cannot be negative
    slopes = np.array(
        [
            (4 * profit(i, h) - 3 * profit(i, 0) - profit(i, 2 * h)) / (2 * h)
            for i in range(market.n)
        ]
    )
    assert first_order_gains(market, 7.5) == pytest.approx(slopes, abs=1e-6)
    for m in range(market.n + 1):
        chosen = pe.first_order(market, 7.5, m)
        assert slopes[chosen].sum() == pytest.approx(np.sort(slopes)[::-1][:m].sum(), abs=1e-5)


@given(markets(gamma=3.0))
def test_greedy_adds_the_best_household_at_each_step(market):
    chosen = []
    for m in range(1, market.n + 1):
        (added,) = set(pe.greedy(market, 7.5, m)) - set(chosen)
        best = max(linear_profit(market, 7.5, [*chosen, i]) for i in {*range(market.n)} - {*chosen})
        chosen.append(added)
        assert linear_profit(market, 7.5, chosen) == pytest.approx(best, abs=1e-10)


def test_greedy_is_not_always_best():
    draws = batch(0, 200, pe.ring(6), gamma=0.5)
    best = pe.best_subsets(draws.a, draws.b, 2, 0.5, draws.W, 7.5).profit[:, 3]
    chosen = pe.greedy(draws, 7.5, 3)
    loss = best - [linear_profit(draws[k], 7.5, chosen[k]) for k in range(200)]
    assert loss.min() > -1e-10
    assert loss.max() > 1e-3


@settings(max_examples=6)
@given(st.integers(0, 999), st.integers(1, 3))
def test_the_classifier_is_a_logistic_regression_on_the_papers_features(seed, m):
    def features(market):
        x = (market.a - 7.5) / (2 * market.b)
        return np.column_stack(
            [(1.25 - x).clip(0), (x - 1.25).clip(0), 0.2 * x * (market.W @ x - x)]
        )

    training = batch(seed, 30, pe.star(4), gamma=0.2)
    draws = [training[k] for k in range(30)]
    samples = np.concatenate([features(market) for market in draws])
    labels = np.concatenate([np.isin(range(4), best_subset(market, 7.5, m)) for market in draws])

    def penalised_loss(v):
        log_odds = v[0] + samples / samples.std(axis=0) @ v[1:]
        return (np.logaddexp(0, log_odds) - labels * log_odds).sum() + v[1:] @ v[1:] / 2

    weights = minimize(penalised_loss, np.zeros(4), jac="3-point").x[1:] / samples.std(axis=0)
    classifier = pe.train_classifier(training, 7.5, m, expected=1.25)
    assert classifier.weights == pytest.approx(weights, abs=1e-3)
    unseen = batch(seed + 1000, 1, pe.star(4), gamma=0.2)[0]
    assert classifier.choose(unseen).tolist() == sorted(np.argsort(features(unseen) @ weights)[-m:])


def test_the_classifier_does_not_depend_on_the_units():
    kwh = batch(0, 100, pe.ring(5))
    wh = pe.Market(kwh.a / 1e3, kwh.b / 1e6, kwh.c / 1e6, kwh.gamma / 1e6, kwh.W)
    assert np.array_equal(trained_on_itself(kwh, 7.5, 2), trained_on_itself(wh, 7.5e-3, 2))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("m", [0, 1, 2])
@pytest.mark.parametrize("gamma", [0, 0.05])
@pytest.mark.parametrize("a", [[12, 10], [10, 10], [[12, 10], [9, 11]]])
def test_the_classifier_trains_where_there_is_little_to_learn(a, gamma, m):
    chosen = trained_on_itself(pe.Market(a, 1, 2, gamma, PAIR), 7.5, m)
    assert chosen.shape == (*np.shape(a)[:-1], m)


def test_every_m_at_once_is_each_m_alone():
    training, draws = batch(0, 50, pe.star(4)), batch(1, 20, pe.star(4))
    weights = weights_for_every_m(training, np.full((50, 1), 7.5), 1.25)
    p = np.random.default_rng(2).uniform(6, 8, (20, 1))
    by_classifier = classifier_sets(draws, p, (10 - p) / 2, weights)
    by_first_order = leading_sets(first_order_ranking(draws, p), np.arange(5))
    by_greedy = leading_sets(greedy_ranking(draws, p, 4), np.arange(5))
    for m in range(5):
        assert weights[m] == pytest.approx(pe.train_classifier(training, 7.5, m, 1.25).weights)
        for k, price in enumerate(p[:, 0]):
            market, classifier = (
                draws[k],
                pe.Classifier(price, m, 5 - price / 2, weights[m]),
            )
            assert indices(by_classifier[k, m]) == classifier.choose(market).tolist()
            assert indices(by_first_order[k, m]) == pe.first_order(market, price, m).tolist()
            assert indices(by_greedy[k, m]) == pe.greedy(market, price, m).tolist()


@pytest.mark.parametrize("rule", RULES)
def test_a_batch_is_each_market_alone(rule):
    a = np.random.default_rng(0).uniform(8, 12, (2, 3, 5))
    together = rule(pe.Market(a, 1, 2, 0.3, pe.star(5)), 7.5, 2)
    assert together.shape == (2, 3, 2)
    for draw in np.ndindex(2, 3):
        alone = rule(pe.Market(a[draw], 1, 2, 0.3, pe.star(5)), 7.5, 2)
        assert np.array_equal(together[draw], alone)
    assert rule(pe.Market(a[0, :0], 1, 2, 0.3, pe.star(5)), 7.5, 2).shape == (0, 2)


@pytest.mark.parametrize("rule", RULES)
def test_the_form_of_the_network_changes_nothing(rule):
    groups = pe.Groups([0, 0, 0, 1, 1, 1, 1, 2])
    draws = batch(0, 20, groups.toarray(), gamma=0.3)
    for W in groups, csr_array(draws.W):
        assert np.array_equal(rule(with_network(draws, W), 7.5, 3), rule(draws, 7.5, 3))


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("gamma", [0, 0.3])
def test_ties_go_to_the_lower_index(rule, gamma):
    assert rule(pe.Market(10.3, 1.1, 2, gamma, pe.complete(5)), 7.5, 3).tolist() == [0, 1, 2]


@pytest.mark.parametrize("rule", [pe.heuristic, pe.first_order, with_fixed_weights])
def test_a_network_too_large_for_a_dense_matrix(rule):
    a = np.full(200_000, 10.0)
    a[123_456] = 20
    assert rule(pe.Market(a, 1, 2, 0.001, pe.ring(len(a), sparse=True)), 7.5, 1) == [123_456]


@pytest.mark.parametrize("rule", [*RULES, pe.train_classifier])
def test_bad_arguments_are_refused(rule):
    market = pe.Market([12, 10], 1, 2, 0.05, PAIR)
    for m in -1, 3, 1.5, True, "1", None:
        with pytest.raises(ValueError, match="m must be a whole number from 0 to 2"):
            rule(market, 7.5, m)
    with pytest.raises(ValueError, match="price must be one number"):
        rule(market, [7, 8], 1)
    with pytest.raises(pe.NotApplicable, match="household 1"):
        rule(market, 10, 1)


def test_what_a_rule_cannot_do_is_refused():
    with pytest.raises(ValueError, match="at most 2,000 households"):
        pe.greedy(pe.Market(10, 1, 2, 0.05, pe.ring(2001, sparse=True)), 7.5, 1)
    with pytest.raises(ValueError, match="at most 30 households"):
        pe.train_classifier(batch(0, 2, pe.ring(31)), 7.5, 1)
    with pytest.raises(ValueError, match="at least one market"):
        pe.train_classifier(batch(0, 0, pe.ring(3)), 7.5, 1)
    with pytest.raises(ValueError, match="expected must be finite"):
        pe.train_classifier(batch(0, 2, pe.ring(3)), 7.5, 1, np.nan)
