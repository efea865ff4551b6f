import bz2
import gzip
import io
import lzma
import struct
import sys
import zipfile

import pandas as pd
import pyreadstat
import pytest

from peer_effects import load_households, plan_reports
from peer_effects.reading.cells import limits

CSV = b"id,kwh,area\n007,3.5,x\nb,8,x\n"
TABLE = pd.read_csv(io.BytesIO(CSV), dtype={"id": str})


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def written(method, **options):
    method(data := io.BytesIO(), **options)
    return data.getvalue()


FORMS = {
    "gzip": gzip.compress(CSV),
    "bzip2": bz2.compress(CSV),
    "xz": lzma.compress(CSV),
    "zip from a Mac": zipped({"d/": "", "d/h.csv": CSV, "d/.DS_Store": "x", "__MACOSX/d/._h": "x"}),
    "zipped workbook": zipped({"h.xlsx": written(TABLE.to_excel, engine="xlsxwriter")}),
    "gzipped Parquet": gzip.compress(TABLE.to_parquet()),
    "old Stata": written(TABLE.to_stata, version=114),
    "new Stata": written(TABLE.astype({"area": "category"}).to_stata, version=118),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_contents_decide_the_format(read, form):
    homes = read(FORMS[form])
    assert (list(homes.ids), list(homes.use)) == (["007", "b"], [3.5, 8])


@pytest.mark.parametrize("form", FORMS)
def test_a_file_cut_short_is_refused(read, form):
    with pytest.raises(ValueError, match="homes.csv: .*(cannot be unpacked|that can be read)"):
        read(FORMS[form][: len(FORMS[form]) // 2])


def test_a_member_of_an_archive_is_chosen_by_name(save):
    path = save(zipped({"homes.csv": CSV, "d/ties.csv": "from,to\n007,b\n"}), "all.zip")
    with pytest.raises(ValueError, match="holds homes.csv, d/ties.csv. .*all.zip#homes.csv"):
        load_households(path, price=1, group="area")
    assert (
        load_households(f"{path}#homes.csv", price=1, network=f"{path}#ties.csv").read["links"] == 1
    )


@pytest.mark.parametrize("most", [limits.Limits(5000, 10**6), limits.Limits(10**6, 500)])
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: zipped({"h.csv": data})])
def test_limits_apply_to_what_is_unpacked(read, monkeypatch, pack, most):
    monkeypatch.setattr(limits, "WHOLE", most)
    content = pack(CSV + b"b,1,x\n" * 1000)
    with pytest.raises(ValueError, match="too many (bytes|rows).*the limit is 5,?000?"):
        read(content)
    assert read(content, combine="sum").use[1] == 1008


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"$FL2@(#) IBM SPSS", "not an SPSS file that can be read"),
        (gzip.compress(b"X\n\0\0\0\3"), "an R data file"),
        (written(TABLE.to_feather), "a Feather file"),
        (TABLE.to_json(orient="records"), "JSON"),
        (TABLE.to_html(), "XML or a web page"),
        ("3\n1 2\n2 3\n2 2\n1 3\n3 2\n1 2\n", "a GAL file.*libpysal"),
        ("0 3 town key\n1 2 9.5\n2 1 9.5\n2 3 4.1\n3 2 4.1\n", "a GWT file"),
        ("*Vertices 2\n*Edges\n1 2\n", "Pajek.*--network"),
        ("," * 6000, "too many columns"),
    ],
    ids=lambda value: value[:8] if isinstance(value, str) else "",
)
def test_other_formats_are_named(read, content, name):
    with pytest.raises(ValueError, match=f"homes.csv: .*{name}"):
        read(content)


def test_stata_labels_give_ids_but_not_amounts(read):
    table = pd.DataFrame({"id": [1, 2], "kwh": [3, 9999], "area": 1})
    labels = {"id": {1: "M7", 2: "M3"}, "kwh": {9999: "refused"}, "area": {1: "North"}}
    homes = read(written(table.to_stata, value_labels=labels))
    assert (list(homes.ids), list(homes.use)) == (["M7", "M3"], [3, 9999])


def test_hidden_rows_are_those_of_the_sheet_that_is_read(read):
    with pd.ExcelWriter(data := io.BytesIO(), engine="xlsxwriter") as book:
        for name in "one", "two":
            TABLE.to_excel(book, sheet_name=name, index=False)
        book.sheets["two"].set_row(2, options={"hidden": True})
    assert not read(data.getvalue(), sheet="one").warnings
    assert "row 3 is hidden" in read(data.getvalue(), sheet="two").warnings[0]


@pytest.mark.parametrize("name", ["homes.gal", "homes.gwt", "homes.sav", "homes.xlsx", "homes.gz"])
def test_a_files_name_does_not_matter(read, name):
    assert list(read(CSV, name).use) == [3.5, 8]


def test_stata_labels_name_homes_that_have_several_rows(read):
    table = pd.DataFrame({"id": [1, 2, 1, 2], "kwh": [3, 5, 1, 2], "area": [1, 1, 1, 1]})
    data = written(table.to_stata, write_index=False, value_labels={"id": {1: "M7", 2: "M3"}})
    head, _, labels = data.rpartition(b"id\0")
    renamed = head.replace(b"id\0", b"zq\0").replace(b"zq\0", b"id\0", 1) + b"zq\0" + labels
    for content in data, renamed:
        assert list(read(content, combine="sum").ids) == ["M7", "M3"]


def test_labelled_codes_stay_numbers(read):
    table = pd.DataFrame({"id": [1, 2, 3, 4], "kwh": [3, 5, 1, 2], "area": [1, 1, 9, 9]})
    data = written(table.to_stata, value_labels={"area": {1: "town", 9: "refused"}})
    assert read(data, missing=9).counts["without_neighbours"] == 2
    assert list(read(data, similar="area", neighbours=1).market.W.indices) == [1, 0, 3, 2]


@pytest.mark.parametrize("kind", ["sav", "por", "xport"])
def test_spss_and_sas(read, tmp_path, monkeypatch, kind):
    monkeypatch.setattr(limits, "PIECE", 12)
    getattr(pyreadstat, f"write_{kind}")(pd.concat([TABLE] * 4), path := tmp_path / "data")
    homes = read(path.read_bytes(), combine="sum")
    assert (list(homes.ids), list(homes.use)) == (["007", "b"], [14, 32])


def test_spss_labels_and_missing_codes(read, tmp_path):
    pyreadstat.write_sav(
        pd.DataFrame({"id": [1, 2, 3], "kwh": [3, 5, 99], "area": "x"}),
        path := tmp_path / "data",
        compress=True,
        variable_value_labels={"id": {1: "M7", 2: "M3", 3: "M5"}},
        missing_ranges={"kwh": [99]},
    )
    homes = read(path.read_bytes())
    assert (list(homes.ids), homes.counts["missing_use"]) == (["M7", "M3", "M5"], 1)


def test_a_part_that_is_not_there_is_refused(save):
    book = written(TABLE.to_excel, sheet_name="2023", engine="xlsxwriter")
    for content in zipped({"2023.csv": CSV}), zipped({"2023.xlsx": book}), book, CSV:
        with pytest.raises(ValueError, match="no (sheet )?'2024.csv'"):
            load_households(f"{save(content)}#2024.csv", price=1, group="area")
    path = save(zipped({"./2023.csv": "", "./2024.CSV": CSV, "./._2024.csv": ""}))
    assert list(load_households(f"{path}#2024.csv", price=1, group="area").use) == [3.5, 8]


@pytest.mark.parametrize("version", [114, 117, 118])
def test_only_old_stata_files_take_an_encoding(read, version):
    def stored(text):
        return text.encode("cp1251").decode("latin-1") if version < 118 else text

    table = pd.DataFrame({"id": [1, 2], "kwh": [3, 5], "area": [stored("Юг"), stored("ЮГ")]})
    labels = {"id": {1: stored("Дом"), 2: "b"}}
    homes = read(written(table.to_stata, version=version, value_labels=labels), encoding="cp1251")
    assert list(homes.ids) == ["Дом", "b"]


def test_spss_and_sas_take_an_encoding_only_if_they_state_none(read, tmp_path):
    pyreadstat.write_sav(TABLE.assign(id=["Дом", "b"]), path := tmp_path / "data")
    assert read(path.read_bytes(), encoding="cp1251").ids[0] == "Дом"
    pyreadstat.write_sav(TABLE, path)  # made old: it says "ASCII", and loses the name UTF-8
    old = path.read_bytes().replace(b"\xe9\xfd\0\0", b"\2\0\0\0")
    old = old.replace(struct.pack("<4i", 7, 20, 1, 5) + b"UTF-8", b"")
    assert read(old.replace(b"007", "Дом".encode("cp1251")), encoding="cp1251").ids[0] == "Дом"
    pyreadstat.write_xport(TABLE, path)
    content = path.read_bytes().replace(b"007", "Дом".encode("cp1251"))
    assert read(content, encoding="cp1251").ids[0] == "Дом"


@pytest.mark.parametrize("version", [5, 8])
def test_a_transport_file_cut_at_the_end_of_a_line(read, tmp_path, version):
    table = pd.DataFrame({"id": [f"M{k:03}" for k in range(30)], "kwh": 2.5, "area": "x"})
    pyreadstat.write_xport(table, path := tmp_path / "data", file_format_version=version)
    assert len(read(path.read_bytes()).ids) == 30
    with pytest.raises(ValueError, match="cut short"):
        read(path.read_bytes()[:-80])


def test_a_date_out_of_range(read, tmp_path):
    table = TABLE.assign(day=[1e20, 1e10])
    pyreadstat.write_sav(table, path := tmp_path / "data", variable_format={"day": "DATE11"})
    assert list(read(path.read_bytes()).use) == [3.5, 8]
    with pd.ExcelWriter(data := io.BytesIO(), engine="xlsxwriter") as book:
        table.to_excel(book, index=False)
        book.sheets["Sheet1"].write(1, 3, 1e20, book.book.add_format({"num_format": "[h]:mm"}))
    with pytest.raises(ValueError, match="a date or time that is out of range"):
        read(data.getvalue())


def with_formula(table, cell, result):
    with pd.ExcelWriter(data := io.BytesIO(), engine="xlsxwriter") as book:
        table.to_excel(book, index=False)
        book.sheets["Sheet1"].write_formula(cell, "=Z9", None, result)
    return data.getvalue()


def test_an_error_cell_is_not_empty(read, save):
    with pytest.raises(ValueError, match="row 3, column kwh: '#DIV/0!' is not a number"):
        read(with_formula(TABLE, "B3", "#DIV/0!"))
    with pytest.raises(ValueError, match="row 3: the id is a formula's error"):
        read(with_formula(TABLE, "A3", "#REF!"))
    assert list(read(with_formula(TABLE, "F2", "#N/A")).use) == [3.5, 8]
    last = with_formula(TABLE[["id"]], "A3", "#N/A")
    for content in last, "id,why\n007,moved\n#BEZUG!,\n", "007\n#Н/Д\n", ",0\n0,007\n1,#REF!\n":
        with pytest.raises(ValueError, match="a home that opted out may be missing"):
            plan_reports(read(CSV), 1, exclude=save(content, "out"), allow_unknown=True)


def test_an_empty_id_in_a_format_that_hides_errors(read, save):
    row = '<table:table-row><table:table-cell office:value-type="string" office:string-value="{}"/>'
    rows = "".join(row.format(text) + "</table:table-row>" for text in ["id", "", "007"])
    ods = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<table:table table:name="s">{rows}</table:table>',
    }
    plan = plan_reports(read(CSV), 1, exclude=save(zipped(ods), "out"), objective="energy")
    assert "row 2: the id is empty, or an error" in plan.summary["warnings"][0]


def test_ids_written_as_formulas(read, save):
    table = pd.DataFrame({"id": ['="007"']})
    uncomputed = save(written(table.to_excel, index=False, engine="openpyxl"), "a")
    for exclude in table, uncomputed, save(table.to_csv(index=False), "b"), save('="007"\n', "c"):
        assert list(plan_reports(read(CSV), 1, exclude=exclude).eligible) == [False, True]


@pytest.mark.parametrize(
    "content",
    [
        "100,NEM12,202401010000,MDA,RET\n200,N1,E1,1,E1,,M1,kWh,30\n"
        + f"300,20240101{',0.5' * 48},A,,,20240102000000\n" * 3
        + "900\n",
        "H;2024\nA;17;North\nR;2024-01-01;3;4;5\nR;2024-01-02;3;4;5\nT;2\n",
        "Account,1\ndate,kwh\n2024-01-01,3\n\nAccount,2\ndate,kwh\n2024-01-01,4\n",
        "Account,1,High St\ndate,kwh\n2024-01-01,3\nAccount,2,Low St\ndate,kwh\n2024-01-01,4\n",
        "Account 1\ndate,kwh\n2024-01-01,3\n2024-01-02,4\n",
    ],
    ids=["NEM12", "other records", "joined", "joined, with wide titles", "one download"],
)
def test_what_is_not_one_table_with_ids(read, content):
    with pytest.raises(ValueError, match="We need one table, with a column of ids"):
        read(content, usage="kwh", combine="sum")


@pytest.mark.parametrize("storage", ["python", "pyarrow"])
def test_how_pandas_stores_text_does_not_matter(read, storage):
    table = pd.DataFrame({"hhid": list("abcdef"), "kwh": ["１２", "1\xa0200", "3", "4", "5", "6"]})
    table["area"] = ["Süd", "Süd", "Süd", "Sud.", "#ЗНАЧ!", "(пусто)"]
    with pd.option_context("mode.string_storage", storage):
        frames = [table.astype(dtype) for dtype in ("string[python]", object)]
        results = [load_households(frame, price=1, group="area") for frame in frames]
        for homes in *results, read(table.to_csv(index=False)):
            assert list(homes.use[:2]) == [12, 1200]
            assert homes.counts["without_neighbours"] == 3
            assert "'Sud.' in column area looks like 'Süd'" in str(homes.warnings)


def test_spss_without_pyreadstat(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyreadstat", None)
    with pytest.raises(ValueError, match="homes.csv: reading SPSS .* pip install pyreadstat"):
        read(b"$FL2@(#) IBM SPSS")
