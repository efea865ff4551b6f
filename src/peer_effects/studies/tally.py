"""What the Monte Carlo experiments keep of each block of draws, and how it becomes a table.

A block holds, for each metric, the moments of the quantities that are compared on it. Its leading
axes are the experiment's cells, such as [topology, gamma].
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..model.arguments import Floats, Ints
from ..model.market import Market
from .blocks import DRAWS_IN_BLOCK
from .moments import Estimate, Moments, merge, moments_of

Block = dict[str, np.ndarray]
Axes = Mapping[str, Sequence]  # the labels along each leading axis, by the axis's name
VIOLATIONS = ("breaks_assumption_1", "priced_out", "negative_consumption")


class Tally(NamedTuple):
    draws: int
    moments: dict[str, Moments]  # by metric
    violations: Ints  # [..., kind]: the draws of each kind in VIOLATIONS

    def at(self, index: int) -> "Tally":
        """The cells at one place on the first axis."""
        moments = {
            metric: Moments(draws, mean[index], scatter[index])
            for metric, (draws, mean, scatter) in self.moments.items()
        }
        return Tally(self.draws, moments, self.violations[index])


def count_violations(market: Market, p: Floats | float, least_use: Floats) -> Ints:
    """Of the draws, how many are of each kind in VIOLATIONS."""
    priced_out = (market.a <= p).any(axis=-1)
    broken = priced_out | (market.b <= market.gamma).any(axis=-1)
    return np.array([broken.sum(), priced_out.sum(), (least_use < 0).sum()])


def as_block(results: Mapping[str, Iterable[Floats | float]]) -> Block:
    """From each metric's quantities, whose values are [..., draw]."""
    block = {}
    for metric, quantities in results.items():
        draws, block[f"{metric}.mean"], block[f"{metric}.scatter"] = moments_of(quantities)
    return block | {"draws": np.array(draws)}


def stack(blocks: Iterable[Block]) -> Block:
    """Lay blocks of the same draws side by side, along a new first axis."""
    blocks = list(blocks)
    arrays = {name: np.stack([block[name] for block in blocks]) for name in blocks[0]}
    return arrays | {"draws": blocks[0]["draws"]}


def as_tally(block: Block) -> Tally:
    draws = int(block["draws"])
    metrics = [name.removesuffix(".mean") for name in block if name.endswith(".mean")]
    moments = {k: Moments(draws, block[f"{k}.mean"], block[f"{k}.scatter"]) for k in metrics}
    return Tally(draws, moments, block["violations"])


def combine(first: Tally, second: Tally) -> Tally:
    moments = {k: merge(first.moments[k], second.moments[k]) for k in first.moments}
    return Tally(first.draws + second.draws, moments, first.violations + second.violations)


def total(blocks: Iterable[Block]) -> Tally:
    """Always folded in block order, so that the split into jobs cannot change a digit."""
    return reduce(combine, map(as_tally, blocks))


def percent_above(one: Estimate, other: Estimate) -> Estimate:
    """Positive if ``one`` is the greater, even where both are losses."""
    return 100 * ((one - other) / abs(other))


def pieces(markets: Market, cells: int) -> Iterator[slice]:
    """Runs of draws that are small enough to work on, if each takes this many numbers."""
    size = min(max(1, 60_000 // cells), DRAWS_IN_BLOCK)
    return (slice(start, start + size) for start in range(0, len(markets), size))


def estimate_table(
    axes: Axes, columns: Sequence[str], estimates: Mapping[tuple[str, str], Estimate]
) -> pd.DataFrame:
    """A row for each cell and estimate. ``columns`` name the key's two parts, the value and se."""
    found = {key: (e.value.ravel().tolist(), e.se.ravel().tolist()) for key, e in estimates.items()}
    rows = [
        (*cell, *key, values[k], errors[k])
        for k, cell in enumerate(product(*axes.values()))
        for key, (values, errors) in found.items()
    ]
    return pd.DataFrame(rows, columns=[*axes, *columns])


def most_broken(violations: pd.DataFrame) -> float:
    """The greatest percentage of draws that break Assumption 1, in a `violation_table`."""
    return float((100 * violations.breaks_assumption_1 / violations.draws).max())


def violation_table(axes: Axes, tally: Tally) -> pd.DataFrame:
    counts = tally.violations.reshape(-1, len(VIOLATIONS))
    cells = zip(product(*axes.values()), counts, strict=True)
    rows = [(*cell, tally.draws, *found) for cell, found in cells]
    return pd.DataFrame(rows, columns=[*axes, "draws", *VIOLATIONS])
