import numpy as np
import pytest

from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.shared import Distribution
from peer_effects.replication.sampling import Interval, draw_block, expectation


@pytest.mark.parametrize(("name", "variance"), [("uniform", 16 / 12), ("triangular", 16 / 24)])
def test_distributions(name, variance):
    law = Distribution(distribution=name, low=8, high=12)
    assert expectation(law, lambda a: (a - 10) ** 2) == pytest.approx(variance)
    assert Interval(name, 8, 12).ppf(np.arange(0.5, 1e5) / 1e5).var() == pytest.approx(
        variance, 1e-4
    )


def test_more_iterations_extend_the_same_draws():
    few, many = draw_block(Config(iterations=510), 1), draw_block(Config(), 1)
    assert np.array_equal(few["b"], many["b"][:10])
