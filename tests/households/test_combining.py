import gzip
import io

import numpy as np
import pandas as pd
import pytest

from peer_effects.reading.cells import limits


def readings(homes=5, months=4):
    rng = np.random.default_rng(0)
    home, month = np.divmod(np.arange(homes * months), months)
    dates = pd.date_range("2020-01-01", periods=months, freq="MS").strftime("%d/%m/%Y")
    table = {
        "meter": [f"M{k}" for k in home],
        "date": dates[month],
        "area": home % 2,
        "x": home / 8,
    }
    return pd.DataFrame(table).assign(kwh=rng.lognormal(0, 1, len(home)).round(3))


def as_bytes(table, kind):
    if kind == "csv":
        return table.to_csv(index=False).encode()
    if kind == "German, gzipped":
        return gzip.compress(table.to_csv(index=False, sep=";", decimal=",").encode("utf-16"))
    getattr(table.reset_index(drop=True), f"to_{kind}")(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("how", ["sum", "mean"])
@pytest.mark.parametrize("kind", ["csv", "German, gzipped", "parquet", "stata"])
def test_pieces_combine_as_pandas_would_the_whole(read, monkeypatch, kind, how):
    monkeypatch.setattr(limits, "PIECE", 1000)
    table = readings(40, 20).sample(frac=1, random_state=0)
    table.loc[(table.meter == "M3") | (table.index % 50 == 0), "kwh"] = np.nan
    homes = read(as_bytes(table, kind), combine=how, similar="x", group="area")
    grouped = table.groupby("meter", sort=False)
    plain = grouped.first().assign(kwh=grouped.kwh.agg(how).where(grouped.kwh.count() > 0))
    expected = read(plain.to_csv(), similar="x", group="area")
    assert list(homes.ids) == list(expected.ids)
    np.testing.assert_allclose(homes.use, expected.use)
    np.testing.assert_array_equal(homes.market.W.toarray(), expected.market.W.toarray())
    assert (homes.read["rows"], homes.read["missing_readings"]) == (800, table.kwh.isna().sum())


def test_all_pieces_have_one_decimal_mark(read, monkeypatch):
    monkeypatch.setattr(limits, "PIECE", 1000)
    start = "id;kwh;area\n" + "a;1,5;x\nb;2;x\n" * 400
    assert list(read(start + "a;1.000;x\n" * 400, combine="sum").use) == [400_600, 800]
    with pytest.raises(ValueError, match="row 802, column kwh: '1.5' is not a number with ','"):
        read(start + "a;1.5;x\n", combine="sum")


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda t: t, None),
        (lambda t: t.assign(moved_in=t.meter.str.replace("M", "2001-01-1")), None),
        (lambda t: t.drop(1), "unequal periods: they have from 3 to 4 readings."),
        (lambda t: t.replace({"kwh": {t.kwh[1]: 9999}}), "--missing 9999"),
        (
            lambda t: t.assign(
                date=t.date.mask(t.meter == "M0", t.date.str.replace("2020", "2021"))
            ),
            "a first date from 2020-01-01 to 2021-01-01",
        ),
        (lambda t: t.assign(kwh=t.groupby("meter").kwh.cumsum()), "running total"),
        (lambda t: pd.concat([t, t]), "row 22 (and 19 more): repeats an earlier row"),
        (lambda t: t.assign(kwh=t.kwh.mask(t.index == 2, -1)), "1 row(s) have a negative kwh"),
    ],
)
def test_warnings(read, change, warning):
    warnings = read(change(readings()).to_csv(index=False), combine="sum").warnings
    assert warning in " ".join(warnings) if warning else not warnings


def test_codes_and_totals_are_not_added(read):
    table = readings()
    sums = table.groupby("meter", as_index=False).kwh.sum()
    with_totals = pd.concat([table, sums.assign(date="Summe")]).sort_values("meter", kind="stable")
    content = with_totals.to_csv(index=False) + "M0,01/05/2020,,,9999\n"
    np.testing.assert_allclose(read(content, combine="sum", missing=9999).use, sums.kwh)


def test_a_group_of_na_is_read_as_it_is_without_combining(read):
    content = "id,kwh,area\n" + "a,1,North\nb,2,North\nc,3,NA\nd,5,NA\n" * 2
    assert read(content, combine="sum").counts["without_neighbours"] == 2


def test_a_home_has_one_place(read):
    content = "id,kwh,area\na,1,North\na,2,\na,4,NORTH\nb,8,north\n"
    assert list(read(content, combine="sum").use) == [7, 8]
    with pytest.raises(ValueError, match="row 2: the rows of home 'a' disagree in column area"):
        read(content + "a,1,South\n", combine="sum")


def test_homes_are_similar_in_their_combined_use(read):
    homes = read(
        "id,kwh\na,1\nb,9\nc,2\na,9\nb,2\nc,1\n", combine="sum", similar="kwh", neighbours=1
    )
    assert list(homes.market.W.indices) == [1, 0, 0]


@pytest.mark.parametrize("form", ["%d%b%Y", "%d%b%Y:00:00:00", "%Ym%m"])
def test_dates_as_stata_and_sas_write_them(read, form):
    starts = {"a": "2024-01-01", "b": "2024-01-01", "c": "2024-07-01"}
    rows = [
        f"{home},{3 + k % 2},x,{day:{form}}\n"
        for home, start in starts.items()
        for k, day in enumerate(pd.date_range(start, periods=4, freq="MS"))
    ]
    (warning,) = read("id,kwh,area,date\n" + "".join(rows), combine="sum").warnings
    assert "a first date from 2024-01-01 to 2024-07-01" in warning
