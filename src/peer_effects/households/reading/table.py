"""A grid with its header found: columns by name, and errors that name the row."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Mask
from .delimited import is_prose
from .grids import HEAD, Dialect, Grid, IsHeader, as_text, is_comment, looks_numeric
from .numbers import Style, parse_numbers
from .record import Record, and_more


def plain_name(name: str) -> str:
    """'# Mean kWh' and 'mean_kwh' are the same column."""
    return re.sub(r"[\s_\-#]+", "", unicodedata.normalize("NFKC", name).casefold())


def words_of(name: str) -> list[str]:
    """'gpsLat' and 'GPS lat (deg)' both hold the word lat."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def has_any(*choices: Sequence[str]) -> IsHeader:
    """Recognises a row that holds all the names of one of the choices."""
    wanted = [set(map(plain_name, names)) for names in choices]
    return lambda row: any(names <= set(map(plain_name, row)) for names in wanted)


def trimmed(grid: Grid) -> Grid:
    """Without blank rows and columns."""
    if grid.header is not None:
        return grid
    cells = _without_blank_rows(grid.cells)
    if cells.empty:
        raise InputError(f"{grid.name}: is empty")
    return grid._replace(cells=cells.loc[:, (cells != "").any()])


def header_row(grid: Grid, is_header: IsHeader) -> int | None:
    rows = grid.cells.head(HEAD).to_numpy().tolist()
    fitting = [
        k
        for k, row in enumerate(rows)
        if is_header(row) and not (grid.delimiter == " " and is_prose(row, rows[k + 1 :]))
    ]
    # A title may repeat a column's name, but has fewer cells.
    return max(fitting, key=lambda k: sum(map(bool, rows[k])), default=None)


def _without_blank_rows(cells: pd.DataFrame) -> pd.DataFrame:
    is_fence = cells.iloc[:, 0].str.startswith("```")  # around a table pasted from a page
    return cells[(cells != "").any(axis=1) & ~is_fence]


def _wordiest_row(grid: Grid) -> int:
    """The likeliest header, if none has the names that were looked for."""
    head = grid.cells.head(HEAD)
    words = ((head != "") & ~head.apply(looks_numeric)).sum(axis=1)
    return int(np.argmax(words * ~is_comment(head)))


class Table:
    """``grid`` is trimmed, and ``row`` is the position of its header, if it is among the cells."""

    def __init__(self, grid: Grid, row: int | None, dialect: Dialect, record: Record) -> None:
        self.name, self.dialect, self.record, self.grid = grid.name, dialect, record, grid
        self.decimals: dict[str, str] = {}  # the mark of each column that has shown one
        self.doubt = ""  # about the columns, to add to an error that it may explain
        self.rows = 0  # below the header, so far
        if grid.header is not None:
            self._is_tidy, self.header = True, list(grid.header)
            self.take(grid)
            return
        row = _wordiest_row(grid) if row is None else row
        self._is_tidy, self.header = False, list(grid.cells.iloc[row])
        self._as_written, body = self.header, grid.cells.iloc[row + 1 :]
        record.skip(self.name, grid.cells.index[:row], "a title above the header")
        if grid.delimiter == " " and self.header[0] in ("#", "%"):
            self.header = [*self.header[1:], ""]
        elif self._has_row_names(body.head(HEAD)):
            self.header = ["", *self.header[:-1]]
            if grid.delimiter == "," and not grid.start.startswith('"'):  # R would quote
                self.doubt = " The header is a cell short: is a ',' in each row unquoted?"
            (record.warn if self.doubt else record.note)(
                f"{self.name}: the header is a cell short, so column 1 holds row names."
            )
        self.take(grid._replace(cells=body))

    def take(self, piece: Grid) -> None:
        """Move on to these rows of the same file."""
        self.cells = piece.cells if self._is_tidy else _without_blank_rows(piece.cells)
        self.rows += len(self.cells)
        if self._is_tidy:
            return
        columns = self.grid.cells.columns
        self.drop(is_comment(self.cells[columns]), "a comment")
        self.drop(
            (self.cells[columns] == self._as_written).all(axis=1).to_numpy(), "the header again"
        )
        self._drop_footnotes()
        if delimiter := piece.delimiter:
            last = max((k for k, name in zip(columns, self.header, strict=True) if name), default=0)
            fits = (self.cells.loc[:, last + 1 :] == "").all(axis=1).to_numpy()
            self.require(fits, f"has more cells than the header. Is a {delimiter!r} unquoted?")
        self.cells = piece.typed(self.cells[columns])

    def __len__(self) -> int:
        return len(self.cells)

    def has(self, name: str) -> bool:
        return plain_name(name) in map(plain_name, self.header)

    def find(self, name: str) -> int:
        places = [k for k, other in enumerate(self.header) if plain_name(other) == plain_name(name)]
        exact = [k for k in places if self.header[k] == name]
        if len(places := exact or places) > 1:
            raise InputError(f"{self.name}: has {len(places)} columns called {name!r}")
        if not places:
            raise InputError(f"{self.name}: has no column {name!r}. {self.list_columns()}")
        return places[0]

    def list_columns(self) -> str:
        names = [repr(name[:40]) for name in self.header if name]
        return f"Its columns are {', '.join(names[:30])}{', ...' * (len(names) > 30)}."

    def column(self, name: str) -> pd.Series:
        return self.cells.iloc[:, self.find(name)]

    def others(self, names: Iterable[str]) -> dict[str, pd.Series]:
        """The columns that have a name, but none of these."""
        taken = {"", *map(plain_name, names)}
        named = zip(self.header, self.cells.items(), strict=True)
        return {name: column for name, (_, column) in named if plain_name(name) not in taken}

    def text(self, name: str) -> pd.Series:
        return as_text(self.column(name))

    def numbers(self, name: str, strict: bool = False) -> Floats:
        """NaN where missing. If ``strict``, the column must have the declared decimal mark."""
        style = Style(
            self.grid.delimiter,
            self.decimals.get(name, self.dialect.decimal),  # all pieces of a file are read alike
            self.dialect.missing,
            strict or name in self.decimals,
            self.others([name]).values(),
        )
        found = parse_numbers(self.column(name), lambda k: f"{self.where(k)}, column {name}", style)
        if found.decimal:
            self.decimals[name] = found.decimal
        if found.assumption:
            self.record.note(found.assumption)
        return found.values

    def where(self, position: int) -> str:
        return f"{self.name}: row {self.cells.index[position]}"

    def where_all(self, rows: Mask) -> str:
        return self.where(int(rows.argmax())) + and_more(int(rows.sum()))

    def require(self, holds: Mask, problem: str) -> None:
        if not holds.all():
            raise InputError(f"{self.where_all(~holds)}: {problem}")

    def drop(self, rows: Mask, reason: str) -> None:
        if rows.any():
            self.record.skip(self.name, self.cells.index[rows], reason)
            self.cells = self.cells[~rows]

    def _has_row_names(self, body: pd.DataFrame) -> bool:
        """R's write.table gives them no header cell. An unquoted delimiter can look the same."""
        is_short = len(self.header) > 2 and all(self.header[:-1]) and not self.header[-1]
        if not (self.grid.delimiter and is_short and len(body) > 1):
            return False
        names, second, last = (body.iloc[:, k] for k in (0, 1, -1))
        if not (names.is_unique and (last != "").mean() > 0.5):
            return False
        is_quoted = bool(re.search(f'[\r\n]"{re.escape(names.iloc[0])}"', self.grid.start))
        if is_quoted and self.grid.delimiter != ",":
            return True
        return _ascends(names) and (_ascends(second) or not looks_numeric(second).any())

    def _drop_footnotes(self) -> None:
        """Lone cells at the end that follow a blank row, or are sentences."""
        tail = self.cells.tail(HEAD)[self.grid.cells.columns]
        if tail.shape[1] > 1 and len(tail) > 1:
            is_lone = ((tail != "").sum(axis=1) == 1).to_numpy()
            in_last_run = np.logical_and.accumulate(is_lone[::-1])[::-1]
            is_sentence = (tail.iloc[:, 0].str.count(" ") > 1).to_numpy(bool)
            starts = in_last_run & ((np.diff(tail.index, prepend=tail.index[0]) > 1) | is_sentence)
            if starts.any():
                self.drop(np.asarray(self.cells.index >= tail.index[starts.argmax()]), "a footnote")


def open_table(grid: Grid, is_header: IsHeader, dialect: Dialect, record: Record) -> Table:
    grid = trimmed(grid)
    row = header_row(grid, is_header) if grid.header is None else None
    return Table(grid, row, dialect, record)


def _ascends(text: pd.Series) -> bool:
    return bool((pd.to_numeric(text, errors="coerce").diff().iloc[1:] >= 0).all())
