"""A table: columns by name, and errors that name the row."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Mask
from ..cells.grids import Grid, as_text, looks_numeric, plain_name
from ..options import Dialect
from ..record import Record, and_more, some_of
from .numbers import NotANumber, Style, parse_numbers

SECOND_TABLE = "seems to start a second table. Remove it, or give each table a file of its own."
ONE_TABLE = "We need one table, with a column of ids that names the home in every row."


@dataclass(frozen=True)
class Table:
    """The body of a file, or of one piece of it, under its header."""

    grid: Grid
    header: list[str]
    dialect: Dialect
    record: Record
    rows_read: int = 0  # below the header, those that were skipped included
    is_joined: bool = False  # whether its header recurs, and has a title, as in joined downloads
    doubt: str = ""  # about the columns, to add to an error that it may explain
    # The decimal mark that each column has shown. All the pieces of a file share it.
    marks: dict[str, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def name(self) -> str:
        return self.grid.name

    @property
    def cells(self) -> pd.DataFrame:
        return self.grid.cells

    def has(self, name: str) -> bool:
        return plain_name(name) in map(plain_name, self.header)

    def find(self, name: str) -> int:
        """A column's position. Case and spacing matter only if they tell two columns apart."""
        places = [k for k, other in enumerate(self.header) if plain_name(other) == plain_name(name)]
        exact = [k for k in places if self.header[k] == name]
        if len(places := exact or places) > 1:
            raise InputError(f"{self.name}: has {len(places)} columns called {name!r}")
        if not places:
            raise InputError(f"{self.name}: has no column {name!r}. {self.list_columns()}")
        return places[0]

    def spelling(self, name: str) -> str:
        """A column's name as the header has it."""
        return self.header[self.find(name)]

    def list_columns(self) -> str:
        return f"Its columns are {some_of([repr(name[:40]) for name in self.header if name], 30)}."

    def column(self, name: str) -> pd.Series:
        """A column as the file stores it."""
        return self.grid.values.iloc[:, self.find(name)]

    def others(self, names: Iterable[str]) -> dict[str, pd.Series]:
        """The columns that have a name, but none of these."""
        taken = {"", *map(plain_name, names)}
        named = zip(self.header, self.grid.values.items(), strict=True)
        return {name: column for name, (_, column) in named if plain_name(name) not in taken}

    def text(self, name: str) -> pd.Series:
        """A column as a person sees it."""
        cells = self.cells.iloc[:, self.find(name)]
        return cells if self.grid.delimiter else as_text(cells)

    def says(self, name: str, *values: str) -> Mask:
        """Which rows have one of these values in a column, whatever the case."""
        return self.text(name).str.lower().isin([value.lower() for value in values]).to_numpy()

    def numbers(self, names: Sequence[str], strict: bool = False) -> Floats:
        """Columns that share a decimal mark, with shape (rows, columns) and NaN where missing.

        If ``strict``, the mark must be the one that was declared.
        """

        def where(k: int) -> str:
            return f"{self.where(k % len(self))}, column {names[k // len(self)]}"

        known, others = self.marks.get(names[0]), self.others(names).values()
        decimal, missing = known or self.dialect.decimal, self.dialect.missing
        style = Style(self.grid.delimiter, decimal, strict or bool(known), others, missing)
        try:
            cells = pd.concat([self.column(name) for name in names])
            values, mark = parse_numbers(cells, where, style, self.record)
        except NotANumber as error:
            self.refuse_header_at(error.position % len(self))
            raise
        if mark:
            self.marks[names[0]] = mark
        return values.reshape(len(names), -1).T

    def refuse_header_at(self, position: int) -> None:
        """Refuse a row of new words after a gap, or one that repeats a name from the header."""
        row = as_text(self.cells.iloc[position])
        words, above = row[row != ""], self.cells.iloc[:position]
        is_new = not (above[words.index] == words).any(axis=None)
        follows_gap = (np.diff(self.cells.index[: position + 1][-3:]) > 1).any()
        is_set_off = follows_gap or any(map(self.has, words))
        if len(words) > 1 and not looks_numeric(words).any() and is_new and is_set_off:
            raise InputError(f"{self.where(position)}: {SECOND_TABLE}")

    def refuse_if_joined(self) -> None:
        """The likely cause, where a table lacks ids or its rows do not fit."""
        if self.is_joined:
            raise InputError(f"{self.name}: holds several tables, each under a title. {ONE_TABLE}")

    def where(self, position: int) -> str:
        return f"{self.name}: row {self.cells.index[position]}"

    def where_all(self, rows: Mask) -> str:
        return self.where(int(rows.argmax())) + and_more(int(rows.sum()))

    def require(self, holds: Mask, problem: str) -> None:
        """Refuse the table unless every row passes."""
        if not holds.all():
            raise InputError(f"{self.where_all(~holds)}: {problem}")

    def without(self, rows: Mask, reason: str) -> "Table":
        """The table without these rows, which are recorded as skipped."""
        self.record.skip(self.name, self.cells.index[rows], reason)
        return self.only(~rows)

    def only(self, rows: Mask) -> "Table":
        return self if rows.all() else replace(self, grid=self.grid.only(self.cells[rows]))
