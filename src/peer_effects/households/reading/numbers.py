"""Numbers written with a decimal point or a decimal comma, with or without thousands marks."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Mask
from .dates import date_format
from .grids import as_text

MISSING = [
    "",
    "na",
    "n/a",
    "#n/a",
    "n.a.",
    "nan",
    "null",
    "none",
    "-",
    "–",
    "—",
    "\\n",
    ".",
    "<na>",
]
STATA_MISSING = r"\.[a-z]"
SPACES = " \u00a0\u202f\u2009'’"
OTHER = {".": ",", ",": "."}
MARK_NAMES = {".": "point", ",": "comma"}
Where = Callable[[int], str]  # names a position in the column


class Style(NamedTuple):
    """What is known of a column, beyond its own values."""

    delimiter: str | None = None
    decimal: str | None = None  # as declared
    missing: Sequence[str] = ()  # the declared codes
    strict: bool = True  # if not, `decimal` settles only a column that could be read either way
    others: Iterable[pd.Series] = ()  # the file's other columns


class Numbers(NamedTuple):
    values: Floats  # NaN where missing
    decimal: str | None  # None if no value has a mark that had to be read
    assumption: str | None  # if the values alone did not show the mark


def parse_numbers(column: pd.Series, where: Where, style: Style) -> Numbers:
    """What the file stores as a number stays one. All the text in a column has one style."""
    values, text = _split(column.reset_index(drop=True))
    codes, distinct = pd.factorize(text)
    # Each spelling is read once, and is indexed by the position where it first stands.
    spellings = pd.Series(distinct, text.index[~pd.Index(codes).duplicated()])
    written = spellings[~is_missing(spellings, style.missing)]
    decimal = assumption = None
    if len(written):
        decimal, assumption = _decimal_mark(written, values[~np.isnan(values)], where, style)
        parsed = pd.Series(_convert(written, decimal or "."), written.index)
        values[text.index] = parsed.reindex(spellings.index).to_numpy()[codes]
    for code in style.missing:
        with suppress(ValueError):  # Stata and Parquet may hold a code in single precision
            values[np.isclose(values, float(code), rtol=1e-7, atol=0)] = np.nan
    if (too_large := abs(values) > 1e50).any():
        raise InputError(f"{where(int(too_large.argmax()))}: the number is too large")
    return Numbers(values, decimal, assumption)


def is_missing(text: pd.Series, declared: Sequence[str] = ()) -> Mask:
    words = [*MISSING, *(code.lower() for code in declared)]
    return (text.str.lower().isin(words) | text.str.fullmatch(STATA_MISSING)).to_numpy(bool)


def _split(column: pd.Series) -> tuple[Floats, pd.Series]:
    """The stored numbers, with NaN elsewhere, and the other cells as text."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(object)
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(float, copy=True, na_value=np.nan), as_text(column.iloc[:0])
    values, is_number = np.full(len(column), np.nan), np.zeros(len(column), bool)
    if column.dtype == object:
        is_number[:] = [isinstance(value, Real | Decimal) for value in column]
        values[is_number] = column[is_number].to_numpy(float)
    return values, as_text(column[~is_number])


def _fits(text: pd.Series, decimal: str) -> pd.Series:
    mark = f"[{OTHER[decimal]}{SPACES}]"
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{mark}\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}})"  # last: lakhs
    number = rf"[+−-]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?"
    return text.str.fullmatch(number.replace(r"\d", "[0-9]"))


def _convert(text: pd.Series, decimal: str) -> Floats:
    plain = text.str.replace(f"[{OTHER[decimal]}{SPACES}]", "", regex=True)
    plain = plain.str.replace(",", ".").str.replace("−", "-")
    return plain.astype("double[pyarrow]").to_numpy(float)


def _decimal_mark(
    text: pd.Series, stored: Floats, where: Where, style: Style
) -> tuple[str | None, str | None]:
    marks = [style.decimal] if style.decimal and style.strict else list(OTHER)
    fits = {mark: _fits(text, mark) for mark in marks}
    if not (possible := [mark for mark in marks if fits[mark].all()]):
        mark = max(marks, key=lambda mark: fits[mark].sum())
        first = fits[mark].idxmin()
        cause = ". If it stands for a missing value, declare it with --missing."
        if _fits(text[[first]], OTHER[mark]).all():
            cause = f" with {mark!r} as its decimal mark"
        raise InputError(f"{where(first)}: {text[first][:40]!r} is not a number{cause}")
    is_marked = text.str.contains("[.,]")
    if not is_marked.any():
        return None, None
    if len(possible) == 1:
        return possible[0], None
    if style.decimal:
        return style.decimal, None
    first = is_marked.idxmax()
    mark = "," if "," in text[first] else "."
    sure = np.append(stored, _convert(text[~is_marked], "."))
    if not (decimal := _settle(mark, text[is_marked], abs(sure[sure != 0]), style)):
        raise InputError(
            f"{where(first)}: in {text[first]!r}, {mark!r} could mark decimals or thousands. "
            "Say which with --decimal point or --decimal comma."
        )
    if mark == decimal == _usual_mark(style):
        return decimal, None
    return decimal, (
        f"{where(first)}: {text[first]} was read as {_convert(text[[first]], decimal)[0]:g}. "
        f"If that is wrong, give --decimal {MARK_NAMES[OTHER[decimal]]}."
    )


def _usual_mark(style: Style) -> str:
    return "," if style.delimiter == ";" else "."  # semicolons stand in for decimal commas


def _settle(mark: str, marked: pd.Series, sure: Floats, style: Style) -> str | None:
    """The decimal mark where every marked value looks like 1.234, or None to ask."""
    usual, others = _usual_mark(style), _marks_of_measurements(style.others)
    if len(sure):
        # The two readings give different plans. The column decides, if something seconds it.
        is_dwarfed = sure.max() > 10 * np.median(abs(_convert(marked, mark)))  # 950 beside 3.400
        # A program that pads 3.4 to 3.400 would have padded the whole numbers too.
        is_padded = marked.str.endswith("0").any() and (sure % 1 == 0).all()
        is_plain_csv = (mark, style.delimiter) == (".", ",")
        own = OTHER[mark] if is_dwarfed or is_padded and not is_plain_csv else mark
        return own if own == usual or others == {own} else None
    # They differ only in the unit, which the summary shows.
    if mark == usual:
        return usual if style.delimiter == "," or others != {OTHER[usual]} else None
    if len(others) == 1:
        return others.pop()
    return usual if style.delimiter == "," else None


def _marks_of_measurements(columns: Iterable[pd.Series]) -> set[str]:
    """A period such as 12.2024, or a code such as 1.2, says nothing of how numbers are written."""
    found = set()
    for column in columns:
        text = _split(column.head(10_000))[1]
        text = text[~is_missing(text)]
        marks = [mark for mark in OTHER if _fits(text, mark).all()]
        varies = text.nunique() >= min(20, max(2, len(text) / 2))
        if len(marks) == 1 and (varies or text.str.match(r"0[.,]").any()) and not date_format(text):
            found.update(marks)
    return found
