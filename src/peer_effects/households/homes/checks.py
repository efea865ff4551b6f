"""Checks of metered use, for each home or for each bill or reading."""

import numpy as np

from ...files import InputError
from ...model.arguments import Floats
from ...reading.cells.grids import HEAD
from ...reading.tables.table import Table
from .columns import Columns
from .rows import Rows, row_sums

OUTLIER = 30  # times the median use
# 99, 9998, 999.9 and so on, in the single precision in which Stata may hold them
NINES = np.subtract.outer(10.0 ** np.arange(2, 10), [1, 2, 0.1, 0.01, 0.001]).astype(np.float32)


def check_use(table: Table, column: str, use: Floats) -> None:
    """Refuse use that the model cannot take, and warn of a home that dwarfs the rest."""
    table.require(~((use > 0) & (use < 1e-50)), f"{column} is too small. Write 0 for no use.")
    if (use < 0).sum() > (use > 0).sum():
        raise InputError(
            f"{table.where_all(use < 0)}: {column} is negative in most homes. Write use as a "
            "positive number, or declare a code for missing values with --missing."
        )
    if not (use > 0).any():
        raise InputError(f"{table.name}: no home has any use in column {column}")
    largest, total = int(np.nanargmax(use)), use[use > 0].sum()
    if use[largest] > max(OUTLIER * np.median(use[use > 0]), total / 20):
        table.record.warn(
            f"{table.where(largest)}: this home has {use[largest] / total:.0%} of all use, so it "
            "dominates the calibration and the profit. Check its value."
        )


def warn_of_codes(rows: Rows, column: str) -> None:
    """A code for missing use stands far above the other values, or recurs and is made of nines."""
    positive = rows.readings[rows.readings > 0]
    values, counts = np.unique(positive, return_counts=True)
    if len(values) < 4:
        return
    is_top, recurs = values == values[-1], counts > 1
    is_nines = np.isin(values.clip(max=1e10).astype(np.float32), NINES)
    is_spike = recurs & (counts > 2 * counts.mean() + 3 * np.sqrt(counts.mean()))
    is_spike |= recurs & (counts > counts[~is_nines].max(initial=0))
    is_apart = values > 3 * values[-2]
    is_code = is_apart & (is_nines | recurs) | is_nines & (is_top & recurs | is_spike)
    for code, count in zip(values[is_code], counts[is_code], strict=True):
        rows.table.record.warn(
            f"{rows.table.where_all((rows.readings == code).any(axis=1))}: {column} is {code:.7g}, "
            f"which makes {count * code / positive.sum():.0%} of all use. If that is a code for a "
            f"missing value, add --missing {code:.10g}."
        )


def warn_of_total_period(rows: Rows, columns: Columns) -> None:
    """A run of periods can take in the sheet's own column of totals."""
    if len(columns.use) < 3:
        return
    for name, own in zip(columns.use, rows.readings[:HEAD].T, strict=True):
        is_total = np.isclose(2 * own, row_sums(rows.readings[:HEAD]), rtol=0.01)
        if is_total[own > 0].sum() > 0.9 * (own > 0).sum():
            rows.table.record.warn(
                f"{rows.table.name}: column {name} is the sum of the other periods, so the use was "
                "counted twice. Leave it out of --periods."
            )


def warn_of_repeats(table: Table, has_dates: bool) -> None:
    """Two like rows for one home and date may be a copy."""
    if has_dates and (copies := table.cells.duplicated().to_numpy()).any():
        table.record.warn(
            f"{table.where_all(copies)}: repeats an earlier row, and was counted too. Remove it if "
            "it is a copy."
        )
