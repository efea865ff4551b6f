"""Where a grid's header is, and which rows below it are comments, footnotes or the header again."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Mask
from ..cells.grids import HEAD, Grid, Heading, is_comment, looks_numeric, plain_name
from ..options import Dialect
from ..record import Record
from .table import ONE_TABLE, Table


def as_tables(
    grids: Iterator[Grid], heading: Heading, dialect: Dialect, record: Record
) -> Iterator[Table]:
    """Each piece of a file as a table, under the header that the first piece shows."""
    first = trimmed(next(grids))
    row = find_header(first, heading, record)
    if row is None:
        row = _wordiest_row(first) if first.header is None else 0
    if first.delimiter:
        _refuse_record_types(first, row)
    yield (table := as_table(first, row, dialect, record))
    for grid in grids:
        if grid.header is None:
            yield _body(replace(table, grid=grid.only(_without_blanks(grid.cells))), first, row)
        else:
            yield replace(table, grid=grid, rows_read=len(grid.cells))


def as_table(grid: Grid, row: int, dialect: Dialect, record: Record) -> Table:
    """A trimmed grid as a table. The header is at position ``row``, unless the format has one."""
    if grid.header is not None:
        return Table(grid, grid.header, dialect, record, len(grid.cells))
    record.skip(grid.name, grid.cells.index[:row], "a title above the header")
    header, body, doubt = list(grid.cells.iloc[row]), grid.only(grid.cells.iloc[row + 1 :]), ""
    if grid.delimiter == " " and header[0] in ("#", "%", "//"):
        header = [*header[1:], ""]
    elif _has_row_names(header, body):
        header = ["", *header[:-1]]
        remark = f"{grid.name}: the header is one cell short, so column 1 was read as row names."
        if grid.delimiter == "," and not grid.start.startswith('"'):  # R would have quoted it
            doubt = " The header is one cell short: is a ',' in each row unquoted?"
            record.warn(remark)
        record.note(remark)
    header[0] = re.sub(r"^(%|//) *", "", header[0])  # `plain_name` already ignores a #
    return _body(Table(body, header, dialect, record, doubt=doubt), grid, row)


def trimmed(grid: Grid) -> Grid:
    """The grid without its blank rows and columns."""
    if grid.header is not None:
        return grid
    if (cells := _without_blanks(grid.cells)).empty:
        raise InputError(f"{grid.name}: is empty")
    return grid.only(cells.loc[:, (cells != "").any()])


def find_header(
    grid: Grid,
    heading: Heading,
    record: Record,
    is_data: Callable[[pd.Series], Mask] = looks_numeric,
) -> int | None:
    """The position of the row that fits the heading best. A title or a small table may fit too.

    ``is_data`` recognises the cells that should stand under the heading's names.
    """
    if grid.header is not None:
        return 0 if heading.fits(grid.header) else None
    head = grid.cells.head(HEAD)
    rows = head.to_numpy().tolist()
    fitting = [k for k in heading.rows_in(rows, grid.delimiter) if rows[k] not in rows[:k]]
    if len(fitting) < 2:
        return fitting[0] if fitting else None
    keys = {plain_name(name) for choice in heading.choices for name in choice}

    def names(k: int) -> int:
        return len(set(map(plain_name, heading.others)).intersection(map(plain_name, rows[k])))

    def data_rows(k: int, end: int) -> int:
        under = head.iloc[k + 1 : end, [plain_name(cell) in keys for cell in rows[k]]]
        return int(np.all([is_data(cells) for _, cells in under.items()], axis=0).sum())

    def merit(k: int) -> tuple[int, bool, int]:
        end = min((other for other in fitting if other > k + 1), default=HEAD)  # k + 1 may be units
        return names(k), data_rows(k, end) > 0, sum(map(bool, rows[k]))

    best = max(fitting, key=merit)
    for k in fitting:
        if k < best and names(k) == names(best) and data_rows(k, best) > 2:
            record.warn(
                f"{grid.name}: the table in row {head.index[best]} was read, and not the one in "
                f"row {head.index[k]}. If that is wrong, give each table a file of its own."
            )
    return best


def _without_blanks(cells: pd.DataFrame) -> pd.DataFrame:
    is_fence = cells.iloc[:, 0].str.startswith("```")  # around a table pasted from a page
    return cells[(cells != "").any(axis=1) & ~is_fence]


def _refuse_record_types(grid: Grid, row: int) -> None:
    """In NEM12 and its kin, a code in each row's first cell says what the other cells are."""
    head = grid.cells.head(HEAD)
    codes, widths = head.iloc[:, 0], ((head != "") * np.arange(head.shape[1])).max(axis=1)
    is_coded = codes.str.fullmatch("[A-Z0-9]{1,6}").all() and codes.nunique() < min(len(codes), 13)
    if is_coded and widths.groupby(codes).min().max() > widths.iloc[row] + 1:
        raise InputError(
            f"{grid.name}: its rows are records of several types ({', '.join(codes.unique())}), "
            f"as in NEM12. {ONE_TABLE}"
        )


def _wordiest_row(grid: Grid) -> int:
    """The likeliest header, if none has the names that were looked for."""
    head = grid.cells.head(HEAD)
    words = ((head != "") & ~head.apply(looks_numeric)).sum(axis=1)
    return int(np.argmax(words * ~is_comment(head)))


def _has_row_names(header: list[str], body: Grid) -> bool:
    """R's write.table gives them no header cell. An unquoted delimiter can look the same."""
    is_short = len(header) > 2 and all(header[:-1]) and not header[-1]
    if not (body.delimiter and is_short and len(body.cells) > 1):
        return False
    names, second, last = (body.cells.iloc[:HEAD, k] for k in (0, 1, -1))
    if not (names.is_unique and (last != "").mean() > 0.5):
        return False
    is_quoted = bool(re.search(f'[\r\n]"{re.escape(names.iloc[0])}"', body.start))
    if is_quoted and body.delimiter != ",":
        return True
    return _ascends(names) and (_ascends(second) or not looks_numeric(second).any())


def _ascends(text: pd.Series) -> bool:
    return bool((pd.to_numeric(text, errors="coerce").diff().iloc[1:] >= 0).all())


def _body(table: Table, first: Grid, row: int) -> Table:
    """The rows that hold data. The header is at this ``row`` of the ``first`` piece."""
    columns, as_written = first.cells.columns, first.cells.iloc[row]
    table = replace(table, grid=_with_lines_split(table.grid, len(columns)), rows_read=len(table))
    if (comments := is_comment(table.cells[columns])).any():
        _warn_of_data_in_comments(table, comments)
        table = table.without(comments, "a comment")
    if (repeats := _repeats(table.cells[columns], as_written)).any():
        _warn_of_titled_repeats(table, repeats)
        table = replace(table.without(repeats, "a repeat of the header"), is_joined=row > 0)
    table = table.without(_is_footnote(table.cells[columns]), "a footnote")
    if delimiter := table.grid.delimiter:
        last = max((k for k, name in enumerate(table.header) if name), default=0)
        beyond = table.cells.columns > columns[last]
        if not (fits := (table.cells.loc[:, beyond] == "").all(axis=1).to_numpy()).all():
            table.refuse_if_joined()
            table.refuse_header_at(int(fits.argmin()))
        table.require(fits, f"has more cells than the header. Is a {delimiter!r} unquoted?")
    return replace(table, grid=table.grid.only(table.cells[columns]))


def _with_lines_split(grid: Grid, width: int) -> Grid:
    """A spreadsheet that expects another delimiter quotes each whole line with a quote in it."""
    if not grid.delimiter or width < 2:
        return grid
    cells = grid.cells
    lone = cells[cells.iloc[:, 1] == ""]
    lines = lone.iloc[:, 0][(lone.iloc[:, 1:] == "").all(axis=1)]
    lines = lines[lines.str.contains('"') & ~lines.str.contains("[\r\n]")]
    split = zip(lines.index, csv.reader(lines, delimiter=grid.delimiter), strict=False)
    rows = {
        k: row
        for k, row in split
        if len(row) == width and any(re.fullmatch(r"\d[\d.,]*", cell) for cell in row[1:])
    }
    if rows:
        cells = cells.copy()
        cells.loc[list(rows), cells.columns[:width]] = np.char.strip(list(rows.values()))
    return grid._replace(cells=cells)


def _warn_of_data_in_comments(table: Table, comments: Mask) -> None:
    """`# 7,950,North` may be a row that was commented out, or a home called # 7."""
    usual = (table.cells[~comments].head(HEAD) != "").mean() > 0.5
    cells, is_data = table.cells.loc[comments, usual], comments.copy()
    has_number = np.any([looks_numeric(cells[k]) for k in cells.columns[1:]], axis=0)
    is_data[comments] = (cells != "").all(axis=1) & has_number
    if is_data.any() and table.grid.delimiter != " ":
        table.record.warn(
            f"{table.where_all(is_data)}: was skipped as a comment, but looks like the other "
            "rows. If it should count, remove the mark at its start."
        )


def _warn_of_titled_repeats(table: Table, repeats: Mask) -> None:
    """Joined exports repeat the header. Under a title such as Gas, it starts another table."""
    is_title = (table.cells != "").sum(axis=1).to_numpy() == 1
    if (titles := is_title & np.append(repeats[1:], False)).any() and len(table.header) > 1:
        table.record.warn(
            f"{table.where_all(titles)}: may be the title of a second table, whose rows were read "
            "with the first. If it is, give each table a file of its own; if not, remove the row."
        )


def _repeats(cells: pd.DataFrame, row: pd.Series) -> Mask:
    found = (cells.iloc[:, -1] == row.iloc[-1]).to_numpy(copy=True)  # one column rules out most
    found[np.flatnonzero(found)] = (cells[found] == list(row)).all(axis=1)
    return found


def _is_footnote(cells: pd.DataFrame) -> Mask:
    """Lone cells at the end that follow a blank row, or are sentences."""
    tail = cells.tail(HEAD)
    if tail.shape[1] > 1 and len(tail) > 1:
        is_lone = ((tail != "").sum(axis=1) == 1).to_numpy()
        in_last_run = np.logical_and.accumulate(is_lone[::-1])[::-1]
        is_sentence = (tail.iloc[:, 0].str.count(" ") > 1).to_numpy(bool)
        starts = in_last_run & ((np.diff(tail.index, prepend=tail.index[0]) > 1) | is_sentence)
        if starts.any():
            return np.asarray(cells.index >= tail.index[int(starts.argmax())])
    return np.zeros(len(cells), bool)
