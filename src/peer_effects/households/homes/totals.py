"""Rows that sum or average other rows.

Two signs can speak for a total: its arithmetic, and a label, which is a word such as Total or an id
of another form than the rest. With both, the row is skipped. With one, there is a warning, or a
question if the row looks like any other home.
"""

from collections.abc import Iterator
from enum import Enum, auto

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Ints, Mask
from ...reading.cells.grids import as_text
from ...reading.tables.numbers import numbers_or_nan
from ...reading.tables.table import Table
from .columns import Columns
from .rows import Rows, row_sums

LABEL = r"((.* )?(sub-?)?totals?|sum|summe|gesamt|average|mean|median|all):?( \(.*\))?"
STATISTICS = {"aver": "mean", "mean": "mean", "medi": "median"}  # by a label's first letters
REASON = "a total or an average"
TOLERANCE = 2e-3  # for parts that were rounded after they were added
FEWEST_PARTS = 5  # with fewer, a sum may be chance
LONGEST_RUN = 2000  # of rows under a subtotal that nothing marks
MOST_COLUMNS = 12  # in which a label is looked for


class Evidence(Enum):
    """How much speaks for a total."""

    SURE = auto()
    LIKELY = auto()
    OPEN = auto()


def without_named_totals(table: Table, columns: Columns, choice: str | None) -> Table:
    """Skip rows with a label such as Total. They may hold remarks, so the use is not yet read."""
    ids = table.text(columns.id)
    labels = ids.where(ids != "", as_text(table.cells.iloc[:, 0]))
    named = labels.str.fullmatch(LABEL, case=False).to_numpy(bool)
    if choice == "keep" or not named.any():
        return table
    if choice is None and not named.all():
        use = _use_beside_labels(table, columns, named)
        doubtful = named & ~_adds_up(use, named, labels, list(map(table.text, columns.groups)))
        is_alike, has_use = _like_homes(table, columns, use, named), use > 0
        reason = "does not add up, though its label says total or average"
        _settle(table, labels, doubtful & is_alike & has_use, Evidence.OPEN, reason)
        _settle(table, labels, doubtful & (is_alike | has_use), Evidence.LIKELY, reason)
    return table.without(named, REASON)


def without_totals(rows: Rows, columns: Columns, choice: str | None) -> Rows:
    """Skip rows that arithmetic shows to be totals, whatever their language."""
    if choice == "keep":
        return rows
    table, use = rows.table, np.nan_to_num(rows.use)
    marks = _marks(rows, columns)
    groups = [pd.factorize(table.text(name))[0] for name in columns.groups]
    kept = np.ones(len(use), bool)
    # Once the subtotals are gone, a grand total is the sum of what is left.
    while True:
        has_totals = not kept.all() or bool(first_total(table))
        left = {kind: [mark[kept] for mark in masks] for kind, masks in marks.items()}
        candidates = _candidates(use[kept], left, [group[kept] for group in groups], has_totals)
        if not (candidate := next((one for one in candidates if one[0].any()), None)):
            return rows.without(~kept, REASON)
        found = np.zeros(len(use), bool)
        found[kept], evidence, what = candidate
        if choice is None:
            _settle(table, rows.ids, found, evidence, f"is {what} of other rows")
        kept &= ~found


def first_total(table: Table) -> int | None:
    """The first row that has been skipped as a total so far."""
    return next((one["first_row"] for one in table.record.skipped if one["reason"] == REASON), None)


def _settle(table: Table, ids: pd.Series, rows: Mask, evidence: Evidence, reason: str) -> None:
    if evidence is Evidence.SURE or not rows.any():
        return
    doubt = f"{table.where_all(rows)}: the use of {ids[rows].iloc[0]!r} {reason}."
    if evidence is Evidence.OPEN:
        raise InputError(f"{doubt} If it is a total, add --totals skip; if a home, --totals keep.")
    table.record.warn(f"{doubt} It was skipped. If it is a home, add --totals keep.")


def _use_beside_labels(table: Table, columns: Columns, named: Mask) -> Floats:
    """The use of every row. A labelled row may hold words, or numbers in another style."""
    use = np.empty(len(table))
    use[~named] = row_sums(table.only(~named).numbers(columns.amounts, strict=True))
    mark = table.marks.get(columns.amounts[0], table.dialect.decimal or ".")
    cells = [numbers_or_nan(table.column(name)[named], mark) for name in columns.amounts]
    use[named] = row_sums(np.column_stack(cells))
    return use


def _adds_up(use: Floats, named: Mask, labels: pd.Series, groups: list[pd.Series]) -> Mask:
    """Which labelled rows match their label, for the rows above or below, a group or all."""
    homes, at = pd.Series(use).mask(named), np.flatnonzero(named)
    statistic = labels[named].str[:4].str.lower().map(STATISTICS).fillna("sum").to_numpy()
    starts, ends = (np.diff(named.astype(int), prepend=0) == step for step in (1, -1))
    parts = [ends.cumsum(), starts.cumsum(), np.zeros(len(use)), *(g.to_numpy() for g in groups)]
    found = np.zeros(len(use), bool)
    for part in parts:
        for name in set(statistic):
            expected = homes.groupby(part).transform(name).to_numpy(float)
            found[at] |= (statistic == name) & _agree(use[at], expected[at])
    return found


def _like_homes(table: Table, columns: Columns, use: Floats, named: Mask) -> Mask:
    """Which rows have a one-word id, no use beyond a home's, and the other cells of a home."""
    is_filled = table.cells.apply(as_text) != ""
    is_filled.iloc[:, list(map(table.find, columns.amounts))] = True
    usual = is_filled.loc[:, is_filled[~named].mean() > 0.5]
    is_alike = usual.all(axis=1).to_numpy() & table.text(columns.id).str.isalpha().to_numpy(bool)
    if usual.shape[1] <= 2:  # such a table shows little, so count the place at its top or bottom
        is_alike &= np.logical_or.accumulate(~named) & np.logical_or.accumulate(~named[::-1])[::-1]
    return is_alike & ~(use > 2 * np.nanmax(use[~named], initial=0))


def _marks(rows: Rows, columns: Columns) -> dict[str, list[Mask]]:
    """The ways in which a few rows differ from the rest: by their id, a word, or a blank cell."""
    ids, others = rows.ids, list(rows.table.others([columns.id]).values())[:MOST_COLUMNS]
    texts = [as_text(column) for column in others if not pd.api.types.is_numeric_dtype(column)]
    marks = {
        "id": [ids == "", *(ids.str.contains(odd) for odd in (r"^\D*$", " ", r"\D"))],
        "word": [text.str.fullmatch(r"\D+") for text in texts],
        "blank": [*(text == "" for text in texts), *(column.isna() for column in others)],
    }
    return {
        kind: [mark.to_numpy(bool) for mark in masks if 0 < mark.sum() <= len(ids) / 2]
        for kind, masks in marks.items()
    }


def _candidates(
    use: Floats, marks: dict[str, list[Mask]], groups: list[Ints], has_totals: bool
) -> Iterator[tuple[Mask, Evidence, str]]:
    """Sets of rows that may be totals, the surest first, and what each is of the other rows."""
    odd = np.any([np.zeros(len(use), bool), *marks["id"]], axis=0)
    for mark in *marks["id"], *marks["word"]:
        yield _sums_of_runs(use, mark, FEWEST_PARTS), Evidence.SURE, "the sum"
    for mark in marks["id"]:
        yield _sums_of_runs(use, mark, 3), Evidence.LIKELY, "the sum"
    for mark in marks["blank"]:
        yield _sums_of_runs(use, mark, FEWEST_PARTS), Evidence.LIKELY, "the sum"
    in_groups = [_sums_of_groups(use, group) for group in (*groups, np.zeros(len(use), int))]
    for found in *in_groups, _tiling(use), _tiling(use[::-1])[::-1]:
        yield found, Evidence.SURE if odd[found].all() else Evidence.OPEN, "the sum"
    # Any home could equal a mean, so these are never sure.
    statistic = "the mean, or a like statistic,"
    for part in odd.cumsum() - odd, odd.cumsum(), *groups:
        yield _statistics_of_parts(use, odd, part), Evidence.LIKELY, statistic
    yield _statistics_at_the_end(use, odd, has_totals), Evidence.LIKELY, statistic


def _agree(value: Floats, expected: Floats, tolerance: float = TOLERANCE) -> Mask:
    return (value > 0) & (abs(value - expected) <= tolerance * value)


def _sums_of_runs(use: Floats, marked: Mask, fewest: int) -> Mask:
    """The marked rows that sum the run of rows above them, or else below, if most of them do."""
    run, at = marked.cumsum(), np.flatnonzero(marked)
    sums = np.bincount(run, use * ~marked).astype(float)
    parts = np.bincount(run, (use != 0) & ~marked)
    found = np.zeros(len(use), bool)
    for side in slice(None, -1), slice(1, None):
        fits, sizes = _agree(use[at], sums[side]), parts[side]
        if fits.sum() >= (sizes > 0).sum() / 2 and sizes[fits].sum() >= max(fewest, 2 * fits.sum()):
            found[at[fits]] = True
            break
    return found


def _sums_of_groups(use: Floats, group: Ints) -> Mask:
    """The rows that sum the rest of their group, if most groups have one."""
    sums, parts = np.bincount(group, use), np.bincount(group, use != 0) - 1
    found = _agree(use, sums[group] - use) & (parts[group] > 1)
    is_usual = found.sum() >= (parts > 1).sum() / 2
    return found & is_usual & (parts[group][found].sum() >= max(FEWEST_PARTS, 3 * found.sum()))


def _tiling(use: Floats) -> Mask:
    """The rows that each sum those since the last, if such runs fill the table."""
    found, start = np.zeros(len(use), bool), 0
    while start < len(use) - 1:  # the last row may be a grand total
        run = use[start : start + LONGEST_RUN]
        if not len(ends := np.flatnonzero(_agree(run[2:], run.cumsum()[1:-1]))):
            return np.zeros(len(use), bool)
        found[start + ends[0] + 2], start = True, start + ends[0] + 3
    return found & (1 < found.sum() <= np.count_nonzero(use) / 5)


def _statistics_of_parts(use: Floats, marked: Mask, part: Ints) -> Mask:
    """The marked rows that give one statistic of the other rows in their part, if all parts do."""
    found, at = np.zeros(len(use), bool), np.flatnonzero(marked)
    if len(at) < 2:
        return found
    homes = pd.Series(use, part)[~marked & (use != 0)]
    by_part, at = homes.groupby(level=0), at[np.isin(part[at], homes.index)]
    parts = np.unique(part[at])
    # Among few values, or values that often recur, a home could match by chance.
    if len(parts) < 2 or homes.nunique() < max(len(homes) / 2, FEWEST_PARTS * len(parts)):
        return found
    for statistic in "mean", "median", "min", "max", "count":
        fits = _agree(use[at], by_part.agg(statistic)[part[at]].to_numpy(float))
        found[at[fits]] |= np.isin(parts, part[at[fits]]).all()
    return found


def _statistics_at_the_end(use: Floats, marked: Mask, has_totals: bool) -> Mask:
    """The last marked rows, if they give the mean. After a total, any statistic will do."""
    is_last = np.logical_and.accumulate(marked[::-1])[::-1].copy()
    homes = use[~is_last & (use != 0)]
    if not is_last.any() or len(np.unique(homes)) < FEWEST_PARTS:
        return np.zeros(len(use), bool)
    statistics = np.array([homes.mean(), np.median(homes), homes.min(), homes.max(), len(homes)])
    matches = _agree(use[is_last, None], statistics[: None if has_totals else 1], TOLERANCE / 4)
    is_last[np.flatnonzero(is_last)] = matches.any(axis=1)
    return is_last
