from functools import reduce

import numpy as np
import pytest

from peer_effects.studies.moments import merge, moments_of


def test_merged_blocks_give_the_moments_of_the_whole():
    values = np.random.default_rng(0).normal(1e6, 1, (3, 1000))
    merged = reduce(merge, map(moments_of, np.split(values, [1, 400], axis=1)))
    assert merged.mean == pytest.approx(values.mean(axis=1), 1e-14)
    assert merged.scatter / 999 == pytest.approx(np.cov(values), abs=1e-9)
    assert [mean.se for mean in merged.estimates()] == pytest.approx(
        values.std(axis=1, ddof=1) / 1000**0.5
    )


def test_the_error_of_a_ratio_matches_its_spread_over_repeats():
    rng = np.random.default_rng(0)
    bottom = rng.normal(5, 1, (2000, 200))
    top, bottom = moments_of([0.8 * bottom + rng.normal(0, 0.3, bottom.shape), bottom]).estimates()
    ratio = 100 * ((top - bottom) / bottom)
    assert ratio.se.mean() == pytest.approx(ratio.value.std(), rel=0.05)
