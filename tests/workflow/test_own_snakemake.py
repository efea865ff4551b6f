"""A reviewer's own Snakemake, in a virtual environment that holds nothing else."""

import os
import shutil
import subprocess
import sys
from importlib import metadata

import pytest
from project import QUICK

import peer_effects as pe
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.verdicts.reference import compare

BUILDING = "their environment is built, once"


def install_snakemake(folder, version):
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    pip = [folder / "bin/python", "-m", "pip"]
    subprocess.run([*pip, "install", "--quiet", f"snakemake=={version}"], check=True)
    return folder / "bin/snakemake"


@pytest.fixture(scope="module")
def snakemake(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reviewer") / "venv"
    return install_snakemake(folder, metadata.version("snakemake"))


def call(snakemake, project, *arguments, status=0):
    ours = "PEER_EFFECTS_VENV", "PYTHONPATH", "VIRTUAL_ENV"
    environment = {name: value for name, value in os.environ.items() if name not in ours}
    folders = [folder for folder in os.get_exec_path() if not folder.startswith(sys.prefix)]
    done = subprocess.run(
        [snakemake, "--cores", "2", *arguments],
        cwd=project.folder,
        env=environment | {"PATH": os.pathsep.join(folders)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == status, done.stdout[-5000:]
    return done.stdout


def assert_same_tables(project, built):
    ours, theirs = (read_tables(one.folder.glob("results/*.csv")) for one in (project, built))
    assert ours.keys() == theirs.keys()
    assert compare(ours, theirs).mismatches.sum() == 0
    assert len(pe.Results(project.folder).table("pricing"))


def test_snakemake_alone_builds_the_environment_once_and_only_to_run_jobs(snakemake, fresh, built):
    for command in "--dry-run", "--dag", "--list-rules", "--lint":
        call(snakemake, fresh, command)
    assert not (fresh / ".venv").exists()
    assert not (fresh / "results").exists()

    assert BUILDING in call(snakemake, fresh, *QUICK)
    assert_same_tables(fresh, built)
    assert "Nothing to be done" in call(snakemake, fresh, *QUICK)
    assert BUILDING not in call(snakemake, fresh, "list_links", *QUICK, "--force")


def test_an_old_snakemake_is_pointed_to_run(fresh, tmp_path):
    output = call(install_snakemake(tmp_path / "venv", "8.30.0"), fresh, status=1)
    assert "needs Snakemake 9.27 or newer. Try: ./run snakemake --cores all" in output
    assert "Traceback" not in output


@pytest.mark.skipif(not os.environ.get("PEER_EFFECTS_CONDA"), reason="opt-in")
def test_conda_gives_the_same_tables(snakemake, fresh, built):
    assert shutil.which("conda")
    conda = "--sdm", "conda"
    assert "Activating conda environment" in call(snakemake, fresh, *QUICK, *conda)
    assert not (fresh / ".venv").exists()
    assert_same_tables(fresh, built)
    assert "Nothing to be done" in call(snakemake, fresh, *QUICK, *conda)
