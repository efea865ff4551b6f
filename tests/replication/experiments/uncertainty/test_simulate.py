from math import comb

import pandas as pd
import pytest
from oracles import EXPECTED
from simulated import (
    uncertainty_tables,
)

from peer_effects.replication.config.schema import Config


def test_uncertainty_agrees_with_independent_values():
    ours = uncertainty_tables(Config())["uncertainty"]
    expected = pd.read_csv(EXPECTED / "uncertainty.csv")
    assert ours.assignments.tolist() == expected.assignments.tolist()
    assert ours.assignments.sum() == comb(24, 12)
    assert ours.norm.tolist() == pytest.approx(expected.norm.tolist(), abs=1e-10)
