"""What a theorem's check consists of, and the verdict that follows from running it."""

import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ....model.arguments import Mask
from ....studies.sampling import generator
from .assumptions import Situation, assumptions
from .consequences import Effect, PapersMarkets

PATIENCE = 200  # batches in a row without one admissible market, after which a search gives up
ROUNDING = 1e-9  # quantities this close count as equal, since the searches draw exact ties

Grade = Literal["misprint", "missing condition", "approximation", "wrong formula"]
# By what a fault costs a reader, from the least. Only checks that go wrong lead to the last two.
GROUPS = ["holds as meant", "needs a condition", "wrong formula", "unproved", "refuted"]
LINE_BREAK = r" \\ "


class Batch(NamedTuple):
    """A statement tried on a batch of random markets. The masks have one entry for each."""

    situations: list[Situation]  # all that the statement speaks of
    is_true: Mask
    applies: Mask | bool = True  # the statement's own conditions, beyond the paper's assumptions
    waives_assumption_1: bool = False  # for a statement about what happens without it


Trial = Callable[[np.random.Generator], Batch]


class Quantity(NamedTuple):
    name: str
    exact: Fraction | float  # a float where the closed form is irrational
    library: Any  # the same quantity from the library, in floating point


@dataclass(frozen=True)
class Example:
    """A market in exact arithmetic. One that breaks an assumption cannot be made."""

    setting: str
    situations: list[Situation]
    quantities: list[Quantity]
    fails: bool  # whether the statement is false here, decided exactly
    waives_assumption_1: bool = False

    def __post_init__(self) -> None:
        if not self.situations:
            raise ValueError("an example must name its market and its prices")
        for situation in self.situations:
            is_met = assumptions(situation, self.waives_assumption_1)
            if broken := [name for name in is_met if not is_met[name]]:
                raise ValueError(f"the example breaks what the paper assumes: {', '.join(broken)}")


@dataclass(frozen=True, kw_only=True)
class Erratum:
    grade: Grade
    change: str  # the correction in a few plain words
    correction: str
    was_meant: bool = False  # whether the paper's own text shows that the condition was assumed
    printed_formula: tuple[str, ...] = ()  # lines of TeX, each narrow enough for a phone
    corrected_formula: tuple[str, ...] = ()
    trials: list[Trial]  # one for each thing that the correction asserts
    example: Callable[[], Example]
    effect: Callable[[PapersMarkets], Effect]


@dataclass(frozen=True, kw_only=True)
class Theorem:
    id: str
    result: str = ""  # the numbered result that this is evidence on; none for a side remark
    title: str
    gist: str  # the statement in a few plain words
    statement: str
    trial: Trial
    proof: str = ""  # the heading in docs/methods.md that proves it, or proves its correction
    note: str = ""  # what a reader should know of a statement that holds
    measured: Callable[[PapersMarkets], str] | None = None  # a sentence to end the note with
    excluded_case: Callable[[], Example] | None = None  # shows why the paper's condition is needed
    erratum: Erratum | None = None


def close(one: ArrayLike, other: ArrayLike) -> Mask:
    return np.abs(np.subtract(one, other)) <= 1e-8 + 1e-6 * np.abs(other)


def all_close(one: ArrayLike, other: ArrayLike) -> Mask:
    """Whether the two agree for every household of a market."""
    return np.all(close(one, other), axis=-1)


def admissible(batch: Batch) -> Mask:
    """The markets that meet the statement's conditions, and the paper's in every situation."""
    if not batch.situations:
        raise ValueError("a trial must name its markets and their prices")
    size = len(batch.is_true)
    by_situation = [assumptions(one, batch.waives_assumption_1) for one in batch.situations]
    met = [mask for masks in by_situation for mask in masks.values()]
    return np.all(np.concatenate(met, axis=None).reshape(-1, size), axis=0) & batch.applies


def failures(trial: Trial, markets: int, seed: int, name: str) -> int:
    """In how many of this many admissible markets the statement is false."""
    rng = generator(seed, "theorems", zlib.crc32(name.encode()))
    wanted, found, in_vain = markets, 0, 0
    while wanted:
        batch = trial(rng)
        is_true = batch.is_true[admissible(batch)][:wanted]
        wanted -= len(is_true)
        found += int(np.sum(~is_true))
        in_vain = 0 if len(is_true) else in_vain + 1
        if in_vain == PATIENCE:
            raise RuntimeError(f"the search for {name} finds no market that meets its assumptions")
    return found


def examine(
    theorem: Theorem, markets: int, seed: int, papers: PapersMarkets
) -> tuple[dict[str, Any], list[Quantity]]:
    """One row of theorems.csv, and the quantities of the example."""
    found = failures(theorem.trial, markets, seed, theorem.id)
    not_refuted = f"not refuted in {markets:,} trials"
    row = {key: getattr(theorem, key) for key in ("id", "title", "statement", "gist")}
    row |= {"markets": markets, "failures": found, "conclusion_falls": False}
    row |= {key: getattr(theorem, key) or None for key in ("result", "proof", "note")}
    row["proof_anchor"] = re.sub(r"[^\w -]", "", theorem.proof).lower().replace(" ", "-") or None
    if found:
        row |= {"verdict": "refuted", "evidence": "random trials"}
    elif theorem.proof and not theorem.erratum:
        row |= {"verdict": "holds", "evidence": "proof"}
    else:
        row |= {"verdict": not_refuted, "evidence": "random trials"}
    if theorem.measured:
        row["note"] = f"{theorem.note} {theorem.measured(papers)}"
    if theorem.excluded_case:
        case = theorem.excluded_case()
        return row | {"example": case.setting}, case.quantities
    if not (erratum := theorem.erratum):
        return row, []
    example = erratum.example()
    left = sum(failures(trial, markets, seed, theorem.id) for trial in erratum.trials)
    row |= {"example": example.setting, "example_fails": bool(example.fails)}
    row |= {"correction": erratum.correction, "failures_after": left}
    for key in "printed_formula", "corrected_formula":
        row[key] = LINE_BREAK.join(getattr(erratum, key)) or None
    if found or example.fails:
        effect = erratum.effect(papers)
        fault = "exact counterexample" if example.fails else "random trials"
        repair = "refuted" if left else "proved" if theorem.proof else not_refuted
        row |= {"verdict": "refuted" if left else "corrected", "grade": erratum.grade}
        row |= {"evidence": f"{fault}; correction {repair}"}
        row |= {"change": erratum.change, "effect": effect.in_words()}
        row |= {"conclusion_falls": bool(effect.conclusion_falls), "conclusion_basis": effect.basis}
        row |= {"measured_effect": effect.measured or None, "moves_a_figure": effect.moves_a_figure}
    return row, example.quantities


def group(theorem: Theorem, verdict: str) -> str:
    """Our judgement of a statement, which counts only if its checks bear it out."""
    if verdict == "refuted":
        return "refuted"
    if verdict not in ("holds", "corrected") or not theorem.proof:
        return "unproved"
    if erratum := theorem.erratum:
        if erratum.grade == "wrong formula":
            return "wrong formula"
        if erratum.grade == "missing condition" and not erratum.was_meant:
            return "needs a condition"
    return "holds as meant"
