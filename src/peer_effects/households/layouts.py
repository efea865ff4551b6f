"""Tables in which a row is not a home: a row of units, a row for each time, or for each bill."""

import re
from collections.abc import Sequence
from itertools import permutations

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Floats, Ints
from .reading.dates import DAYS, date_format
from .reading.grids import HEAD, as_text, looks_numeric
from .reading.numbers import is_missing
from .reading.table import Table, plain_name

HOME_NAME = re.compile(r"(home|house(hold)?|meter|account|customer|premises?)(id|no\.?|number)?")
MOST_COLUMNS = 30  # that are searched for homes and periods
FULL = 0.75  # the share of all pairs of a home and a period that a table of bills holds


def drop_units(table: Table, id: str, numeric: Sequence[str]) -> None:
    """A first row with no id like the others, and with words where the numbers should be."""
    ids = as_text(table.column(id).head(HEAD))
    has_digit = ids.str.contains(r"\d")
    if len(ids) < 2 or has_digit.iloc[0]:
        return
    cells = pd.concat([as_text(table.column(name).head(1)) for name in numeric])
    has_no_id = bool(re.fullmatch(r"\W*|[\[(].*[\])]", ids.iloc[0]))
    is_words = ~looks_numeric(cells) & ~is_missing(cells, table.dialect.missing)
    is_units = is_words & (has_no_id | ~cells.str.match(r"[\d.,+-]"))
    if (has_no_id or has_digit.iloc[1:].all()) and is_units.iloc[0]:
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
            "needs a row of its own. Sum the columns and transpose them. For a CSV file, in Python: "
            f"pandas.read_csv(FILE, {options}, index_col=0).sum().rename_axis('id')"
            ".rename('usage').to_csv('new.csv')"
        )


def check_rows_are_homes(table: Table, id: str, use: Floats, neighbours: Sequence[str]) -> None:
    """Ask if the guessed id only numbers bills, and another column names the homes."""
    if HOME_NAME.fullmatch(plain_name(id)):
        return
    spare = dict(list(table.others([id, *table.used]).items())[:MOST_COLUMNS])
    codes = {name: pd.factorize(column, use_na_sentinel=False)[0] for name, column in spare.items()}
    sizes = {name: int(values.max()) + 1 for name, values in codes.items()}
    places = [pd.factorize(table.text(name))[0] for name in neighbours]

    def could_be_home(name: str) -> bool:
        """It repeats, and a home has one place, which it shares with others."""
        return 3 <= sizes[name] <= len(table) / 1.5 and (
            name not in neighbours
            and all(_pairs(codes[name], place) == sizes[name] for place in places)
            and not date_format(spare[name])
        )

    def is_panel(home: str, period: str) -> bool:
        """Nearly every home has nearly every period, and none twice."""
        return FULL * sizes[home] * sizes[period] <= len(table) <= sizes[home] * sizes[period] and (
            sizes[period] > 1 and _pairs(codes[home], codes[period]) == len(table)
        )

    homes = list(filter(could_be_home, spare))
    dates = [name for name in spare if homes and date_format(spare[name])]
    panels = [(home, period) for home, period in permutations(spare, 2) if home in homes]
    panels = [pair for pair in panels if is_panel(*pair)]
    dated = [
        home for home in homes for date in dates if _pairs(codes[home], codes[date]) == len(table)
    ]
    is_numbered = bool(homes) and _counts_up(table.text(id))
    evident = [
        *(
            home
            for home in homes
            if _names_homes(home, spare[home]) and (is_numbered or home in dated)
        ),
        *(home for home, period in panels if period in dates),
        *(home for home in [*dated, *dict(panels)] if _is_alike(use, codes[home])),
    ]
    doubtful = [home for home, _ in panels if is_numbered]
    if home := next(iter(evident or doubtful), None):
        doubt = (
            f"{table.name}: {len(table):,} rows hold only {sizes[home]:,} values of {home}, so "
            f"{id} may number bills or readings. If so, give --id {home!r} and --combine sum or "
            f"mean. If each row is a home, give --id {id!r}."
        )
        if evident:
            raise InputError(doubt)
        table.record.warn(doubt)


def _pairs(one: Ints, other: Ints) -> int:
    return len(pd.unique(one.astype(np.int64) * (other.max() + 1) + other))


def _names_homes(name: str, column: pd.Series) -> bool:
    """A column called meter may also hold its kind, such as smart."""
    has_digits = as_text(column.head(HEAD)).str.contains(r"\d").all()
    return bool(HOME_NAME.fullmatch(plain_name(name)) and has_digits)


def _counts_up(ids: pd.Series) -> bool:
    digits = pd.to_numeric(ids.str.replace(r"\D", "", regex=True), errors="coerce")
    return bool(digits.max() - digits.min() < 1.1 * len(ids))


def _is_alike(use: Floats, home: Ints) -> bool:
    """Whether rows with one label differ far less than all rows do, as one meter's bills would."""
    logs = pd.Series(np.log(use[use > 0]))
    within = logs.groupby(home[use > 0]).var().mean()
    return bool(within < 0.3 * logs.var())
