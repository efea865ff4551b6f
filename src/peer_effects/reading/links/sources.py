"""Which kind of network a file or an object holds."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, Union, cast

import numpy as np
import pandas as pd

from ...files import InputError
from ..cells import limits
from ..cells.formats import NETWORKS, format_of
from ..cells.grids import HEAD, Grid, as_text, is_comment, looks_numeric
from ..cells.sources import Source, read_grids
from ..cells.unpacking import File, open_file
from ..tables.layout import as_table, find_header, trimmed
from .edges import HEADING, from_edges, from_other_edges
from .graph_files import read_graph_file
from .graphs import from_graph, from_networkx
from .matching import Links, Request, positions
from .matrices import Matrix, from_array, from_cells, labelled_header, read_matrix_market

if TYPE_CHECKING:
    import networkx as nx

NetworkSource: TypeAlias = Union[Source, Matrix, "nx.Graph"]


def read_links(network: NetworkSource, request: Request) -> Links:
    """The links in a file, a data frame, a matrix or a networkx graph."""
    if isinstance(network, Matrix):
        return from_array(network, "the network", request)
    if isinstance(network, pd.DataFrame):
        is_labelled_matrix = set(network.index) == set(network.columns)
        return _from_table(network.rename_axis("id") if is_labelled_matrix else network, request)
    if hasattr(network, "is_directed"):  # asking so spares the import of networkx
        return from_networkx(cast("nx.Graph", network), request)
    if not isinstance(network, str | Path):
        raise InputError("network must be a path, a data frame, a matrix or a networkx graph")
    with open_file(network, limits.WHOLE) as file:
        if (kind := format_of(file)) == "Matrix Market":
            return read_matrix_market(file, request)
        if kind in NETWORKS:
            return from_graph(read_graph_file(file, kind, request), file.name, kind, request)
        return _from_table(file, request)


def _from_table(source: File | pd.DataFrame, request: Request) -> Links:
    dialect, record = request.dialect, request.record
    (whole,) = map(trimmed, read_grids(source, "network", HEADING, dialect, record))
    row = find_header(whole, HEADING, record, lambda names: positions(request.ids, names) >= 0)
    if row is not None:
        return from_edges(as_table(whole, row, dialect, record), request)
    grid = body_of(whole, request)
    if (row := labelled_header(grid.cells, request.ids)) is not None:
        record.skip(grid.name, grid.cells.index[:row], "a title")
        return from_cells(grid.only(grid.cells.iloc[row:]), request)
    names = _commented_header(whole, grid)
    if _is_matrix(grid, request.ids):
        return from_cells(grid, request, names)
    return from_other_edges(grid, request, names)


def body_of(grid: Grid, request: Request) -> Grid:
    """The cells as text, without titles and comments. A frame's own header becomes row 0."""
    if grid.header is not None:
        cells, stored = grid.cells, grid.values
        if grid.header != [str(k) for k in cells.columns]:  # not pandas' default numbering
            header = pd.DataFrame([grid.header], dtype=object)
            cells, stored = (pd.concat([header, body.astype(object)]) for body in (cells, stored))
        return grid._replace(cells=cells.apply(as_text), header=None, stored=stored)
    cells, comments = grid.cells, is_comment(grid.cells)
    titles = np.logical_and.accumulate(((cells != "").sum(axis=1) < 2).to_numpy() | comments)
    request.record.skip(grid.name, cells.index[comments], "a comment")
    request.record.skip(grid.name, cells.index[titles & ~comments], "a title")
    cells = cells[~(titles | comments)]
    if cells.empty:
        raise InputError(f"{grid.name}: has neither an edge list (source, target) nor a matrix")
    return grid.only(cells.loc[:, (cells != "").any()])


def _commented_header(whole: Grid, body: Grid) -> pd.Series | None:
    """The last line above the body with one name for each column, indexed by its row."""
    above = whole.cells[whole.cells.index < body.cells.index[0]].tail(HEAD)
    for row, *cells in above[::-1].itertuples():
        names = [name for name in (cells[0].lstrip("#%/ "), *cells[1:]) if name]
        is_prose = len(names) == 1 or whole.delimiter == " "
        if is_prose and len(names) != body.cells.shape[1] and cells[0].startswith(("#", "%", "//")):
            # As in `# Columns: one, other, distance (m)`
            line = re.sub(r"^\w+:| [(\[].*?[)\]]", "", " ".join(names))
            names = re.findall(r"[^\s,;|]+", line)
        if len(names) == body.cells.shape[1]:
            return pd.Series(names, [row] * len(names))
    return None


def _is_matrix(grid: Grid, ids: pd.Index) -> bool:
    """A square of numbers is a matrix, unless its first two columns could be the ends of links."""
    cells, (height, width) = grid.cells, grid.cells.shape
    second = cells.iloc[1:HEAD, 1]
    if abs(height - width) > 1 or (positions(ids, second[~looks_numeric(second)]) >= 0).any():
        return False
    ends = pd.Series(cells.iloc[:HEAD, :2].to_numpy().ravel())
    is_known = positions(ids, ends) >= 0
    if width > 3:
        return abs(width - len(ids)) <= 1 or not is_known[2:].all()
    if is_known.all() and (height, width) == (len(ids),) * 2 and ends.isin(["0", "1"]).all():
        raise InputError(f"{grid.name}: could be an edge list or a matrix. Give it a header.")
    is_under_header = not is_known[:2].any() and is_known[2:].all() and not (ends == "0").any()
    return not (is_known.all() or is_under_header or is_known[:2].all() and width < len(ids))
