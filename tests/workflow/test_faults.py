"""After each fault, the next run must give the tables of an undisturbed one."""

import os
import re
import resource
import shutil
import signal
import subprocess
import time

import psutil
import pytest
from project import QUICK

import peer_effects as pe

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


def test_a_job_that_outlives_its_run_cannot_plant_a_stale_result(fresh, built):
    run = fresh.start(*RUN, "--config", "seed=1")
    fresh.wait_for(PRICING, run)
    run.signal(signal.SIGSTOP)
    orphans = jobs_of(run)
    run.process.kill()
    run.process.join()
    try:
        fresh.run("--unlock")
        assert_recovers(fresh, built)
        result = (fresh / PRICED).read_bytes()
    finally:
        run.signal(signal.SIGCONT)
    while any(map(is_at_work, orphans)):
        time.sleep(0.01)
    assert (fresh / PRICED).read_bytes() == result
    assert len(pe.Results(fresh.folder).table("pricing"))


def test_a_job_killed_from_outside_leaves_a_log_and_no_summary(project, built):
    run = project.start(*RUN, "--forcerun", "simulate_pricing")
    project.wait_for(PRICING, run)
    for job in jobs_of(run):
        job.kill()
    status, output = run.outcome()
    assert status != 0
    assert (project / "results/logs/simulate_pricing.1-of-1.log").exists()
    assert "simulate_pricing.1-of-1.log:\nThe job ended without a word" in output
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


@pytest.mark.parametrize("damage", ["truncate", "delete"])
@pytest.mark.parametrize("file", [PRICED, f"results/receipts/{PRICED}.json"])
def test_a_damaged_intermediate_file(project, built, file, damage):
    if damage == "truncate":
        os.truncate(project / file, 100)
    else:
        (project / file).unlink()
    (project / "results/pricing.csv").unlink()  # so that the file is needed
    assert "rule sample_households" not in assert_recovers(project, built)


def test_a_lost_record_is_written_again(project, built):
    """As after a kill during record_run, whose log then exists without its output."""
    (project / "results/run.json").unlink()
    assert "rule simulate_pricing" not in assert_recovers(project, built)


def test_an_edited_table_is_kept_and_built_again(project, built):
    os.truncate(project / "results/pricing.csv", 100)
    os.utime(project / "results/pricing.csv", (0, 0))  # even one that looks old
    assert "A copy is in results/set_aside/pricing." in assert_recovers(project, built)
    (copy,) = (project / "results/set_aside").iterdir()
    assert copy.stat().st_size == 100
    assert "Nothing to be done" in project.run(*RUN)


def test_a_block_damaged_within_names_the_command_that_mends_it(project, built):
    data = bytearray((project / PRICED).read_bytes())
    data[len(data) // 2] ^= 1
    (project / PRICED).write_bytes(data)
    mend = re.search("Mend it with: snakemake (.*)", project.run(*RUN, fails=True))[1]
    project.run(RUN[0], *mend.split(), *QUICK)
    assert_recovers(project, built)


def test_two_runs_at_once(fresh, built):
    first = fresh.start(*RUN)
    fresh.wait_for(".snakemake/incomplete/*", first)
    first.signal(signal.SIGSTOP)
    try:
        second = fresh.run(*RUN, "--config", "seed=1", fails=True)
    finally:
        first.signal(signal.SIGCONT)
    assert "cannot be locked" in second
    assert first.outcome()[0] == 0
    assert "Nothing to be done" in assert_recovers(fresh, built)
