"""A reviewer's own Snakemake, in a virtual environment that holds nothing else."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib import metadata

import installed
import pytest
from oracles import ROOT
from project import QUICK

import peer_effects as pe
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.verdicts.reference import compare

pytestmark = pytest.mark.slow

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


def call(snakemake, project, *arguments, status=0, **variables):
    ours = "PEER_EFFECTS_VENV", "PYTHONPATH", "VIRTUAL_ENV"
    environment = {name: value for name, value in os.environ.items() if name not in ours}
    folders = [folder for folder in os.get_exec_path() if not folder.startswith(sys.prefix)]
    done = subprocess.run(
        [snakemake, "--cores", "2", *arguments],
        cwd=project.folder,
        env=environment | variables | {"PATH": os.pathsep.join(folders)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == status, done.stdout[-5000:]
    return done.stdout


def plant_numpy(folder, version):
    """One that no job survives."""
    (folder / "numpy").mkdir(parents=True)
    (folder / "numpy/__init__.py").write_text("raise ImportError('the wrong NumPy')")
    (record := folder / f"numpy-{version}.dist-info").mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: numpy\nVersion: {version}\n")
    return str(folder)


def assert_same_tables(folder, built):
    ours, theirs = (read_tables(one.glob("results/*.csv")) for one in (folder, built.folder))
    assert compare(ours, theirs).mismatches.sum() == 0
    assert len(pe.Results(folder).table("pricing"))


def test_snakemake_alone_builds_no_environment_to_read_the_workflow(snakemake, fresh):
    for command in "--dry-run", "--dag", "--list-rules", "--lint":
        call(snakemake, fresh, command)
    assert not (fresh / ".venv").exists()
    assert not (fresh / "results").exists()


def test_snakemake_alone_builds_the_environment_once(snakemake, project, built, tmp_path):
    """The jobs get the locked packages, whatever the user's path holds."""
    path = {"PYTHONPATH": plant_numpy(tmp_path / "my packages", "1.26.0")}
    output = call(snakemake, project, *QUICK, "--forcerun", "simulate_pricing", **path)
    assert BUILDING in output
    assert "Report: " in output
    assert project.tables().keys() == built.tables().keys()
    assert_same_tables(project.folder, built)
    versions = json.loads((project / "results/run.json").read_bytes())["versions"]
    assert versions["numpy"] == metadata.version("numpy")
    assert "Nothing to be done" in call(snakemake, project, *QUICK, **path)
    assert BUILDING not in call(snakemake, project, "list_links", *QUICK, "--force")


def test_an_old_snakemake_is_pointed_to_run(fresh, tmp_path):
    output = call(install_snakemake(tmp_path / "venv", "8.30.0"), fresh, status=1)
    assert "needs Snakemake 9.27 or newer. Try: ./run snakemake --cores all" in output
    assert "Traceback" not in output


@pytest.mark.parametrize(
    "change",
    [
        "del snakemake.settings.types.DeploymentMethod",
        "del snakemake.common.NOTHING_TO_BE_DONE_MSG",
        "snakemake.__version__ = '10.0.0'",
        "snakemake.__version__ = '10.0.0.dev3'",
    ],
)
def test_a_later_snakemake_is_pointed_to_run(built, change):
    """None is released, so ours is altered once it has loaded."""
    done = built.python("-c", f"import snakemake.cli; {change}; snakemake.cli.main()", "--dry-run")
    assert done.returncode == 1
    said = r"This workflow cannot work with Snakemake \S+ Try: ./run snakemake --cores all"
    assert re.fullmatch(said, done.stderr.splitlines()[-1])
    assert "Traceback" not in done.stderr


@pytest.mark.skipif(not os.environ.get("PEER_EFFECTS_CONDA"), reason="opt-in")
def test_conda_gives_the_same_tables_in_a_clone_and_from_a_wheel(snakemake, fresh, built, tmp_path):
    assert shutil.which("conda")
    # At the pinned version, which pip would take for installed.
    python = re.search(r"python=(\d+\.\d+)", (ROOT / "envs/environment.yaml").read_text())[1]
    plant_numpy(tmp_path / f"local/lib/python{python}/site-packages", metadata.version("numpy"))
    user = {"PYTHONUSERBASE": str(tmp_path / "local"), "PYTHONNOUSERSITE": ""}
    asked = "figures/fig3_pricing.png", "--sdm", "conda", "--conda-prefix", tmp_path / "conda"
    assert "Activating conda environment" in call(snakemake, fresh, *asked, *QUICK, **user)
    assert not (fresh / ".venv").exists()
    assert_same_tables(fresh.folder, built)
    assert "Nothing to be done" in call(snakemake, fresh, *asked, *QUICK, **user)

    (install := installed.Install(tmp_path / "host")).add_wheel_of(fresh)
    (install.packages / "matplotlib.py").write_text("raise ImportError('that of the host')")
    (work := tmp_path / "work").mkdir()
    quick = "--configfile", fresh / QUICK[1]
    installed.call(install.command, "reproduce", *asked, *quick, cwd=work, env=os.environ | user)
    assert_same_tables(work, built)
