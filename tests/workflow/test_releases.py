"""What each release stored must open, whole, in this one."""

import json
import re
import shutil

import nbformat
import numpy as np
import pandas as pd
import pytest
import yaml
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook
from oracles import ROOT
from project import QUICK

import peer_effects as pe
from peer_effects.replication.config.loading import load_config
from peer_effects.replication.config.settings import flatten
from peer_effects.replication.experiments.pricing import METRICS
from peer_effects.replication.store.blocks import read_blocks

pytestmark = pytest.mark.slow

releases = pytest.mark.parametrize(
    "stored", sorted(ROOT.glob("tests/releases/*")), ids=lambda path: path.name
)


@releases
def test_the_config_keeps_its_meaning(stored):
    written = flatten(yaml.safe_load((stored / "config.yaml").read_bytes()))
    assert written.items() <= flatten(load_config(stored / "config.yaml").model_dump()).items()


@releases
def test_the_results_open(stored):
    results = pe.Results(stored, allow_stale=True)
    (block,) = read_blocks(stored / "results/blocks/pricing/1-of-1.npz")
    by_metric = block["mean"] if "mean" in block else [block[f"{k}.mean"] for k in METRICS]
    means = np.reshape(by_metric, (len(METRICS), -1)).T.ravel()  # the table runs case by case
    assert results.table("pricing")["mean"].tolist() == pytest.approx(means.tolist())
    assert results.config.pricing.gammas == [0.1]


@releases
def test_a_run_on_top_of_them_gives_the_same(stored, fresh):
    shutil.copytree(stored, fresh.folder, dirs_exist_ok=True)
    # Snakemake's own records are not stored, so it takes the command that the first run prints.
    _, command = fresh.refuses("results/pricing.csv", "--config", "pricing={gammas: [0.1]}")
    assert "set_aside" not in fresh.rebuild(command)
    before = pd.read_csv(stored / "results/pricing.csv")
    pd.testing.assert_frame_equal(pe.Results(fresh.folder).table("pricing")[list(before)], before)


@releases
def test_every_rule_name_is_still_a_target(stored, built):
    rules = dict(line.split() for line in (stored / "rules.txt").read_text().splitlines())
    assert set(rules) <= set(re.findall(r"^\w+", built.run("--list-rules"), re.MULTILINE))
    built.run("--dry-run", *(name for name, kind in rules.items() if kind == "target"), *QUICK)


@releases
def test_the_notebooks_from_init_still_run(stored, built, monkeypatch):
    """All in one real kernel, as Jupyter would run them."""
    cells = [
        cell
        for path in sorted(stored.glob("notebooks/*.ipynb"))
        for cell in [new_code_cell("%reset -f"), *nbformat.read(path, as_version=4).cells]
    ]
    for number, cell in enumerate(cells):
        cell.id = str(number)
    assert len(cells) > 40
    monkeypatch.setenv("PYTHONPATH", str(built / "src"))
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        new_notebook(cells=cells), km=kernel, kernel_name="python3", timeout=600
    )
    client.comm_open_handlers["jupyter.widget"] = lambda _: None  # answering one can hang nbclient
    executed = json.dumps(client.execute(cwd=built / "notebooks", cleanup_kc=True))
    assert "Traceback" not in executed
    assert executed.count("image/png") >= 7


@pytest.mark.parametrize("release", ["1.1.0", "1.2.0"])
def test_an_experiment_added_by_a_releases_recipe_still_runs(fresh, release):
    shutil.copytree(ROOT / f"tests/releases/{release}/recipe", fresh.folder, dirs_exist_ok=True)
    last = 'include: "workflow/rules/verdict.smk"'
    fresh.edit("Snakefile", last, f'include: "workflow/rules/degrees.smk"\n{last}')
    fresh.run("results/degrees.csv")
    assert list(pe.Results(fresh.folder).table("degrees").degree) == [9, 1.8, 2]
    fresh.run("results/degrees.csv", "--config", "households={n: 5}")
    assert list(pe.Results(fresh.folder).table("degrees").degree) == [4, 1.6, 2]


def test_a_format_from_the_future_is_refused_and_left_alone(project):
    project.edit(
        "results/receipts/results/pricing.csv.json", '"format_version": 2', '"format_version": 99'
    )
    tables = project.tables()
    assert "Upgrade peer-effects" in project.run(fails=True)
    assert project.tables() == tables
