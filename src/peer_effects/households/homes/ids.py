"""Checks that each id names one home, and each home has one id."""

import pandas as pd

from ...files import InputError
from ...model.arguments import Mask
from ...reading.cells.grids import ERROR
from ...reading.cells.limits import MOST_HOMES, require_at_most
from .rows import Rows

# A spreadsheet's 4.07E+13, or a program's 4.07123e+08 or 4.07E13. R's 1e+05 and 1.1e+07 are exact.
POWER_OF_TEN = r"\d([.,]\d+)?E\+\d+|\d[.,]\d{4,}e\+\d+|\d[.,]\d+[eE]\+?[1-9]\d"
ROUNDED = "Export the ids again as text, with all their digits."
MERGED = f"The id seems to have been rounded, which can merge two homes. {ROUNDED}"


def require_ids(rows: Rows, column: str) -> None:
    """Every row needs an id."""
    rows.table.require((rows.ids != "").to_numpy(), f"the id in column {column} is empty")
    rows.table.require(
        ~rows.ids.str.contains("[\r\n]").to_numpy(bool),
        "the id spans lines. Is there a stray quotation mark?",
    )
    rows.table.require(~rows.ids.str.fullmatch(ERROR).to_numpy(bool), "the id is a formula's error")


def unique_ids(rows: Rows, column: str) -> pd.Index:
    """The ids of a table that should have one row for each home."""
    table, ids = rows.table, pd.Index(rows.ids, name=column)
    require_at_most(table.name, len(ids), MOST_HOMES, "homes")
    require_ids(rows, column)
    if ids.is_unique:
        return ids
    repeat = int(ids.duplicated().argmax())
    advice = f"If they are bills or readings, add --combine sum or --combine mean.{table.doubt}"
    if rounded_ids(rows.ids, table.column(column))[repeat]:
        advice = MERGED
    raise InputError(
        f"{table.where(repeat)}: the id {ids[repeat]!r} in column {column} is a duplicate of row "
        f"{table.cells.index[ids == ids[repeat]][0]}: {len(ids):,} rows hold {ids.nunique():,} "
        f"homes. {advice}"
    )


def warn_of_rounding(rows: Rows, stored: pd.Series) -> None:
    """Even where no two ids became one, the plan would name homes that do not exist."""
    if (is_rounded := rounded_ids(rows.ids, stored)).any():
        rows.table.record.warn(
            f"{rows.table.where_all(is_rounded)}: the id {rows.ids[is_rounded].iloc[0]!r} may have "
            f"been rounded, so that it names the wrong home, or two homes as one. {ROUNDED}"
        )


def rounded_ids(ids: pd.Series, stored: pd.Series) -> Mask:
    """Which ids may have lost digits. ``stored`` is their column, as the file has it."""
    found = ids.str.fullmatch(POWER_OF_TEN).to_numpy(bool, copy=True)
    if pd.api.types.is_float_dtype(stored):
        largest_exact = 2**24 if "32" in str(stored.dtype) else 2**53
        found |= pd.to_numeric(ids, errors="coerce").to_numpy() > largest_exact
    elif stored.dtype == object and any(isinstance(id, float) for id in stored.head(100)):
        found |= pd.to_numeric(ids, errors="coerce").to_numpy() > 1e15  # a sheet keeps 15 digits
    is_long = (ids.str.len() > 15).to_numpy()
    if is_long.sum() > 2 and ids[is_long].str.fullmatch(r"\d{15}0+").all():
        found |= is_long  # a spreadsheet has put zeros in place of the last digits
    return found
