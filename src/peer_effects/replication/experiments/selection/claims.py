"""What the paper expects of its classifier, and how we measure it."""

import math

import pandas as pd

from ...csv_format import Tables
from ...topologies import network
from ...verdicts.findings import Finding
from ...verdicts.rule import POSITIVE, Cell, Claim
from ..targeting.curves import has_gain_to_share


def least_shares(tables: Tables, column: str = "share") -> pd.DataFrame:
    """Each rule's least S_m, or its error: [network with a gain to share, rule]."""
    table = tables["selection"]
    with_gain = [t for t in table.topology.unique() if has_gain_to_share(tables["targeting"], t)]
    rows = table[table.topology.isin(with_gain) & (table.m < table.m.max())].dropna(subset="share")
    least = rows.loc[rows.groupby(["topology", "method"]).share.idxmin()]
    return least.pivot(index="topology", columns="method", values=column)


def classifier_over_heuristic(tables: Tables) -> list[Cell]:
    """On the network where it helps most. The two errors count as independent."""
    shares, errors = least_shares(tables), least_shares(tables, "se")
    if shares.empty:
        return []
    lifts = shares.classifier - shares.heuristic
    best = str(lifts.idxmax())
    se = math.hypot(errors.classifier[best], errors.heuristic[best])
    return [Cell(lifts[best], se, f"on the {network(best)}")]


IMPROVES = Claim(
    id="section5-classifier",
    title="Section V: a classifier improves on the heuristic",
    says="On the network where it helps most, the classifier raises the least share",
    amount="by {}",
    printed=POSITIVE,
    cells=classifier_over_heuristic,
    unit=" points",
)
CLAIMS = [IMPROVES]
FINDINGS = [
    Finding(
        "classifier",
        "A classifier on three features could improve the heuristic.",
        [IMPROVES],
        paper="not tried",
        kind="remark",
        caveat="Its algorithm and label are our reading.",
    )
]
