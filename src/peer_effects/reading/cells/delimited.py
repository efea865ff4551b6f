"""CSV and its kin. pandas does the parsing; this picks the delimiter and checks the quoting."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

import pandas as pd
import pyarrow as pa

from ...files import InputError
from ..record import Record
from . import limits
from .encodings import find_encoding, text_blocks
from .grids import HEAD, Grid, Heading, as_text, looks_numeric
from .limits import MOST_COLUMNS, Limits, require_at_most
from .unpacking import File

DELIMITERS = ",;\t| "
START = 10**6  # characters from which the delimiter is picked


class _Text(io.TextIOBase):
    """Blocks of text as a file for pandas, which takes them in any size."""

    def __init__(self, blocks: Iterator[str]) -> None:
        self._blocks = filter(None, blocks)

    def read(self, size: int | None = -1) -> str:
        return next(self._blocks, "")


def read_delimited(
    file: File, encoding: str | None, heading: Heading, most: Limits, record: Record
) -> Iterator[Grid]:
    """A text file, a piece at a time."""
    encoding = find_encoding(file, encoding, record)
    feeds, returns, has_quotes = 0, 0, False
    for text in text_blocks(file, encoding):
        if "\0" in text:
            row = feeds + text.count("\n", 0, text.index("\0")) + 1
            raise InputError(f"{file.name}: row {row}: has a zero byte")
        feeds, returns = feeds + text.count("\n"), returns + text.count("\r")
        require_at_most(file.name, max(feeds, returns) - 1, most.rows, "rows")
        has_quotes |= '"' in text
    return split_lines(file.name, text_blocks(file, encoding), heading, has_quotes)


def split_lines(
    name: str, blocks: Iterator[str], heading: Heading, has_quotes: bool = True
) -> Iterator[Grid]:
    """Blocks of text as grids of cells."""
    first_blocks = list(islice(blocks, 4))
    if not (start := "".join(first_blocks)[:START]).strip():
        raise InputError(f"{name}: is empty")
    delimiter = max(DELIMITERS, key=lambda one: _merit(_first_rows(start, one), one, heading))
    width = max(1, *map(len, _first_rows(start, delimiter)))
    require_at_most(name, width, MOST_COLUMNS, "columns")
    try:
        for piece in pd.read_csv(
            _Text(chain(first_blocks, blocks)),
            sep=r"\s+" if delimiter == " " else delimiter,
            names=range(width + 1),  # a spare column shows up any row that is too long
            dtype=pd.ArrowDtype(pa.string()),  # skips making Python objects
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            chunksize=max(2 * HEAD, limits.PIECE // width),
        ):
            cells = piece.apply(as_text).set_axis(piece.index + 1)
            grid = Grid(name, cells, delimiter=delimiter, start=start)
            if has_quotes:
                _require_no_swallowed_rows(grid, piece.set_axis(cells.index), delimiter)
            yield grid
    except pd.errors.ParserError as error:
        raise InputError(f"{name}: {_explain(str(error))}") from None


def _first_rows(start: str, delimiter: str) -> list[list[str]]:
    lines = io.StringIO(start.replace("\t", " ") if delimiter == " " else start, newline=None)
    try:
        return list(islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), HEAD))
    except csv.Error:  # an unclosed quote, which the full reading will report
        return [line.split(delimiter) for line in start.splitlines()[:HEAD]]


def _merit(rows: list[list[str]], delimiter: str, heading: Heading) -> tuple[int, ...]:
    """The best delimiter reveals the header, or else splits the rows most evenly."""
    widths = Counter(len(row) for row in rows if row and not row[0].startswith(("#", "%")))
    usual, count = (widths or Counter([1])).most_common(1)[0]
    headers = [list(filter(None, rows[k])) for k in heading.rows_in(rows, delimiter)]
    splits = max(map(len, headers), default=usual) > 1
    # Decimal commas split rows evenly too, so on a tie any other delimiter is likelier.
    return bool(headers), splits, delimiter != " ", count, splits == (delimiter != ",")


def _require_no_swallowed_rows(grid: Grid, unstripped: pd.DataFrame, delimiter: str) -> None:
    """A quoted note may span lines. But if they each look like a row, its quotes are strays."""
    cells = unstripped.astype("str").fillna("")  # stripping would hide a break at a cell's edge
    spans = cells.apply(lambda text: text.str.contains("[\r\n]")).any(axis=1)
    if not spans.any():
        return
    filled = grid.cells[(grid.cells != "").any(axis=1)]
    is_plain = ~spans[filled.index]
    others = (filled[is_plain] if is_plain.sum() > 1 else filled).head(HEAD)
    last = max(others.columns[(others != "").mean() > 0.5], default=0)
    numeric = _kinds(others.iloc[1:]).median().loc[lambda kind: kind >= 1]
    lines = cells[spans].apply(delimiter.join, axis=1).str.split(r"[\r\n]+", regex=True).explode()
    parts = lines.astype("str").str.split(None if delimiter == " " else delimiter, expand=True)
    parts = parts.reindex(columns=cells.columns)
    is_row = parts[last].notna() & (_kinds(parts[numeric.index]) == numeric).all(axis=1)
    rows = is_row.groupby(level=0).sum()
    if len(rows := rows[rows > 1]):
        raise InputError(
            f"{grid.name}: row {rows.index[0]}: a quotation mark opens a cell that swallows the "
            f"next {rows.iloc[0] - 1:,} row(s). Remove the stray mark."
        )


def _kinds(cells: pd.DataFrame) -> pd.DataFrame:
    """2 for a number, 1 for other text with a digit, such as an id or a date, and else 0."""
    texts = {name: as_text(column) for name, column in cells.items()}
    kinds = {
        name: 1 * text.str.contains(r"\d") + looks_numeric(text) for name, text in texts.items()
    }
    return pd.DataFrame(kinds, cells.index)


def _explain(error: str) -> str:
    if found := re.search(r"in line (\d+), saw", error):
        return f"row {found[1]}: has more cells than the rows above it. Is it a second table?"
    if found := re.search(r"EOF inside string starting at row (\d+)", error):
        return f"row {int(found[1]) + 1}: a quotation mark is never closed"
    return error.strip()
