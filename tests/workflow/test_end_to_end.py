import os
import re
import subprocess
import sys

import pandas as pd
import pytest
from project import QUICK

import peer_effects as pe


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_each_figure_is_built_in_both_formats(built, number):
    (pdf,) = (built / "figures").glob(f"fig{number}_*.pdf")
    assert pdf.read_bytes().startswith(b"%PDF")
    assert b"CreationDate" not in pdf.read_bytes()
    assert pdf.with_suffix(".png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("pricing", "topology gamma case metric mean se"),
        ("targeting", "topology gamma m method metric mean se"),
        ("uncertainty", "correct assignments norm bound ratio_mean ratio_min ratio_max"),
    ],
)
def test_table_columns(built, name, columns):
    assert list(pd.read_csv(built / f"results/{name}.csv")) == columns.split()


def test_the_reference_is_refreshed_only_from_the_defaults(project):
    project.edit("config.yaml", "seed: 0", "seed: 1")
    files = "--files", "results/pricing.csv", "--notebooks"
    refused = project.python("scripts/refresh_reference.py", *files)
    assert refused.stderr == "The reference needs the default settings; reset seed.\n"


def test_a_bad_config_stops_before_any_job(fresh):
    output = fresh.run("--config", "households={n: 99}", fails=True)
    assert "households.n" in output
    assert "Traceback" not in output
    assert not (fresh / "results").exists()


@pytest.mark.slow
def test_the_run_fails_if_the_solver_disagrees(project):
    project.edit(
        "src/peer_effects/targeting/miqcp.py", "model.getObjVal()", "model.getObjVal() + 1"
    )
    assert "disagree" in project.run("results/crosscheck.csv", *QUICK, fails=True)


def test_prices_that_have_no_optimum_are_refused_by_key(fresh):
    settings = "households={n: 20}", "pricing={gammas: 50}"
    output = fresh.run("results/pricing.csv", "--config", *settings, fails=True)
    assert "Error in rule simulate_pricing" in output  # in full, with its command and its log
    assert "scripts/simulate_pricing.py" in output
    assert "pricing.gammas: at 50, profit on the star is not concave" in output
    assert "Traceback" not in output


def test_jobs_import_the_library_beside_the_snakefile_and_not_an_installed_one(fresh):
    fresh.edit("src/peer_effects/model/topologies.py", "(i == 0) | (j == 0)", "i != j")
    fresh.run("results/topologies.csv")
    links = pd.read_csv(fresh / "results/topologies.csv").topology.value_counts()
    assert links["star"] == links["complete"] == 90


def test_the_console_has_one_line_for_each_job_that_says_what_it_does(built):
    console = (built / "console.txt").read_text(encoding="utf-8")
    (total,) = re.findall(r"^total +(\d+)", console, re.MULTILINE)
    jobs = re.findall(rf"^\[(\d+)/{total}\] \w+.*: \w+ .*\.$", console, re.MULTILINE)
    assert list(map(int, jobs)) == list(range(1, int(total) + 1))
    assert len(console.splitlines()) <= 200
    assert "Warning" not in console
    first_log = min(built.folder.glob(".snakemake/log/*"))
    assert "output: results/pricing.csv" in first_log.read_text(encoding="utf-8")


def test_every_notebook_holds_its_plots(built):
    for path in built.folder.glob("notebooks/*.ipynb"):
        stored, executed = (
            one.read_text(encoding="utf-8").count('"image/png"')
            for one in (path, built / "results/notebooks" / path.name)
        )
        assert executed == stored > 0, path.name


def test_a_configfile_is_read_as_config_yaml_is(fresh):
    (fresh / "mine.yaml").write_text("seed: 010\nhouseholds: {n: 010}")
    fresh.run("results/topologies.csv", "--configfile", "mine.yaml")
    results = pe.Results(fresh.folder)
    assert (results.config.seed, results.table("topologies").household.nunique()) == (10, 10)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("pricing: {gammas: [0,05]}", "pricing.gammas: 0,05 was read as two values. Write 0.05"),
        (
            "targeting: {gamma: 0.1}\ntargeting.gamma: 0.2",
            "mine.yaml: targeting.gamma is set twice",
        ),
    ],
)
def test_a_configfile_that_could_mean_two_things_is_refused(built, tmp_path, text, doubt):
    (tmp_path / "mine.yaml").write_text(text)
    output = built.run("--dry-run", "--configfile", str(tmp_path / "mine.yaml"), fails=True)
    assert doubt in output
    assert "Traceback" not in output


def test_a_folder_that_cannot_be_written_is_told_the_remedy(fresh):
    # Root may write anywhere, unless it gives up that right.
    as_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    if as_user and subprocess.run([*as_user, "true"], capture_output=True).returncode:
        pytest.skip("root cannot give up its right to write here")
    fresh.folder.chmod(0o555)
    command = [*as_user, sys.executable, "-m", "snakemake", "--cores", "1"]
    done = subprocess.run(command, cwd=fresh.folder, capture_output=True, text=True)
    fresh.folder.chmod(0o755)
    assert done.returncode == 1
    assert "Add --directory FOLDER" in done.stderr
    assert "Traceback" not in done.stderr
