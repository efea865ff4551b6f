"""The steps from a table to `Homes`, in their order."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Ints, Mask
from ...reading.tables.numbers import MARK_NAMES
from ...reading.tables.table import Table
from ..options import HomeOptions
from .bills import check_rows_are_homes
from .checks import check_use, warn_of_codes
from .columns import PARAMETERS, Columns, choose_columns
from .combining import combine_rows
from .groups import group_codes
from .ids import unique_ids, warn_of_rounding
from .kinds import Kinds, in_kwh
from .places import read_places, read_points
from .rows import Rows, read_rows, without_row_of_units
from .selection import selected
from .totals import first_total, without_named_totals, without_totals


class Homes(NamedTuple):
    """All that later stages need of the table. Each array has a row for each home."""

    source: str
    ids: pd.Index  # named after its column
    usage: str | None  # what the use is called, or None if the table has the model's parameters
    values: Floats  # the use in one column, with NaN where it is missing, or a, b, c and gamma
    groups: Ints  # a home with no group has a negative number of its own
    points: Floats  # NaN where missing
    facts: dict[str, object]  # for the summary

    @property
    def modelled(self) -> Mask:
        """The homes with a positive use. The model's a always is positive."""
        return self.values[:, 0] > 0


def read_homes(tables: Iterator[Table], options: HomeOptions, price: float | None) -> Homes:
    """``tables`` are the pieces of one file. There are several only if they are to be combined."""
    table, columns = choose_columns(next(tables), options)
    tables = selected(chain([without_row_of_units(table, columns)], tables), columns, options.where)
    table = without_named_totals(next(tables), columns, options.totals)
    if not len(table):
        raise InputError(f"{table.name}: has 0 homes; it needs at least 2")
    how = options.combine or ("sum" if options.periods else None)
    facts: dict[str, object] = {}
    if columns.use:
        rows = _first_piece(table, columns, options)
        kinds = Kinds(rows, columns, options)
        if how:
            later = map(kinds.add, _later_pieces(tables, columns, options))
            combined, missing = combine_rows(rows, later, columns, how)
            rows = _combined_rows(combined, columns, options)
            facts = {"combine": how, "missing_readings": missing}
        kinds.check()
        ids, values = unique_ids(rows, columns.id), rows.readings
        check_use(rows.table, columns.usage, rows.use)
    elif how or options.units:
        raise InputError(f"{table.name}: --combine and --units need metered use; give --usage")
    else:
        rows = Rows(table, table.text(columns.id), np.empty((len(table), 0)))
        ids = unique_ids(rows, columns.id)
        values = _parameters(table, ids, price)
    next(tables, None)  # `selected` warns once it is exhausted
    warn_of_rounding(rows, table.column(columns.id))

    if options.coordinates:
        points, facts["coordinates"] = read_places(rows.table, options.coordinates)
    else:
        points = read_points(rows.table, options.similar)
    groups = group_codes(rows.table, options.groups)

    marks = [table.marks[name] for name in columns.use or PARAMETERS if name in table.marks]
    facts |= {"rows": rows.table.rows_read, "decimal": MARK_NAMES[marks[0]] if marks else None}
    usage = columns.usage if columns.use else None
    return Homes(table.name, ids, usage, values, groups, points, facts)


def _first_piece(table: Table, columns: Columns, options: HomeOptions) -> Rows:
    """Unless there is combining to do, this is the whole file."""
    rows = without_totals(read_rows(table, columns), columns, options.totals)
    warn_of_codes(rows, columns.usage)
    rows = in_kwh(rows, options.units)
    check_rows_are_homes(rows, columns, is_guess=not options.id)
    if options.periods and not options.combine:
        unique_ids(rows, columns.id)  # or a home's rows would be added up unasked
    return rows


def _later_pieces(
    tables: Iterator[Table], columns: Columns, options: HomeOptions
) -> Iterator[Rows]:
    """Totals are not looked for here, since a total and its parts can fall in two pieces."""
    for table in tables:
        if row := first_total(table):
            raise InputError(
                f"{table.name}: row {row}: is a total. Remove the totals from a file of this "
                "size, or add --totals keep if they are readings."
            )
        yield in_kwh(read_rows(table, columns), options.units)


def _combined_rows(table: Table, columns: Columns, options: HomeOptions) -> Rows:
    """A grand total at the end of a long file has become a home, so totals are looked for again."""
    columns = columns._replace(use=[columns.usage])
    table = without_named_totals(table, columns, options.totals)
    return without_totals(read_rows(table, columns), columns, options.totals)


def _parameters(table: Table, ids: pd.Index, price: float | None) -> Floats:
    values = np.hstack([table.numbers([name], strict=True) for name in PARAMETERS])
    for name, column in zip(PARAMETERS, values.T, strict=True):
        table.require(~np.isnan(column), f"{name} is missing")
        if name in ("a", "b"):
            table.require(column > 1e-50, f"{name} must be positive")
        table.require(column >= 0, f"{name} must not be negative")
    if price is not None:
        buys = values[:, 0] > price
        home = ids[int(buys.argmin())]
        table.require(buys, f"home {home!r} is priced out: its a must exceed the price {price:g}")
    return values
