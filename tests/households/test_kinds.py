"""Rows of several kinds, running totals, and the flags that pick rows."""

import numpy as np
import pandas as pd
import pytest

import peer_effects as pe
from peer_effects.reading.cells import limits

TIMES = pd.date_range("2024-01-30", periods=16, freq="6h")
USE = pd.DataFrame(
    {
        "id": np.repeat(list("abcdef"), 16),
        "Tag": np.tile(TIMES.strftime("%d.%m.%Y"), 6),
        "Uhr": np.tile([f"{hour}:00" for hour in TIMES.hour], 6),
        "kwh": np.random.default_rng(0).integers(1, 90, 96),
        "area": "x",
    }
)
SUMS = list(USE.groupby("id").kwh.sum())
BOTH = pd.concat([USE.assign(Art="Bezug"), USE[USE.id == "b"].assign(Art="Abgabe", kwh=2)])


def load(table, combine="sum", **options):
    return pe.load_households(table, price=1, group="area", combine=combine, **options)


@pytest.mark.parametrize(
    "table",
    [
        BOTH,
        BOTH.drop(columns=["Tag", "Uhr"]),
        BOTH.assign(Art=np.where(BOTH.Art == "Bezug", 1, 2)),
        BOTH[(BOTH.Art == "Bezug") | (BOTH.Uhr == "12:00")],
        USE.assign(Art=np.where((USE.id < "c") & (USE.Uhr == "12:00"), "out", "in")),
    ],
    ids=["side by side", "no times", "codes", "at noon", "by turns"],
)
def test_kinds_are_found_by_structure_and_settled(table):
    warning = load(table).warnings[-1]
    for label, total in table.groupby("Art").kwh.sum().items():
        assert f"'{label}' {total:,}" in warning
    assert "--where Art=" in warning
    kept = table[table.Art == table.Art.iloc[0]]
    assert load(table, where={"Art": table.Art.iloc[0]}).use.sum() == kept.kwh.sum()
    assert "--where" not in str(load(table, where={"art": table.Art.unique()}).warnings)


@pytest.mark.parametrize(
    "labels",
    [
        np.where(USE.Uhr == "0:00", "night", "day"),
        np.where(USE.index % 7 == 0, "E", "A"),
        np.tile(TIMES.strftime("%A"), 6),
        np.where(USE.index % 5 < 2, "Estimated", "Actual"),
        np.where(USE.id < "c", "flat", "house"),
    ],
    ids=["tariff", "flag", "weekday", "estimates", "of the home"],
)
def test_labels_that_are_no_kinds_draw_no_warning(labels):
    assert not load(USE.assign(Art=labels)).warnings


@pytest.mark.parametrize("times", [["Jan", "Feb"], ["Q1 24", "Q2 24"], [1704067200, 1704069000]])
def test_times_are_no_kinds(times):
    assert not load(USE[["id", "kwh", "area"]].assign(Zeit=times * 48)).warnings


def test_two_columns_of_times_with_one_name():
    assert "--where" in str(load(BOTH.rename(columns={"Tag": "time", "Uhr": "time"})).warnings)


@pytest.mark.parametrize("order", [1, -1])
def test_kinds_in_separate_pieces(read, monkeypatch, order):
    monkeypatch.setattr(limits, "PIECE", 1000)
    blocks = ["a,1,x,in\nb,2,x,in\n" * 199, "a,5,x,out\nb,5,x,out\n" * 199][::order]
    content = "id,kwh,area,flow\n" + "".join(blocks)
    assert "'in' 597" in str(read(content, combine="sum").warnings)
    homes = read(content, combine="sum", where="flow=IN")
    assert (list(homes.use), homes.read["rows"], homes.warnings) == ([199, 398], 796, [])


@pytest.mark.parametrize(
    ("name", "unit", "warns"),
    [("kW", "", True), ("v", "kW", True), ("v", "kW h", False), ("v", "9 kW", False)],
)
def test_a_sum_of_power(name, unit, warns):
    table = USE.rename(columns={"kwh": name}).assign(unit=unit)
    assert ("speaks of power" in str(load(table, usage=name).warnings)) == warns
    assert not load(table, "mean", usage=name).warnings


RUNNING = USE.assign(kwh=1000 + USE.groupby("id").kwh.cumsum())
REGISTERS = pd.concat([RUNNING.assign(n="day"), RUNNING.assign(n="night", kwh=RUNNING.kwh * 3)])


@pytest.mark.parametrize(
    "table",
    [
        RUNNING[::-1],
        RUNNING[::-1].drop(columns=["Tag", "Uhr"]),
        RUNNING.sample(frac=1, random_state=0),
        REGISTERS.sample(frac=1, random_state=0),
        REGISTERS.sample(frac=1, random_state=0).drop(columns="n"),
        REGISTERS.sort_index(kind="stable").drop(columns=["Tag", "Uhr"]),
    ],
)
def test_running_totals_in_any_order(table):
    assert "running total" in load(table).warnings[0]


def test_bills_that_fall_towards_summer_are_no_running_totals():
    table = USE.assign(kwh=900 * 0.8 ** (USE.index % 16))[USE.index % 16 < 6]
    assert not load(table).warnings


def test_a_value_that_matches_no_row():
    with pytest.raises(ValueError, match="Art=in matches no row. Some have Bezug, Abgabe"):
        load(BOTH, where="Art=in")
    with pytest.raises(ValueError, match="no row meets all"):
        load(BOTH, where=["Art=Abgabe", "id=a"])
    homes = load(BOTH, where=["Art=Bezug", "Art=in"], missing=[999, "Art=out"])
    assert list(homes.use) == SUMS
    assert [warning.split(": ")[1].split(" matches")[0] for warning in homes.warnings] == [
        "--where Art=in",
        "--missing 999",
        "--missing Art=out",
    ]


def test_a_code_matches_however_it_is_written(read):
    content = "id;kwh;area\na;1,5;x\nb;-9,0;x\nc;2;x\nd;4;Void\n"
    assert not read(content, missing=[-9, "void"]).warnings


def test_where_without_combining():
    table = pd.DataFrame({"kwh": [1, 2, 3], "area": "x", "year": [2023, 2024, 2024]}, list("abc"))
    assert list(load(table, None, where={"year": 2024}).ids) == ["b", "c"]
