import pandas as pd
import pytest
from oracles import ROOT

from peer_effects.replication.reference import REFERENCE, compare, mismatches, outcome
from peer_effects.replication.tables import read_table

PRICING = read_table(ROOT / REFERENCE / "pricing.csv")


def changed(change):
    return change(pd.DataFrame(PRICING)).to_records(index=False)


def test_rounding_is_no_mismatch():
    rounded = changed(lambda table: table.assign(mean=table["mean"] * (1 + 1e-10)))
    assert not list(mismatches(rounded, PRICING))


def test_a_mismatch_names_the_row():
    pricing = PRICING.copy()
    pricing["mean"][20] *= 1.0001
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
    assert list(mismatches(changed(change), PRICING))
    assert list(mismatches(PRICING, changed(change)))


def test_a_missing_reference_is_a_mismatch():
    tables = {"pricing": PRICING, "other": PRICING}
    assert "DO NOT MATCH" in outcome(compare(tables, {"pricing": PRICING}))
    assert compare(tables, {}).mismatches.all()
    assert "git checkout figures" in outcome(compare(tables, {}))
