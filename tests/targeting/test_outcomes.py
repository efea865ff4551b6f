import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import peer_effects as pe
from peer_effects.model import formulas
from peer_effects.targeting.outcomes import outcomes_of


def random_batch(seed, n, gamma):
    rng = np.random.default_rng(seed)
    W = pe.normalise(rng.random((n, n)) * (rng.random((n, n)) < 0.6) * (1 - np.eye(n)))
    a, b = rng.uniform(6, 12, (3, n)), rng.uniform(0.75, 1.25, (3, n))
    return rng, pe.Market(a, b, rng.uniform(0, 3, (1, n)), gamma, W)


@given(st.integers(0, 999), st.integers(1, 9), st.floats(0, 5))
def test_outcomes_against_a_dense_solve(seed, n, gamma):
    rng, market = random_batch(seed, n, gamma)
    p, subsets = rng.uniform(5, 8, (3, 1)), rng.random((3, 4, n)) < 0.5
    found = np.array(outcomes_of(market, p, subsets))
    for draw, k in np.ndindex(3, 4):
        exposure = np.diag(gamma * subsets[draw, k])
        A = np.diag(2 * market.b[draw]) + 2 * exposure - exposure @ market.W
        x = np.linalg.solve(A, market.a[draw] - p[draw])
        expected = [p[draw, 0] * x.sum() - market.c[draw] @ x**2, x.max(), x.mean(), x.min()]
        np.testing.assert_allclose(found[:, k, draw], expected, atol=1e-11)


@given(st.integers(0, 999), st.integers(1, 9), st.floats(0, 0.7))
def test_a_batch_is_priced_as_each_market_alone(seed, n, gamma):
    """A batch is solved by iteration, and one market by factoring."""
    _, market = random_batch(seed, n, gamma)
    alone = [formulas.discrimination_consumption(market[k]) for k in range(3)]
    np.testing.assert_allclose(formulas.discrimination_consumption(market), alone, rtol=1e-13)
