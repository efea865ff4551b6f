"""Snakemake's usual commands do what someone who knows Snakemake expects."""

import base64
import re
import signal

import pandas as pd
import pytest
from project import QUICK

import peer_effects as pe

TABLE = "results/pricing.csv"
READ_ONLY = ["-n", "--summary", "--dag", "--rulegraph", "--list-rules", "--lint"]
READ_ONLY += ["--report snakemake.html"]
OTHER_SETTINGS = [*QUICK, "--config", "seed=1", "topologies=[complete]"]


def run_each_read_only_command(project):
    """Each command's exit status and output, having checked that they changed nothing."""
    before = project.snapshot()
    outcomes = {words: project.outcome(*words.split(), *OTHER_SETTINGS) for words in READ_ONLY}
    assert project.snapshot() == before
    failed = [command for command, (status, _) in outcomes.items() if status]
    assert failed in ([], ["--report snakemake.html"])  # which needs every output
    return {command: output for command, (_, output) in outcomes.items()}


@pytest.mark.slow
def test_commands_that_read_change_nothing(project):
    (project / "figures/fig1_uncertainty.pdf").write_text("edited")
    (project / f"results/receipts/{TABLE}.json").unlink()
    outputs = run_each_read_only_command(project)
    assert "your workflow is in a good condition" in outputs["--lint"]
    assert "stale until rebuilt" in outputs["--report snakemake.html"]
    report = (project / "snakemake.html").read_text(encoding="utf-8")
    assert "price every possible guess" in report
    assert "scripts/plot_uncertainty.py" in report


@pytest.mark.slow
def test_commands_that_read_leave_a_live_run_alone(project, built):
    live = project.start(TABLE, *QUICK, "--forcerun", "simulate_pricing")
    project.wait_for("results/blocks/pricing/.partial-*", live)
    live.signal(signal.SIGSTOP)
    try:
        assert "rule sample_households" in run_each_read_only_command(project)["-n"]
    finally:
        live.signal(signal.SIGCONT)
    assert live.outcome()[0] == 0
    assert project.tables() == built.tables()


@pytest.mark.slow
def test_touch_settles_mixed_up_times_but_passes_nothing_stale(project):
    project.forget()
    (project / "results/blocks/draws/1-of-1.npz").touch()
    project.run(TABLE, "--touch", *QUICK)
    assert "Nothing to be done" in project.run(TABLE, *QUICK)
    before = project.tables()["pricing.csv"]
    project.edit("config.yaml", "seed: 0", "seed: 1")
    assert "stale until rebuilt" in project.run(TABLE, "--touch", "--forceall", *QUICK)
    with pytest.raises(pe.StaleResult, match="seed has changed"):
        pe.Results(project.folder).table("pricing")
    assert "stale until rebuilt" in project.run(TABLE, "--summary", *QUICK)
    named, command = project.refuses(TABLE, *QUICK)
    assert TABLE in named
    project.rebuild(command)
    assert project.tables()["pricing.csv"] != before
    assert len(pe.Results(project.folder).table("pricing"))


@pytest.mark.slow
def test_another_directory_takes_the_edited_config_or_its_own(fresh, tmp_path):
    out, links = tmp_path / "out", "results/topologies.csv"
    (fresh / "ring.yaml").write_text("topologies: [ring]")
    fresh.edit("config.yaml", "  n: 10", "  n: 4")
    command = links, "--directory", "../out", "--configfile", "ring.yaml"
    fresh.run(*command)
    assert len(pe.Results(out).table("topologies")) == 2 * 4
    assert not (fresh / "results").exists()
    (out / "config.yaml").write_text("Households:\n\tN: 05", encoding="utf-16")
    with pytest.raises(pe.StaleResult):
        pe.Results(out).table("topologies")
    fresh.run(*command)
    assert len(pe.Results(out).table("topologies")) == 2 * 5
    (out / links).write_text("edited")
    fresh.rebuild(fresh.refuses(*command)[1])
    assert len(pe.Results(out).table("topologies")) == 2 * 5
    (fresh / "ring.yaml").write_text("topologies: [star]")
    with pytest.raises(pe.StaleResult, match="ring.yaml"):
        pe.Results(out).table("topologies")


@pytest.mark.slow
def test_cleanup_metadata_keeps_the_file(project):
    # Snakemake's mark of a job that was cut off
    mark = project / ".snakemake/incomplete" / base64.urlsafe_b64encode(TABLE.encode()).decode()
    mark.write_text('{"external_jobid": null}')
    assert project.pending(TABLE) == {"summarise_pricing"}
    before = project.snapshot()
    project.run("--cleanup-metadata", TABLE, *QUICK)
    assert "Nothing to be done" in project.run(TABLE, *QUICK)
    assert project.snapshot() == before


def test_each_cluster_job_has_a_time_limit_and_a_site_profile_keeps_its_resources(fresh):
    slurm = "--dry-run", "--profile", "workflow/profiles/slurm", "--executor", "local"
    planned = re.findall(r"^ +resources: .*", fresh.run(*slurm), re.MULTILINE)
    assert len(planned) > 30
    assert all("mem_mb=" in line and "runtime=" in line for line in planned)
    (fresh / "site").mkdir()
    (fresh / "site/config.yaml").write_text("default-resources: {slurm_account: ours}")
    assert "slurm_account=ours" in fresh.run("--dry-run", "--profile", "site")


def test_a_script_runs_by_hand(built, tmp_path):
    script, out = "scripts/list_links.py", tmp_path / "links.csv"
    assert "Fig. 2" in built.python(script, "--help").stdout
    assert built.python(script, "--out", out).returncode == 0
    assert pd.read_csv(out).household.max() == 9  # as in config.yaml
    lost = built.python(
        "scripts/plot_pricing.py", "--table", "lost.csv", "--violations", "lost.csv", "--out", out
    )
    assert lost.stderr == "[Errno 2] No such file or directory: 'lost.csv'\n"
