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
from .matching import Request, loosely
from .neighbours import Neighbours, by_links
from .sources import body_of, read_links

MISSING = ("na", "n/a", "nan", "null", "none")
GIVE_HEADER = "Start an edge list with the header source,target."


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
    ids = _households(path, request, record)
    links = read_links(path, request._replace(ids=ids, record=record))
    return by_links(links, np.ones(len(ids), bool), undirected)


def _households(path: Path, request: Request, record: Record) -> pd.Index:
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
        return _without_header(body_of(grid, request), record)
    table = as_table(grid, row, request.dialect, request.record)
    one, other = map(table.text, next(pair for pair in ENDS if all(map(table.has, pair))))
    if len(lone := one[other == ""]):
        record.warn(
            f"{grid.name}: row {lone.index[0]} has no second household. To add one that has no "
            "neighbours, link it to itself."
        )
    return _ends(pd.concat([one[other != ""], other]), grid.name, record)


def _without_header(grid: Grid, record: Record) -> pd.Index:
    """The labels or the rows of a matrix, or else the ends of an edge list."""
    cells, (height, width) = grid.cells, grid.cells.shape
    top, side, inner = cells.iloc[0], cells.iloc[:, 0], cells.iloc[1:, 1:]
    entries = pd.Series(inner.iloc[:100, :100].to_numpy().ravel()).str.lower()
    are_weights = looks_numeric(entries) | entries.isin(["", "na", "true", "false"])
    has_empty_diagonal = pd.Series(np.diag(cells)).str.fullmatch(r"0([.,]0*)?").all()
    is_square = abs(height - width) <= 1 and are_weights.all()
    is_bare = looks_numeric(pd.concat([top, side])).all()
    if is_square and is_bare and 2 < width <= 6 and not has_empty_diagonal:
        record.warn(f"{grid.name}: could be a matrix or an edge list. {GIVE_HEADER}")
    if is_square and (width > 3 or has_empty_diagonal):
        if height != width:
            return _labels(top if height > width else side)
        is_repeated = top.iloc[1:].is_unique and set(top.iloc[1:]) == set(side.iloc[1:])
        has_corner = is_repeated or not looks_numeric(top).all() and top.is_unique
        return _labels(side.iloc[1:]) if has_corner else _numbered(height)
    ends = (
        cells.iloc[:, 1:3] if top.iloc[0] == "" and width > 2 else cells.iloc[:, :2]
    )  # after any row names
    first, rest = ends.iloc[0], pd.Series(ends.iloc[1:].to_numpy().ravel())
    forms = rest.str.replace(r"\d", "", regex=True)
    is_header = not (
        first.str.replace(r"\d", "", regex=True).isin(forms) | looks_numeric(first)
    ).any()
    doubt = f"{grid.name}: row {first.name} ({', '.join(first)}) could be a header or a link"
    if is_header and not rest.str.contains(r"\d").all():
        raise InputError(f"{doubt}. {GIVE_HEADER}")
    if is_header or not (first.isin(rest) | looks_numeric(first)).any():
        record.warn(
            f"{doubt}, and was read as a {'header' if is_header else 'link'}. {GIVE_HEADER}"
        )
    return _ends(rest if is_header else pd.concat([first, rest]), grid.name, record)


def _labels(labels: pd.Series) -> pd.Index:
    return pd.Index(labels.unique())


def _numbered(n: int) -> pd.Index:
    return pd.Index(np.arange(n).astype(str))


def _ends(names: pd.Series, file: str, record: Record) -> pd.Index:
    """Numbers by size and then words, so that the order of the rows changes no result.

    Nothing says which names are right, so any that looks like a slip is pointed out.
    """
    ends = pd.DataFrame({"name": names[names != ""].unique()}, dtype="str")
    ends["plain"] = loosely(pd.Index(ends.name))
    ends["number"] = pd.to_numeric(ends.plain, errors="coerce").replace([np.inf, -np.inf], np.nan)
    letters = ends.plain.map(lambda name: "".join(filter(str.isalnum, name)))
    gist = ends.number.astype(object).fillna(letters)
    if len(repeated := gist[gist.duplicated()]):
        one, other, *_ = ends[gist == repeated.iloc[0]].itertuples()
        reading = "one household" if one.plain == other.plain else "two households"
        record.warn(f"{file}: {one.name!r} and {other.name!r} were read as {reading}.")
    is_odd = ends.number.isna() & (ends.plain.isin(MISSING) | (ends.number.notna().mean() > 0.8))
    if is_odd.any():
        record.warn(f"{file}: {ends.name[is_odd].iloc[0]!r} was read as the name of a household.")
    return pd.Index(ends.drop_duplicates("plain").sort_values(["number", "plain"]).name)
