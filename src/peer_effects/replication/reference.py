"""Did this run get the same tables as the committed reference?"""

from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
import pandas as pd

REFERENCE = Path("figures/reference")
RELATIVE, ABSOLUTE = 1e-6, 1e-8  # far above rounding, and far below any sampling error
PROSE = {"statement", "title", "paper", "ours", "example", "correction"}
LABELS = {"gamma", "m", "correct", "draws", "theorem", "n", "household", "neighbour"}
COLUMNS = ["table", "rows", "mismatches", "first_mismatch"]


def compare(
    tables: Mapping[str, pd.DataFrame], reference: Mapping[str, pd.DataFrame]
) -> pd.DataFrame:
    rows = []
    for name, table in tables.items():
        found = list(mismatches(table, reference[name])) if name in reference else ["no reference"]
        rows.append((f"{name}.csv", len(table), len(found), found[0] if found else ""))
    return pd.DataFrame(rows, columns=COLUMNS)


def mismatches(table: pd.DataFrame, reference: pd.DataFrame) -> Iterator[str]:
    """A description of each cell that differs. Wording may change freely."""
    if len(table) != len(reference) or list(table) != list(reference):
        yield f"has {_shape(table)}; the reference has {_shape(reference)}"
        return
    is_text = {name: not pd.api.types.is_numeric_dtype(table[name]) for name in table}
    compared = [name for name in table if name not in PROSE]
    labels = [name for name in compared if is_text[name] or name in LABELS]
    for name in compared:
        ours, theirs = table[name], reference[name]
        if is_text[name]:
            same = ours.map(str) == theirs.map(str)
        else:
            numbers = pd.to_numeric(theirs, errors="coerce")
            same = np.isclose(ours, numbers, RELATIVE, ABSOLUTE, equal_nan=True)
        for row in np.flatnonzero(~same):
            place = ", ".join(f"{label} {table[label].iloc[row]}" for label in labels)
            values = f"is {ours.iloc[row]}; the reference has {theirs.iloc[row]}"
            yield f"line {row + 2} ({place}): {name} {values}"


def outcome(check: pd.DataFrame) -> str:
    """What `compare` found, in words. An empty check means that none was made."""
    if check.empty:
        return f"The settings are not the defaults, so nothing was compared with {REFERENCE}."
    if (failed := check[check.mismatches > 0]).empty:
        return f"All {len(check)} tables ({check.rows.sum():,} rows) match {REFERENCE}."
    lines = [f"  {row.table}: {row.first_mismatch}" for row in failed.itertuples()]
    return "\n".join([f"{len(failed)} of {len(check)} tables DO NOT MATCH {REFERENCE}:", *lines])


def _shape(table: pd.DataFrame) -> str:
    return f"{len(table)} rows of {', '.join(table)}"
