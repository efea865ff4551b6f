"""The reviewer's run: default settings, on a machine unlike the one that made the reference."""

import platform

import nbformat
import pandas as pd
import pytest
import yaml
from oracles import ROOT

from peer_effects.replication.pages.closing import closing_lines

pytestmark = pytest.mark.slow

SEEDS = "figures/reference/seeds.csv"
ELSEWHERE = {
    "NUMBA_CPU_NAME": "generic",
    "LC_ALL": "C",
    "PYTHONCOERCECLOCALE": "0",
    "PYTHONUTF8": "0",  # so that any file opened without an encoding is ASCII
}
if platform.machine() == "x86_64":
    ELSEWHERE["OPENBLAS_CORETYPE"] = "Nehalem"
    ELSEWHERE["NPY_DISABLE_CPU_FEATURES"] = "X86_V3 X86_V4 AVX512_ICL AVX512_SPR"


def text_outputs(path):
    """Of each cell. Pictures are left out, as their pixels differ between machines."""
    return [
        [output.get("text") or output.data["text/plain"] for output in cell.outputs]
        for cell in nbformat.read(path, as_version=4).cells
        if cell.cell_type == "code"
    ]


def refreshed_files(project):
    patterns = "figures/reference/*", "notebooks/*.ipynb", "docs/*.md", "README.md"
    paths = [path for pattern in patterns for path in project.folder.glob(pattern)]
    return {str(path.relative_to(project.folder)): path.read_bytes() for path in paths}


def test_the_default_run(fresh, browse):
    fresh.edit("figures/reference/uncertainty.csv", "\n1,144,1.0041", "\n1,144,1.0051")
    # As if the stored seeds were from before a change that altered this verdict.
    fresh.edit(SEEDS, "\n3,fig3-peak,reproduced", "\n3,fig3-peak,close")
    output = fresh.run("--set-threads", "simulate_pricing=2", env=ELSEWHERE, fails=True)
    assert "\n1 of" in output  # so every other table matched
    assert "uncertainty.csv: line 3 (correct 1): norm is 1.0041" in output
    assert len(output.splitlines()) <= 200
    assert "Borderline" in (fresh / "results/findings.csv").read_text(encoding="utf-8")
    report = (fresh / "results/report.html").read_text(encoding="utf-8")
    assert "DO NOT MATCH" in report
    assert "no git metadata" in report
    assert "settings are not the paper" not in report

    for stored in ROOT.glob("notebooks/*.ipynb"):
        executed = text_outputs(fresh / "results/notebooks" / stored.name)
        assert text_outputs(stored) == executed, "./run snakemake --cores all refresh_reference"

    manifest = {
        entry["file"] for entry in yaml.safe_load((ROOT / "codecheck.yml").read_bytes())["manifest"]
    }
    assert all((fresh / file).is_file() for file in manifest)
    assert manifest >= {f"figures/{path.name}" for path in (fresh / "figures").glob("*.pdf")}

    # One seed will do here. test_seeds.py compares the others.
    seeds = "src/peer_effects/replication/experiments/sensitivity/seeds.py"
    fresh.edit(seeds, "range(10)", "range(9, 10)")
    fresh.run("refresh_reference")
    after_one_pass = refreshed_files(fresh)
    assert b"Borderline" not in after_one_pass["figures/reference/findings.csv"]
    for executed in (fresh / "results/notebooks").iterdir():
        assert (fresh / "notebooks" / executed.name).read_bytes() == executed.read_bytes()
    stored = pd.read_csv(ROOT / SEEDS).query("seed == 9").reset_index(drop=True)
    assert pd.read_csv(fresh / SEEDS).equals(stored)
    fresh.run()
    fresh.run("refresh_reference")
    again = refreshed_files(fresh)
    assert [name for name in again if again[name] != after_one_pass[name]] == []
    matched, *verdicts, place = (fresh / "results/summary.txt").read_text().splitlines()
    assert matched.endswith("match figures/reference.")
    findings = pd.read_csv(fresh / "results/findings.csv")
    assert verdicts == closing_lines(findings, pd.read_csv(fresh / "results/theorems.csv"))
    assert place == "Report: results/report.html"

    assert (fresh / "results/report.html").stat().st_size < 5e6
    page = browse(fresh / "results/report.html", 1280)
    assert len(page.locator("body").inner_text().split()) <= 2500
    summary = page.locator("#summary")
    assert summary.bounding_box()["y"] + summary.bounding_box()["height"] <= 900
    assert "where the paper says about 1" in summary.inner_text()
