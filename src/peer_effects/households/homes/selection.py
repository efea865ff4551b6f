"""The rows that --where keeps, and the values of --where and --missing that no row has."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ...files import InputError
from ...reading.record import some_of
from ...reading.tables.numbers import numbers_or_nan
from ...reading.tables.table import Table
from .columns import Columns


def selected(
    tables: Iterable[Table], columns: Columns, where: dict[str, list[str]]
) -> Iterator[Table]:
    """A file's pieces, with only the rows that have one of the values in each column."""
    unmatched = [(name, value) for name, values in where.items() for value in values]
    found, rows_read, has_rows = set[str](), 0, not where
    for table in tables:
        rows_read += table.rows_read
        found |= {c for c in set(table.dialect.missing) - found if _has_code(table, columns, c)}
        unmatched = [pair for pair in unmatched if not table.says(*pair).any()]
        is_kept = np.ones(len(table), bool)
        for name, values in where.items():
            is_kept &= table.says(name, *values)
        kept = replace(table.without(~is_kept, "not matching --where"), rows_read=rows_read)
        if has_rows := has_rows or len(kept) > 0 or not len(table):  # skip emptied first pieces
            yield kept
            rows_read = 0
    doubts = [
        f"--where {k}={v} matches no row. Some have {some_of(list(table.text(k).unique()), 9)}."
        for k, v in unmatched
    ]
    if not has_rows:
        raise InputError(f"{table.name}: {doubts[0] if doubts else 'no row meets all of --where'}")
    doubts += [f"--missing {c} matches no row." for c in table.dialect.missing if c not in found]
    for doubt in doubts:
        table.record.warn(f"{table.name}: {doubt}")


def _has_code(table: Table, columns: Columns, code: str) -> bool:
    name, equals, status = code.partition("=")
    if name and equals:  # `read_rows` warns of a column that does not exist
        return not table.has(name) or bool(table.says(name, status).any())
    names = [*columns.amounts, *columns.groups, *columns.measures]
    cells = pd.concat([table.column(name).drop_duplicates() for name in names])
    numbers = [numbers_or_nan(cells, mark) for mark in ".,"]
    is_number = np.isclose(numbers, pd.to_numeric(code, errors="coerce"), rtol=1e-7, atol=0)
    return bool(is_number.any() or any(table.says(name, code).any() for name in names))
