"""Our Snakefile as a module of someone's workflow, which has its own config.yaml and rules."""

import re
import shutil
import textwrap

import pandas as pd
import pytest
from oracles import ROOT
from project import QUICK, Project

import peer_effects as pe

THEIRS = """
configfile: "config.yaml"

rule all:
    input: "counted.txt"

module paper:
    snakefile: "{ours}/Snakefile"
    {options}

use rule * from paper as paper_*

rule figures:
    input: rules.paper_list_links.output
    output: "counted.txt"
    shell: "echo {{config[samples]}} $(type -t python) $(wc -l < {{input}}) > {{output}}"
"""


@pytest.fixture
def theirs(tmp_path):
    (folder := tmp_path / "their workflow").mkdir()
    (folder / "config.yaml").write_text("samples: mine\nhouseholds: all")
    return Project(folder)


@pytest.mark.parametrize(
    ("options", "links"), [("", 90 + 18 + 20), ("config: {'households': {'n': 4}}", 12 + 6 + 8)]
)
def test_their_first_rule_config_and_python_stay_theirs(theirs, built, options, links):
    (theirs / "Snakefile").write_text(THEIRS.format(ours=built.folder, options=options))
    theirs.run()
    assert (theirs / "counted.txt").read_text().split() == ["mine", "file", str(1 + links)]
    assert [path.name for path in theirs.folder.glob("results/*.csv")] == ["topologies.csv"]


@pytest.mark.slow
def test_the_manuals_example_with_a_prefix(theirs, built):
    page = (ROOT / "docs/pipeline.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(module .*?)```", page, re.DOTALL)
    example = textwrap.dedent(example).replace("../peer-effects", str(built.folder))
    (theirs / "Snakefile").write_text(example)
    theirs.run("paper_plot_pricing")
    assert (theirs / "paper/figures/fig3_pricing.pdf").exists()
    assert set(pd.read_csv(theirs / "paper/results/pricing.csv").topology) == {"ring"}
    assert "Nothing to be done" in theirs.run("paper_plot_pricing")


@pytest.mark.slow
def test_the_notebooks_and_the_report(theirs, built):
    """On top of the tables and figures of the finished run."""
    for folder in "results", "figures":
        shutil.copytree(built / folder, theirs / folder, ignore=shutil.ignore_patterns("reference"))
    for name in "run.json", "reference_check.csv", "notebooks/model.ipynb", "summary.txt":
        (theirs / "results" / name).unlink()
    options = f"config: __import__('yaml').safe_load(open({str(built / QUICK[1])!r}))"
    (theirs / "Snakefile").write_text(THEIRS.format(ours=built.folder, options=options))
    theirs.run("paper_all")
    assert (theirs / "results/summary.txt").read_text() == (
        built / "results/summary.txt"
    ).read_text()
    assert pe.Results(theirs.folder).config.households.n == 6
    assert len(pe.Results(theirs.folder).table("claims"))
