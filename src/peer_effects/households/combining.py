"""Bills or readings, with many rows for each home, reduced to one row a piece at a time."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa

from ..files import InputError
from ..model.arguments import Floats
from .ids import read_ids
from .labels import is_blank
from .metered import warn_of_codes
from .reading.dates import as_days, date_format
from .reading.grids import HEAD, Grid, as_text
from .reading.table import Table

# A column of tallies is named for how two of its rows merge: sum, min or max.
Tallies: TypeAlias = pa.Table
SLACK = 0.1  # by which homes' first and last dates may differ, as a share of the usual period
MOST_DATE_COLUMNS = 2


def combine_rows(
    table: Table,
    use: Floats,
    pieces: Iterator[Grid],
    id: str,
    usage: str,
    measures: Sequence[str],
    groups: Sequence[str],
    how: str,
) -> Table:
    """``table`` holds the first piece, whose ``use`` has been read. Homes keep their order."""
    numeric = [name for name in measures if table.find(name) != table.find(usage)]
    labels = [name for name in groups if name not in numeric]
    dates = _reading_dates(table, id, [usage, *numeric, *labels])
    warn_of_codes(table, usage, use)
    _warn_of_meter_states(table, id, usage, use)
    _warn_of_repeats(table, id, list(dates))
    parts = [_tally(table, use, id, numeric, labels, dates)]
    for piece in pieces:
        table.take(piece)
        parts.append(_tally(table, table.numbers(usage, strict=True), id, numeric, labels, dates))
        if sum(map(len, parts)) > 2 * len(parts[0]):  # seldom enough to keep the time linear
            parts = [_merge(pa.concat_tables(parts))]
    homes = _merge(pa.concat_tables(parts)).sort_by("row min").to_pandas()
    homes.index = homes["row min"].to_numpy()

    counts = homes["count sum"]
    total = homes["use sum"].where(counts > 0)
    columns = {id: homes["id"], usage: total / counts if how == "mean" else total}
    for k, name in enumerate([*numeric, *labels]):
        _require_one_value(table, homes, k, name)
        columns[name] = homes[f"{k} min" if name in numeric else f"{k} spelling min"]
    _describe(table, homes, usage, how)
    cells = pd.concat(columns.values(), axis=1, ignore_index=True)
    grid = table.grid._replace(cells=cells, header=list(columns), stored=None)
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


def _warn_of_meter_states(table: Table, id: str, usage: str, use: Floats) -> None:
    steps = pd.Series(use).groupby(pd.factorize(table.column(id))[0]).diff().dropna()
    if len(steps) >= 3 * table.column(id).nunique() and (steps > 0).mean() > 0.95:
        table.record.warn(
            f"{table.name}: {usage} rises from each of a home's rows to the next. If it is the "
            "meter's running total, replace it with the use since the last reading."
        )


def _warn_of_repeats(table: Table, id: str, dates: Sequence[str]) -> None:
    """Two rows for one home and date may be a copy, or two channels such as use and generation."""
    keys = [table.column(name).name for name in (id, *dates)]
    if not dates or not (repeats := table.cells.duplicated(keys)).any():
        return
    if (copies := table.cells.duplicated().to_numpy()).any():
        table.record.warn(
            f"{table.where_all(copies)}: repeats an earlier row, and was counted too."
        )
    for name, column in table.others([id, *dates]).items():
        is_words = not as_text(column.head(HEAD)).str.contains(r"\d").any()
        if is_words and table.cells.duplicated([*keys, column.name]).sum() < repeats.sum() / 2:
            table.record.warn(
                f"{table.name}: a home has rows for one date that differ in {name}, and all were "
                "combined. Remove any that are not its use, such as generation."
            )


def _tally(
    table: Table,
    use: Floats,
    id: str,
    numeric: Sequence[str],
    labels: Sequence[str],
    dates: dict[str, str],
) -> Tallies:
    is_read = ~np.isnan(use)
    columns = {
        "id": read_ids(table, id),
        "row min": table.cells.index.to_numpy(),
        "use sum": np.nan_to_num(use),
        "count sum": is_read.astype(int),
        "missing sum": (~is_read).astype(int),
        "negative sum": (use < 0).astype(int),
    }
    if dates:
        days = [as_days(table.column(name), form) for name, form in dates.items()]
        columns["day min"] = np.where(is_read, np.fmin.reduce(days), np.nan)
        columns["day max"] = np.where(is_read, np.fmax.reduce(days), np.nan)
    for k, name in enumerate([*numeric, *labels]):
        if name in numeric:
            values = table.numbers(name)
        else:
            spelling = _label(table, name)
            columns[f"{k} spelling min"], values = spelling, spelling.str.lower()
        columns[f"{k} min"] = columns[f"{k} max"] = values
    return _merge(pa.table({name: pa.array(v, from_pandas=True) for name, v in columns.items()}))


def _label(table: Table, name: str) -> pd.Series:
    codes, distinct = pd.factorize(table.text(name))
    text = distinct.to_series()
    return text.mask(is_blank(text, table.dialect.missing)).iloc[codes]


def _merge(tallies: Tallies) -> Tallies:
    merges = [(name, name.split()[-1]) for name in tallies.column_names if name != "id"]
    merged = tallies.group_by("id", use_threads=False).aggregate(merges)
    names = {f"{name}_{merge}": name for name, merge in merges}
    return merged.rename_columns(names).select(tallies.column_names)


def _require_one_value(table: Table, homes: pd.DataFrame, k: int, name: str) -> None:
    low, high = homes[f"{k} min"], homes[f"{k} max"]
    if (differs := low.notna() & (low != high)).any():
        row = differs.idxmax()
        raise InputError(
            f"{table.name}: row {row}: the rows of home {homes['id'][row]!r} disagree in column "
            f"{name}, with {low[row]} and {high[row]}. Give each home one value there."
        )


def _describe(table: Table, homes: pd.DataFrame, usage: str, how: str) -> None:
    record, counts = table.record, homes["count sum"][homes["count sum"] > 0]
    missing, negative = (int(homes[f"{kind} sum"].sum()) for kind in ("missing", "negative"))
    record.facts |= {"combine": how, "missing_readings": missing}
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
