"""Whether a table that seems to hold homes holds bills, numbered by what was taken for the id."""

import re

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Ints
from ...reading.cells.grids import HEAD, as_text, plain_name
from ...reading.tables.dates import date_format
from .columns import Columns
from .rows import Rows

HOME_NAME = re.compile(r"(home|house(hold)?|meter|account|customer|premises?)(id|no\.?|number)?")
FEWEST_ROWS = 12  # in fewer, a pattern may be chance
MOST_COLUMNS = 30  # that are searched for homes and periods
FULL = 0.75  # the share of all pairs of a home and a period that a panel holds


def check_rows_are_homes(rows: Rows, columns: Columns, is_guess: bool) -> None:
    """Ask if another column seems to name the homes. If the id was given, only warn."""
    table, id = rows.table, columns.id
    if HOME_NAME.fullmatch(plain_name(id)) or not (
        table.others(columns.taken) and rows.ids.is_unique
    ):
        return
    spare = dict(list(table.others([id, *columns.use]).items())[:MOST_COLUMNS])
    codes = {name: pd.factorize(column, use_na_sentinel=False)[0] for name, column in spare.items()}
    sizes = {name: int(values.max()) + 1 for name, values in codes.items()}
    places = set(spare) - set(table.others([*columns.groups, *columns.measures]))
    repeating = [
        name for name in spare if name not in places and 3 <= sizes[name] <= len(table) / 1.5
    ]
    dates = {name for name in spare if repeating and date_format(spare[name].head(100 * HEAD))}

    def pairs(one: str, other: str) -> int:
        return len(pd.unique(codes[one].astype(np.int64) * sizes[other] + codes[other]))

    for name in repeating:
        homes = sizes[name]
        if name in dates or any(pairs(name, place) > homes for place in places):
            continue  # a home stays in one place
        # A column of periods tells a home's rows apart. In a panel, each home has nearly all.
        periods = {other for other in spare if pairs(name, other) == len(table)}
        panels = {other for other in periods if FULL * homes * sizes[other] <= len(table)}
        has_periods = bool(panels or periods & dates)

        labels, is_numbered = as_text(spare[name].head(HEAD)), _counts_up(rows.ids)
        has_digits = labels.str.contains(r"\d").all()  # a "meter" may just be "smart"
        is_named = has_digits and HOME_NAME.fullmatch(plain_name(name))
        is_like_id = labels.str[:1].str.isalpha() | labels.str.match(r"\d{4}")  # M07, 40012
        is_code = has_digits and homes > 5 and is_like_id.all()
        is_in_runs = is_code and np.count_nonzero(np.diff(codes[name])) < homes
        has_pattern = len(table) >= FEWEST_ROWS and (
            panels & dates or ((has_periods or is_in_runs) and _is_alike(rows.use, codes[name]))
        )
        is_evident = has_pattern or (is_named and (is_numbered or has_periods))
        doubt = (
            f"{table.name}: {len(table):,} rows hold only {homes:,} values of {name}, so {id} may "
            f"number bills or readings. If so, give --id {name!r} and --combine sum or mean."
        )
        if is_evident and is_guess:
            raise InputError(f"{doubt} If each row is a home, give --id {id!r}.")
        if is_evident or (is_guess and is_numbered and is_code and panels):
            table.record.warn(doubt)


def _counts_up(ids: pd.Series) -> bool:
    digits = pd.to_numeric(ids.str.replace(r"\D", "", regex=True), errors="coerce")
    return bool(digits.max() - digits.min() < 1.1 * len(ids))


def _is_alike(use: Floats, home: Ints) -> bool:
    """Whether rows with one label differ far less than all rows do, as one meter's bills would."""
    from scipy.special import fdtrc

    logs, home = pd.Series(np.log(use[use > 0])), home[use > 0]
    if logs.is_monotonic_increasing or logs.is_monotonic_decreasing:
        return False  # sorted by use
    turn = logs.groupby(home).cumcount()
    logs -= (logs - logs.groupby(home).transform("mean")).groupby(turn).transform("mean")  # seasons
    homes, total = len(np.unique(home)), ((logs - logs.mean()) ** 2).sum()
    within = ((logs - logs.groupby(home).transform("mean")) ** 2).sum()
    if (free := len(logs) - homes - turn.max()) < 2 or within >= total / 5:
        return False
    ratio = (total - within) / (homes - 1) / max(within / free, 1e-12)
    return bool(fdtrc(homes - 1, free, ratio) < 1e-4)  # an analysis of variance
