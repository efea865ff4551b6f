"""An adjacency matrix, with labels on top, at the side, on both or on neither."""

import re
import tempfile
from pathlib import Path
from typing import TypeAlias, cast

import numpy as np
import pandas as pd
from scipy import sparse

from ...files import InputError
from ...model.arguments import Floats, Ints
from ..cells import limits
from ..cells.encodings import read_text
from ..cells.grids import Grid, looks_numeric
from ..cells.unpacking import File
from ..tables.numbers import Style
from .matching import Links, Request, counts_rows, is_placeholder, positions

Matrix: TypeAlias = np.ndarray | sparse.sparray | sparse.spmatrix
TRUTH = {"TRUE": "1", "True": "1", "true": "1", "FALSE": "0", "False": "0", "false": "0"}
REAL = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"


def from_array(matrix: Matrix, name: str, request: Request) -> Links:
    """A matrix whose rows and columns are in the order of the homes."""
    array = cast(Floats, matrix)  # the stubs give SciPy's base classes no shape
    _require_shape(array.shape, name, request)
    entries = sparse.coo_array(array, dtype=np.float64)
    if not np.all((entries.data >= 0) & (entries.data < np.inf)):
        raise InputError(f"{name}: the weights must be finite and not negative")
    row, column = entries.row.astype(np.int64), entries.col.astype(np.int64)
    return _links(row, column, entries.data, None, name, request)


def read_matrix_market(file: File, request: Request) -> Links:
    """SciPy stops at the first character that it does not expect, so the entries are checked."""
    from scipy.io import mminfo, mmread

    banner, _, body = read_text(file, request.dialect.encoding, request.record).partition("\n")
    banner = re.sub("(?i)integer", "real", banner)  # or 1.5 would be cut to 1
    body = re.sub(r"[dD](?=[+-]?\d)", "e", body)  # Fortran's exponent
    with tempfile.TemporaryDirectory() as folder:  # given a stream, SciPy can abort the process
        (path := Path(folder, "w.mtx")).write_text(f"{banner}\n{body}\n", "utf-8")
        try:
            rows, columns, entries, form, field, _ = mminfo(path)
            _require_shape((rows, columns), file.name, request)
            limits.require_at_most(file.name, entries, limits.MOST_COLUMNS**2, "entries")
            _check_entries(body, form, field)
            matrix = mmread(path, spmatrix=False)
        except InputError:
            raise
        except (OverflowError, ValueError) as error:
            raise InputError(f"{file.name}: not Matrix Market that can be read ({error})") from None
    return from_array(matrix, file.name, request)


def _check_entries(body: str, form: str, field: str) -> None:
    if field == "complex":
        raise ValueError("its weights are complex")
    place = r"\d+\s+\d+" if form == "coordinate" else ""
    weight = r"(\s+1(\.0*)?)?" if field == "pattern" else rf"(^|\s+){REAL}"
    lines = pd.Series(body.split("\n"), dtype="str").str.replace("%.*", "", regex=True).str.strip()
    entries = lines[lines != ""].iloc[1:]  # the first gives the size
    if len(wrong := entries[~entries.str.fullmatch(place + weight)]):
        need = "no weight" if field == "pattern" else "one weight, with a decimal point if any"
        raise ValueError(f"row {wrong.index[0] + 2} is {wrong.iloc[0][:40]!r}, but needs {need}")


def from_cells(grid: Grid, request: Request, commented: pd.Series | None = None) -> Links:
    """A matrix in a table. Its top labels may be ``commented`` out, as NumPy writes them."""
    cells, ids = grid.cells, request.ids
    top, side = _labels(cells, ids)
    values = cells.iloc[int(top is not None) :, int(side is not None) :]
    if top is None and side is None and commented is not None and commented.is_unique:
        top = commented if (positions(ids, commented) >= 0).all() else None
    order = _order(top, side, grid.name, request)
    if order is None and len(values) != len(ids):
        raise InputError(
            f"{grid.name}: the matrix has no ids as labels and {len(values):,} rows, but there are "
            f"{len(ids):,} homes"
        )

    weights = _weights(values, grid, request)
    rows, columns = order or (np.arange(len(ids)),) * 2
    # NA is usual on the diagonal, and in the unused half of a triangle.
    below = np.tril(np.ones(weights.shape, bool), k=-1)
    for half in below, np.triu(~below, k=1):
        if np.isnan(weights[half]).all():
            weights[half] = 0
    weights[(rows[:, None] == columns) & np.isnan(weights)] = 0
    if len(wrong := np.argwhere(~(weights >= 0))):
        raise InputError(f"{_where(grid, values, *wrong[0])}: the weight is negative or missing")
    row, column = np.nonzero(weights)
    return _links(row, column, weights[row, column], order, grid.name, request)


def _weights(values: pd.DataFrame, grid: Grid, request: Request) -> Floats:
    """All cells are read as one column, so that they have one decimal mark. A blank is 0."""

    def where(k: int) -> str:
        return _where(grid, values, k % len(values), k // len(values))

    flat = pd.concat([column for _, column in grid.only(values).values.items()])
    if values.iloc[0].isin(TRUTH).all():
        flat = flat.astype("str").replace(TRUTH)
    weights = request.numbers(flat, where, Style(grid.delimiter))
    return np.where(values == "", 0, weights.reshape(values.shape, order="F"))


def _where(grid: Grid, values: pd.DataFrame, row: int, column: int) -> str:
    return f"{grid.name}: row {values.index[row]}, column {int(values.columns[column]) + 1}"


def _links(
    row: Ints,
    column: Ints,
    weight: Floats,
    order: tuple[Ints, Ints] | None,
    name: str,
    request: Request,
) -> Links:
    """``order`` gives the home of each row and of each column. Without it, they go by position."""
    if request.weight and not request.is_unweighted:
        raise InputError(f"{name}: is a matrix, which has no column for --weight to name")
    is_off = (row != column) & (weight > 0)
    is_triangle = len(np.unique((row > column)[is_off])) == 1
    if is_triangle and not (request.directed or request.undirected):
        request.record.warn(
            f"{name}: only one triangle of the matrix is filled, so each link was read as one-way. "
            "If the links are mutual, add --undirected."
        )
    is_weighted = len(np.unique(weight[is_off])) > 1 and not request.is_unweighted
    if is_weighted and is_off.sum() == len(request.ids) * (len(request.ids) - 1) > 20:
        request.record.note(
            f"{name}: links all pairs. A larger entry counts as closer, not further."
        )
    source, target = (order[0][row], order[1][column]) if order else (row, column)
    weight = weight if is_weighted else np.sign(weight)
    origin = "the matrix" if is_weighted else None
    one_way = np.ones(len(weight), bool)
    return Links(source, target, weight, one_way, "an adjacency matrix", origin, order is None)


def _require_shape(shape: tuple[int, ...], name: str, request: Request) -> None:
    if shape != (len(request.ids),) * 2:
        raise InputError(f"{name} has shape {shape}, but there are {len(request.ids):,} homes")


def labelled_header(cells: pd.DataFrame, ids: pd.Index) -> int | None:
    """The row of labels, if ids run along it and down the side. The matrix need not be square."""

    def are_ids(labels: pd.Series) -> bool:
        can_be_ids = len(labels) > 3 and labels.is_unique
        return can_be_ids and bool((positions(ids, labels) >= 0).mean() > 0.6)

    for row in range(min(3, len(cells))):
        corner, top = cells.iloc[row, :1], cells.iloc[row, 1:]
        is_corner = positions(ids, corner)[0] < 0 and not looks_numeric(corner)[0]
        if is_corner and are_ids(top) and are_ids(cells.iloc[row + 1 :, 0]):
            return row
    return None


def _labels(cells: pd.DataFrame, ids: pd.Index) -> tuple[pd.Series | None, pd.Series | None]:
    """The labels on top and at the side, each indexed by the file's row."""
    height, width = cells.shape
    top, side = cells.iloc[0], cells.iloc[1:, 0]
    if height == width and top.iloc[-1] == "":
        names = top.iloc[:-1]
        if set(names) == set(side) or len(names) > 2 and counts_rows(names):
            top = top.shift(fill_value="")  # R writes no corner cell
    is_known = positions(ids, side) >= 0  # a symmetric matrix repeats its first row, too
    could_be_ids = is_known.all() if height == len(ids) else is_known.any()
    is_repeated = side.is_unique and set(side) == set(top.iloc[1:]) and could_be_ids
    is_blank_corner = top.iloc[0] == "" and all(top.iloc[1:]) and top.is_unique
    has_corner = height == width and (is_repeated or is_blank_corner or height == len(ids) + 1)
    has_corner = has_corner or labelled_header(cells, ids) == 0
    has_top, has_side = has_corner or height > width, has_corner or width > height
    top = top.iloc[int(has_side) :].set_axis([cells.index[0]] * (width - has_side))
    side = cells.iloc[int(has_top) :, 0]
    return (top if has_top else None), (side if has_side else None)


def _order(
    top: pd.Series | None, side: pd.Series | None, name: str, request: Request
) -> tuple[Ints, Ints] | None:
    """The homes of the rows and of the columns, or None if no labels name any."""
    ids = request.ids
    if top is not None and positions(ids, top).max() < 0 and not counts_rows(top):
        top = top.str.replace(r"^X(\d)", r"\1", regex=True)  # R puts an X before a digit
    given = [labels for labels in (side, top) if labels is not None]
    named = [labels for labels in given if not is_placeholder(labels, ids)]
    found = [_homes(labels, name, request) for labels in named]
    if len(given) > len(named) == 1 and counts_rows(named[0]) and (np.diff(found[0]) != 1).any():
        raise InputError(
            f"{name}: the labels may be ids or only row numbers, and the homes are in another "
            "order. Put the ids both on top and at the side, or remove all labels."
        )
    return (found[0], found[-1]) if found else None


def _homes(labels: pd.Series, name: str, request: Request) -> Ints:
    def where(k: int) -> str:
        return f"{name}: row {labels.index[k]}"

    found = request.locate(labels, where, ". The file was read as a matrix with labels")
    if len(repeats := np.flatnonzero(pd.Index(found).duplicated() & (found >= 0))):
        raise InputError(
            f"{where(repeats[0])}: the label {labels.iloc[repeats[0]]!r} is a duplicate"
        )
    return found
