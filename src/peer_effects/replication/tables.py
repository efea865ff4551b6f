"""Tidy tables as NumPy record arrays. Importing pandas would take longer than most jobs do."""

import csv
import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

Table: TypeAlias = Any  # a numpy.recarray, whose columns and rows a type checker cannot see
Tables: TypeAlias = Mapping[str, Table]
WORDS = {"": None, "True": True, "False": False}


def table_of(columns: Sequence[str], rows: Iterable[Sequence | Mapping]) -> Table:
    """A row is a sequence, or a mapping that may leave columns out."""
    listed = [[row.get(c) for c in columns] if isinstance(row, dict) else row for row in rows]
    values = zip(*listed, strict=True) if listed else [()] * len(columns)
    arrays = dict(zip(columns, map(_column, values), strict=True))
    return np.rec.fromarrays([*arrays.values()], [(k, v.dtype) for k, v in arrays.items()])


def where(table: Table, **wanted: object) -> Table:
    """The rows that have these values."""
    return table[np.all([table[column] == value for column, value in wanted.items()], axis=0)]


def distinct(column: Iterable) -> list:
    return list(dict.fromkeys(column))


def groups(table: Table, column: str) -> dict[Any, Table]:
    """The rows with each value of a column, in the order of the table."""
    return {value: table[table[column] == value] for value in distinct(table[column].tolist())}


def stacked(label: str, tables: Mapping[Any, Table]) -> Table:
    """One table below another, with their keys as a new first column."""
    columns = label, *next(iter(tables.values())).dtype.names
    return table_of(columns, [(key, *row) for key, rows in tables.items() for row in rows.tolist()])


def read_table(path: Path) -> Table:
    with path.open(encoding="utf-8", newline="") as file:
        columns, *rows = csv.reader(file)
    return table_of(columns, zip(*map(_parsed, zip(*rows, strict=True)), strict=True))


def read_tables(paths: Iterable[Path]) -> dict[str, Table]:
    return {path.stem: read_table(path) for path in paths}


def write_table(path: Path, table: Table) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(as_text(table))


def as_text(table: Table, digits: int = 12) -> list[Sequence[str]]:
    """The header, then each row."""

    def text(value: object) -> str:
        if isinstance(value, float):
            return "" if math.isnan(value) else f"{value:.{digits}g}"
        return "" if value is None else str(value)

    return [table.dtype.names, *([text(value) for value in row] for row in table.tolist())]


def _column(values: Sequence) -> np.ndarray:
    """A missing value is NaN among numbers, and None among anything else."""
    kinds = set(map(type, values))
    has_gaps = type(None) in kinds
    if any(issubclass(kind, str) for kind in kinds) or (has_gaps and kinds <= {bool, type(None)}):
        return np.array(values, dtype=object)
    return np.array(values, dtype=float if has_gaps else None)


def _parsed(texts: Sequence[str]) -> list:
    for kind in int, float:
        with suppress(ValueError):
            return [kind(text) if text else None for text in texts]
    return [WORDS.get(text, text) for text in texts]
