import json
import shutil

import pytest
from project import QUICK

import peer_effects as pe

LIBRARY = "src/peer_effects"
FIG1, FIG3, FIG4 = "enumerate_assignments", "simulate_pricing", "simulate_targeting"
SIMULATIONS = {FIG1, FIG3, FIG4, "sample_households", "sweep_pricing", "sweep_targeting"}
SIMULATIONS |= {"simulate_readings", "check_theorems", "crosscheck_targeting", "simulate_scaling"}
SIMULATIONS |= {"simulate_selection", "simulate_scenario", "sweep_cost"}


def test_a_second_run_does_nothing(project):
    before = project.snapshot()
    assert "Nothing to be done" in project.run(*QUICK)
    assert project.snapshot() == before


def test_a_comment_in_the_config_reruns_nothing(project):
    project.edit("config.yaml", "seed: 0", "seed: 0 # as before")
    assert project.pending() == set()


@pytest.mark.parametrize(
    ("file", "old", "new", "rerun"),
    [
        (
            "config.yaml",
            "gamma: 0.05 # Ours",
            "gamma: 0.3 #",
            {FIG4, "simulate_selection", "simulate_readings", "crosscheck_targeting"}
            | {"simulate_scenario", "sweep_cost"},
        ),
        ("workflow/overlays/quick.yaml", "draws: 200", "draws: 100", {"simulate_selection"}),
        ("config.yaml", "  gamma: 0.05\n", "  gamma: 0.06\n", {FIG1}),
        ("workflow/overlays/quick.yaml", "0.05, 0.2]", "0.2, 0.3]", {FIG3, "simulate_scenario"}),
        (
            f"{LIBRARY}/model/cliques.py",
            "import math",
            "import math  # changed",
            {FIG1, "check_theorems"},
        ),
        (
            f"{LIBRARY}/targeting/miqcp.py",
            "import numpy as np",
            "import numpy as np  # changed",
            {FIG4, "crosscheck_targeting"},
        ),
        (
            f"{LIBRARY}/targeting/certified/search.py",
            "MOST_STEPS = 12",
            "MOST_STEPS = 9",
            {"simulate_scaling", "simulate_scenario"},
        ),
        (f"{LIBRARY}/replication/style.py", '"font.size": 9', '"font.size": 10', set()),
    ],
)
def test_a_change_reruns_just_what_depends_on_it(project, file, old, new, rerun):
    project.edit(file, old, new)
    pending = project.pending()
    assert pending & SIMULATIONS == rerun
    assert "write_report" in pending


def test_it_is_snakemake_that_notices_a_changed_setting(project):
    output = project.run("results/pricing.csv", "--dry-run", *QUICK, "--config", "seed=1")
    assert "Params have changed" in output


@pytest.mark.slow
def test_a_change_does_not_pass_without_snakemakes_records(project):
    project.forget()
    before = project.tables()
    asked = "results/pricing.csv", *QUICK, "--config", "seed=1", "pricing={gammas: [0, 0.1]}"
    named, command = project.refuses(*asked)
    assert "results/pricing.csv" in named
    assert command[-2:] == ["--forcerun", "results/blocks/draws/1-of-1.npz"]
    assert "Report: " not in project.rebuild(command)
    results = pe.Results(project.folder)
    assert (results.config.seed, results.config.iterations) == (1, 1100)
    assert set(results.table("pricing").gamma) == {0, 0.1}
    assert project.tables()["uncertainty.csv"] == before["uncertainty.csv"]
    with pytest.raises(pe.StaleResult, match="claims.csv is stale"):
        results.table("claims")
    output = project.run(*asked)
    assert "Nothing to be done" in output
    assert "stale until rebuilt" in output


def test_sound_results_need_none_of_snakemakes_records(project):
    project.forget()
    assert "Nothing to be done" in project.run(*QUICK)


def test_results_of_another_python_are_judged_by_its_packages(project):
    """As when conda ran the jobs. The jobs' own Python goes by what it has installed today."""
    record = project / "results/run.json"
    run = json.loads(record.read_bytes())
    older = run["versions"] | {"numpy": "1.0"}
    record.write_text(json.dumps(run | {"versions": older}))
    assert len(pe.Results(project.folder).table("pricing"))
    record.write_text(json.dumps(run | {"prefix": "elsewhere"}))
    assert len(pe.Results(project.folder).table("pricing"))
    record.write_text(json.dumps(run | {"prefix": "elsewhere", "versions": older}))
    with pytest.raises(pe.StaleResult, match="code of the rule"):
        pe.Results(project.folder).table("pricing")


@pytest.mark.slow
def test_the_report_is_rebuilt_even_without_the_reference(project):
    shutil.rmtree(project / "figures/reference")
    assert "Report: " in project.run(*QUICK)
    assert "seeds.csv</code> is missing" in (project / "results/report.html").read_text("utf-8")


def test_a_figure_of_a_dropped_topology_does_not_linger(project):
    (project / "figures/mine.png").write_text("the user's own")
    project.run("results/topologies.csv", *QUICK, "--config", "topologies=[complete, star]")
    assert not list((project / "figures").glob("*ring*"))
    assert (project / "figures/supplement_pricing_star.pdf").exists()
    assert (project / "figures/mine.png").exists()


def test_a_command_that_runs_nothing_leaves_the_results_readable(project):
    project.run("no_such_target", "--config", "seed=5", fails=True)
    project.run("--rulegraph")
    assert len(pe.Results(project.folder).table("pricing"))
    assert project.pending() == set()


def test_an_open_notebook_refuses_what_has_gone_stale(project, monkeypatch):
    monkeypatch.chdir(project / "notebooks")
    results = pe.Results()
    assert results.config.iterations == 1100
    before = results.table("targeting")
    project.edit("config.yaml", "gamma: 0.05 # Ours", "gamma: 0.3 #")
    for read, name in (results.table, "targeting"), (results.figure, "fig4_targeting"):
        with pytest.raises(pe.StaleResult, match="snakemake --cores all"):
            read(name)
    with pytest.raises(pe.StaleResult):
        results.market(0, "ring", 0.05)
    assert len(results.table("pricing"))
    assert pe.Results(allow_stale=True).config.targeting.gamma == 0.05
    assert pe.Results(allow_stale=True).table("targeting").equals(before)


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("workflow/overlays/quick.yaml", "n: 6", "n: 8"),
        ("config.yaml", "  n: 10", "  n: 8"),  # which the overlay hides
        ("scripts/simulate_pricing.py", "Fig. 3", "Figure 3"),
        ("results/pricing.csv", "ring", "star"),
        ("results/receipts/results/blocks/draws/1-of-1.npz.json", "{", ""),
    ],
)
def test_edited_code_or_results_are_stale(project, file, old, new):
    project.edit(file, old, new)
    with pytest.raises(pe.StaleResult):
        pe.Results(project.folder).table("pricing")
