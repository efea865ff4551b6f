"""Numbers written with a decimal point or a decimal comma, with or without thousands marks."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Mask
from ..cells.grids import as_text
from ..record import Record
from .dates import date_format

MISSING = ["", "na", "n/a", "#n/a", "n.a.", "nan", "null", "none", "<na>", "\\n", *"-–—."]
STATA_MISSING = r"\.[a-z]"
SPACES = " \u00a0\u202f\u2009'’"
SIGNS = str.maketrans("．，＋－−\u066b\u066c", ".,+--.,")  # full-width and Arabic
OTHER = {".": ",", ",": "."}
MARK_NAMES = {".": "point", ",": "comma"}
Where = Callable[[int], str]  # names a position in the column


class NotANumber(InputError):
    """A cell that cannot be read, at this position in its column."""

    position = 0


class Style(NamedTuple):
    """What is known of a column, beyond its own values."""

    delimiter: str | None = None
    decimal: str | None = None  # as declared
    strict: bool = True  # if not, `decimal` settles only a column that could be read either way
    others: Iterable[pd.Series] = ()  # the file's other columns
    missing: Sequence[str] | None = None  # the declared codes, or None if the file can have none


def parse_numbers(
    column: pd.Series, where: Where, style: Style, record: Record
) -> tuple[Floats, str | None]:
    """The values, with NaN where one is missing, and the decimal mark, if any had to be read.

    What the file stores as a number stays one. All the text in a column has one style.
    """
    values, text = _split(column.reset_index(drop=True))
    codes, distinct = pd.factorize(text)
    # Each spelling is read once, and is indexed by the position where it first stands.
    spellings = pd.Series(distinct, text.index[~pd.Index(codes).duplicated()])
    written = _in_ascii(spellings[~is_missing(spellings, style.missing or ())])
    decimal = None
    if len(written):
        decimal = _decimal_mark(written, values[~np.isnan(values)], where, style, record)
        parsed = pd.Series(_convert(written, decimal or "."), written.index)
        values[text.index] = parsed.reindex(spellings.index).to_numpy()[codes]
    for code in style.missing or ():
        with suppress(ValueError):  # Stata and Parquet may hold a code in single precision
            values[np.isclose(values, float(code), rtol=1e-7, atol=0)] = np.nan
    if (too_large := abs(values) > 1e50).any():
        raise InputError(f"{where(int(too_large.argmax()))}: the number is too large")
    return values, decimal


def numbers_or_nan(column: pd.Series, decimal: str) -> Floats:
    """The values, with NaN for any words. ``decimal`` is the mark where either would fit."""
    values, text = _split(column.reset_index(drop=True))
    text = _in_ascii(text)
    for mark in OTHER[decimal], decimal:
        fitting = text[_fits(text, mark)]
        values[fitting.index] = _convert(fitting, mark)
    return values


def is_missing(text: pd.Series, declared: Sequence[str] = ()) -> Mask:
    """Which cells stand for a missing value."""
    words = [*MISSING, *(code.lower() for code in declared)]
    return (text.str.lower().isin(words) | text.str.fullmatch(STATA_MISSING)).to_numpy(bool)


def _split(column: pd.Series) -> tuple[Floats, pd.Series]:
    """The stored numbers, with NaN elsewhere, and the other cells as text."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(object)
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(np.float64, copy=True, na_value=np.nan), as_text(column.iloc[:0])
    values, is_number = np.full(len(column), np.nan), np.zeros(len(column), bool)
    if column.dtype == object:
        is_number[:] = [isinstance(value, Real | Decimal) for value in column]
        values[is_number] = column[is_number].to_numpy(float)
    return values, as_text(column[~is_number])


def _in_ascii(text: pd.Series) -> pd.Series:
    """The digits of any script, such as full-width ones, as 0 to 9."""

    def translated(cell: str) -> str:
        return re.sub(r"\d", lambda digit: str(int(digit[0])), cell.translate(SIGNS))

    is_foreign = ~text.str.isascii()
    return text.mask(is_foreign, text[is_foreign].map(translated)) if is_foreign.any() else text


def _fits(text: pd.Series, decimal: str) -> pd.Series:
    mark = f"[{OTHER[decimal]}{SPACES}]"
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{mark}\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}})"  # or 1,23,456
    number = rf"[+-]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?"
    return text.str.fullmatch(number.replace(r"\d", "[0-9]"))


def _convert(text: pd.Series, decimal: str) -> Floats:
    plain = text.str.replace(f"[{OTHER[decimal]}{SPACES}]", "", regex=True).str.replace(",", ".")
    return np.asarray(plain.astype("double[pyarrow]"), float)


def _decimal_mark(
    text: pd.Series, stored: Floats, where: Where, style: Style, record: Record
) -> str | None:
    """None if no value has a mark."""
    marks = [style.decimal] if style.decimal and style.strict else list(OTHER)
    fits = {mark: _fits(text, mark) for mark in marks}
    if not (possible := [mark for mark in marks if fits[mark].all()]):
        mark = max(marks, key=lambda mark: fits[mark].sum())
        raise _not_a_number(text[~fits[mark]].head(1), mark, where, style)
    is_marked = text.str.contains("[.,]")
    if not is_marked.any():
        return None
    if len(possible) == 1:
        return possible[0]
    unmarked = np.append(stored, _convert(text[~is_marked], "."))
    return style.decimal or _settle(text[is_marked], unmarked, where, style, record)


def _not_a_number(cell: pd.Series, mark: str, where: Where, style: Style) -> NotANumber:
    """A digit shows a value, but for #DIV/0!. Declaring a value missing would lose a home."""
    if _fits(cell, OTHER[mark]).all():
        cause = f" with {mark!r} as its decimal mark"
    elif cell.str.match(r"[^#]*\d").all() or style.missing is None:
        cause = ". Write the number alone."
    else:
        cause = ". If it stands for a missing value, declare it with --missing."
    error = NotANumber(f"{where(cell.index[0])}: {cell.iloc[0][:40]!r} is not a number{cause}")
    error.position = cell.index[0]
    return error


def _settle(marked: pd.Series, unmarked: Floats, where: Where, style: Style, record: Record) -> str:
    """The decimal mark where all marked values look like 1.234, which could also be 1234.

    There are three signs: the column's unmarked values, the delimiter, and the other columns.
    """
    place, example = where(marked.index[0]), marked.iloc[0]
    mark = "," if "," in example else "."
    usual = "," if style.delimiter == ";" else "."  # semicolons make room for decimal commas
    others = _marks_of_measurements(style.others)
    unmarked = abs(unmarked[unmarked != 0])
    # 950 beside 3.400 speaks for thousands.
    is_dwarfed = unmarked.max(initial=0) > 10 * np.median(abs(_convert(marked, mark)))
    if len(unmarked):
        # So does 12 beside 3.400, as a program that pads 3.4 would have written 12.000.
        is_padded = marked.str.endswith("0").any() and (unmarked % 1 == 0).all()
        is_plain_csv = (mark, style.delimiter) == (".", ",")
        own = OTHER[mark] if is_dwarfed or is_padded and not is_plain_csv else mark
        decimal = own if own == usual or others == {own} else None
    # With no unmarked value, both readings choose the same homes, and only the totals differ.
    elif mark == usual:
        decimal = usual if style.delimiter == "," or others != {OTHER[usual]} else None
    elif len(others) == 1:
        decimal = others.pop()
    elif mark == "." and len(marked) >= 20 and marked.str.endswith("0").mean() < 1 / 3:
        decimal = mark  # many programs write a point beside semicolons, and these are not round
    else:
        decimal = usual if style.delimiter == "," else None

    if decimal is None:
        raise InputError(
            f"{place}: in {example!r}, {mark!r} could mark decimals or thousands. "
            "Say which with --decimal point or --decimal comma."
        )
    if not mark == decimal == usual:
        theirs = _convert(marked.head(1), OTHER[decimal])[0]
        taken, fault = ("decimals", "small") if mark == decimal else ("thousands", "large")
        say = record.note if is_dwarfed and decimal == usual else record.warn
        which = f"every value with a {mark!r}" if len(unmarked) else "the whole column"
        say(
            f"{place}: {which} may be 1,000 times too {fault}, as {mark!r} was taken to mark "
            f"{taken}. If {example} means {theirs:g}, give --decimal {MARK_NAMES[OTHER[decimal]]}."
        )
    return decimal


def _marks_of_measurements(columns: Iterable[pd.Series]) -> set[str]:
    """The decimal marks that other columns show, but for dates like 12.2024 and codes like 1.2."""
    found = set()
    for column in columns:
        text = _split(column.head(10_000))[1]
        text = text[~is_missing(text)]
        marks = [mark for mark in OTHER if _fits(text, mark).all()]
        varies = text.nunique() >= min(20, max(2, len(text) / 2))
        if len(marks) == 1 and (varies or text.str.match(r"0[.,]").any()) and not date_format(text):
            found.update(marks)
    return found
