"""Files as analysts hold them give the clean file's plan, or say what stands in the way."""

import csv
import json
import shlex
from pathlib import Path

import pytest

from peer_effects.cli.main import main

FIELD = Path(__file__).parent / "field"
CASES = {
    row["case"]: row
    for row in csv.DictReader((FIELD / "cases.csv").read_text("utf-8").splitlines())
}
# Many cases share their clean data.
CLEAN = {row["energy_saved"]: name for name, row in CASES.items() if row["clean_arguments"]}
# The case, what is said of it, and any flags that then give the right plan.
ASKED = {
    "thousands-dot-comma-file": ("--decimal comma", "--decimal comma"),
    "long-bills-row-id": ("--id 'meter_id' and --combine", "--id meter_id --combine sum"),
    "long-readings": ("24 rows hold 12 homes.", "--combine sum"),
    "id-guess-amount-paid": ("--id 'Premise'", "--id Premise"),
    "error-lists-data-as-columns": ("are 'id', 'annual_kwh', 'area'", "--usage annual_kwh"),
    "exclude-second-column": ("5 in column 2 could be a home's id", None),
    "gal": ("a GAL file", None),
    "gwt": ("a GWT file", None),
    "column-per-meter": ("each home needs a row", None),
    "ausgrid-form": ("12 rows hold 6 homes", None),
    "tsv-stray-quote": ("row 3: a quotation mark opens a cell that swallows the next 2", None),
    "id-like-total": ("row 12: the use of 'Sum' does not add up", "--totals keep"),
    "mixed-units": ("several units, such as 'kWh' and 'Wh'", "--units unit"),
    "ids-rounded": ("'4,07163E+13' has been rounded, and has the rows of more than one", None),
    "second-table": ("row 51: seems to start a second table", None),
    "error-cell-in-opt-outs": ("row 3: #REF! is a spreadsheet's error", None),
    "sas-cut-short": ("homes.xpt: was cut short", None),
}
SAID = {
    "missing-code-9999": ("75% of all use. If that is a code", "--missing 9999"),
    "matrix-one-triangle": ("only one triangle", "--undirected"),
    "xlsx-filtered-rows": ("row 6 (and 1 more) is hidden", None),
    "nominations-no-header": ("column 3 is a home's id, but it was read as the weight", None),
    "pandas-header-0-1": ("row 1 was read as a link", None),
    "matrix-order-unsaid": ("matched to the homes by row order", None),
    "last-home-is-average": ("Warning: homes.csv: row 13: the use of 'Vicarage'", "--totals keep"),
    "zero-for-missing": ("Warning: homes.csv: amount is 0 wherever", "--missing quality=MISSING"),
    "dots-beside-coordinates": ("the whole column may be 1,000 times too small", "--decimal comma"),
    "running-totals-newest-first": ("Warning: readings.csv: reading rises from each", None),
    "solar-export-among-use": ("'drawn' 146.699; 'fed in' 79.002", "--where register=drawn"),
    "power-not-energy": ("Warning: readings.csv: 'Mean power (kW)' speaks of power", None),
}


@pytest.fixture
def run(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(FIELD / case)

    def run(arguments):
        fixed = ["--price", "0.15", "--reports", "3", "--objective", "energy"]
        status = main(["target", *shlex.split(arguments), *fixed, "--out", f"{tmp_path}/plan.csv"])
        return status, "".join(capsys.readouterr())

    return run


def assert_right(case, status, output):
    assert status == 0, output
    summary, right = json.loads(output), CASES[case]
    assert sorted(summary["selected"]) == sorted(right["selected"].split())
    assert summary["read"]["total_use"] == pytest.approx(
        float(right["total_use"]), rel=5e-6
    )  # six digits
    assert summary["energy_saved"] == pytest.approx(float(right["energy_saved"]), rel=1e-5)
    return summary


@pytest.mark.parametrize("case", CASES)
def test_the_file(run, case):
    arguments, flags = CASES[case]["arguments"], ""
    if case in ASKED | SAID:
        assert CASES[case]["expect"] != "read"
        words, flags = (ASKED | SAID)[case]
        status, output = run(arguments)
        assert words in output
        assert status == (2 if case in ASKED else 0)
    if flags is not None:
        assert_right(case, *run(f"{arguments} {flags} --json"))


@pytest.mark.parametrize("case", CLEAN.values())
def test_the_clean_file_keeps_its_plan_and_draws_no_warning(run, case):
    assert not assert_right(case, *run(CASES[case]["clean_arguments"] + " --json"))["warnings"]
