"""Rules for choosing households, scored against the best subset, as in Fig. 4.

Use follows the paper's linear equilibrium (5), even in a draw where that is negative.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..model.arguments import Floats, Ints, Mask
from ..model.equilibrium import baseline
from ..model.market import Market
from .moments import Z95, Estimate
from .rules import Chooser
from .tally import Block, Tally, as_block, count_violations

OUTCOMES = ("profit", "peak_consumption", "mean_consumption", "least_consumption")
TIE = 1e-12  # profits closer than this share of revenue count as equal
EVERY_M_UP_TO, SPREAD = 40, 20  # households; and with more, the steps from 0 to n
Optimum = Callable[[Market, Floats, Ints], tuple[Mask, Mask]]  # as `every_subset`


class Solved(NamedTuple):
    """A batch of markets, solved for each m. The first m is 0, and the first method the optimum."""

    outcomes: dict[str, Floats]  # by name in OUTCOMES; each [method, m, draw]
    is_same_choice: Mask  # [method, m, draw]: whether it earns as much as the best subset
    is_proved: Mask  # [m, draw]
    violations: Ints


def sizes_for(n: int, wanted: Sequence[int] | None = None) -> Ints:
    """The values of m, ascending from 0."""
    if wanted is not None:
        return np.union1d([0], np.array(wanted, int))
    return np.linspace(0, n, (n if n <= EVERY_M_UP_TO else SPREAD) + 1).round().astype(int)


def every_subset(markets: Market, p: Floats, sizes: Ints) -> tuple[Mask, Mask]:
    """The best subsets [draw, m, household], and that each is proved, [draw, m]."""
    from ..targeting.exhaustive import search_subsets  # summaries need no compiler

    sets = search_subsets(markets, p).selected[:, sizes]
    return sets, np.ones(sets.shape[:2], bool)


def solve(
    markets: Market,
    p: Floats,
    expected: Floats,
    rules: Mapping[str, Chooser],
    sizes: Ints,
    optimum: Optimum,
) -> Solved:
    """At the prices p, and with ``expected`` as the heuristic's E[x]. Both are [draw, 1]."""
    from ..targeting.outcomes import outcomes_of  # summaries need no compiler

    best, is_proved = optimum(markets, p, sizes)
    subsets = [best, *(choose(markets, p, expected, sizes) for choose in rules.values())]
    found = np.array([outcomes_of(markets, p, sets) for sets in subsets])
    profit, tie = found[:, 0], TIE * abs(p * baseline(markets, p)).sum(axis=-1)
    # A rule that is as good stands for the optimum, so that a tie shows no difference at all.
    for rule in found[:0:-1]:
        np.copyto(found[0], rule, where=rule[0] >= profit[0] - tie)
    outcomes = dict(zip(OUTCOMES, found.swapaxes(0, 1), strict=True))
    violations = count_violations(markets, p, outcomes["least_consumption"][1:].min(axis=(0, 1)))
    return Solved(outcomes, profit >= profit[0] - tie, is_proved.T, violations)


def block_of(solved: Solved) -> Block:
    """The cells are [method, m]. Changes are tallied, and not levels, which would drown them."""
    profit, peak = solved.outcomes["profit"], solved.outcomes["peak_consumption"]
    gain = profit - profit[0, 0]
    results = {
        "profit": [profit[0, 0], gain, gain[0], profit - profit[1]],
        "peak": [peak[0, 0], peak - peak[0, 0]],
        "counts": [100.0 * solved.is_same_choice, 100.0 * solved.is_proved],
    }
    return as_block(results) | {"violations": solved.violations}


def share_of_gain(achieved: Estimate, possible: Estimate, ends_at_n: bool = False) -> Estimate:
    """S_m of (19), [..., m]. It is NaN where even the best choice gains nothing.

    The paper's curve ``ends_at_n``, where no choice is left. So there it is 100 % even of a loss,
    if it has a gain to share at every m before.
    """
    has_gain = possible.value > 0
    if ends_at_n:
        has_gain[..., -1] |= has_gain[..., 1:-1].all(axis=-1)
    return 100 * (achieved / possible).only_where(has_gain)


def summary(
    tally: Tally, rules: Sequence[str], sizes: Ints, ends_at_n: bool = False
) -> pd.DataFrame:
    """A row for each m and method. `simulate.TargetingStudy` explains the columns."""
    nobody, gain, possible, lead = tally.moments["profit"].estimates()
    first_peak, peak_change = tally.moments["peak"].estimates()
    same_choice, proved = tally.moments["counts"].estimates()
    columns = {"profit": nobody.value + gain.value, "peak": first_peak.value + peak_change.value}
    paired = {
        "gain": 100 * (gain / abs(nobody)),
        "share": share_of_gain(gain, possible, ends_at_n),
        "lead": 100 * (lead / abs(nobody)),
        "peak_change": 100 * (peak_change / abs(first_peak)),
    }
    for name, estimate in paired.items():
        value, se = estimate.value, estimate.se
        columns |= {name: value, f"{name}_se": se}
        columns |= {f"{name}_low": value - Z95 * se, f"{name}_high": value + Z95 * se}
    columns |= {"same_choice": same_choice.value, "proved": proved.value}
    cells = pd.MultiIndex.from_product([sizes.tolist(), ["optimal", *rules]], names=["m", "method"])
    return pd.DataFrame({name: v.T.ravel() for name, v in columns.items()}, cells).reset_index()


def proof_warning(summary: pd.DataFrame) -> str:
    """Empty if every optimum is proved."""
    if not (unproved := 100 - summary.proved.min()) > 1e-9:
        return ""
    return (
        f"Up to {unproved:.3g} % of the optima at one m are not proved, so shares may be too high."
    )
