"""A finding is one sentence of the paper that reports a simulation. Claims are its evidence."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pandas as pd

from .numbers import evidence, span
from .rule import REPRODUCED, UNTESTED, Claim, worst_of

COLUMNS = ["id", "kind", "statement", "paper", "ours", "verdict", "earlier_verdict", "evidence"]


class Finding(NamedTuple):
    id: str
    statement: str
    claims: Sequence[Claim]
    paper: str = "no number"  # where none of its claims has one
    kind: str = "simulation"  # or "remark", if it is not among the paper's reports of its figures
    caveat: str = ""  # on how we test it
    if_untested: str = "These settings give nothing to judge it by."


def findings_of(findings: Iterable[Finding], claims: pd.DataFrame) -> pd.DataFrame:
    """Their rows of findings.csv, from those of claims.csv."""
    return pd.DataFrame([_row(finding, claims) for finding in findings], columns=COLUMNS)


def _row(finding: Finding, claims: pd.DataFrame) -> tuple[str, ...]:
    rows = evidence(claims, *finding.claims)
    verdict = worst_of(rows.verdict)
    spans = [(claim, span(claim, claims)) for claim in finding.claims if claim.amount]
    ours = [f"{claim.sentence(amount)}." for claim, amount in spans if amount]
    if verdict == UNTESTED:
        ours = [finding.if_untested]
    elif not ours:
        ours = ["We find the same." if verdict == REPRODUCED else "We do not find this."]
    if verdict != UNTESTED and not all(amount for _, amount in spans):
        ours += ["These settings cannot test the rest of it."]
    said = " ".join(filter(None, [*ours, finding.caveat, *rows.note.dropna().unique()]))
    *others, last = [one.printed.text for one in finding.claims if one.label] or [finding.paper]
    paper = f"{', '.join(others)} and {last}" if others else last
    verdicts = verdict, worst_of(rows.earlier_verdict)
    return finding.id, finding.kind, finding.statement, paper, said, *verdicts, "simulation"
