"""Bills or readings, with many rows for each home, reduced to one row a piece at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa

from ..files import InputError
from ..model.arguments import Floats
from .ids import read_ids
from .labels import is_blank
from .metered import warn_of_codes, warn_of_repeats, warn_of_running_totals
from .reading.dates import as_days, date_format
from .reading.grids import Grid
from .reading.limits import MOST_HOMES, require_at_most
from .reading.table import Table

# A column of tallies is named for how two of its rows merge: sum, min or max.
Tallies: TypeAlias = pa.Table
SLACK = 0.1  # by which homes' first and last dates may differ, as a share of the usual period
MOST_DATE_COLUMNS = 2


class Columns(NamedTuple):
    id: str
    usage: str
    numeric: Sequence[str]  # each of these and of the labels has one value for a home
    labels: Sequence[str]


class _Labels:
    """Numbers for a column's labels, whatever their case. They merge far faster than text."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._spellings: dict[int, str] = {}

    def number(self, text: pd.Series, missing: Sequence[str]) -> Floats:
        codes, distinct = pd.factorize(text)
        numbers = np.full(len(distinct), np.nan)
        is_named = ~is_blank(distinct.to_series(), missing)
        for k, label in zip(np.flatnonzero(is_named), distinct[is_named].tolist(), strict=True):
            numbers[k] = number = self._numbers.setdefault(label.casefold(), len(self._numbers))
            self._spellings.setdefault(number, label)
        return numbers[codes]

    def spell(self, numbers: pd.Series) -> pd.Series:
        return numbers.map(self._spellings)


def combine_rows(
    table: Table, use: Floats, pieces: Iterator[Grid], columns: Columns, how: str
) -> Table:
    """``table`` holds the first piece, whose ``use`` has been read. Homes keep their order."""
    id, usage = columns.id, columns.usage
    numeric = [name for name in columns.numeric if table.find(name) != table.find(usage)]
    labels = [name for name in columns.labels if name not in numeric]
    columns = Columns(id, usage, numeric, labels)
    dates = _reading_dates(table, id, [usage, *numeric, *labels])
    warn_of_codes(table, usage, use)
    warn_of_running_totals(table, id, usage, use)
    warn_of_repeats(table, id, list(dates))
    labelled = {name: _Labels() for name in labels}
    parts = [_tally(table, use, columns, dates, labelled)]
    for piece in pieces:
        table.take(piece)
        parts.append(_tally(table, table.numbers(usage, strict=True), columns, dates, labelled))
        if sum(map(len, parts)) > 3 * len(parts[0]):  # seldom enough to keep the time linear
            parts = [_merge(pa.concat_tables(parts))]
            require_at_most(table.name, len(parts[0]), MOST_HOMES, "homes")
    homes = _merge(pa.concat_tables(parts)).sort_by("row min").to_pandas()
    homes.index = homes["row min"].to_numpy()

    counts = homes["count sum"]
    total = homes["use sum"].where(counts > 0)
    values = {id: homes["id"], usage: total / counts if how == "mean" else total}
    for k, name in enumerate([*numeric, *labels]):
        low, high = homes[f"{k} min"], homes[f"{k} max"]
        if name in labelled:
            low, high = labelled[name].spell(low), labelled[name].spell(high)
        _require_one_value(table, homes["id"], name, low, high)
        values[name] = low
    _describe(table, homes, usage, how)
    cells = pd.concat(values.values(), axis=1, ignore_index=True)
    grid = table.grid._replace(cells=cells, header=list(values), stored=None)
    # A code stands for a reading. A sum that equals one is no code.
    combined = Table(grid, None, table.dialect._replace(missing=()), table.record)
    combined.rows, combined.decimals = table.rows, table.decimals
    return combined


def _reading_dates(table: Table, id: str, taken: Sequence[str]) -> dict[str, str]:
    """The columns of dates that change within a home, unlike the day that it moved in."""
    forms = {name: date_format(column) for name, column in table.others([id, *taken]).items()}
    homes = table.column(id).nunique()
    changing = [
        (name, form)
        for name, form in forms.items()
        if form
        and table.header.count(name) == 1
        and len(table.cells.iloc[:, [table.find(id), table.find(name)]].drop_duplicates()) > homes
    ]
    return dict(changing[:MOST_DATE_COLUMNS])


def _tally(
    table: Table, use: Floats, columns: Columns, dates: dict[str, str], labelled: dict[str, _Labels]
) -> Tallies:
    is_read = ~np.isnan(use)
    rows = {
        "id": read_ids(table, columns.id),
        "row min": table.cells.index.to_numpy(),
        "use sum": np.nan_to_num(use),
        "count sum": is_read.astype(int),
        "missing sum": (~is_read).astype(int),
        "negative sum": (use < 0).astype(int),
    }
    if dates:
        days = [as_days(table.column(name), form) for name, form in dates.items()]
        rows["day min"] = np.where(is_read, np.fmin.reduce(days), np.nan)
        rows["day max"] = np.where(is_read, np.fmax.reduce(days), np.nan)
    for k, name in enumerate([*columns.numeric, *columns.labels]):
        if name in labelled:
            values = labelled[name].number(table.text(name), table.dialect.missing)
        else:
            values = table.numbers(name)
        rows[f"{k} min"] = rows[f"{k} max"] = values
    return _merge(pa.table({name: pa.array(v, from_pandas=True) for name, v in rows.items()}))


def _merge(tallies: Tallies) -> Tallies:
    merges = [(name, name.split()[-1]) for name in tallies.column_names if name != "id"]
    merged = tallies.group_by("id", use_threads=False).aggregate(merges)
    names = {f"{name}_{merge}": name for name, merge in merges}
    return merged.rename_columns(names).select(tallies.column_names)


def _require_one_value(
    table: Table, ids: pd.Series, name: str, low: pd.Series, high: pd.Series
) -> None:
    if (differs := low.notna() & (low != high)).any():
        row = differs.idxmax()
        raise InputError(
            f"{table.name}: row {row}: the rows of home {ids[row]!r} disagree in column "
            f"{name}, with {low[row]} and {high[row]}. Give each home one value there."
        )


def _describe(table: Table, homes: pd.DataFrame, usage: str, how: str) -> None:
    record, counts = table.record, homes["count sum"][homes["count sum"] > 0]
    missing, negative = (int(homes[f"{kind} sum"].sum()) for kind in ("missing", "negative"))
    record.facts |= {"combine": how, "missing_readings": missing}
    if counts.max() == 1:
        record.warn(f"{table.name}: no home has two rows to combine. Is --id the homes' column?")
    if missing:
        record.note(f"{table.name}: {missing:,} row(s) have no {usage}, and were left out.")
    if negative:
        record.warn(
            f"{table.name}: {negative:,} row(s) have a negative {usage}, which was set against the "
            "home's other rows. If it is a code, declare it with --missing."
        )
    signs = []
    if counts.nunique() > 1:
        signs.append(f"from {counts.min():,} to {counts.max():,} readings")
    if "day min" in homes and homes["day min"].notna().any():
        first, last = homes["day min"].dropna(), homes["day max"].dropna()
        slack = SLACK * (last - first).median()
        signs += [
            f"a {which} date from {_date(days.min())} to {_date(days.max())}"
            for which, days in (("first", first), ("last", last))
            if np.ptp(days) > slack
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


def _date(day: float) -> str:
    return str(np.datetime64(int(day), "D"))
