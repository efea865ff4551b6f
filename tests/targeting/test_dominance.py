import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import brute_force, linear_profit, markets
from scipy import sparse

import peer_effects as pe
from peer_effects.studies import optimum
from peer_effects.targeting import centrality, dominance


def as_batch(market, W=None):
    return pe.Market([market.a], [market.b], market.c, market.gamma, market.W if W is None else W)


@given(markets(largest=7, gamma=3), st.floats(0, 11), st.booleans())
def test_against_brute_force_even_beyond_assumption_1(market, price, is_sparse):
    batch = as_batch(market, sparse.csr_array(market.W) if is_sparse else None)
    sizes = np.arange(market.n + 1)
    (sets,), (is_found,) = dominance.search_by_dominance(batch, np.array([[price]]), sizes)
    assert is_found[[0, -1]].all()
    for m in sizes[is_found]:
        assert sets[m].sum() == m
        profit = linear_profit(market, price, np.flatnonzero(sets[m]))
        assert profit == pytest.approx(brute_force(market, price, m), abs=1e-9)


@pytest.mark.parametrize("gamma", [0.05, 0.4])
@pytest.mark.parametrize("W", [pe.star(15), pe.ring(15), pe.Groups(np.arange(15) % 4)])
def test_against_every_subset(W, gamma):
    rng = np.random.default_rng(0)
    batch = pe.Market(rng.uniform(8, 12, (40, 15)), rng.uniform(0.75, 1.25, (40, 15)), 2, gamma, W)
    sets, is_found = dominance.search_by_dominance(batch, np.full((40, 1), 7.5), np.arange(16))
    assert is_found.mean() > 0.95  # or there would be little to compare
    assert np.array_equal(sets[is_found], pe.best_subsets(batch, 7.5).selected[is_found])


def test_what_is_given_up_goes_to_the_certified_method(monkeypatch):
    """Identical households on a ring tie in many ways, so ranges cannot settle them."""
    market, p, sizes = pe.Market(10, 1, 2, 0.05, pe.ring(16)), np.array([[7.5]]), np.array([0, 6])
    assert dominance.search_by_dominance(as_batch(market), p, sizes)[1].tolist() == [[True, False]]
    monkeypatch.setattr(optimum, "MOST_SPLITS", 0)
    (sets,), (is_proved,) = optimum.best_sets(as_batch(market), p, sizes)
    assert (sets.sum(axis=1).tolist(), is_proved.tolist()) == ([0, 6], [True, False])
    monkeypatch.setattr(optimum, "MOST_SPLITS", 10_000)
    (sets,), (is_proved,) = optimum.best_sets(as_batch(market), p, sizes)
    assert is_proved.all()
    best = pe.best_subsets(market, 7.5).profit[6]
    assert linear_profit(market, 7.5, np.flatnonzero(sets[1])) == pytest.approx(best, abs=1e-9)


def test_the_baselines_against_networkx():
    graph = nx.gnp_random_graph(25, 0.2, seed=1, directed=True)
    W = pe.normalise(nx.to_numpy_array(graph))
    assert list(centrality.by_degree(W)) == sorted(graph, key=lambda node: -graph.in_degree(node))
    katz = nx.katz_centrality_numpy(nx.DiGraph(W), alpha=0.5, weight="weight")
    assert list(centrality.by_bonacich(W)) == sorted(graph, key=lambda node: -round(katz[node], 9))
    assert list(centrality.by_degree(pe.Groups(list("abbcccb")))) == [1, 2, 3, 4, 5, 6, 0]
