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
from .check import examine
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
    *("conclusion_falls", "conclusion_basis", "evidence", "proof", "note"),
]


def tables(markets: int, seed: int) -> dict[str, pd.DataFrame]:
    papers, rows, quantities = PapersMarkets(seed), [], []
    for theorem in THEOREMS:
        row, example = examine(theorem, markets, seed, papers)
        rows.append(row)
        for name, exact, library in example:
            fraction = str(exact) if isinstance(exact, Fraction) else None
            quantities.append((theorem.id, name, float(exact), fraction, float(library)))
    columns = ["id", "quantity", "value", "fraction", "library"]
    return {
        "theorems": pd.DataFrame(rows, columns=COLUMNS),
        "counterexamples": pd.DataFrame(quantities, columns=columns),
    }
