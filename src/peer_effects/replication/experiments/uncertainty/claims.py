"""What the paper says of Fig. 1, and how we measure it."""

from functools import partial
from itertools import pairwise

from ...csv_format import Tables
from ...verdicts.findings import Finding
from ...verdicts.rule import Cell, Claim, above, trend


def steps(tables: Tables, column: str, sign: int) -> list[Cell]:
    table = tables["uncertainty"]
    return [
        Cell(sign * step, 0, f"from {before} to {after} correct guesses")
        for step, (before, after) in zip(
            table[column].diff().iloc[1:], pairwise(table.correct), strict=True
        )
    ]


def margins(tables: Tables) -> list[Cell]:
    table = tables["uncertainty"]
    return [
        Cell(room, 0, f"with {correct} correct guesses")
        for room, correct in zip(table.ratio_min - table.bound, table.correct, strict=True)
    ]


NORM_FALLS = Claim(
    id="fig1-norm-falls",
    title="Fig. 1: the mismatch falls",
    says="Each further correct assignment lowers the norm",
    printed=trend("falls"),
    cells=partial(steps, column="norm", sign=-1),
    measured="the fall at each step",
    unit="",
)
BOUND_RISES = Claim(
    id="fig1-bound-rises",
    title="Fig. 1: the bound rises",
    says="Each further correct assignment raises the bound (16)",
    printed=trend("rises"),
    cells=partial(steps, column="bound", sign=1),
    measured="the rise at each step",
    unit="",
)
BOUND_MET = Claim(
    id="fig1-bound-met",
    title="Fig. 1: profit meets the bound",
    says="Our check, not the paper's claim: each guess earns at least (16)",
    printed=above(-2e-9, "not claimed"),  # equality meets a bound
    cells=margins,
    measured="the margin",
    unit="",
    bears_on="theorem-9",
)

CLAIMS = [NORM_FALLS, BOUND_RISES, BOUND_MET]
FINDINGS = [
    Finding(
        "fig1-trend",
        "The more of the network the seller guesses right, the smaller its error, "
        "and the higher the profit that it is sure of.",
        [NORM_FALLS, BOUND_RISES],
    )
]
