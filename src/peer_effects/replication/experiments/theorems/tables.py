"""Run every check, and tabulate the searches and the examples."""

from fractions import Fraction

import pandas as pd

from . import (
    discrimination,
    effects,
    equilibrium,
    hardness,
    means,
    single_price,
    treatment,
    uncertainty,
)
from .check import GROUPS, examine, group
from .consequences import PapersMarkets

IN_THE_PAPERS_ORDER = [
    *("theorem-1", "assumption-1", "katz-bonacich", "eigenvalues", "theorem-2", "theorem-2-profit"),
    *("theorem-3", "lemma-1", "profit-order", "theorem-4", "theorem-4-proof", "theorem-5"),
    *("theorem-6", "theorem-7", "lemma-2", "theorem-8", "more-treated", "larger-sets", "theorem-9"),
    *("norm-of-w", "gershgorin", "theorem-10", "np-hard", "unlike-users", "similar-users"),
]
MODULES = (
    discrimination,
    effects,
    equilibrium,
    hardness,
    means,
    single_price,
    treatment,
    uncertainty,
)
THEOREMS = sorted(
    (theorem for module in MODULES for theorem in module.THEOREMS),
    key=lambda theorem: IN_THE_PAPERS_ORDER.index(theorem.id),
)
COLUMNS = [
    *("id", "title", "statement", "markets", "failures", "verdict", "example", "example_fails"),
    *("correction", "failures_after", "result", "grade", "gist", "change", "effect"),
    *("conclusion_falls", "conclusion_basis", "evidence", "proof", "note", "group"),
    *("printed_formula", "corrected_formula", "proof_anchor", "measured_effect", "moves_a_figure"),
]


def tables(markets: int, seed: int) -> dict[str, pd.DataFrame]:
    papers, rows, quantities = PapersMarkets(seed), [], []
    for theorem in THEOREMS:
        row, example = examine(theorem, markets, seed, papers)
        rows.append(row | {"group": group(theorem, row["verdict"])})
        for name, exact, library in example:
            fraction = str(exact) if isinstance(exact, Fraction) else None
            quantities.append((theorem.id, name, float(exact), fraction, float(library)))
    theorems = pd.DataFrame(rows, columns=COLUMNS)
    # A result is as costly as its worst part. A remark belongs to no result, and so to no group.
    by_result = theorems.groupby("result").group
    theorems["group"] = by_result.transform(lambda parts: max(parts, key=GROUPS.index))
    columns = ["id", "quantity", "value", "fraction", "library"]
    return {
        "theorems": theorems,
        "counterexamples": pd.DataFrame(quantities, columns=columns),
    }
