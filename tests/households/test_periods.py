"""A row for each home and a column for each period, as in a billing sheet."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import peer_effects as pe
from peer_effects.reading.cells import limits

SHEET = "id;area;Jan;Feb;Mär;Summe\na;x;1,5;2;3;6,5\nb;x;9;1.000;4;1.013\nc;x;7;2;5;14\n"


@pytest.mark.parametrize("periods", [["Jan", "feb", "MÄR"], "Jan..Mär", ["Jan", "Feb..Mär"]])
def test_periods_are_summed_and_share_a_decimal_mark(read, periods):
    homes = read(SHEET, periods=periods)
    assert (list(homes.use), homes.read["combine"]) == ([6.5, 1013, 14], "sum")


@settings(max_examples=15)
@given(st.integers(0, 99), st.sampled_from(["sum", "mean"]))
def test_a_wide_table_gives_what_its_long_form_does(seed, how):
    rng, months = np.random.default_rng(seed), list("pqrs")
    values = np.where(rng.random((20, 4)) < 0.2, np.nan, rng.lognormal(3, 0.5, (20, 4)))
    wide = pd.DataFrame(values, columns=months).assign(id=np.arange(20) % 8, area="x")
    long = wide.melt(["id", "area"], value_name="kwh")
    options = {"price": 1, "group": "area", "combine": how, "totals": "keep"}
    homes, plain = pe.load_households(wide, periods=months, **options), long.groupby("id").kwh
    np.testing.assert_allclose(homes.use, plain.agg(how).where(plain.count() > 0))
    assert homes.read["missing_readings"] == long.kwh.isna().sum()


def test_rows_in_several_pieces(read, monkeypatch):
    monkeypatch.setattr(limits, "PIECE", 1000)
    content = "id,area,am,pm\n" + "a,x,1,2\nb,x,5,3\n" * 400
    assert list(read(content, periods="am..pm", combine="mean").use) == [1.5, 4]


def test_dates_as_a_workbooks_headers(read):
    days = pd.date_range("2024-01-01", periods=2, freq="MS")
    table = pd.DataFrame([[1, 2], [5, 3]], columns=days).assign(id=["a", "b"], area="x")
    table.to_excel(data := io.BytesIO(), index=False, engine="xlsxwriter")
    assert list(read(data.getvalue(), periods="2024-01-01..2024-02-01").use) == [3, 8]
    assert list(pe.load_households(table, price=1, group="area", periods=days).use) == [3, 8]


def test_a_row_of_totals_is_skipped(read):
    homes = read(SHEET + "Total;;17,5;1.004;12;1.033,5\n", periods="Jan..Mär")
    assert list(homes.ids) == list("abc")
    assert "--totals" not in str(homes.warnings)


@pytest.mark.parametrize(
    ("content", "periods", "warning"),
    [
        (SHEET, "Jan..Summe", "column Summe is the sum of the other periods"),
        (SHEET.replace(";9;", ";;"), "Jan..Mär", "from 2 to 3 readings"),
        ("id,area,p,q,r,s\na,x,1,2,4,9\nb,x,5,6,7,8\n", "p..s", "running total"),
    ],
)
def test_warnings(read, content, periods, warning):
    assert warning in str(read(content, periods=periods).warnings)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (SHEET, {"periods": ["Jan", "Apr"]}, "has no column 'Apr'"),
        (SHEET, {"periods": ["Jan..Mär", "Feb"]}, "names a column twice"),
        (SHEET, {"periods": "Jan", "usage": "Feb"}, "--usage or --periods"),
        (SHEET, {}, "a column for each period with --periods"),
        (SHEET.replace(";5;", ";zu;"), {"periods": "Jan..Mär"}, "row 4, column Mär: 'zu'"),
        (SHEET + "a;x;1;1;1;3\n", {"periods": "Jan..Mär"}, "duplicate.*--combine"),
    ],
)
def test_mistakes(read, content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)
