"""Rows that sum or average other rows. Arithmetic finds them, whatever their language."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Ints, Mask
from .reading.grids import as_text
from .reading.table import Table

# These need not add up, as when a total is stale or a row holds the median.
LABEL = r"((.* )?(sub-?)?totals?|sum|summe|gesamt|average|mean|median|all):?( \(.*\))?"
REASON = "a total or an average"
TOLERANCE = 2e-3  # for parts that were rounded after they were added
FEWEST_PARTS, FEWEST_IF_ID_DIFFERS = 5, 3  # with fewer, a sum may be chance
LONGEST_RUN = 2000  # under a subtotal that nothing marks
MOST_COLUMNS = 12  # in which a label is looked for


def drop_labelled_totals(table: Table, id: str) -> None:
    ids = table.text(id)
    label = ids.where(ids != "", as_text(table.cells.iloc[:, 0]))
    table.drop(label.str.fullmatch(LABEL, case=False).to_numpy(bool), REASON)


def drop_totals(table: Table, id: str, use: Floats, groups: Sequence[str], sure: bool) -> Mask:
    """Drop them, and return which rows are left. Unless ``sure``, ask about any that look real."""
    use, ids = np.nan_to_num(use), table.text(id)
    marks = [(mark, FEWEST_IF_ID_DIFFERS) for mark in _rare_marks(ids, "^$", r"^\D*$", " ", r"\D")]
    id_differs = np.any([np.zeros(len(use), bool), *(mark for mark, _ in marks)], axis=0)
    for column in list(table.others([id]).values())[:MOST_COLUMNS]:
        marks += [(mark, FEWEST_PARTS) for mark in _rare_marks(column, "^$", r"^\D*$")]
    codes = [pd.factorize(table.text(name))[0] for name in groups]
    kept = np.ones(len(use), bool)

    def candidates() -> Iterator[tuple[Mask, bool]]:
        odd = id_differs[kept]
        for mark, fewest in marks:
            yield _sums_of_runs(use[kept], mark[kept], fewest), True
        unmarked = [_sums_of_groups(use[kept], group[kept]) for group in (*codes, 0 * kept)]
        for found in (*unmarked, _tiling(use[kept]), _tiling(use[kept][::-1])[::-1]):
            yield found, bool(odd[found].all())
        for part in (odd.cumsum() - odd, odd.cumsum(), *(group[kept] for group in codes)):
            yield _statistics_of_parts(use[kept], odd, part), True
        has_totals = not kept.all() or any(s["reason"] == REASON for s in table.record.skipped)
        yield _statistics_at_the_end(use[kept], odd, has_totals), True

    # Once the subtotals are gone, a grand total is the sum of what is left.
    while candidate := next((one for one in candidates() if one[0].any()), None):
        found, is_evident = np.zeros(len(use), bool), candidate[1]
        found[kept] = candidate[0]
        if not (is_evident or sure):
            raise InputError(
                f"{table.where_all(found)}: the use of {ids.iloc[found.argmax()]!r} is the sum of "
                "other rows. If it is a total, add --totals skip; if it is a home, --totals keep."
            )
        kept &= ~found
    table.drop(~kept, REASON)
    return kept


def _rare_marks(column: pd.Series, *patterns: str) -> list[Mask]:
    """Ways in which a few cells differ from the rest, such as having no digit."""
    if pd.api.types.is_numeric_dtype(column):
        marks = [column.isna().to_numpy()]
    else:
        text = as_text(column)
        marks = [text.str.contains(pattern).to_numpy(bool) for pattern in patterns]
    return [mark for mark in marks if 0 < mark.sum() <= len(mark) / 2]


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
    """The mean. A home may well equal the others' count or maximum, unless it follows a total."""
    is_last = np.logical_and.accumulate(marked[::-1])[::-1].copy()
    homes = use[~is_last & (use != 0)]
    if not is_last.any() or len(np.unique(homes)) < FEWEST_PARTS:
        return np.zeros(len(use), bool)
    statistics = np.array([homes.mean(), np.median(homes), homes.min(), homes.max(), len(homes)])
    matches = _agree(use[is_last, None], statistics[: None if has_totals else 1], TOLERANCE / 4)
    is_last[np.flatnonzero(is_last)] = matches.any(axis=1)
    return is_last
