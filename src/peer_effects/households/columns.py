"""The table of homes: its ids, and its metered use or the model's own parameters."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import chain
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats
from .bills import check_rows_are_homes
from .combining import Columns, combine_rows
from .ids import distinct_columns, id_column, unique_ids
from .layouts import drop_units, refuse_column_per_meter
from .metered import check_use, warn_of_codes
from .reading.grids import Dialect, Grid
from .reading.record import Record
from .reading.sources import Source, open_grid, open_pieces
from .reading.table import Table, has_any, open_table
from .totals import REASON, drop_labelled_totals, drop_totals

PARAMETERS = ("a", "b", "c", "gamma")
USAGE_NAMES = ("usage", "use", "kwh", "consumption")


class Wanted(NamedTuple):
    """What the user has said about the table. Whatever is None is detected."""

    id: str | None
    usage: str | None
    groups: Sequence[str]
    measures: Sequence[str]  # the coordinates, or the columns in which homes are similar
    combine: str | None
    totals: str | None


class Homes(NamedTuple):
    table: Table  # a row for each home
    id: str
    ids: pd.Index
    usage: str | None  # None if the table has the model's own columns
    use: Floats


def read_homes(source: Source, wanted: Wanted, dialect: Dialect, record: Record) -> Homes:
    choices = [PARAMETERS[:2], *([name] for name in USAGE_NAMES)]
    is_header = has_any([wanted.usage]) if wanted.usage else has_any(*choices)
    arguments = source, "homes", dialect, is_header, record
    if not wanted.combine:
        table = open_table(open_grid(*arguments), is_header, dialect, record)
        return _homes(table, iter(()), source, wanted)
    with closing(open_pieces(*arguments)) as pieces:
        return _homes(open_table(next(pieces), is_header, dialect, record), pieces, source, wanted)


def _homes(table: Table, pieces: Iterator[Grid], source: Source, wanted: Wanted) -> Homes:
    usage = _usage_column(table, wanted.usage)
    numeric = [*([usage] if usage else PARAMETERS), *wanted.measures]
    id = _id_column(table, source, wanted.id, [*numeric, *wanted.groups])
    drop_units(table, id, numeric[0])
    _drop_labelled_totals(table, id, wanted)
    if not usage:
        if wanted.combine:
            raise InputError(f"{table.name}: --combine needs metered use; name it with --usage")
        return Homes(table, id, unique_ids(table, id), None, np.empty(0))

    use = _use_without_totals(table, id, usage, wanted)
    neighbours = [*wanted.groups, *wanted.measures]
    check_rows_are_homes(table, id, usage, use, neighbours, is_guess=not wanted.id)
    if not wanted.combine:
        homes = Homes(table, id, unique_ids(table, id), usage, use)
        check_use(table, usage, use)
        warn_of_codes(table, usage, use)
        return homes

    pieces = _unless_totals_are_split(table, pieces)
    columns = Columns(id, usage, wanted.measures, wanted.groups)
    table = combine_rows(table, use, pieces, columns, wanted.combine)
    _drop_labelled_totals(table, id, wanted)  # a grand total at the end of a long file
    use = _use_without_totals(table, id, usage, wanted)
    check_use(table, usage, use)
    return Homes(table, id, unique_ids(table, id), usage, use)


def _usage_column(table: Table, usage: str | None) -> str | None:
    if not usage and table.has("a") and table.has("b"):
        return None
    names = [usage] if usage else list(filter(table.has, USAGE_NAMES))
    if not any(map(table.has, names)):
        refuse_column_per_meter(table, None)
    if len(names) != 1:
        raise InputError(
            f"{table.name}: name the column of metered use with --usage, or give the columns "
            f"a, b, c and gamma. {table.list_columns()}"
        )
    return table.header[table.find(names[0])]


def _id_column(table: Table, source: Source, given: str | None, taken: list[str]) -> str:
    column = given or id_column(table, taken)
    if isinstance(source, pd.DataFrame) and _is_index_meant(table, source, column, taken):
        column = "index"
        table.header, table.cells = [*table.header, column], table.cells.assign(index=source.index)
    refuse_column_per_meter(table, column)
    if column is None:
        distinct = distinct_columns(table.others(taken))
        guess = f", such as --id {distinct[0]!r}" if distinct[:1] == table.header[:1] else ""
        raise InputError(
            f"{table.name}: name the column of ids with --id{guess}. {table.list_columns()}"
        )
    return column


def _is_index_meant(
    table: Table, frame: pd.DataFrame, column: str | None, taken: list[str]
) -> bool:
    """Bare row numbers serve as ids only if asked for, or if no column could hold any."""
    if column or table.has("index"):
        return column == "index" and not table.has("index")
    return not (table.others([*taken, *PARAMETERS]) and isinstance(frame.index, pd.RangeIndex))


def _drop_labelled_totals(table: Table, id: str, wanted: Wanted) -> None:
    """Before any number is read, as such a row may hold remarks."""
    if wanted.totals != "keep":
        drop_labelled_totals(table, id)
    if not len(table):
        raise InputError(f"{table.name}: has 0 homes; it needs at least 2")


def _use_without_totals(table: Table, id: str, usage: str, wanted: Wanted) -> Floats:
    use = table.numbers(usage, strict=True)
    if wanted.totals == "keep":
        return use
    return use[drop_totals(table, id, use, wanted.groups, sure=wanted.totals == "skip")]


def _unless_totals_are_split(table: Table, pieces: Iterator[Grid]) -> Iterator[Grid]:
    """A total and its parts can fall in two pieces, where it would pass for a reading."""
    totals = [skip for skip in table.record.skipped if skip["reason"] == REASON]
    if (second := next(pieces, None)) and totals:
        raise InputError(
            f"{table.name}: row {totals[0]['first_row']}: is a total. Remove the totals from a "
            "file of this size, or add --totals keep if they are readings."
        )
    return chain([second] if second else [], pieces)


def parameters(table: Table, ids: pd.Index, price: float | None) -> list[Floats]:
    columns = [table.numbers(name, strict=True) for name in PARAMETERS]
    for name, values in zip(PARAMETERS, columns, strict=True):
        table.require(~np.isnan(values), f"{name} is missing")
        if name in "ab":
            table.require(values > 1e-50, f"{name} must be positive")
        table.require(values >= 0, f"{name} must not be negative")
    if price is not None:
        buys = columns[0] > price
        table.require(
            buys,
            f"home {ids[int(buys.argmin())]!r} is priced out: its a must exceed the price "
            f"{price:g}",
        )
    return columns
