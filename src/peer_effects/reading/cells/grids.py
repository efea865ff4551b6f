"""A grid of cells, and the names by which its header will be known."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...model.arguments import Mask

HEAD = 100  # rows in which the header is looked for
# pandas gives a pattern to Python's re or to Arrow's RE2, so it must mean the same to both. RE2's
# \d is ASCII alone, and re has no \p{Nd}.
PLANE = "".join(map(chr, range(2**16)))  # the characters of living scripts
DIGITS = "".join(filter(str.isdecimal, PLANE))
NUMBER = f"[+−-]?[.,]?[{DIGITS}][{DIGITS}.,．，'’ \xa0\u202f]*([eE][+-]?[0-9]+)?"  # in any style
ERROR = r"#([^0-9 ]{2,}0?[!?]|[^0-9 ]/[^0-9 ]|NV)"  # a spreadsheet's #REF! or #N/A, in any language
ID_NAME = re.compile(
    r".*id|id.*number|(home|house|household|meter|account|customer)(no\.?|number)?|name"
)
Row = Sequence[str]


class Grid(NamedTuple):
    """The cells of a file, or of one piece of it."""

    name: str
    cells: pd.DataFrame  # as a person sees them, indexed by the file's row numbers
    header: list[str] | None = None  # if the format has one. If not, the cells are all text.
    delimiter: str | None = None
    start: str = ""  # of a text file, as written, which shows how it quotes
    stored: pd.DataFrame | None = None  # the numbers behind a workbook's text or a value label
    frame_index: pd.Index | None = None  # a data frame's index, which may hold the ids
    hides_errors: bool = False  # whether an empty cell may be an error such as #REF!

    @property
    def values(self) -> pd.DataFrame:
        """The cells as the file stores them."""
        return self.cells if self.stored is None else self.stored

    def only(self, cells: pd.DataFrame) -> "Grid":
        """The grid cut down to these of its cells."""
        stored = None if self.stored is None else self.stored.loc[cells.index, cells.columns]
        return self._replace(cells=cells, stored=stored)


def frame_grid(frame: pd.DataFrame, name: str, first_row: int = 1) -> Grid:
    """A data frame as a grid. A named index counts as a column."""
    is_named = any(level is not None and level not in frame.columns for level in frame.index.names)
    frame = frame.reset_index(drop=not is_named)
    cells = frame.set_axis(range(frame.shape[1]), axis=1).set_axis(frame.index + first_row)
    for k, column in cells.select_dtypes(exclude=["number", "str"]).items():
        if not all(isinstance(value, Hashable) for value in column.dropna().head(1)):
            cells[k] = column.map(str)  # lists and records, which cannot be compared as they are
    return Grid(name, cells, [str(column) for column in frame.columns])


def as_text(column: pd.Series) -> pd.Series:
    """Trimmed text, with the number 7.0 as 7 and nothing as the empty string."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        labels = as_text(column.cat.categories.to_series()).array
        codes = column.cat.codes.to_numpy()
        return pd.Series(labels.take(codes, allow_fill=True, fill_value=""), column.index)
    if pd.api.types.is_float_dtype(column):
        return column.astype(float).astype("str").fillna("").str.removesuffix(".0")
    if column.dtype == object:
        column = pd.Series([_spelt(value) for value in column], column.index, object)
    text = column.astype("str").fillna("").str.strip()
    if text.str.startswith('="').any():  # exports write ="007", so that spreadsheets keep the zeros
        return text.str.replace('^="([^"]*)"$', r"\1", regex=True).str.strip()
    return text


def _spelt(value: object) -> object:
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return int(value) if isinstance(value, float) and value.is_integer() else value


def looks_numeric(text: pd.Series) -> Mask:
    """Which cells could be a number in some style."""
    return text.astype("str").str.fullmatch(NUMBER).to_numpy(bool)


def is_comment(cells: pd.DataFrame) -> Mask:
    """Which rows are comments. `#exported` and `# by area, 2024` are, but `#7,950` is not."""
    first = cells.iloc[:, 0]
    found = first.str.startswith(("#", "%")).to_numpy(bool, copy=True)
    is_alone = (cells[found].iloc[:, 1:] == "").all(axis=1) & (cells.shape[1] > 1)
    found[np.flatnonzero(found)] = first[found].str.match("[#%]( |$)") | is_alone
    return found


@lru_cache(maxsize=10_000)
def plain_name(name: str) -> str:
    """'# Mean kWh' and 'mean_kwh' are the same column."""
    return re.sub(r"[\s_\-#]+", "", unicodedata.normalize("NFKC", name).casefold())


def words_of(name: str) -> list[str]:
    """'gpsLat' and 'GPS lat (deg)' both hold the word lat."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


class Heading(NamedTuple):
    """What to look for in a file. It also shows the delimiter, and the sheet to read."""

    choices: Sequence[Row]  # the header holds all the names of one of these
    others: Row = ()  # names that it should hold too, which decide between two such rows
    is_list: bool = False  # a list of ids needs no header, and may have a single column

    def fits(self, row: Row) -> bool:
        """Whether this row could be the header."""
        names = set(map(plain_name, row))
        return any(names.issuperset(map(plain_name, choice)) for choice in self.choices)

    def rows_in(self, rows: Sequence[Row], delimiter: str | None) -> list[int]:
        """The positions of all rows that could be the header."""
        return [
            k
            for k, row in enumerate(rows)
            if self.fits(row) and not (delimiter == " " and _is_prose(row, rows[k + 1 :]))
        ]


def _is_prose(row: Row, below: Sequence[Row]) -> bool:
    """A sentence split at its spaces may hold a header's names, but is wider than the table."""

    def words(cells: Row) -> int:
        return sum(cell not in ("", "#", "%") for cell in cells)

    widths = [words(other) for other in below if not "".join(other).startswith(("#", "%"))]
    return any(widths) and words(row) > max(widths)
