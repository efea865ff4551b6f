import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from peer_effects import load_households, plan_reports
from peer_effects.cli import analysis
from peer_effects.cli.main import main
from peer_effects.cli.page import plan_page
from peer_effects.households.example import example_tables
from peer_effects.households.planning import gain_at

IDS = ["007", "NA", "=1+1", "<b>x</b>", "-5", "a;@b"]
INPUTS = ["homes.csv", "--usage", "kwh", "--group", "area", "--price", "0.2"]
TARGET = ["target", *INPUTS, "--reports", "6"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame({"id": IDS, "kwh": [1, 2, 30, 14, 5, 6], "area": "<i>"}).to_csv(
        "homes.csv", index=False
    )


def test_json_and_the_plan(capsys):
    assert main([*TARGET, "--json"]) == 0
    output = capsys.readouterr()
    summary = json.loads(output.out)
    assert not output.err  # no progress bar off a terminal
    assert summary["selected"] == IDS
    assert summary["proved_optimal"] is True
    assert summary["upper_bound"] >= summary["profit"] > summary["baseline_profit"]
    assert summary["energy_saved"] == pytest.approx(0.02 * 58)
    plan = pd.read_csv("plan.csv", dtype=str, na_filter=False)
    assert list(plan) == ["id", "targeted", "use_before", "use_after"]
    assert list(plan.id) == ["007", "NA", "'=1+1", "<b>x</b>", "-5", "a;@b"]
    assert '\n"a;@b",' in Path("plan.csv").read_text()


def test_the_summary_states_the_values_in_force(capsys):
    main([*TARGET, "--mean-saving", "3%", "--objective", "energy", "--at-most", "--exclude", "NA"])
    text = capsys.readouterr().out
    for part in (
        "elasticity 0.3",
        "mean saving 3 %",
        "marginal cost 0.1333",
        "1 excluded",
        "Proved optimal",
        "prediction",
    ):
        assert part in text


def test_the_summary_says_what_was_read(capsys):
    Path("bills.csv").write_text("id;kwh\na;1,5\na;2\nb;9\nb;1\nc;4\nc;9999\n")
    Path("ties.txt").write_text("a b 2\nb c 1\nc z 1\n")
    command = "target bills.csv --combine mean --missing 9999 --network ties.txt --allow-unknown "
    command += "--price 1 --reports 1 --objective energy --sensitivity proportional"
    assert main(command.split()) == 0
    text = capsys.readouterr().out
    for part in (
        "the same energy",
        "Heaviest users",
        "Warning: bills.csv: the homes may cover unequal periods",
        "Homes: 3 in 6 rows, by id.",
        "the mean of each home's rows, read with a decimal comma; total 10.75, median 4.",
        "2 two-way links, weights from column 3; 1 link(s) to unknown homes dropped",
        "proportional sensitivity",
    ):
        assert part in text


def test_a_clean_files_summary_is_short(capsys):
    main([*TARGET, "--objective", "energy"])
    assert len(capsys.readouterr().out.splitlines()) <= 17


def test_the_saving_leads_and_an_energy_plan_shows_no_profit(capsys):
    main([*TARGET, "--objective", "energy"])
    first, second, proof, *rest = capsys.readouterr().out.splitlines()
    assert "save about 1.2 in the unit of kwh, or 2.0 %" in first
    assert "a model's prediction" in first
    assert "1.4 to 3.3 %" in second
    assert "saves 0.81 to 1.9." in second
    assert "no other choice of 6 homes" in proof
    assert "Profit" not in str(rest)
    main(TARGET)
    assert "Profit (paper's quadratic cost)" in capsys.readouterr().out


def test_at_most_is_set_against_as_many_reports(capsys):
    main([*TARGET, "--objective", "energy", "--at-most"])
    assert "heaviest users (3 too), it saves the same energy" in capsys.readouterr().out


def test_rounding_error_is_no_saving(capsys):
    main([*TARGET, "--mean-saving", "0"])
    text = capsys.readouterr().out
    assert "would save about 0 in" in text
    assert "the same energy and adds the same profit" in text


def test_a_holdout(capsys):
    assert main([*TARGET, "--reports", "50%", "--holdout", "25%", "--seed", "7"]) == 0
    text = capsys.readouterr().out
    assert "Of 4 chosen homes, 1 were set aside at random (seed 7)" in text
    assert "no other choice of 4 homes adds more profit. This covers the choice before" in text
    assert list(pd.read_csv("plan.csv")[["targeted", "control"]].sum()) == [3, 1]


@pytest.mark.parametrize("command", [TARGET, ["price", *INPUTS]])
def test_a_warning_is_printed_once(capsys, recwarn, command):
    main([*command, "--missing", "9999"])
    assert "".join(capsys.readouterr()).count("--missing 9999 matches no row") == 1
    assert not recwarn


def test_ids_are_text_in_a_workbook():
    main([*TARGET, "--out", "plan.XLSX"])
    cells = openpyxl.load_workbook("plan.XLSX").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in IDS]


def test_a_plan_serves_as_the_next_exclusions(capsys):
    main([*TARGET, "--out", "first.csv"])
    main([*TARGET, "--exclude", "first.csv", "--at-most", "--json"])
    assert json.loads(capsys.readouterr().out.splitlines()[-1])["counts"]["excluded"] == 6


def test_the_page(browse):
    main([*TARGET, "--report", "plan.html"])
    page = browse(Path("plan.html").absolute(), 360)
    assert "<b>x</b>" in page.inner_text("body")
    for part in "mailing the heaviest users", "a flat 2 % fits better", "Measured, %", "plan.csv":
        assert part in page.inner_text("body")
    assert "rests on the paper's cost" in page.locator(".warning").inner_text()
    assert page.locator("b").count() == 0
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 2
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_page_says_that_its_list_is_cut_short():
    homes = load_households(example_tables()["homes"], usage="kwh_per_day", group="rooms", price=1)
    campaign = plan_reports(homes, 60, objective="energy")
    page = plan_page("homes.csv", "may.xlsx", campaign, [gain_at(homes, campaign, 60)])
    assert "only 20 of the 60 homes to mail" in page
    assert "All are in <code>may.xlsx</code>" in page


def test_price(capsys):
    assert main(["price", *INPUTS, "--json", "--out", "prices.csv"]) == 0
    profit = {
        row["scheme"]: row["profit"] for row in json.loads(capsys.readouterr().out)["schemes"]
    }
    assert (
        profit["discrimination"] > profit["single_exact"] > profit["expected"] > profit["current"]
    )
    assert list(pd.read_csv("prices.csv").scheme) == list(profit)
    assert main(["price", *INPUTS]) == 0
    assert "Best single price" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--usage", "area"], "homes.csv: row 2, column area"),
        (["--reports", "7"], "only 6"),
        (["--holdout", "20%"], "8 with the control group"),
        (["--holdout", "20"], "such as 0.2 or 20%"),
        (["--seed", "1"], "only to --holdout"),
        (["--reports", "101%"], "from 0% to 100%"),
        (["--where", "area"], "COLUMN=VALUE"),
        (["--exclude", "nobody"], "'nobody' is neither"),
        (["--network", "missing.csv"], "either --network"),
        (["--mean-saving", "2"], "0.02 for 2 %"),
        (["--undirected"], "applies only to --network"),
        (["--price", "0"], "price must be"),
        (["--encoding", "klingon"], "--encoding"),
        (["--out", "homes.csv"], "is also an input"),
        (["--report", "plan.csv"], "another output"),
        (["--report", "nowhere/plan.html"], "does not exist"),
        (["--out", "plan.xls"], "cannot write that format"),
        (["--report", "plan.pdf"], "cannot write that format"),
        (["--out", "."], "is a folder"),
    ],
)
def test_a_mistake_costs_nothing(capsys, arguments, message):
    Path("plan.csv").write_text("last week's")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main([*TARGET, *arguments]) == 2
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_failed_write_leaves_both_outputs_alone(monkeypatch, capsys):
    def run_out_of_space(_, path, suffix):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(analysis, "write_table", run_out_of_space)
    Path("plan.csv").write_text("last week's")
    assert main([*TARGET, "--report", "plan.html"]) == 2
    assert "plan.csv: No space" in capsys.readouterr().err
    assert sorted(os.listdir()) == ["homes.csv", "plan.csv"]  # noqa: PTH208
    assert Path("plan.csv").read_text() == "last week's"


def test_output_goes_through_a_link():
    Path("plan.csv").symlink_to("kept.csv")
    main(TARGET)
    assert Path("plan.csv").is_symlink()
    assert len(pd.read_csv("kept.csv")) == 6


def test_progress_shows_on_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(TARGET)
    assert "Choosing homes" in capsys.readouterr().err


def test_init_overwrites_nothing(capsys):
    Path("config.yaml").write_text("seed: 5")
    assert main(["init"]) == 0
    assert Path("config.yaml").read_text() == "seed: 5"
    assert Path("notebooks/figures.ipynb").exists()
    suggested = [
        line.split()[1:] for line in capsys.readouterr().out.splitlines() if " target " in line
    ]
    assert "--objective energy --sensitivity proportional" in " ".join(suggested[0])
    assert main(suggested[0]) == 0


def test_importing_the_package_or_the_command_is_light():
    code = "import sys, peer_effects.cli.main; print(*sys.modules)\n"
    code += "peer_effects.Market; print(*sys.modules)"
    at_first, with_model = (
        set(line.split())
        for line in subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()
    )
    assert "numpy" not in at_first
    assert not with_model & {"pandas", "numba", "scipy", "matplotlib", "snakemake"}
