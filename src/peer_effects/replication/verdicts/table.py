"""claims.csv: the evidence on the figures and on the theorems, in one table."""

from typing import Any

import pandas as pd

from ..config.schema import Verdicts
from ..csv_format import Tables
from ..experiments.targeting.claims import CLAIMS
from .rule import COLUMNS, judge


def claims_table(tables: Tables, draws: int, tolerances: Verdicts) -> pd.DataFrame:
    simulated = [judge(claim, tables, draws, tolerances) for claim in CLAIMS]
    proved = [_as_claim(theorem) for _, theorem in tables["theorems"].iterrows()]
    return pd.DataFrame([*simulated, *proved], columns=COLUMNS)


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
