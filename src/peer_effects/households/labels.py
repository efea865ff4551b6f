"""The labels of groups, and which of them say that a home has none."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..model.arguments import Ints, Mask
from .reading.numbers import is_missing
from .reading.table import Table

# A spreadsheet's error, or a pivot table's (blank), in any language
NO_LABEL = r"\?+|#[\p{Lu}/]{2,}0?[!?]?|\(\p{Ll}{4,}\)"


def group_codes(table: Table, columns: Sequence[str]) -> Ints:
    """Labels match whatever their case. A home with none gets a negative code of its own."""
    codes, is_alone = np.zeros(len(table), np.int64), np.zeros(len(table), bool)
    for name in columns:
        raw, labels = pd.factorize(table.text(name))
        merged = pd.factorize(labels.str.normalize("NFKC").str.casefold())[0]
        codes = pd.factorize(codes * len(labels) + merged[raw])[0]
        lacks = is_blank(labels.to_series(), table.dialect.missing)
        if (is_na := (labels == "NA") & ~lacks).any():
            lacks |= is_na & _is_na_missing(table, name, labels[~lacks & ~is_na], is_na[raw])
        is_alone |= lacks[raw]
    return np.where(is_alone, -1 - np.arange(len(table)), codes)


def is_blank(labels: pd.Series, declared: Sequence[str]) -> Mask:
    """As for a number, except that NA and None can name real groups."""
    folded = labels.str.lower()
    could_be_real = folded.isin({"na", "none"} - {code.lower() for code in declared})
    return (
        (is_missing(labels, declared) | labels.str.fullmatch(NO_LABEL)) & ~could_be_real
    ).to_numpy(copy=True)


def _is_na_missing(table: Table, column: str, others: pd.Index, rows: Mask) -> bool:
    """R writes NA for a missing value, but beside EU it is North America."""
    text = table.grid.start
    is_typed = not text and table.grid.stored is None  # such a format has its own missing value
    is_quoted = [f'"{label}"' in text for label in ("NA", *others[:20])]
    has_bare_na = bool(re.search(r'(?<![\w"])NA(?![\w"])', text))
    if len(others) and all(is_quoted[1:]) and is_quoted[0] != has_bare_na:
        is_absent = has_bare_na  # R quotes all text, and not NA
    else:
        is_absent = not (is_typed or others.str.fullmatch(r"[A-Z]{2,5}").all())
    if is_absent:
        table.record.note(
            f"{table.where_all(rows)}: NA in column {column} was taken as missing. If it names a "
            "group, rename it."
        )
    else:
        table.record.warn(
            f"{table.where_all(rows)}: NA in column {column} was taken as a group. If it means "
            "missing, add --missing NA."
        )
    return is_absent
