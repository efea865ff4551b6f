"""Tables in which a row is not a home, but holds units, or one time's readings of all meters."""

import re

import numpy as np

from ..files import InputError
from .ids import id_column
from .reading.dates import DAYS, date_format
from .reading.grids import HEAD, as_text, looks_numeric
from .reading.numbers import is_missing
from .reading.table import Table


def drop_units(table: Table, id: str, numeric: str) -> None:
    """A first row with no id like the others, and with words where a number should be."""
    ids, cell = as_text(table.column(id).head(HEAD)), as_text(table.column(numeric).head(1))
    has_digit = ids.str.contains(r"\d")
    if len(ids) < 2 or has_digit.iloc[0] or looks_numeric(cell).all():
        return
    has_no_id = re.fullmatch(r"\W*|[\[(].*[\])]", ids.iloc[0])
    is_words = not (cell.iloc[0][:1].isdigit() or is_missing(cell, table.dialect.missing).all())
    if has_no_id or has_digit.iloc[1:].all() and is_words:
        table.drop(np.arange(len(table)) == 0, "a row of units")


def refuse_column_per_meter(table: Table, id: str | None) -> None:
    """With no ``id``, any dates in the first column show it. Ids must be whole dates."""
    head = table.cells.head(HEAD)
    times = table.column(id).head(HEAD) if id else head.iloc[:, 0]
    form = date_format(times)
    if not form or id and form not in DAYS:
        return
    others = [as_text(column) for label, column in head.items() if label != times.name]
    meters = [text for text in others if (looks_numeric(text) | is_missing(text)).all()]
    is_wide = len(meters) >= max(3 if id else 2, 0.7 * len(others))
    is_a_meter_named = not id and id_column(table, []) is not None
    if is_wide and not is_a_meter_named and not head.iloc[:, :2].duplicated().any():
        decimal = "," if any(text.str.contains(r",\d*$").any() for text in others) else "."
        options = f"sep={table.grid.delimiter or ','!r}, decimal={decimal!r}"
        raise InputError(
            f"{table.name}: has a row for each time and a column for each meter, but each home "
            "needs a row of its own. Sum the columns and transpose them. For CSV, in Python: "
            f"pandas.read_csv(FILE, {options}, index_col=0).sum(numeric_only=True)"
            ".rename_axis('id').rename('usage').to_csv('new.csv')"
        )
