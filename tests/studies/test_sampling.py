import numpy as np
import pytest
from scipy import stats

import peer_effects as pe
from peer_effects.replication.config.schema import Config
from peer_effects.replication.sampling import first_draws

A, B, W = stats.uniform(8, 4), stats.uniform(0.75, 0.5), pe.ring(10)


def test_the_papers_laws_give_the_draws_of_the_figures_and_more_draws_extend_them():
    markets, theirs = pe.sample_markets(620, W, A, B, seed=3), first_draws(Config(seed=3), 1000)
    assert np.array_equal([markets.a, markets.b], [theirs["a"][:620], theirs["b"][:620]])
    assert np.array_equal(pe.sample_markets(620, W, 10, B, gamma=A, seed=3).b, markets.b)


@pytest.mark.parametrize("correlation", [-1, -0.4, 0, 0.7])
def test_each_law_and_the_rank_correlation(correlation):
    laws = {"a": stats.lognorm(0.5, 8.5, 1.5), "b": stats.gamma(9, scale=0.1)}
    laws |= {"c": stats.Uniform(a=1, b=3), "gamma": stats.beta(2, 30)}
    markets = pe.sample_markets(2000, W, **laws, correlation=correlation)
    for name, law in laws.items():
        assert stats.kstest(getattr(markets, name).ravel(), law.cdf).pvalue > 1e-3
    found = stats.spearmanr(np.reshape([markets.a, markets.b, markets.gamma], (3, -1)).T).statistic
    assert found[0, 1:] == pytest.approx([correlation, 0], abs=0.02)


def test_fixed_values_for_each_household():
    markets = pe.sample_markets(10, W, A, 1, c=np.arange(10), gamma=np.linspace(0, 0.1, 10))
    assert np.array_equal(markets[7].c, np.arange(10))
    assert markets.means == pytest.approx((10, 1, 4.5, 0.05))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"a": stats.cauchy(10)}, "a: the distribution has no finite mean"),
        ({"a": stats.pareto(0.9)}, "no finite mean"),
        ({"a": stats.lognorm(-1)}, "out of range"),
        ({"b": stats.norm(1, 0.1)}, "b must be positive"),
        ({"b": stats.expon()}, "b must be positive"),
        ({"gamma": stats.norm(0.05, 0.01)}, "gamma: the distribution can give values below 0"),
        ({"correlation": 1.5}, "from -1 to 1"),
        ({"correlation": 0.5, "b": 1}, "distributions for both"),
        ({"draws": 0}, "draws must be a whole number"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(ValueError, match=message):
        pe.sample_markets(**{"draws": 5, "W": W, "a": A, "b": B} | changes)
