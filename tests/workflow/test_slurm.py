"""The shipped profile on a real one-node Slurm. Opt in, as root, with PEER_EFFECTS_SLURM=1."""

import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from project import QUICK

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not os.environ.get("PEER_EFFECTS_SLURM"), reason="opt-in"),
]

SLURM_CONF = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
AuthInfo=socket={folder}/munge
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
JobCompType=jobcomp/filetxt
JobCompLoc={folder}/jobs
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MinJobAge=3600
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES State=UP
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(is_ready, folder):
    for _ in range(300):
        if is_ready():
            return
        time.sleep(0.2)
    pytest.fail("Slurm did not start:\n" + (folder / "log").read_text())


@pytest.fixture
def slurm(monkeypatch):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))  # short, for the socket
        folder.chmod(0o755)
        (folder / "key").write_bytes(os.urandom(128))
        (folder / "key").chmod(0o600)
        host, ports = socket.gethostname().split(".")[0], (free_port(), free_port())
        (folder / "slurm.conf").write_text(SLURM_CONF.format(host=host, ports=ports, folder=folder))
        monkeypatch.setenv("SLURM_CONF", str(folder / "slurm.conf"))
        # The plugin clears SLURM_CONF before it calls srun, so a wrapper sets it again.
        srun = f'#!/bin/sh\nSLURM_CONF={folder}/slurm.conf exec {shutil.which("srun")} "$@"\n'
        (folder / "srun").write_text(srun)
        (folder / "srun").chmod(0o755)
        monkeypatch.setenv("PATH", str(folder), prepend=os.pathsep)
        log = stack.enter_context((folder / "log").open("w"))

        def start(*command):
            daemon = stack.enter_context(subprocess.Popen(command, stdout=log, stderr=log))
            stack.callback(daemon.terminate)

        files = [f"--{name}-file={folder}/{name}" for name in ("key", "pid", "seed")]
        start("munged", "--foreground", "--force", f"--socket={folder}/munge", *files)
        wait_until((folder / "munge").exists, folder)
        start("slurmctld", "-D")
        start("slurmd", "-D")
        wait_until(
            lambda: "idle" in subprocess.getoutput("sinfo --noheader --format=%T").split(), folder
        )
        stack.callback(subprocess.run, ["scancel", "--partition=main"])
        yield folder


def test_slurm_gives_the_tables_of_a_local_run(slurm, fresh, built):
    # This Slurm keeps no accounts, so the plugin must ask squeue instead of sacct.
    site = "--slurm-no-account --slurm-status-command squeue"
    site += " --slurm-init-seconds-before-status-checks 3"
    site += " --seconds-between-status-checks 2 --retries 0"
    fresh.run(
        "--profile",
        "workflow/profiles/slurm",
        *site.split(),
        *QUICK,
        "--config",
        "execution={jobs: 3}",
    )
    assert fresh.tables() == built.tables()
    log = min(fresh.folder.glob(".snakemake/log/*")).read_text(encoding="utf-8")
    submitted = re.findall(r"^rule \w+:", log, re.MULTILINE)  # the others are local rules
    assert (slurm / "jobs").read_text().count("JobState=COMPLETED") == len(submitted) > 20
