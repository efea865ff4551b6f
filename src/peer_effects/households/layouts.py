"""Tables in which a row is not a home: a row of units, a row for each time, or for each bill."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Ints
from .reading.dates import DAYS, date_format
from .reading.grids import HEAD, as_text, looks_numeric
from .reading.numbers import is_missing
from .reading.table import Table, plain_name

HOME_NAME = re.compile(r"(home|house(hold)?|meter|account|customer|premises?)(id|no\.?|number)?")
FEWEST_ROWS = 12  # in fewer, a pattern may be chance
MOST_COLUMNS = 30  # that are searched for homes and periods
FULL = 0.75  # the share of all pairs of a home and a period that a table of bills holds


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
    meters = sum((looks_numeric(text) | is_missing(text)).all() for text in others)
    if meters >= max(3, 0.7 * len(others)) and times.is_unique:
        decimal = "," if any(text.str.contains(r",\d*$").any() for text in others) else "."
        options = f"sep={table.grid.delimiter or ','!r}, decimal={decimal!r}"
        raise InputError(
            f"{table.name}: has a row for each time and a column for each meter, but each home "
            "needs a row of its own. Sum the columns and transpose them. For CSV, in Python: "
            f"pandas.read_csv(FILE, {options}, index_col=0).sum().rename_axis('id')"
            ".rename('usage').to_csv('new.csv')"
        )


def check_rows_are_homes(
    table: Table, id: str, usage: str, use: Floats, neighbours: Sequence[str]
) -> None:
    """Ask if the guessed id only numbers bills, and another column names the homes."""
    if HOME_NAME.fullmatch(plain_name(id)) or not table.column(id).is_unique:
        return
    spare = dict(list(table.others([id, usage]).items())[:MOST_COLUMNS])
    codes = {name: pd.factorize(column, use_na_sentinel=False)[0] for name, column in spare.items()}
    sizes = {name: int(values.max()) + 1 for name, values in codes.items()}
    places = set(spare) - set(table.others(neighbours))
    dates = [name for name in spare if date_format(spare[name].head(100 * HEAD))]

    def pairs(one: str, other: str) -> int:
        return len(pd.unique(codes[one].astype(np.int64) * sizes[other] + codes[other]))

    # A home's name repeats, and it stays in one place.
    repeating = [name for name in spare if 3 <= sizes[name] <= len(table) / 1.5]
    homes = [name for name in repeating if name not in (*places, *dates)]
    for home in (name for name in homes if all(pairs(name, p) == sizes[name] for p in places)):
        # No home has a period twice. In a panel, nearly every home has nearly every period.
        periods = [name for name in spare if pairs(home, name) == len(table)]
        panels = [name for name in periods if FULL * sizes[home] * sizes[name] <= len(table)]
        is_dated, is_numbered = bool({*periods} & {*dates}), _counts_up(table.text(id))
        has_digits = as_text(spare[home].head(HEAD)).str.contains(r"\d").all()  # unlike "smart"
        is_named = has_digits and HOME_NAME.fullmatch(plain_name(home))
        is_large = len(table) >= FEWEST_ROWS
        doubt = (
            f"{table.name}: {len(table):,} rows hold only {sizes[home]:,} values of {home}, so "
            f"{id} may number bills or readings. If so, give --id {home!r} and --combine sum or "
            f"mean. If each row is a home, give --id {id!r}."
        )
        if (
            (is_named and (is_numbered or is_dated or panels))
            or (is_large and {*panels} & {*dates})
            or (is_large and (is_dated or panels) and _is_alike(use, codes[home]))
        ):
            raise InputError(doubt)
        if is_large and has_digits and is_numbered and any(sizes[p] < sizes[home] for p in panels):
            table.record.warn(doubt)


def _counts_up(ids: pd.Series) -> bool:
    digits = pd.to_numeric(ids.str.replace(r"\D", "", regex=True), errors="coerce")
    return bool(digits.max() - digits.min() < 1.1 * len(ids))


def _is_alike(use: Floats, home: Ints) -> bool:
    """Whether rows with one label differ far less than all rows do, as one meter's bills would."""
    logs = pd.Series(np.log(use[use > 0]))
    within = logs.groupby(home[use > 0]).var().mean()
    is_sorted = logs.is_monotonic_increasing or logs.is_monotonic_decreasing
    return bool(within < 0.3 * logs.var() and not is_sorted)
