"""The rows of one piece of a table, each with its id and its use as numbers."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Mask
from ...reading.cells.grids import HEAD, as_text, looks_numeric
from ...reading.tables.numbers import is_missing
from ...reading.tables.table import SECOND_TABLE, Table
from .columns import Columns


class Rows(NamedTuple):
    """A row is a home, or one of a home's bills or readings."""

    table: Table
    ids: pd.Series
    readings: Floats  # with shape (rows, periods), and NaN where one is missing

    @property
    def use(self) -> Floats:
        """The sum of each row's readings, or NaN if it has none."""
        return row_sums(self.readings)

    def without(self, rows: Mask, reason: str) -> "Rows":
        """These rows are recorded as skipped."""
        if not rows.any():
            return self
        return Rows(self.table.without(rows, reason), self.ids[~rows], self.readings[~rows])


def row_sums(readings: Floats) -> Floats:
    """Missing readings are left out, and a row with none at all gives NaN."""
    return np.where(np.isnan(readings).all(axis=1), np.nan, np.nansum(readings, axis=1))


def read_rows(table: Table, columns: Columns) -> Rows:
    """Read the use. `--missing quality=BAD` marks it as missing wherever that column says so."""
    table = _without_second_table(table, columns)
    readings = table.numbers(columns.amounts, strict=True)
    for code in table.dialect.missing:
        name, equals, status = code.partition("=")
        if name and equals and table.has(name):
            readings[table.says(name, status)] = np.nan
        elif name and equals:
            table.record.warn(f"--missing {code}: no column is called {name!r}. Check its name.")
    return Rows(table, table.text(columns.id), readings)


def without_row_of_units(table: Table, columns: Columns) -> Table:
    """Skip a first row that has no id like the others, and words where a number should be."""
    ids = as_text(table.column(columns.id).head(HEAD))
    cell, has_digit = as_text(table.column(columns.amounts[0]).head(1)), ids.str.contains(r"\d")
    if len(ids) < 2 or has_digit.iloc[0] or looks_numeric(cell).all():
        return table
    has_no_id = re.fullmatch(r"\W*|[\[(].*[\])]", ids.iloc[0])
    is_words = not (cell.iloc[0][:1].isdigit() or is_missing(cell, table.dialect.missing).all())
    if not (has_no_id or has_digit.iloc[1:].all() and is_words):
        return table
    head = table.cells.head(HEAD).apply(as_text)
    is_shared = (head.iloc[1:] == head.iloc[0]).any() & (head.iloc[0] != "")
    if ids.iloc[0] and is_shared.any():  # such as the name of a group
        table.record.warn(
            f"{table.where(0)}: was skipped as a row of units, but is partly like the other rows. "
            f"If {ids.iloc[0]!r} is a home, write its use as a number alone."
        )
    return table.without(np.arange(len(table)) == 0, "a row of units")


def _without_second_table(table: Table, columns: Columns) -> Table:
    """Its header repeats the name of the ids after a gap. It is harmless if it has no use."""
    starts = (table.text(columns.id) == table.spelling(columns.id)).to_numpy()
    if starts.any():
        starts = starts & (np.diff(table.cells.index, prepend=table.cells.index[0]) > 1)
    if not starts.any():
        return table
    is_below = np.logical_or.accumulate(starts)
    if (table.only(is_below).text(columns.amounts[0]) != "").any():
        raise InputError(f"{table.where(int(starts.argmax()))}: {SECOND_TABLE}")
    return table.without(is_below, "a second table, with nothing in the column of use")
