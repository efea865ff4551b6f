"""Rows that are no homes are found by their structure, and real homes are left alone."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import peer_effects as pe

USE = [3400, 5200, 950, 2800, 7600, 4100, 1900, 6300, 880, 3050, 9100, 2450]
ROWS = [f"{k + 1},{use},{'NS'[k // 6]}\n" for k, use in enumerate(USE)]
HEADER, NORTH, SOUTH = "id,kwh,area\n", "".join(ROWS[:6]), "".join(ROWS[6:])
HOMES = pd.DataFrame(
    {"id": [f"M{k:02}" for k in range(12)], "kwh": USE, "area": list("NNNNNNSSSSSS")}
)


@pytest.mark.parametrize(
    "body",
    [
        NORTH + SOUTH + "合計,47730,\n",
        NORTH + SOUTH + ",47731,\n",
        "Yhteensä,47730,\n" + NORTH + SOUTH,
        NORTH + "Итого 1,24050,N\n" + SOUTH + "Итого 2,23680,S\nВсего,47730,\n",
        "Razem,47730,\nN,24050,N\n" + NORTH + "S,23680,S\n" + SOUTH,
        NORTH + "Totaal N,24050,N\n" + SOUTH,
        "Totale N,24050,N\nTotale S,23680,S\n" + "".join(ROWS[::2] + ROWS[1::2]),
        NORTH + SOUTH + "Mittelwert,3977.5,\nGesamtergebnis,47730,\n",
        NORTH + SOUTH + "99,47730,\n",
        NORTH + SOUTH + "Total,47730,\nHoogste,9100,\nAantal,12,\n",
        NORTH + "Moyenne N,4008.3,N\n" + SOUTH + "Moyenne S,3946.7,S\n",
        "Anzahl N,6,\n" + NORTH + "Anzahl S,6,\n" + SOUTH,
        NORTH + SOUTH + "Średnia N,4008,N\nŚrednia S,3947,S\n",
        NORTH + "Snitt N,4008,N\nSumma N,24050,N\n" + SOUTH + "Snitt S,3947,S\nSumma S,23680,S\n",
        "[-],[kWh/a],[-]\n" + NORTH + SOUTH,
        "Zähler,Verbrauch im Jahr,Gebiet\n" + NORTH + SOUTH,
    ],
)
def test_totals_and_units_in_any_language(read, body):
    homes = read(HEADER + body)
    assert sorted(homes.use) == sorted(USE)
    assert sum(skip["rows"] for skip in homes.read["skipped"]) == homes.read["rows"] - 12 > 0


def test_a_total_that_looks_like_a_home_is_asked_about(read):
    content = HEADER + NORTH + SOUTH + "13,47730,S\n"
    with pytest.raises(ValueError, match="row 14: the use of '13' is the sum.*--totals"):
        read(content)
    assert [len(read(content, totals=choice).ids) for choice in ("skip", "keep")] == [12, 13]


def test_one_odd_home_at_its_groups_mean_is_a_home(read):
    assert len(read(HEADER + NORTH + "Mill,4008,N\n" + SOUTH + "Farm,5000,S\n").ids) == 14


def test_ditto_marks_in_the_last_column_swallow_no_home(read):
    rows = [row.strip() + (',"\n' if k in (3, 4) else ",\n") for k, row in enumerate(ROWS)]
    with pytest.raises(ValueError, match="row 5: a quotation mark .* swallows the next 1 row"):
        read("id,kwh,area,note\n" + "".join(rows))


def test_every_row_may_hold_an_address_of_two_lines(read):
    homes = HOMES.assign(address="2 High St\nHeadingley, Leeds, West Yorkshire, LS6 2AB")
    assert list(read(homes.to_csv(index=False)).use) == USE


def test_unquoted_decimal_commas_are_named_as_a_cause(read):
    rows = (f"{k + 1},{'NS'[k // 6]},{use},5\n" for k, use in enumerate(USE))
    with pytest.raises(ValueError, match="is a ',' in each row unquoted"):
        read("id,area,kwh\n" + "".join(rows))


def test_a_code_below_the_heaviest_home(read):
    homes = read(HEADER + NORTH + SOUTH + "13,9999,N\n14,9999,S\n15,10055,S\n")
    assert "--missing 9999" in homes.warnings[0]


def test_subtotals_that_nothing_marks(read):
    content = HEADER + NORTH + "20,24050,N\n" + SOUTH + "21,23680,S\n22,47730,S\n"
    with pytest.raises(ValueError, match="row 8 .*--totals"):
        read(content, similar="kwh")
    assert list(read(content, similar="kwh", totals="skip").use) == USE


@settings(max_examples=30)
@given(st.lists(st.integers(1, 4), min_size=12, max_size=40))
def test_chance_sums_are_homes(use):
    table = pd.DataFrame({"id": range(len(use)), "kwh": use, "area": "x"})
    assert list(pe.load_households(table, price=1, group="area").use) == use


def bills(**columns):
    table = HOMES.loc[HOMES.index.repeat(3)].reset_index(drop=True)
    return table.assign(kwh=table.kwh + np.tile([0, 90, -40], 12), **columns)


@pytest.mark.parametrize(
    ("home", "columns"),
    [
        ("Zähler", {"Monat": ["Jan", "Feb", "Mär"] * 12}),
        ("cups", {"fecha": ["31/01/2024", "29/02/2024", "31/03/2024"] * 12}),
        ("pdl", {"date": pd.date_range("2024-01-01", periods=36).strftime("%d.%m.%Y")}),
        ("account_no", {}),
        ("compteur", {}),
    ],
)
def test_a_row_number_beside_a_repeating_id(read, home, columns):
    table = bills(**columns).rename(columns={"id": home}).rename_axis("id")
    with pytest.raises(ValueError, match=f"36 rows hold only 12 values of {home}.*--combine"):
        read(table.to_csv())
    assert "may number bills" in read(table.to_csv(), id="id").warnings[0]
    assert list(read(table.to_csv(), id=home, combine="sum").use) == [3 * v + 50 for v in USE]


@pytest.mark.parametrize(
    "columns",
    [
        {"feeder_id": np.arange(12) // 3, "installed": pd.date_range("2020", periods=12)},
        {"meter": ["smart", "old", "prepay", "smart"] * 3},
        {"street": np.repeat(list("abcd"), 3), "number": [1, 2, 3] * 4},
        {"band": [f"D{rank // 2}" for rank in np.argsort(np.argsort(USE))], "area": "x"},
        {"note": ["moved in May,\n12, High St, Leeds", *[""] * 11]},
    ],
)
def test_ordinary_columns_draw_no_remark(read, columns):
    assert not read(HOMES.assign(**columns).to_csv(index=False)).notes


@pytest.mark.parametrize(
    ("name", "values", "is_id"),
    [
        ("hhid", np.array(USE) * 7, True),
        ("LCLid", HOMES.id, True),
        ("Paid", np.array(USE) * 7, False),
        ("Betrag prepaid", np.array(USE) + 0.25, False),
        ("Tid", [1, 2] * 6, False),
    ],
)
def test_a_name_that_ends_in_id(read, name, values, is_id):
    content = HOMES.rename(columns={"id": "Anlage"}).assign(**{name: values}).to_csv(index=False)
    if is_id:
        assert read(content).assumptions["id"] == name
    else:
        with pytest.raises(ValueError, match="--id 'Anlage'"):
            read(content)


@pytest.mark.parametrize(
    "content",
    [
        'id,note,kwh,area\n1,"big,3,N\n2,,4,N\n3,6" pipe,5,N\n4,,6,N\n5,,7,N\n',
        'id;kwh;area;note\r\nA1;3,5;N;"alt\r\nA2;4;N;3/4"\r\nA3;5;N;\r\nA4;6;N;\r\n',
    ],
)
def test_a_cell_that_swallows_rows(read, content):
    with pytest.raises(ValueError, match="row 2: a quotation mark opens a cell that swallows"):
        read(content)


@pytest.mark.parametrize("delimiter", " \t,")
@pytest.mark.parametrize("quote", ['"', ""])
def test_row_names_without_a_header_cell(read, delimiter, quote):
    rows = (f"{quote}{k + 1}{quote},{row}" for k, row in enumerate(ROWS))
    assert list(read((HEADER + "".join(rows)).replace(",", delimiter)).use) == USE


def test_unquoted_decimal_commas_are_not_row_names(read):
    with pytest.raises(ValueError, match="more cells than the header"):
        read("id,kwh,area\n1,7,5,N\n2,3,25,N\n3,9,5,N\n")


@pytest.mark.parametrize("options", [{}, {"usage": "m1", "id": "Zeit"}])
def test_a_column_for_each_meter_and_the_advice_on_it(read, tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="each home needs a row") as refusal:
        read(
            "Zeit;m1;m2;m3;m4\n13.01.2024;1,5;2;3;4\n14.01.2024;1;2;3,5;4\n",
            similar="m1",
            **options,
        )
    eval(str(refusal.value).split("in Python: ")[1], {"pandas": pd, "FILE": "homes.csv"})
    assert list(pe.load_households("new.csv", price=1, similar="usage").use) == [1.25, 2, 3.25, 4]


@pytest.mark.parametrize(
    ("labels", "options", "are_neighbours"),
    [
        ("North North NA NA", {}, False),
        ("1 1 NA NA", {}, False),
        ("EU EU NA NA", {}, True),
        ("EU EU NA NA", {"missing": "NA"}, False),
        ('"TX" "TX" NA NA', {}, False),
        ('"North" "North" "NA" "NA"', {}, True),
        ("a a . .", {}, False),
        ("a a #NV #NV", {}, False),
        ("a a (vide) (vide)", {}, False),
        ("#1 #1 #2 #2", {}, True),
        ("1 1 99 99", {"missing": 99}, False),
    ],
)
def test_labels_that_mean_no_group(read, labels, options, are_neighbours):
    rows = (f"{k},{USE[k]},{label}\n" for k, label in enumerate(labels.split()))
    assert read(HEADER + "".join(rows), **options).has_neighbours[3] == are_neighbours


@pytest.mark.parametrize(
    ("names", "start", "surface", "lost"),
    [
        (["Longitud", "Latitud"], 40, "globe", 2),
        (["gpsLat", "gpsLng"], 40, "globe", 2),
        (["GPSLat", "GPSLong"], 40, "globe", 2),
        (["gpslon", "gpslat"], 40, "globe", 2),
        (["easting", "northing"], 5e5, "flat", 2),
        (["lat_m", "lon_m"], 5e5, "flat", 2),
        (["latitude_m", "longitude_m"], 5e5, "flat", 2),
        (["x", "y"], 0, "flat", 0),
    ],
)
@pytest.mark.parametrize("code", [0, -1])
def test_coordinates(names, start, surface, lost, code):
    places = np.column_stack(np.divmod(np.arange(12), 4)) + start
    places[[0, 5]] = code
    homes = pe.load_households(
        HOMES.join(pd.DataFrame(places, columns=names)), price=1, coordinates=names
    )
    assert (homes.read["coordinates"], homes.counts["without_neighbours"]) == (surface, lost)
