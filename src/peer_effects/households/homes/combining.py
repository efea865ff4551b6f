"""Bills, readings or periods, reduced to one row for each home, a piece of the file at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
import pandas as pd
import pyarrow as pa

from ...files import InputError
from ...model.arguments import Floats
from ...reading.cells.limits import MOST_HOMES, require_at_most
from ...reading.tables.dates import as_days, date_format
from ...reading.tables.table import Table
from . import checks
from .columns import Columns
from .groups import fold, group_labels, is_blank
from .ids import MERGED, ROUNDED, require_ids, rounded_ids
from .rows import Rows
from .series import warn_of_running_totals

SLACK = 0.1  # by which homes' first and last dates may differ, as a share of the usual period
MOST_DATE_COLUMNS = 2


class _Labels:
    """Numbers for a column's labels, whatever their case. They merge far faster than text."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self.spellings: dict[int, str] = {}

    def number(self, text: pd.Series, missing: Sequence[str]) -> Floats:
        codes, distinct = pd.factorize(text)
        numbers = np.full(len(distinct), np.nan)
        is_named = ~is_blank(distinct.to_series(), missing)
        named = distinct[is_named]
        for k, label, key in zip(
            np.flatnonzero(is_named), named.tolist(), fold(named).tolist(), strict=True
        ):
            numbers[k] = number = self._numbers.setdefault(key, len(self._numbers))
            self.spellings.setdefault(number, label)
        return numbers[codes]


def combine_rows(
    first: Rows, rest: Iterator[Rows], columns: Columns, how: str
) -> tuple[Table, int]:
    """A table with the sum or mean of each home's readings, and how many readings were missing.

    The homes keep their order, and the numbers of their first rows.
    """
    table, dates = first.table, _reading_dates(first, columns)
    warn_of_running_totals(first, columns)
    checks.warn_of_total_period(first, columns)
    checks.warn_of_repeats(table.only(~np.isnan(first.use)), has_dates=bool(dates))
    # A home has one value in each of these. Measures are numbers already, and groups are labels.
    places: dict[str, _Labels | None] = {name: _Labels() for name in columns.groups}
    places |= dict.fromkeys(columns.measures)
    if len(columns.use) == 1:
        places = {k: v for k, v in places.items() if table.find(k) != table.find(columns.usage)}

    parts, rows_read = [], 0
    for rows in chain([first], rest):
        rows_read += rows.table.rows_read
        require_ids(rows, columns.id)
        parts.append(_tally(rows, dates, places))
        if sum(map(len, parts)) > 3 * len(parts[0]):  # seldom enough to keep the time linear
            parts = [_merge(pa.concat_tables(parts))]
            require_at_most(table.name, len(parts[0]), MOST_HOMES, "homes")
    homes = _merge(pa.concat_tables(parts)).sort_by("row min").to_pandas()
    homes.index = homes["row min"].to_numpy()
    homes["is_rounded"] = rounded_ids(homes["id"], table.column(columns.id))
    if homes["is_rounded"].any():
        _refuse_merged_homes(first, columns, homes, has_dates=bool(dates))
    _warn_of_coverage(table, homes, columns.usage, how)

    counts = homes["count sum"]
    total = homes["use sum"].where(counts > 0)
    values = {columns.id: homes["id"], columns.usage: total / counts if how == "mean" else total}
    values |= _one_value_each(homes, places, table.name)
    cells = pd.concat(values.values(), axis=1, ignore_index=True)
    grid = table.grid._replace(cells=cells, delimiter=None, stored=None)
    dialect = table.dialect._replace(missing=())  # a sum that equals a code is not missing
    combined = replace(table, grid=grid, header=list(values), dialect=dialect, rows_read=rows_read)
    return combined, int(homes["missing sum"].sum())


def _one_value_each(
    homes: pd.DataFrame, places: dict[str, _Labels | None], file: str
) -> Iterator[tuple[str, pd.Series]]:
    """Each column of groups or measures, if every home's rows agree in it."""
    for k, (name, labels) in enumerate(places.items()):
        low, high = homes[f"{k} min"], homes[f"{k} max"]
        if labels:
            low, high = low.map(labels.spellings), high.map(labels.spellings)
        if len(rows := homes.index[low.notna() & (low != high)]):
            row = rows[0]
            advice = MERGED if homes["is_rounded"][row] else "Give each home one value there."
            raise InputError(
                f"{file}: row {row}: the rows of home {homes['id'][row]!r} disagree in column "
                f"{name}, with {low[row]} and {high[row]}. {advice}"
            )
        yield name, low


def _reading_dates(rows: Rows, columns: Columns) -> dict[str, str]:
    """The format of each column of dates that changes within a home, unlike the day it moved in."""
    table, homes = rows.table, rows.ids.nunique()
    forms = {name: date_format(column) for name, column in table.others(columns.taken).items()}
    changing = [
        (name, form)
        for name, form in forms.items()
        if form
        and table.header.count(name) == 1
        and len(pd.concat([rows.ids, table.column(name)], axis=1).drop_duplicates()) > homes
    ]
    return dict(changing[:MOST_DATE_COLUMNS])


def _tally(rows: Rows, dates: dict[str, str], places: dict[str, _Labels | None]) -> pa.Table:
    """A row for each home. A column is named for how two of its rows merge: sum, min or max."""
    table, is_read = rows.table, ~np.isnan(rows.readings)
    tally = {
        "id": rows.ids,
        "row min": table.cells.index.to_numpy(),
        "use sum": np.nansum(rows.readings, axis=1),
        "count sum": is_read.sum(axis=1),
        "missing sum": (~is_read).sum(axis=1),
        "negative sum": (rows.readings < 0).sum(axis=1),
    }
    if dates:
        days = [as_days(table.column(name), form) for name, form in dates.items()]
        tally["day min"] = np.where(is_read.any(axis=1), np.fmin.reduce(days), np.nan)
        tally["day max"] = np.where(is_read.any(axis=1), np.fmax.reduce(days), np.nan)
    for k, (name, labels) in enumerate(places.items()):
        if labels:
            values = labels.number(group_labels(table, name), table.dialect.missing)
        else:
            values = table.numbers([name])[:, 0]
        tally[f"{k} min"] = tally[f"{k} max"] = values
    return _merge(pa.table({name: pa.array(v, from_pandas=True) for name, v in tally.items()}))


def _merge(tallies: pa.Table) -> pa.Table:
    merges = [(name, name.split()[-1]) for name in tallies.column_names if name != "id"]
    merged = tallies.group_by("id", use_threads=False).aggregate(merges)
    names = {f"{name}_{merge}": name for name, merge in merges}
    return merged.rename_columns(names).select(tallies.column_names)


def _refuse_merged_homes(
    first: Rows, columns: Columns, homes: pd.DataFrame, has_dates: bool
) -> None:
    """A rounded id stands for two homes if it has too many rows, or two rows for one time."""
    table, ids = first.table, homes["id"]
    sizes = homes["count sum"] + homes["missing sum"]
    is_merged = sizes >= 2 * sizes.quantile(0.5, "higher")
    if has_dates:
        but_for_use = pd.DataFrame(table.others(columns.use))
        is_merged |= ids.isin(first.ids[but_for_use.duplicated() & ~table.cells.duplicated()])
    if len(merged := ids[homes["is_rounded"] & is_merged]):
        raise InputError(
            f"{table.name}: row {merged.index[0]}: the id {merged.iloc[0]!r} has been rounded, and "
            f"has the rows of more than one home. {ROUNDED}"
        )


def _warn_of_coverage(table: Table, homes: pd.DataFrame, usage: str, how: str) -> None:
    record, counts = table.record, homes["count sum"][homes["count sum"] > 0]
    if counts.max() == 1:
        record.warn(f"{table.name}: no home has two rows to combine. Is --id the homes' column?")
    if missing := homes["missing sum"].sum():
        record.note(f"{table.name}: {missing:,} missing reading(s) of {usage} were left out.")
    if negative := homes["negative sum"].sum():
        record.warn(
            f"{table.name}: {negative:,} row(s) have a negative {usage}, which was set against the "
            "home's other rows. If it is a code, declare it with --missing."
        )
    signs = []
    if counts.nunique() > 1:
        signs.append(f"from {counts.min():,} to {counts.max():,} readings")
    if "day min" in homes and homes["day min"].notna().any():
        first, last = (pd.to_datetime(homes[f"day {end}"], unit="D") for end in ("min", "max"))
        slack = SLACK * (last - first).median()
        signs += [
            f"a {which} date from {days.min():%Y-%m-%d} to {days.max():%Y-%m-%d}"
            for which, days in (("first", first), ("last", last))
            if days.max() - days.min() > slack
        ]
    if signs:
        effect = {
            "sum": "A sum makes a home with a short period look light; --combine mean does not.",
            "mean": "A mean is fair only if the rows are equally long and the seasons alike.",
        }
        record.warn(
            f"{table.name}: the homes may cover unequal periods: they have "
            f"{', and '.join(signs)}. {effect[how]}"
        )
