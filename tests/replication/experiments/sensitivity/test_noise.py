import numpy as np
import pytest

from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.sensitivity import noise
from peer_effects.replication.experiments.sensitivity.simulate import noise_quantities
from peer_effects.replication.sampling import market_of
from peer_effects.replication.simulation import choices, solve
from peer_effects.studies.moments import moments_of


def test_normal_runs_spread_as_resampled_runs_do():
    """The plain way: draw each run's 10,000 markets from a pool, and work out (19)."""
    config, rng = Config(topologies=["star", "ring"]), np.random.default_rng(0)
    draws = {"a": rng.uniform(8, 12, (10_000, 10)), "b": rng.uniform(0.75, 1.25, (10_000, 10))}
    markets = [market_of(config.households, name, 0.04, draws) for name in config.topologies]
    solved = [solve(one, config.households, "text") for one in markets]
    table = noise.spread_of_runs(config, moments_of(noise_quantities(solved)))
    own = table[table.baseline == "own"].set_index("quantity")

    # One resampling stands for our own error and another for the run's.
    weights = rng.poisson(1, (2, 600, 10_000)).sum(axis=0).T - 1.0
    least, gains = [], []
    for one in solved:
        best, guess, nobody, _ = (profit @ weights for profit in choices(one)["profit"])
        least.append((100 * (guess - nobody)[1:-1] / (best - nobody)[1:-1]).min(axis=0))
        gains.append(100 * (best[2:5].mean(axis=0) / nobody - 1))
    for quantity, plain in {"star": least[0], "ring": least[1], "gain": np.mean(gains, 0)}.items():
        row = own.loc[quantity]
        expected = np.percentile(plain, [2.5, 50, 97.5])
        assert [row.low, row["median"], row.high] == pytest.approx(expected, abs=0.4 * plain.std())
    is_near = (abs(least[0] - 82) <= 2.5) & (abs(least[1] - 75) <= 2.5)
    assert own.near_paper["jointly"] == pytest.approx(100 * is_near.mean(), abs=7)
