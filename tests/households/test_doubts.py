"""No home is dropped, merged or rescaled in silence, and the advice that is given works."""

import io
import shlex

import numpy as np
import pandas as pd
import pytest

import peer_effects as pe
from peer_effects.reading.cells import limits

USE = [3400, 5200, 950, 2800, 7600, 4100, 1900, 6300, 880, 3050, 9100, 2450]
HOMES = pd.DataFrame(
    {"id": [f"M{k:02}" for k in range(12)], "kwh": USE, "area": np.repeat(["north", "south"], 6)}
)
READINGS = HOMES.loc[HOMES.index.repeat(4)].reset_index(drop=True)
READINGS["kwh"] += np.tile([0, 90, -40, -50], 12)
READINGS["day"] = np.tile(pd.date_range("2024-01-01", periods=4).strftime("%Y-%m-%d"), 12)


def text(table, **options):
    return table.to_csv(index=False, **options)


def workbook(table):
    table.to_excel(data := io.BytesIO(), index=False, engine="xlsxwriter")
    return data.getvalue()


@pytest.mark.parametrize("name", ["Sum", "TOTAL", "All", "Mean", "Median", "Gesamt"])
@pytest.mark.parametrize("row", [0, 4, 11])
def test_a_home_named_like_a_total_is_asked_about(read, name, row):
    content = text(HOMES.replace({"id": {HOMES.id[row]: name}}))
    with pytest.raises(ValueError, match=f"row {row + 2}: the use of '{name}' does not add up"):
        read(content)
    assert list(read(content, totals="keep").use) == USE
    assert len(read(content, totals="skip").ids) == 11


def test_a_home_named_like_a_total_among_readings(read):
    with pytest.raises(ValueError, match="'Sum' does not add up.*--totals keep"):
        read(text(READINGS.replace({"id": {"M04": "Sum"}})), combine="sum")


@pytest.mark.parametrize(
    ("row", "is_sure"),
    [
        ("Total,47730,", True),
        ('Total,"47,730",', True),
        ("Total,see note,", True),
        ("Average,3977.5,south", True),
        ("Median,3225,", True),
        ("Total south,23680,south", True),
        ("Итого,47730,", True),
        ("Total,45000,south", False),
        ("Average,3900,", False),
        ("Vicarage,3977.5,south", False),
        ("99,47730,", False),
    ],
)
def test_a_total_draws_a_warning_unless_label_and_arithmetic_agree(read, row, is_sure):
    content = text(HOMES.assign(id=range(12))) + row + "\n"
    homes = read(content)
    assert list(homes.use) == USE
    assert ["--totals keep" in warning for warning in homes.warnings] == ([] if is_sure else [True])
    assert not read(content, totals="skip").warnings


def test_a_row_behind_a_comment_mark(read):
    assert "row 14: was skipped as a comment" in read(text(HOMES) + "# 7,950,north\n").warnings[0]
    assert not read(text(HOMES) + "# by area, 2024\n").warnings


def in_units(table, usual, other, factor):
    is_other = table.index % 4 == 1
    return table.assign(
        kwh=table.kwh * np.where(is_other, factor, 1), Einheit=np.where(is_other, other, usual)
    )


@pytest.mark.parametrize(
    ("usual", "other", "factor"), [("kWh", "Wh", 1e3), ("KWH", "MW·h", 1e-3), ("kWh", "MJ", 3.6)]
)
def test_mixed_units_are_asked_about_and_converted(read, usual, other, factor):
    content = text(in_units(HOMES, usual, other, factor))
    with pytest.raises(ValueError, match="several units.*--units Einheit"):
        read(content)
    homes = read(content, units="Einheit")
    np.testing.assert_allclose(homes.use, USE)
    assert not homes.warnings
    assert read(content, units="none").use[1] == pytest.approx(USE[1] * factor)


@pytest.mark.parametrize(
    ("usual", "other", "factor"),
    [
        ("кВт·ч", "Вт·ч", 1e3),
        (1, 2, 1e3),
        ("kWh/year", "kWh/month", 1 / 12),
        ("kWh", "therms", 0.034),
        ("kWh", "Wh", 1),
    ],
)
def test_units_with_one_sign_draw_a_warning(read, usual, other, factor):
    content = text(in_units(HOMES, usual, other, factor))
    assert "may be in several units" in read(content).warnings[0]
    assert "several units" not in str(read(content, units="none").warnings)


def test_a_unit_that_cannot_be_converted(read):
    with pytest.raises(ValueError, match="row 3 .*the unit in column Einheit is none of"):
        read(text(in_units(HOMES, "kWh", "m3", 1)), units="Einheit")


def test_a_unit_that_changes_in_a_later_piece(read, monkeypatch):
    monkeypatch.setattr(limits, "PIECE", 1000)
    content = "id,kwh,area,unit\n" + "a,1,x,kWh\nb,2,x,kWh\n" * 400 + "a,1000,x,Wh\n" * 400
    with pytest.raises(ValueError, match="--units unit"):
        read(content, combine="sum")
    assert list(read(content, combine="sum", units="unit").use) == [800, 800]


@pytest.mark.parametrize(("good", "bad"), [("OK", "kein Wert"), ("A", ""), ("", "欠測"), (0, 9)])
def test_zeros_that_a_status_marks_as_missing(read, good, bad):
    is_lost = READINGS.index.isin([41, 42])
    table = READINGS.assign(kwh=READINGS.kwh.mask(is_lost, 0), Güte=np.where(is_lost, bad, good))
    code = shlex.split(read(text(table), combine="mean").warnings[0].split("--missing")[1][:-1])
    homes = read(text(table), combine="mean", missing=code)
    assert (homes.use[10], homes.read["missing_readings"]) == (9075, 2)


def test_true_zeros_draw_no_warning(read):
    is_empty = READINGS.id == "M03"
    table = READINGS.assign(
        kwh=READINGS.kwh.mask(is_empty | (READINGS.index == 0), 0),
        status=np.where(is_empty, "vacant", "let"),
    )
    assert not read(text(table), combine="mean").warnings


def test_a_second_channel_can_be_left_out(read):
    table = pd.concat([READINGS.assign(flow="in"), READINGS.assign(flow="out", kwh=7)])
    misspelt = read(text(table), combine="mean", missing="flwo=out")
    assert any("no column is called 'flwo'" in warning for warning in misspelt.warnings)
    homes = read(text(table), combine="mean", missing="flow=out")
    assert (list(homes.use), homes.warnings) == (USE, [])


ROUNDED = {
    "by a spreadsheet": lambda t, k: text(t.assign(id=[f"4.07{n:03}E+13" for n in k])),
    "by a program": lambda t, k: text(t.assign(id=[f"4.07{n:03}e+13" for n in k])),
    "with no plus": lambda t, k: text(t.assign(id=[f"4.07{n:03}E13" for n in k])),
    "to few digits": lambda t, k: text(t.assign(id=[f"4.{n:02}e+13" for n in k])),
    "to 15 digits": lambda t, k: text(t.assign(id=[f"871687120000{n:03}000" for n in k])),
    "in a workbook": lambda t, k: workbook(t.assign(id=8.7e17 + 1e6 * k)),
    "to single precision": lambda t, k: t.assign(id=np.float32(4e8 + 64 * k)).to_parquet(),
}


@pytest.mark.parametrize("form", ROUNDED)
def test_ids_that_were_rounded(read, form):
    apart = np.arange(12)
    merged = np.where(apart == 5, 4, apart)
    assert "may have been rounded" in read(ROUNDED[form](HOMES, apart)).warnings[0]
    assert "rounded" in read(ROUNDED[form](READINGS, apart.repeat(4)), combine="sum").warnings[0]
    with pytest.raises(ValueError, match="rounded.*Export the ids again") as refusal:
        read(ROUNDED[form](HOMES, merged))
    assert "--combine" not in str(refusal.value)
    for table, ids in (READINGS, merged), (READINGS, apart // 2), (READINGS[HOMES.columns], merged):
        with pytest.raises(ValueError, match="has the rows of more than one home"):
            read(ROUNDED[form](table, ids.repeat(4)), combine="sum")


def test_long_ids_that_are_whole_draw_no_warning(read):
    assert not read(text(HOMES.assign(id=871687120000000001 + np.arange(12)))).warnings


@pytest.mark.parametrize(
    ("content", "warns"),
    [
        ("id;kwh;area;lat\na;2.101;x;51.5072\nb;3.402;x;51.4\n", True),
        ('id,kwh,area\na,"2,101",x\nb,"3,402",x\n', True),
        ("id;kwh;area\na;2.100;x\nb;12;x\n", True),
        ("id;kwh;area\na;2.101;x\nb;950;x\n", False),
        ("id;kwh;area\na;2,101;x\nb;3,402;x\n", False),
    ],
)
def test_a_guess_at_a_factor_of_a_thousand(read, content, warns):
    assert ("--decimal" in str(read(content).warnings)) == warns
    assert "--decimal" not in str(read(content, decimal="comma").notes)


@pytest.mark.parametrize(
    "second",
    [
        "\nZähler,Stand,Ort\nM00,7144,Ulm\n",
        "\nRegisters\nZähler,Stand,Ort,Jahr\nM00,7144,Ulm,2024\n",
        "id,register,area\nM00,7144,north\n",
        "\nid,2025,area\nM00,7144,north\n",
    ],
)
def test_a_second_table(read, second):
    with pytest.raises(ValueError, match=r"row 1\d: seems to start a second table"):
        read(text(HOMES) + second, combine="sum")


def test_a_second_table_with_no_use_is_skipped(read):
    assert list(read(text(HOMES[["id", "area", "kwh"]]) + "\nid,owner\nM00,Ito\n").use) == USE


def test_a_table_above_that_fits_as_well(read):
    homes = read(text(HOMES.head(4)) + "\n" + text(HOMES.assign(rooms=3)))
    assert "the table in row 7 was read, and not the one in row 1" in homes.warnings[0]


@pytest.mark.parametrize("below", ["", ",kWh,,\n"])
def test_cells_that_say_kwh_are_no_header(read, below):
    rows = "".join(f"M{k},{use},kWh,{k}\n" for k, use in enumerate(USE))
    assert list(read("meter,usage,unit,x\n" + below + rows, similar="usage").use) == USE


def test_whole_lines_in_a_sheets_first_column(read):
    header, *lines = text(HOMES).splitlines()
    assert list(read(workbook(pd.DataFrame({header: lines}))).use) == USE


def test_quoted_exclusions(save):
    homes = pe.load_households(HOMES.replace({"M01": "Ito, K"}), price=1, group="area")
    for content in '"Ito, K"\n', '"id;why"\n"Ito, K;moved"\n':
        assert list(homes.ids[~pe.plan_reports(homes, 1, exclude=save(content)).eligible]) == [
            "Ito, K"
        ]


@pytest.mark.parametrize("slip", ["north.", "nor th", "nörth", "nrth", "notrh", "norht", "nortg"])
def test_a_slip_in_a_groups_name(read, slip):
    homes = read(text(HOMES.assign(area=[slip, *HOMES.area[1:]])))
    assert f"row 2: the group '{slip}' in column area looks like 'north'" in homes.warnings[0]
    assert homes.counts["without_neighbours"] == 1


@pytest.mark.parametrize(
    "labels",
    [
        ("east", "north", "south"),
        ("Zone 3", "Zone 1", "Zone 2"),
        ("ACORN-U", "ACORN-A", "ACORN-B"),
        ("BlockC", "BlockA", "BlockB"),
        ("1-12", "11-2", "112"),
        ("-1", "1", "1.5"),
    ],
)
def test_a_true_group_of_one(read, labels):
    assert not read(text(HOMES.assign(area=np.repeat(labels, [1, 5, 6])))).warnings


def test_no_group_at_all(read):
    with pytest.raises(ValueError, match="no home has a neighbour"):
        read(text(HOMES.assign(area="")))


@pytest.mark.parametrize("use", [0, None])
def test_an_empty_home_named_like_a_total(read, use):
    content = text(HOMES.replace({"id": {"M04": "Sum"}, "kwh": {7600: use}}))
    assert "row 6: the use of 'Sum' does not add up" in read(content).warnings[0]
    assert len(read(content, totals="keep").ids) == 12


def test_a_row_with_no_id_and_a_label_that_does_not_add_up(read):
    table = HOMES.replace({"M04": ""}).assign(tariff="All")[["tariff", *HOMES]]
    assert "row 6: the use of 'All' does not add up" in read(text(table)).warnings[0]


@pytest.mark.parametrize(("id", "use"), [("Vicarage", "est. 3400"), ("(flat)", "~3400")])
def test_a_first_home_that_looks_like_a_row_of_units(read, id, use):
    homes = read(text(HOMES.replace({"M00": id, 3400: use})))
    assert "row 2: was skipped as a row of units" in homes.warnings[0]


def test_a_home_behind_a_comment_mark_beside_a_sparse_column(read):
    table = HOMES.replace({"M04": "# 7"}).assign(remark=["moved", *[""] * 11])
    assert "row 6: was skipped as a comment" in read(text(table)).warnings[0]


def test_a_second_table_under_a_title_and_the_same_header(read):
    homes = read(text(HOMES) + "\nGas\n" + text(HOMES), combine="sum")
    assert "row 15: may be the title of a second table" in homes.warnings[0]
    assert not read(text(HOMES) + "\n" + text(HOMES), combine="sum").warnings


def test_units_in_a_tiny_table(read):
    with pytest.raises(ValueError, match="--units unit"):
        read(text(HOMES.head(3).assign(kwh=[3400, 5.2, 950], unit=["kWh", "MWh", "kWh"])))


def test_units_beside_a_label_that_is_none(read):
    assert "several units" in read(text(HOMES.assign(u=["kWh", "therms", "?"] * 4))).warnings[0]
    assert not read(text(HOMES.assign(region=["MW", "W", "NE"] * 4))).warnings


@pytest.mark.parametrize(
    ("slip", "usual"), [("north\u200b", "north"), ("2134", "02134"), ("1.0", "1")]
)
def test_a_group_that_a_program_respelt(read, slip, usual):
    homes = read(text(HOMES.assign(area=np.repeat([slip, usual, "south"], [1, 5, 6]))))
    assert f"looks like '{usual}'" in homes.warnings[0]


def test_a_homes_readings_may_write_its_group_in_full_width(read):
    table = READINGS.assign(area=np.repeat(["１", "1", "2"], [1, 23, 24]))
    assert read(text(table), combine="sum").read["groups"] == 2


def test_a_run_of_periods_that_takes_in_other_columns(read):
    table = HOMES[["id"]].assign(jan_kwh=USE, jan_cost=9, feb_kwh=USE[::-1], area=1, mar=7)
    assert "also takes in jan_cost" in read(text(table), periods="jan_kwh..feb_kwh").warnings[0]
    assert not read(text(table), periods=["jan_kwh", "feb_kwh"]).warnings
    with pytest.raises(ValueError, match="--periods takes in the column area"):
        read(text(table), periods="feb_kwh..mar")


@pytest.mark.parametrize("header", ["# Columns: one other distance", "% one other distance (m)"])
def test_a_commented_header_with_more_words_than_columns(read, save, header):
    edges = save(f"{header}\nM00 M01 40\nM01 M02 250\n", "edges.txt")
    assert "calls it 'distance'" in read(text(HOMES), network=edges).warnings[0]


def test_a_graphml_key_without_a_name_goes_by_its_id(read, save):
    edge = '<edge source="M00" target="M0{0}"><data key="weight">{0}</data></edge>'
    graph = f"<graph>{edge.format(1)}{edge.format(3)}</graph>"
    network = save(f'<graphml><key id="weight" for="edge"/>{graph}</graphml>', "n.graphml")
    assert (read(text(HOMES), network=network).market.W @ np.eye(12)[3])[0] == 0.75


def test_no_pajek_section_of_links_is_passed_over(read, save):
    start = "*Vertices 12\n*Edges\n1 2\n"
    assert read(text(HOMES), network=save(start + "*Edges:1\n2 3\n", "n.net")).read["links"] == 2
    with pytest.raises(ValueError, match=r"\*arc should be \*Arcs"):
        read(text(HOMES), network=save(start + "*Arc\n2 3\n", "n.net"))


def test_a_comment_in_a_list_of_exclusions(save):
    homes = pe.load_households(HOMES, price=1, group="area")
    campaign = pe.plan_reports(homes, 1, exclude=save("id\n# opted out in May\nM01\n"))
    assert list(homes.ids[~campaign.eligible]) == ["M01"]


def test_a_table_with_nothing_but_a_comment(read):
    with pytest.raises(ValueError, match="has 0 homes"):
        read("id,kwh,area\n# none yet,0,x\n")


def test_a_run_of_periods_that_takes_in_a_measure(read):
    content = text(HOMES[["id"]].assign(jan=USE, rooms=np.arange(12) % 5, feb=USE[::-1]))
    assert "takes in rooms" in read(content, periods="jan..feb", similar="rooms").warnings[0]
    assert not read(content, periods=["jan", "feb"], similar=["rooms", "jan"]).warnings
