import pandas as pd
import pytest
from project import QUICK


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
    refused = project.python("scripts/refresh_reference.py", "--files", "results/pricing.csv")
    assert refused.stderr == "The reference needs the default settings; reset seed.\n"


def test_a_bad_config_stops_before_any_job(fresh):
    output = fresh.run("--config", "households={n: 99}", fails=True)
    assert "households.n" in output
    assert "Traceback" not in output
    assert not (fresh / "results").exists()


def test_the_run_fails_if_the_solver_disagrees(project):
    project.edit(
        "src/peer_effects/targeting/miqcp.py", "model.getObjVal()", "model.getObjVal() + 1"
    )
    assert "disagree" in project.run("results/crosscheck.csv", *QUICK, fails=True)


def test_an_install_that_lags_behind_the_sources_is_refused(project):
    project.edit("src/peer_effects/model/formulas.py", '"""(14a)."""', '"""Changed."""')
    assert "differs from the installed" in project.run(*QUICK, env={"PYTHONPATH": ""}, fails=True)
