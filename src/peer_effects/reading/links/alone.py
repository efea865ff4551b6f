"""A network file on its own, where no table of homes says who is in it."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from ...files import InputError
from ..cells import limits
from ..cells.encodings import read_text
from ..cells.formats import NETWORKS, format_of
from ..cells.grids import Grid, as_text, looks_numeric
from ..cells.sources import read_grids
from ..cells.unpacking import open_file
from ..options import Dialect
from ..record import Record
from ..tables.layout import as_table, find_header, trimmed
from .edges import ENDS, HEADING
from .graph_files import read_graph_file
from .matching import Request
from .neighbours import Neighbours, by_links
from .sources import body_of, read_links


def read_network(
    path: Path,
    directed: bool,
    undirected: bool,
    weight: str | None,
    dialect: Dialect,
    record: Record,
) -> Neighbours:
    """The file is read twice: for the households that it names, and then as any other network."""
    request = Request(pd.Index([]), directed, undirected, weight, False, dialect, Record())
    ids = _households(path, request)
    if len(alike := ids[ids.str.lower().duplicated(keep=False)]):
        record.warn(f"{path}: {alike[0]} and {alike[1]} were read as two households.")
    links = read_links(path, request._replace(ids=ids, record=record))
    return by_links(links, np.ones(len(ids), bool), undirected)


def _households(path: Path, request: Request) -> pd.Index:
    with open_file(path, limits.WHOLE) as file:
        if (kind := format_of(file)) == "Matrix Market":
            text = read_text(file, request.dialect.encoding, request.record)
            size = re.search(r"^\s*(\d{1,8})\s", text, re.MULTILINE)
            return _numbered(int(size[1]) if size else 0)
        if kind in NETWORKS:
            nodes = read_graph_file(file, kind, request).nodes
            return pd.Index(as_text(pd.Series(list(nodes), dtype=object)))
        (grid,) = map(
            trimmed, read_grids(file, "network", HEADING, request.dialect, request.record)
        )
    if (row := find_header(grid, HEADING, request.record)) is None:
        return _without_header(body_of(grid, request))
    table = as_table(grid, row, request.dialect, request.record)
    one, other = map(table.text, next(pair for pair in ENDS if all(map(table.has, pair))))
    return _sorted(pd.concat([one[other != ""], other]))


def _without_header(grid: Grid) -> pd.Index:
    """The labels or the rows of a matrix, or else the ends of an edge list."""
    cells, (height, width) = grid.cells, grid.cells.shape
    top, side, inner = cells.iloc[0], cells.iloc[:, 0], cells.iloc[1:, 1:]
    entries = pd.Series(inner.iloc[:100, :100].to_numpy().ravel()).str.lower()
    are_weights = looks_numeric(entries) | entries.isin(["", "na", "true", "false"])
    has_empty_diagonal = pd.Series(np.diag(cells)).str.fullmatch(r"0([.,]0*)?").all()
    if abs(height - width) <= 1 and are_weights.all() and (width > 3 or has_empty_diagonal):
        if height != width:
            return _labels(top if height > width else side)
        is_repeated = top.iloc[1:].is_unique and set(top.iloc[1:]) == set(side.iloc[1:])
        has_corner = is_repeated or not looks_numeric(top).all() and top.is_unique
        return _labels(side.iloc[1:]) if has_corner else _numbered(height)
    ends = cells.iloc[:, 1:3] if top.iloc[0] == "" else cells.iloc[:, :2]  # after any row names
    first, rest = ends.iloc[0], pd.Series(ends.iloc[1:].to_numpy().ravel())
    forms = rest.str.replace(r"\d", "", regex=True)
    is_header = not (
        first.str.replace(r"\d", "", regex=True).isin(forms) | looks_numeric(first)
    ).any()
    if is_header and not rest.str.contains(r"\d").all():
        raise InputError(
            f"{grid.name}: row {first.name} could be a header or a link. "
            "Start the file with the header source,target."
        )
    return _sorted(rest if is_header else pd.concat([first, rest]))


def _labels(labels: pd.Series) -> pd.Index:
    return pd.Index(labels.unique())


def _numbered(n: int) -> pd.Index:
    return pd.Index(np.arange(n).astype(str))


def _sorted(names: pd.Series) -> pd.Index:
    """Numbers by size and then words, so that the order of the rows changes no result."""
    names = names[names != ""].drop_duplicates()
    keys = pd.DataFrame({"number": pd.to_numeric(names, errors="coerce").array})
    keys["text"] = names.str.lower().array
    return pd.Index(names.iloc[keys.sort_values(["number", "text"]).index])
