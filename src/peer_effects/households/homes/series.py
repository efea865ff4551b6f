"""A home's rows as series in time: whether there are several, and whether they only rise."""

import re

import numpy as np
import pandas as pd

from ...reading.cells.grids import HEAD, as_text
from ...reading.tables.dates import as_days, date_format
from ...reading.tables.table import Table
from .columns import Columns
from .rows import Rows

# Only the table's structure accuses a column. These words and forms can excuse one.
TIME_NAME = "(?i)(slot|hour|day|week|month|quarter|qtr|season|year|period|interval|time|bill)s?$"
MONTH = r"(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\w*"
TIME = rf".*\d:\d\d.*|(19|20)\d\d|1\d{{9}}(000)?|(.*[ -])?(Q[1-4]|{MONTH})([ -].*)?"
STATUS = "(?i)quality|status|estimate"
MOST_KINDS = 6  # more labels than this are months, weekdays or the like
RARE = 0.2  # the share of rows below which a label seems a flag, such as "estimated"
SAMPLE = 200  # homes


def time_columns(table: Table, columns: Columns) -> dict[str, pd.Series]:
    """The spare columns that say when a row was metered."""
    return {
        name: column
        for name, column in table.others(columns.taken).items()
        if re.search(TIME_NAME, name)
        or as_text(column.head(HEAD)).str.fullmatch(TIME).mean() > 0.9
        or date_format(column.head(10 * HEAD))
    }


def are_kinds(pieces: list[Rows], name: str, times: list[str]) -> bool | None:
    """Whether the labels in this column part a home's rows into kinds, such as use and export.

    They do not if they flag a few rows, or follow the clock. None if no home has two labels.
    """
    cells = [pd.DataFrame({"": r.ids} | r.table.others([]))[["", name, *times]] for r in pieces]
    used = pd.concat(cells, ignore_index=True)[np.concatenate([abs(r.use) > 0 for r in pieces])]
    codes = pd.DataFrame(np.column_stack([pd.factorize(text)[0] for _, text in used.items()]))
    home, label, *when = codes.columns
    if (mixed := codes[codes.groupby(home)[label].transform("nunique") > 1]).empty:
        return None
    # Kinds run side by side: at one time, a home has as many rows of one as of another.
    counts = mixed.groupby([home, *when, label]).size().unstack()
    shared = counts[counts.count(axis=1) > 1]
    if (shared.min(axis=1) == shared.max(axis=1)).mean() > 0.5:
        return True
    follows_clock = when and codes.groupby(when)[label].nunique().max() == 1
    is_rare = mixed[label].value_counts(normalize=True).max() > 1 - RARE
    return not (follows_clock or is_rare or re.search(STATUS, f"{name} {used[name].unique()}"))


def warn_of_running_totals(rows: Rows, columns: Columns) -> None:
    """A meter's register only rises, from row to row or from period to period."""
    home = pd.factorize(rows.ids)[0]
    sample = home < SAMPLE
    table, home, use = rows.table.only(sample), home[sample], rows.use[sample]
    series = [(home.repeat(len(columns.use)), rows.readings[sample].ravel(), False)]
    for column in table.others(columns.taken).values():
        if column.nunique() <= MOST_KINDS:  # it may name the registers
            series.append((home * 10 + pd.factorize(column)[0], use, False))
    if times := _in_order(time_columns(table, columns)):
        # Each time's lowest reading is taken for one register, its next lowest for another.
        order = np.lexsort([use, *times[::-1], home])
        rank = pd.Series(use[order]).groupby([key[order] for key in (home, *times)]).cumcount()
        series.append((home[order] + SAMPLE * rank.to_numpy(), use[order], True))
    if any(_only_rises(*one) for one in series):
        rows.table.record.warn(
            f"{rows.table.name}: {columns.usage} rises from each of a home's readings to the next. "
            "If it is the meter's running total, replace it with the use since the last reading."
        )


def _only_rises(series: np.ndarray, readings: np.ndarray, is_oldest_first: bool) -> bool:
    values = pd.Series(readings, series).dropna()
    steps = values.groupby(level=0).diff()
    moves = (steps / values)[abs(steps.to_numpy()) > 0]  # a register may stand still
    each = len(moves) / max(moves.index.nunique(), 1)
    # Bills fall too, from winter to summer, but steeply and for half a year at most.
    may_be_newest_first = not is_oldest_first and (each > 6 or moves.median() > -0.05)
    one_way = max((moves > 0).mean(), may_be_newest_first * (moves < 0).mean())
    return bool(each >= 3 and len(moves) > len(values) / 4 and one_way > 0.95)


def _in_order(times: dict[str, pd.Series]) -> list[np.ndarray]:
    """Numbers by which rows sort in time: the coarsest first, such as year before month."""
    keys, clocks = [], []
    for column in sorted(times.values(), key=pd.Series.nunique):
        if (text := as_text(column)).str.contains(r"\d:\d\d").all():
            clocks.append(text.str.extract(r"(\d\d?):(\d\d)").to_numpy(float) @ [60, 1])
        if (form := date_format(column)) or text.str.isdecimal().all():
            keys.append(as_days(column, form) if form else text.to_numpy(float))
    return keys + clocks
