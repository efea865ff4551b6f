import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import peer_effects as pe
from peer_effects.reading.record import Record
from peer_effects.reading.tables.numbers import Style, parse_numbers

UNUSED = {
    "period": ["11.2024", "12.2024", "10.2024"],
    "period with a comma": ["11,2024", "12,2024", "10,2024"],
    "version": ["1.5", "1.5", "1.5"],
    "latitude": ["51.5072", "51.4", "52.25"],
    "amount": ["522,00", "79,5", "154,50"],
}


def text(delimiter, use, **others):
    table = pd.DataFrame({"id": list("abc"), "kwh": use.split(), "area": "x", **others})
    return table.to_csv(sep=delimiter, index=False)


@pytest.mark.parametrize("unused", UNUSED)
@pytest.mark.parametrize(
    ("delimiter", "written", "use"),
    [
        (";", "3.400 950 5.200", [3400, 950, 5200]),
        (";", "3.400 85 5.200", [3400, 85, 5200]),
        (";", "12,345 14 8,125", [12.345, 14, 8.125]),
        (",", "3,400 950 5,200", [3400, 950, 5200]),
        ("\t", "3,400 950 5,200", [3400, 950, 5200]),
        (",", "12.345 14 8.125", [12.345, 14, 8.125]),
        (",", "12.345 9.875 8.125", [12.345, 9.875, 8.125]),
        ("\t", "12.345 14 8.125", [12.345, 14, 8.125]),
    ],
)
def test_an_unused_column_changes_nothing(read, delimiter, written, use, unused):
    assert list(read(text(delimiter, written, other=UNUSED[unused])).use) == use


@pytest.mark.parametrize(
    ("delimiter", "written", "other"),
    [
        (",", "3.400 950 5.200", "latitude"),
        ("\t", "3.400 950 5.200", "latitude"),
        ("\t", "3.400 12 5.200", "period"),
        (";", "3.400 2.800 5.200", "period"),
        (";", "3.400 2.800 5.200", "version"),
        (";", "3,401 2,802 5,203", "latitude"),
        (",", "12,345 14 8,125", "version"),
    ],
)
def test_a_mark_in_doubt_is_asked_for(read, delimiter, written, other):
    content = text(delimiter, written, other=UNUSED[other])
    with pytest.raises(ValueError, match="--decimal point or --decimal comma"):
        read(content)
    one, other = (read(content, decimal=mark) for mark in ("point", "comma"))
    assert (one.read["decimal"], other.read["decimal"]) == ("point", "comma")
    assert sorted([one.use[0] / other.use[0], other.use[0] / one.use[0]]) == pytest.approx(
        [1e-3, 1e3]
    )


def test_the_flag_spares_coordinates_that_show_their_own_mark(read):
    content = text("\t", "3.400 950 5.200", lat=UNUSED["latitude"], lon=["0.5", "0.1", "0.2"])
    assert read(content, decimal="comma", coordinates=["lat", "lon"]).use[0] == 3400


@pytest.mark.parametrize("decimal", [None, "comma"])
@pytest.mark.parametrize("kind", ["xlsx", "parquet", "stata", "decimals", "objects"])
def test_stored_numbers_are_not_guessed_again(read, kind, decimal):
    use = [12.345, 950, 8.125]
    table, data = (
        pd.DataFrame({"id": [1, 2, 3], "kwh": use, "area": "x", "fee": "2,5"}),
        io.BytesIO(),
    )
    if kind == "xlsx":
        table.to_excel(data, index=False, engine="xlsxwriter")
    elif kind == "stata":
        table.to_stata(data, write_index=False, version=118)
    elif kind == "decimals":
        table.assign(kwh=[Decimal(f"{value:.3f}") for value in use]).to_parquet(data)
    else:
        table.assign(tags=[[1], [2, 3], []]).to_parquet(data)
    if kind == "objects":
        homes = pe.load_households(table.astype(object), price=1, group="area", decimal=decimal)
    else:
        homes = read(data.getvalue(), decimal=decimal)
    assert (list(homes.ids), list(homes.use), homes.read["decimal"]) == (["1", "2", "3"], use, None)


def test_a_sheet_that_mixes_numbers_and_text(read):
    table = pd.DataFrame({"id": list("abcd"), "kwh": [12.345, "8,5", "n/a", 7], "area": "x"})
    table.to_excel(data := io.BytesIO(), index=False, engine="xlsxwriter")
    np.testing.assert_array_equal(read(data.getvalue()).use, [12.345, 8.5, np.nan, 7])


@pytest.mark.parametrize(
    ("cell", "missing"),
    [
        (".", ()),
        (".b", ()),
        ("9999,0", 9999),
        ("-1", ["-1"]),
        ("k.A.", "K.A."),
        ("999,9", [1, 999.9]),
    ],
)
def test_missing_values(read, cell, missing):
    homes = read(text(";", f"1,5 {cell} 3"), missing=missing)
    np.testing.assert_array_equal(homes.use, [1.5, np.nan, 3])
    assert homes.counts["missing_use"] == 1


@pytest.mark.parametrize(
    ("extra", "code"),
    [
        ([9999], 9999),
        ([99999, 99999], 99999),
        ([8888, 8888], 8888),
        ([999.9] * 2, 999.9),
        ([999], None),
    ],
)
def test_a_likely_code_is_pointed_out(read, extra, code):
    use = [540, 720, 480, 960, 610, 390, *extra]
    homes = read("id,kwh,area\n" + "".join(f"{k},{v},x\n" for k, v in enumerate(use)))
    advice = [note.split("--missing ")[1] for note in homes.warnings if "--missing" in note]
    assert advice == [f"{code}."] * bool(code)


def test_a_net_exporter_is_like_a_home_with_no_use(read):
    homes = read(text(",", "5 -120 7"))
    assert (list(homes.use), homes.counts["negative_use"], homes.market.n) == ([5, 0, 7], 1, 2)
    with pytest.raises(ValueError, match="negative in most homes"):
        read(text(",", "-5 -120 7"))


@given(
    st.lists(st.integers(-(10**12), 10**12), min_size=1), st.sampled_from([",.", ".,", " ,", "'."])
)
def test_numbers_round_trip(cents, marks):
    written = [f"{value / 100:,.2f}".translate(str.maketrans(",.", marks)) for value in cents]
    values, _ = parse_numbers(pd.Series(written), str, Style(";"), Record())
    assert list(values) == [value / 100 for value in cents]
