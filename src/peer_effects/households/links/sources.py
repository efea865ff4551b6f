"""Which kind of network a file or an object holds."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ...files import InputError
from ..ids import positions
from ..reading import limits
from ..reading.formats import NETWORKS, format_of
from ..reading.grids import HEAD, Grid, as_text, is_comment, looks_numeric
from ..reading.sources import open_grid
from ..reading.table import Table, header_row, trimmed
from ..reading.unpacking import File, open_file
from .edges import IS_HEADER, from_named_edges, from_other_edges
from .ends import Links, Request
from .graphs import from_graph, read_graph_file
from .matrices import from_array, from_cells, labelled_header, read_matrix_market


def read_links(network: Any, request: Request) -> Links:
    if hasattr(network, "is_directed"):
        return from_graph(network, request)
    if isinstance(network, np.ndarray) or sparse.issparse(network):
        return from_array(network, "the network", request)
    if isinstance(network, pd.DataFrame):
        is_labelled_matrix = set(network.index) == set(network.columns)
        return _from_table(network.rename_axis("id") if is_labelled_matrix else network, request)
    if not isinstance(network, str | Path):
        raise InputError("network must be a path, a data frame, a matrix or a networkx graph")
    with open_file(network, limits.WHOLE) as file:
        if (kind := format_of(file)) == "Matrix Market":
            return read_matrix_market(file, request)
        if kind in NETWORKS:
            return read_graph_file(file, kind, request)
        return _from_table(file, request)


def _from_table(source: File | pd.DataFrame, request: Request) -> Links:
    dialect, record = request.dialect, request.record
    grid = trimmed(open_grid(source, "network", dialect, IS_HEADER, record))
    row = header_row(grid, IS_HEADER) if grid.header is None else None
    if row is not None or IS_HEADER(grid.header or []):
        return from_named_edges(Table(grid, row, dialect, record), request)
    grid = _body(grid, request)
    if (row := labelled_header(grid.cells, request.ids)) is not None:
        record.skip(grid.name, grid.cells.index[:row], "a title")
        return from_cells(grid._replace(cells=grid.cells.iloc[row:]), request)
    if _is_matrix(grid, request.ids):
        return from_cells(grid, request)
    return from_other_edges(grid, request)


def _body(grid: Grid, request: Request) -> Grid:
    """The cells as text, without titles and comments. A frame's own header becomes row 0."""
    if grid.header is not None:
        stored = grid.cells
        if grid.header != [str(k) for k in stored.columns]:  # not pandas' default numbering
            stored = pd.concat([pd.DataFrame([grid.header], dtype=object), stored.astype(object)])
        return grid._replace(cells=stored.apply(as_text), header=None, stored=stored)
    cells, comments = grid.cells, is_comment(grid.cells)
    titles = np.logical_and.accumulate(((cells != "").sum(axis=1) < 2).to_numpy() | comments)
    request.record.skip(grid.name, cells.index[comments], "a comment")
    request.record.skip(grid.name, cells.index[titles & ~comments], "a title")
    cells = cells[~(titles | comments)]
    if cells.empty:
        raise InputError(f"{grid.name}: has neither an edge list (source, target) nor a matrix")
    return grid._replace(cells=cells.loc[:, (cells != "").any()])


def _is_matrix(grid: Grid, ids: pd.Index) -> bool:
    """A square of numbers is one, unless its first two columns could be the ends of a few links."""
    cells, (height, width) = grid.cells, grid.cells.shape
    second = cells.iloc[1:HEAD, 1]
    if abs(height - width) > 1 or (positions(ids, second[~looks_numeric(second)]) >= 0).any():
        return False
    ends = cells.iloc[:HEAD, :2].stack()
    is_known = positions(ids, ends) >= 0
    if width > 3:
        return abs(width - len(ids)) <= 1 or not is_known[2:].all()
    if is_known.all() and (height, width) == (len(ids),) * 2 and ends.isin(["0", "1"]).all():
        raise InputError(f"{grid.name}: could be an edge list or a matrix. Give it a header.")
    is_under_header = not is_known[:2].any() and is_known[2:].all() and not (ends == "0").any()
    return not (is_known.all() or is_under_header or is_known[:2].all() and width < len(ids))
