"""The reduction from independent set to problem (18), by brute force on every small graph."""

from itertools import product

import networkx as nx
import numpy as np
import pytest

import peer_effects as pe
from peer_effects.replication.experiments.theorems.hardness import REDUCTIONS

A, B, C, GAMMA, PRICE = 34, 2, 1, 1, 10


@pytest.fixture(scope="module")
def atlas():
    return nx.graph_atlas_g()


@pytest.mark.parametrize("reduction", REDUCTIONS, ids=["ours", "the paper's values"])
@pytest.mark.parametrize("n", range(2, 8))
def test_only_independent_sets_earn_the_most(atlas, n, reduction):
    a, b, c, gamma, price, untreated, gain, gap = reduction
    graphs = [g for g in atlas if len(g) == n and not nx.number_of_isolates(g)]
    assert len(graphs) == [1, 2, 7, 23, 122, 888][n - 2]
    treated = np.array(list(product([0, 1], repeat=n)))  # [subset, household]
    for graph in graphs:
        links = nx.to_numpy_array(graph)
        degrees = links.sum(axis=1)
        peers = gamma * treated[:, :, None] * (2 * np.eye(n) - links / degrees[:, None])
        x = np.linalg.solve(2 * b * np.eye(n) + peers, np.full(n, a - price))
        shortfall = untreated * n + gain * treated.sum(axis=1) - (price * x - c * x**2).sum(axis=1)
        is_independent = (treated @ links * treated).sum(axis=1) == 0
        assert abs(shortfall[is_independent]).max() < 1e-12
        assert shortfall[~is_independent].min() >= gap(degrees.max())


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.frucht_graph(), nx.heawood_graph()])
def test_the_librarys_optimum_reveals_the_largest_independent_set(graph):
    n = len(graph)
    profit = pe.best_subsets(np.full(n, A), B, C, GAMMA, graph, PRICE).profit.ravel()
    _, largest = nx.max_weight_clique(nx.complement(graph), weight=None)
    is_reached = np.isclose(profit, 24 * n + np.arange(n + 1), rtol=0, atol=1e-9)
    assert list(np.flatnonzero(is_reached)) == list(range(largest + 1))
