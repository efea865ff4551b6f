"""claims.csv and findings.csv, from every experiment's claims and from the theorems."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from ..config.shared import Verdicts
from ..csv_format import Tables
from ..experiments import of_each
from .findings import findings_of
from .numbers import evidence
from .rule import COLUMNS, DIFFERS, REPRODUCED, UNTESTED, judge, worst_of

CLAIMS = [claim for module in of_each("claims") for claim in module.CLAIMS]
FINDINGS = [finding for module in of_each("claims") for finding in module.FINDINGS]
TENDENCY = {  # what the simulation adds to the remark more-treated, by its verdict
    REPRODUCED: "Our simulation reproduces the tendency: use falls as the heuristic targets more.",
    DIFFERS: "At these settings, our simulation does not reproduce the tendency.",
    UNTESTED: "These settings cannot test the tendency.",
}


def claims_table(tables: Tables, draws: int, tolerances: Verdicts) -> pd.DataFrame:
    simulated = [judge(one, id, tables, draws, tolerances) for one in CLAIMS for id in one.ids]
    proved = [_as_claim(theorem) for _, theorem in tables["theorems"].iterrows()]
    return pd.DataFrame([*simulated, *proved], columns=COLUMNS)


def findings_table(
    claims: pd.DataFrame, theorems: pd.DataFrame, seeds: pd.DataFrame | None = None
) -> pd.DataFrame:
    """With ``seeds``, a verdict that another seed changes is marked as borderline."""
    simulated = findings_of(FINDINGS, claims)
    proved = pd.DataFrame(_of_theorems(theorems), columns=simulated.columns)
    is_remark = simulated.kind == "remark"
    findings = pd.concat([simulated[~is_remark], proved, simulated[is_remark]], ignore_index=True)
    use_falls = evidence(claims, *(one for one in CLAIMS if one.bears_on == "more-treated"))
    tendency = TENDENCY[worst_of(use_falls.verdict)]
    findings.loc[findings.id == "more-treated", "ours"] += f" {tendency}"
    if seeds is not None:
        findings["ours"] += [
            _borderline_note(verdict, seeds.verdict[seeds.id == name])
            for name, verdict in zip(findings.id, findings.verdict, strict=True)
        ]
    return findings


def evidence_for(finding: str, claims: pd.DataFrame, theorems: pd.DataFrame) -> pd.DataFrame:
    simulated = [claim for one in FINDINGS if one.id == finding for claim in one.claims]
    simulated += [claim for claim in CLAIMS if claim.bears_on == finding]
    ids = set(theorems.id[theorems.result.fillna(theorems.id) == finding])
    return claims[claims.id.isin(ids | set(evidence(claims, *simulated).id))]


def _borderline_note(verdict: str, by_seed: pd.Series) -> str:
    changed = by_seed[by_seed != verdict]
    if changed.empty:
        return ""
    verdicts = "” or “".join(changed.unique())
    return f" Borderline: {len(changed)} of {len(by_seed)} seeds give “{verdicts}”."


def _as_claim(theorem: pd.Series) -> dict[str, Any]:
    ours = f"false in {theorem.failures:,} of {theorem.markets:,} random markets"
    if pd.notna(theorem.example_fails) and theorem.example_fails:
        ours += (
            f" and in an exact example; the correction is false in {theorem.failures_after:,.0f}"
        )
    return {name: theorem[name] for name in ("id", "title", "statement", "verdict")} | {
        "paper": "true as stated",
        "ours": ours,
        "cells": theorem.markets,
        "agreeing": theorem.markets - theorem.failures,
        "earlier_verdict": theorem.verdict,
    }


def _of_theorems(theorems: pd.DataFrame) -> Iterator[tuple[str, ...]]:
    """The numbered results, each judged by the first of its parts to fail. Then the remarks."""
    for name, parts in theorems.groupby("result", sort=False):
        failed = parts[parts.verdict != "holds"]
        deciding = parts.iloc[0] if failed.empty else failed.iloc[0]
        yield str(name), "theorem", parts.gist.iloc[0], *_judgement(deciding)
    for _, remark in theorems[theorems.result.isna()].iterrows():
        yield remark.id, "remark", remark.gist, *_judgement(remark)


def _judgement(theorem: pd.Series) -> tuple[str, ...]:
    """The columns from ``paper`` on. An erratum's verdict is its grade, under either rule."""
    if theorem.verdict == "corrected":
        ours, verdict = " ".join(theorem[["change", "measured_effect"]].dropna()), theorem.grade
    elif theorem.verdict == "holds":
        ours = theorem.note if pd.notna(theorem.note) else "Nothing needs to change."
        verdict = theorem.verdict
    else:
        true_in = theorem.markets - theorem.failures
        ours = f"It is true in {true_in:,} of {theorem.markets:,} random markets."
        verdict = theorem.verdict
    return "true as stated", ours, verdict, verdict, theorem.evidence
