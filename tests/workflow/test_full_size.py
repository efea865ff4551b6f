"""The reviewer's run: default settings, on a machine unlike the one that made the reference."""

import platform

import pandas as pd
import yaml
from oracles import ROOT

ELSEWHERE = {
    "NUMBA_CPU_NAME": "generic",
    "LC_ALL": "C",
    "PYTHONCOERCECLOCALE": "0",
    "PYTHONUTF8": "0",  # so that any file opened without an encoding is ASCII
}
if platform.machine() == "x86_64":
    ELSEWHERE["OPENBLAS_CORETYPE"] = "Nehalem"
    ELSEWHERE["NPY_DISABLE_CPU_FEATURES"] = "X86_V3 X86_V4 AVX512_ICL AVX512_SPR"


def test_the_default_run(fresh):
    fresh.edit("figures/reference/uncertainty.csv", "\n1,144,1.0041", "\n1,144,1.0051")
    output = fresh.run("--set-threads", "simulate_pricing=2", env=ELSEWHERE, fails=True)
    assert "\n1 of" in output  # so every other table matched
    assert "uncertainty.csv: line 3 (correct 1): norm is 1.0041" in output
    report = (fresh / "results/report.html").read_text(encoding="utf-8")
    assert "DO NOT MATCH" in report
    assert "no git metadata" in report
    assert "settings are not the paper" not in report

    manifest = {
        entry["file"] for entry in yaml.safe_load((ROOT / "codecheck.yml").read_bytes())["manifest"]
    }
    assert all((fresh / file).is_file() for file in manifest)
    assert manifest >= {f"figures/{path.name}" for path in (fresh / "figures").glob("*.pdf")}

    fresh.run("refresh_reference")
    fresh.run()
    matched, verdicts, place = (fresh / "results/summary.txt").read_text().splitlines()
    assert matched.endswith("match figures/reference.")
    for verdict, count in pd.read_csv(fresh / "results/claims.csv").verdict.value_counts().items():
        assert f"{count} {verdict}" in verdicts
    assert place == "Report: results/report.html"
