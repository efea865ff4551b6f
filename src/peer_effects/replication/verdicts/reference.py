"""Did this run get the same tables as the committed reference?"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.types import is_numeric_dtype

from ..csv_format import Tables

REFERENCE = Path("figures/reference")
RELATIVE, ABSOLUTE = 1e-6, 1e-8  # far above rounding, and far below any sampling error
PROSE = {"statement", "title", "paper", "ours", "note", "example", "correction"}
PROSE |= {"gist", "change", "effect", "measured_effect", "printed_formula", "corrected_formula"}
LABELS = {"gamma", "cost", "m", "correct", "draws", "theorem", "n", "household", "neighbour"}
COLUMNS = ["table", "rows", "mismatches", "first_mismatch"]


def compare(tables: Tables, reference: Tables) -> pd.DataFrame:
    rows = []
    for name, table in tables.items():
        found = list(mismatches(table, reference[name])) if name in reference else ["no reference"]
        rows.append((f"{name}.csv", len(table), len(found), found[0] if found else ""))
    return pd.DataFrame(rows, columns=COLUMNS)


def mismatches(table: pd.DataFrame, reference: pd.DataFrame) -> Iterator[str]:
    """A description of each cell that differs. Wording may change freely."""
    if _shape(table) != _shape(reference):
        yield f"has {_shape(table)}; the reference has {_shape(reference)}"
        return
    compared = [name for name in table.columns if name not in PROSE]
    labels = [name for name in compared if name in LABELS or not is_numeric_dtype(table[name])]
    for name in compared:
        ours, theirs = table[name].to_numpy(), reference[name].to_numpy()
        if is_numeric_dtype(ours) and is_numeric_dtype(theirs):
            same = np.isclose(ours, theirs, RELATIVE, ABSOLUTE, equal_nan=True)
        else:
            same = ours.astype(str) == theirs.astype(str)
        for row in np.flatnonzero(~same):
            place = ", ".join(f"{label} {table[label].iloc[row]}" for label in labels)
            values = f"is {ours[row]}; the reference has {theirs[row]}"
            yield f"line {row + 2} ({place}): {name} {values}"


def outcome(check: pd.DataFrame, tables: int = 0) -> str:
    """What `compare` found, in words, out of so many tables in all."""
    if check.empty:
        return f"No table has the default settings, so nothing was compared with {REFERENCE}."
    if (failed := check[check.mismatches > 0]).empty:
        if len(check) < tables:
            return f"{len(check)} of {tables} tables had the default settings, and no mismatch."
        return f"All {len(check)} tables ({check.rows.sum():,} rows) match {REFERENCE}."
    if (check.first_mismatch == "no reference").all():
        return f"{REFERENCE} is missing, so nothing was compared. Restore it: git checkout figures"
    lines = [f"  {row.table}: {row.first_mismatch}" for row in failed.itertuples()]
    return "\n".join([f"{len(failed)} of {len(check)} tables DO NOT MATCH {REFERENCE}:", *lines])


def _shape(table: pd.DataFrame) -> str:
    return f"{len(table)} rows of {', '.join(table.columns)}"
