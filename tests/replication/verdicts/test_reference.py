import pytest
from oracles import ROOT

from peer_effects.replication.csv_format import read_table
from peer_effects.replication.verdicts.reference import REFERENCE, compare, mismatches, outcome

PRICING = read_table(ROOT / REFERENCE / "pricing.csv")


def test_rounding_is_no_mismatch():
    rounded = PRICING.assign(mean=PRICING["mean"] * (1 + 1e-10))
    assert not list(mismatches(rounded, PRICING))


def test_a_mismatch_names_the_row():
    pricing = PRICING.copy()
    pricing.loc[20, "mean"] *= 1.0001
    message = outcome(compare({"pricing": pricing}, {"pricing": PRICING}))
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
def test_other_differences_count(change):
    assert list(mismatches(change(PRICING), PRICING))
    assert list(mismatches(PRICING, change(PRICING)))


def test_a_missing_reference_is_a_mismatch():
    tables = {"pricing": PRICING, "other": PRICING}
    assert "DO NOT MATCH" in outcome(compare(tables, {"pricing": PRICING}))
    assert compare(tables, {}).mismatches.all()
    assert "git checkout figures" in outcome(compare(tables, {}))
