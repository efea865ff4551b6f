import pandas as pd
import pytest
from oracles import ROOT

from peer_effects.replication.reference import REFERENCE, compare, mismatches, outcome


@pytest.fixture
def pricing():
    return pd.read_csv(ROOT / REFERENCE / "pricing.csv")


def test_rounding_is_no_mismatch(pricing):
    assert not list(mismatches(pricing.assign(mean=pricing["mean"] * (1 + 1e-10)), pricing))


def test_a_mismatch_names_the_row(pricing):
    reference = {"pricing": pricing.copy()}
    pricing.loc[20, "mean"] *= 1.0001
    message = outcome(compare({"pricing": pricing}, reference))
    row = "line 22 (topology complete, gamma 0.01, case single_printed, metric profit)"
    assert f"pricing.csv: {row}: mean" in message


@pytest.mark.parametrize(
    "change",
    [
        lambda table: table[:-1],
        lambda table: table.drop(columns="se"),
        lambda table: table.assign(se=table.se.where(table.index > 0)),
        lambda table: table.replace("ring", "star"),
        lambda table: table.assign(se="x"),
    ],
)
def test_other_differences_count(pricing, change):
    assert list(mismatches(change(pricing), pricing))
    assert list(mismatches(pricing, change(pricing)))


def test_a_missing_reference_is_a_mismatch(pricing):
    assert "DO NOT MATCH" in outcome(compare({"pricing": pricing}, {}))
