"""After each fault, the next run must give the tables of an undisturbed one."""

import os
import resource
import shutil
import signal
import subprocess
import time

import psutil
import pytest
from project import QUICK

import peer_effects as pe

pytestmark = pytest.mark.slow

RUN = ["results/pricing.csv", *QUICK]
DRAWS, PRICED = "results/blocks/draws/1-of-1.npz", "results/blocks/pricing/1-of-1.npz"
PRICING = "results/blocks/pricing/.partial-*"


def assert_recovers(project, built):
    output = project.run(*RUN)
    assert project.tables()["pricing.csv"] == built.tables()["pricing.csv"]
    assert len(pe.Results(project.folder).table("pricing"))
    assert not list(project.folder.glob("results/**/.partial-*"))
    return output


def jobs_of(run):
    return psutil.Process(run.process.pid).children(recursive=True)


def is_at_work(job):
    try:
        return job.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize(
    ("moment", "how"),
    [
        (".snakemake/incomplete/*", signal.SIGKILL),
        (PRICING, signal.SIGKILL),
        ("results/pricing.csv", signal.SIGKILL),
        (PRICING, signal.SIGINT),
    ],
)
def test_killed_or_interrupted(fresh, built, moment, how):
    run = fresh.start(*RUN)
    fresh.wait_for(moment, run)
    run.signal(how)
    assert run.outcome()[0] != 0
    drawn = (fresh / DRAWS).stat().st_mtime_ns if "results/blocks" in moment else None
    if how == signal.SIGKILL:  # which leaves Snakemake's lock
        assert moment != PRICING or "--unlock" in fresh.run(*RUN, fails=True)
        fresh.run("--unlock")
    assert_recovers(fresh, built)
    assert drawn in (None, (fresh / DRAWS).stat().st_mtime_ns)  # finished work is kept


@pytest.mark.parametrize(
    ("rule", "output", "table"),
    [
        ("simulate_pricing", PRICED, "pricing"),  # which writes as it goes
        ("simulate_selection", "results/selection.csv", "selection"),  # which writes at its end
    ],
)
@pytest.mark.parametrize("has_begun", [True, False])
def test_a_job_that_outlives_its_run_cannot_plant_a_stale_result(
    fresh, built, rule, output, table, has_begun
):
    asked, folder = [f"results/{table}.csv", *QUICK], output.rpartition("/")[0]
    run = fresh.start(*asked, "--config", "seed=1")
    fresh.wait_for(f"{folder}/.partial-*" if has_begun else f"results/logs/{rule}*", run)
    run.signal(signal.SIGSTOP)
    orphans = jobs_of(run)
    assert orphans
    run.process.kill()
    run.process.join()
    try:
        fresh.run("--unlock")
        fresh.run(*asked)
        result = (fresh / output).read_bytes()
    finally:
        run.signal(signal.SIGCONT)
    while any(map(is_at_work, orphans)):
        time.sleep(0.01)
    assert (fresh / output).read_bytes() == result
    assert fresh.tables()[f"{table}.csv"] == built.tables()[f"{table}.csv"]
    assert len(pe.Results(fresh.folder).table(table))
    assert not list(fresh.folder.glob("results/**/.partial-*"))


def test_a_job_killed_from_outside_leaves_a_log_and_no_summary(project, built):
    run = project.start(*RUN, "--forcerun", "simulate_pricing")
    project.wait_for(PRICING, run)
    for job in jobs_of(run):
        job.kill()
    status, output = run.outcome()
    assert status != 0
    assert (project / "results/logs/simulate_pricing.1-of-1.log").exists()
    assert "Error in rule simulate_pricing" in output
    assert "Report: " not in output
    (project / "results/pricing.csv").unlink()  # so that the job is needed
    assert_recovers(project, built)


def test_a_write_that_fails_half_way(fresh, built):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))

    output = fresh.run(*RUN, fails=True, preexec_fn=limit_file_size)
    assert f"File too large: '{DRAWS}'" in output
    assert not list((fresh / "results/blocks").glob("draws/*"))
    assert_recovers(fresh, built)


@pytest.mark.parametrize("kilobytes", [40, 140])
def test_a_full_disk(fresh, built, tmp_path, kilobytes):
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", disk]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small file system")
    try:
        project = fresh.copy(disk / "project")
        (disk / "ballast").write_bytes(bytes(shutil.disk_usage(disk).free - 1024 * kilobytes))
        assert "No space left" in project.run(*RUN, fails=True)
        (disk / "ballast").unlink()
        assert_recovers(project, built)
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_deleted_intermediate_file_is_built_again(project, built):
    (project / PRICED).unlink()
    (project / "results/pricing.csv").unlink()  # so that the file is needed
    assert "sample_households" not in assert_recovers(project, built)


def flip_a_bit(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


@pytest.mark.parametrize(
    ("file", "damage"),
    [
        (PRICED, lambda path: os.truncate(path, 100)),
        (PRICED, flip_a_bit),
        (f"results/receipts/{PRICED}.json", lambda path: os.truncate(path, 100)),
        (f"results/receipts/{PRICED}.json", os.unlink),
    ],
)
def test_a_damaged_intermediate_file(project, built, file, damage):
    damage(project / file)
    named, command = project.refuses(*RUN)
    assert PRICED in named
    assert "sample_households" not in project.rebuild(command)
    assert "Nothing to be done" in assert_recovers(project, built)


def test_a_lost_record_is_written_again(project, built):
    (project / "results/run.json").unlink()
    assert "Nothing to be done" in assert_recovers(project, built)


@pytest.mark.parametrize("looks_old", [False, True])
def test_an_edited_table_is_kept_and_built_again(project, built, looks_old):
    times = (project / "results/pricing.csv").stat()
    os.truncate(project / "results/pricing.csv", 100)
    if looks_old:
        os.utime(project / "results/pricing.csv", ns=(times.st_atime_ns, times.st_mtime_ns))
    named, command = project.refuses(*RUN)
    assert named == {"results/pricing.csv"}
    assert "A copy is in results/set_aside/pricing." in project.rebuild(command)
    (copy,) = (project / "results/set_aside").iterdir()
    assert copy.stat().st_size == 100
    assert "Nothing to be done" in assert_recovers(project, built)


def test_an_edited_table_is_kept_when_a_new_setting_overwrites_it(project):
    (project / "results/topologies.csv").write_text("my notes")
    project.run("results/topologies.csv", *QUICK, "--config", "topologies=[ring]")
    (copy,) = (project / "results/set_aside").glob("topologies.*")
    assert copy.read_text() == "my notes"


@pytest.mark.parametrize("flags", [[], ["--quiet", "all"], ["--dry-run"]])
def test_a_damaged_figure_fails_a_run_that_has_no_job(project, flags):
    os.truncate(project / "figures/fig2_topologies.pdf", 100)
    assert project.refuses(*QUICK, *flags)[0] == {"figures/fig2_topologies.pdf"}


def test_one_command_rebuilds_several_damaged_outputs(project, built):
    damaged = {"figures/fig2_topologies.pdf", "results/readings.csv"}
    for name in damaged:
        os.truncate(project / name, 100)
    assert project.refuses(*QUICK)[0] == damaged
    # One that the user has already forced stays in the command.
    named, command = project.refuses(*QUICK, "--forcerun", "plot_topologies")
    assert named == {"results/readings.csv"}
    assert "Report: " in project.rebuild(command)
    for name in damaged:
        assert (project / name).read_bytes() == (built / name).read_bytes()


def test_the_report_refuses_a_damaged_table_even_without_hooks(project):
    project.edit("results/readings.csv", "reproduced", "differs")
    output = project.run("results/report.html", *QUICK, "--no-hooks", fails=True)
    assert "results/readings.csv is stale" in output


@pytest.mark.parametrize("target", ["results/pricing.csv", "results/topologies.csv"])
def test_two_runs_at_once(fresh, built, target):
    first = fresh.start(*RUN)
    fresh.wait_for(".snakemake/incomplete/*", first)
    first.signal(signal.SIGSTOP)
    try:
        record = (fresh / "results/run.json").read_bytes()
        second = fresh.run(target, *QUICK, "--config", "seed=1", fails=True)
        assert (fresh / "results/run.json").read_bytes() == record
    finally:
        first.signal(signal.SIGCONT)
    assert "cannot be locked" in second
    assert first.outcome()[0] == 0
    assert "Nothing to be done" in assert_recovers(fresh, built)
