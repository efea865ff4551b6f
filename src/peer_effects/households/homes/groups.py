"""The labels of groups: which say that a home has none, and which may be slips for another."""

import re
from collections.abc import Sequence
from unicodedata import category

import numpy as np
import pandas as pd

from ...model.arguments import Ints, Mask
from ...reading.cells.grids import PLANE, as_text
from ...reading.record import and_more
from ...reading.tables.numbers import is_missing
from ...reading.tables.table import Table

WORD = "[^ -.0-@_]"  # no digit, and no ASCII mark but /
# Punctuation, spaces and invisible signs
MARKS = re.escape("".join(c for c in PLANE if category(c).startswith(("P", "Z", "Cf"))))
MOST_LABELS = 2000  # among which slips of one letter are looked for


def group_codes(table: Table, columns: Sequence[str]) -> Ints:
    """A number for each home's group, whatever the case. A home with none gets a negative one."""
    codes, is_alone = np.zeros(len(table), np.int64), np.zeros(len(table), bool)
    for name in columns:
        raw, labels = pd.factorize(group_labels(table, name))
        merged, folded = pd.factorize(fold(labels))
        codes = pd.factorize(codes * len(labels) + merged[raw])[0]
        lacks = is_blank(labels.to_series(), table.dialect.missing)
        if (is_na := (labels == "NA") & ~lacks).any():
            lacks |= is_na & _is_na_missing(table, name, labels[~lacks & ~is_na], is_na[raw])
        is_alone |= lacks[raw]
        sizes = pd.Series(np.bincount(merged[raw], ~lacks[raw]), folded)
        if twins := _near_twins(sizes[sizes > 0]):
            odd, usual = (merged[raw] == folded.get_loc(label) for label in twins[0])
            table.record.warn(
                f"{table.where(int(odd.argmax()))}: the group {labels[raw[odd][0]]!r} in column "
                f"{name}{and_more(len(twins))} looks like {labels[raw[usual][0]]!r}, but its "
                f"{odd.sum():,} home(s) were kept apart. A home that is alone gets no report. If "
                "the groups are one, spell them alike."
            )
    return np.where(is_alone, -1 - np.arange(len(table)), codes)


def fold(labels: pd.Index) -> pd.Index:
    """Labels that differ only in case or width name one group."""
    return labels.str.normalize("NFKC").str.casefold()


def group_labels(table: Table, column: str) -> pd.Series:
    """A code that was declared missing is blank, even if the file has a label for it."""
    text = table.text(column)
    if table.grid.stored is None:
        return text
    return text.mask(as_text(table.column(column)).isin(table.dialect.missing), "")


def is_blank(labels: pd.Series, declared: Sequence[str]) -> Mask:
    """Which labels are missing. It is as for a number, but NA and None can name real groups."""
    could_be_real = labels.str.lower().isin({"na", "none"} - {code.lower() for code in declared})
    # A spreadsheet's error, or a pivot table's (blank), in any language
    is_error = labels.str.fullmatch(f"#{WORD}{{2,}}0?[!?]?") & labels.str.isupper()
    is_error |= labels.str.fullmatch(rf"\({WORD}{{4,}}\)") & labels.str.islower()
    is_error |= labels.str.fullmatch(r"\?+")
    return (is_missing(labels, declared) | is_error.to_numpy(bool)) & ~could_be_real.to_numpy()


def _is_na_missing(table: Table, column: str, others: pd.Index, rows: Mask) -> bool:
    """R writes NA for a missing value, but beside EU it is North America."""
    text, place = table.grid.start, f"{table.where_all(rows)}: NA in column {column}"
    is_quoted = [f'"{label}"' in text for label in ("NA", *others[:20])]
    has_bare_na = bool(re.search(r'(?<![\w"])NA(?![\w"])', text))
    # R quotes all text, and not NA. A format with a header has a missing value of its own.
    is_sure = len(others) > 0 and all(is_quoted[1:]) and is_quoted[0] != has_bare_na
    could_be_group = table.grid.header is not None or others.str.fullmatch(r"[A-Z]{2,5}").all()
    is_absent = has_bare_na if is_sure else not could_be_group
    if is_absent:
        say = table.record.note if is_sure else table.record.warn
        say(f"{place} was taken as missing, as with --missing NA. If it is a group, rename it.")
    else:
        table.record.warn(f"{place} was taken as a group. If it means missing, add --missing NA.")
    return is_absent


def _near_twins(sizes: pd.Series) -> list[tuple[str, str]]:
    """Pairs of a rare label and a common one that differ in marks alone, or in one letter."""
    labels = sizes.sort_values(ascending=False, kind="stable").index.to_series()
    keys = labels.str.replace(r"^0+(\d+)$|^(\d+)\.0+$", r"\1\2", regex=True)  # 07 and 7.0 are 7
    # What stands before a digit is kept, since 1-12 is not 11-2.
    keys = keys.str.replace(rf"(^|\d)[{MARKS}]+(\d)", r"\1+\2", regex=True).str.normalize("NFD")
    keys = keys.str.replace(f"[{MARKS}\u0300-\u036f]", "", regex=True)  # accents too
    is_twin = keys.duplicated()
    common = pd.Series(labels[~is_twin].array, keys[~is_twin].array) if is_twin.any() else labels
    twins = list(zip(labels[is_twin], common[keys[is_twin]], strict=True))
    if len(sizes) > MOST_LABELS or sizes.min() > 1:
        return twins
    near: dict[str, set[str]] = {}
    for label in sizes.index[sizes > 2]:
        for slip in _slips(label):
            near.setdefault(slip, set()).add(label)
    for label in labels[~is_twin & (sizes[labels.index] == 1)]:
        matches = {match for slip in _slips(label) for match in near.get(slip, ())}
        if len(matches) == 1:  # with more, it is one of a series, such as BlockA and BlockB
            twins.append((label, matches.pop()))
    return twins


def _slips(label: str) -> set[str]:
    """The label, and the label less any one letter of a word that is too long to be a code."""
    letters = [k for word in re.finditer(r"[^\W\d_]{4,}", label) for k in range(*word.span())]
    return {label, *(label[:k] + label[k + 1 :] for k in letters)}
