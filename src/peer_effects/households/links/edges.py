"""An edge list: its header, its direction, and whether a further column holds weights."""

import numpy as np
import pandas as pd
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ...files import InputError
from ...model.arguments import Floats, Ints, Mask
from ..ids import counts_rows, positions
from ..reading.grids import HEAD, Grid, as_text, looks_numeric
from ..reading.table import Table, has_any, words_of
from .ends import Links, Request

ENDS = ("source", "target"), ("from", "to")
IS_HEADER = has_any(*ENDS)
YES, NO = ("1", "1.0", "true", "t", "yes", "y"), ("0", "0.0", "false", "f", "no", "n")
NOMINATIONS = "If it names a second neighbour, give each link a row of its own."


def from_named_edges(table: Table, request: Request) -> Links:
    """Under a header with source and target, or from and to."""
    ends = next(pair for pair in ENDS if all(map(table.has, pair)))
    return _links(table, ends, request, is_unfamiliar=False)


def from_other_edges(grid: Grid, request: Request) -> Links:
    """With no header, or one in other words. The first two columns of ids then hold the ends."""
    ids, record, (height, width) = request.ids, request.record, grid.cells.shape
    if width > 1 and _starts_with_header(grid, ids):
        table = Table(grid, 0, request.dialect, record)
        if len(columns := _columns_of_ids(table, request)) >= 2:
            ends = _source_first(*columns[:2])
            is_doubtful = len(columns) > 2 or request.directed
            (record.warn if is_doubtful else record.note)(
                f"{grid.name}: the links were taken to run from {ends[0]} to {ends[1]}."
                + " If they do not, call the right columns source and target." * is_doubtful
            )
            return _links(table, ends, request, is_unfamiliar=True)
    if width not in (2, 3) and not request.weight:
        raise InputError(
            f"{grid.name}: with {height:,} rows and {width:,} columns it is no adjacency matrix, "
            "and it has no header with source and target. An edge list has a row for each link."
        )
    first = grid.cells.iloc[0]
    if list(first) == ["0", "1", "2"][:width] and grid.delimiter != " " and grid.stored is None:
        record.warn(
            f"{grid.name}: row {first.name} was read as a link. If {','.join(first)} is pandas' "
            "header, replace it with source,target."
        )
    if list(first.iloc[[0, -1]]) == [str(len(ids)), str(height - 1)]:
        record.warn(
            f"{grid.name}: row {first.name} was read as a link. If it counts the homes and the "
            "links, remove it."
        )
    header = ["source", "target", "3"][:width]
    cells = grid.typed(grid.cells.iloc[:, :3])
    table = Table(grid._replace(cells=cells, header=header), None, request.dialect, record)
    if width == 3 and not request.weight:
        _check_third_column(table, request)
        request = request._replace(weight="3")
    return _links(table, ENDS[0], request, is_unfamiliar=False)


def _columns_of_ids(table: Table, request: Request) -> list[str]:
    """Those that name homes, but for the weights and a column that numbers the links."""
    ids, columns = request.ids, table.others(["weight", request.weight or ""])
    names = [name for name in columns if positions(ids, as_text(columns[name][:HEAD])).max() >= 0]
    if len(names) > 2:
        first = table.text(names[0])
        counts_up = (pd.to_numeric(first, errors="coerce").diff().iloc[1:] == 1).all()
        if counts_up and positions(ids, first).min() < 0:
            return names[1:]
    return names


def _source_first(one: str, other: str) -> tuple[str, str]:
    is_reversed = any(start in words_of(other) and end in words_of(one) for start, end in ENDS)
    return (other, one) if is_reversed else (one, other)


def _check_numbering(table: Table, names: pd.Series, request: Request) -> None:
    """Links that count from 0 match nearly all ids that count from 1, and the reverse."""
    ids = request.ids
    shift = ("0" in names.array) - ("0" in ids)
    if not (shift and names.str.fullmatch(r"[0-9]{1,9}").all() and positions(ids, names).min() < 0):
        return
    if positions(ids, (names.astype(int) + shift).astype("str")).min() >= 0:
        doubt = (
            f"{table.name}: seems to number the homes from {int(shift < 0)}, but their ids start "
            f"at {int(shift > 0)}. If so, every link is off by one: use the same ids in both files."
        )
        if not request.allow_unknown:
            raise InputError(f"{doubt} If one home is unknown, add --allow-unknown.")
        table.record.warn(doubt)


def _starts_with_header(grid: Grid, ids: pd.Index) -> bool:
    """The first row names no home, nor anything of a home's form, and the next rows do."""
    head = grid.cells.head(HEAD)
    first = head.iloc[0][head.iloc[0] != ""]
    if not (positions(ids, head.iloc[1:, :3].stack()) >= 0).any():
        return False
    if list(first) == ["0", "1", "2"][: len(first)]:  # pandas' numbering
        return len(first) < head.shape[1] or positions(ids, first)[0] < 0
    forms = ids[:10_000].str.replace(r"\d", "", regex=True).str.lower()
    is_like_id = first.str.replace(r"\d", "", regex=True).str.lower().isin(forms)
    return not (is_like_id.iloc[:2].any() or looks_numeric(first).any())


def _check_third_column(table: Table, request: Request) -> None:
    third = table.text("3")
    named = third[third != ""]
    if not (len(named) and (positions(request.ids, named) >= 0).all()):
        if not (looks_numeric(named).any() or named.str.lower().isin([*YES, *NO]).all()):
            raise InputError(
                f"{table.name}: column 3 is no weight. To ignore it, add --weight none."
            )
        return
    doubt = f"{table.name}: every value in column 3 is a home's id"
    if len(named) < len(third) or not looks_numeric(named).all():
        raise InputError(f"{doubt}, and no weight. {NOMINATIONS} To ignore it, add --weight none.")
    if table.text("source").is_unique or named.nunique() > max(5, len(request.ids) / 2):
        table.record.warn(f"{doubt}, but it was read as the weight. {NOMINATIONS}")


def _links(table: Table, ends: tuple[str, ...], request: Request, is_unfamiliar: bool) -> Links:
    one, other = map(table.text, ends)
    is_stray = (other == "").to_numpy(copy=True)  # such as units, or a total of the weights
    is_stray[is_stray] = positions(request.ids, one[is_stray]) < 0
    table.drop(is_stray, "it names no home")
    one, other = one[~is_stray], other[~is_stray]
    _check_numbering(table, pd.concat([one, other]).drop_duplicates(), request)
    source, target = (request.locate(names, table.where) for names in (one, other))
    spare = {name: as_text(column).str.lower() for name, column in table.others(ends).items()}
    one_way = _stated_direction(table, spare, request)
    name = request.weight or ("weight" if table.has("weight") else None)
    if request.is_unweighted and not table.has("none"):
        name = None
    elif not name:
        name = _unnamed_weight(table, spare, source, target, request.ids, is_unfamiliar)
    weight = _weights(table, name) if name else np.ones(len(table))
    directed = bool(one_way.any())
    if directed:  # any others run both ways
        source, target = np.append(source, target[~one_way]), np.append(target, source[~one_way])
        weight = np.append(weight, weight[~one_way])
    kind = "a directed edge list" if directed else "an undirected edge list"
    origin = name and f"column {table.header[table.find(name)]}"
    return Links(source, target, weight, directed, kind, origin)


def _stated_direction(table: Table, spare: dict[str, pd.Series], request: Request) -> Mask:
    """Which links run one way. Gephi has a column for it, which is taken from ``spare``."""
    is_flagged = request.directed or request.undirected
    for name, text in spare.items():
        if name.lower() == "directed":  # as Cytoscape has it
            text = text.mask(text.isin(YES), "directed").mask(text.isin(NO), "undirected")
        if text.isin(["directed", "undirected", "mutual"]).all():
            del spare[name]
            if is_flagged:
                break
            table.record.note(f"{table.name}: column {name} gave the links' direction.")
            return (text == "directed").to_numpy()
    return np.full(len(table), request.directed)


def _unnamed_weight(
    table: Table,
    spare: dict[str, pd.Series],
    source: Ints,
    target: Ints,
    ids: pd.Index,
    is_unfamiliar: bool,
) -> str | None:
    """In a list of all pairs, a column of 0 and 1 says which are links. Other doubts are asked."""
    varying = {name: text for name, text in spare.items() if text.nunique() > 1}
    if not (filled := [name for name, text in spare.items() if (text != "").any()]):
        return None
    flags = [name for name, text in varying.items() if text.isin([*YES, *NO, ""]).all()]
    doubtful = flags if len(varying) == 1 else []
    if _lists_all_pairs(source, target):
        if len(flags) == 1:
            return flags[0]
        doubtful = flags or [name for name, text in varying.items() if text.nunique() == 2]
    elif is_unfamiliar:
        doubtful = [
            name
            for name, text in varying.items()
            if name in flags or looks_numeric(text).any() or positions(ids, text).max() >= 0
        ]
    if doubtful:
        raise InputError(
            f"{table.name}: column {doubtful[0]} may say which rows are links, or how strong. If "
            f"it holds such numbers, give --weight {doubtful[0]!r}; if all rows count the same, "
            f"--weight none.{f' {NOMINATIONS}' * is_unfamiliar}"
        )
    is_number = any(
        looks_numeric(text).all() and not counts_rows(text) for text in varying.values()
    )
    (table.record.warn if is_number or flags else table.record.note)(
        f"{table.name}: has no column called weight, so all edges count the same, whatever is in "
        f"{', '.join(filled[:5])}. To use a column, give --weight."
    )
    return None


def _lists_all_pairs(source: Ints, target: Ints) -> bool:
    """Within each connected part, such as a village."""
    is_pair = (source != target) & (source >= 0) & (target >= 0)
    low, high = np.sort([source[is_pair], target[is_pair]], axis=0)
    n = high.max(initial=0) + 1
    pairs = coo_array((np.ones(len(low)), (low, high)), (n, n)).tocsr()
    sizes = np.bincount(connected_components(pairs, directed=False)[1])
    return bool(sizes.max() > 3 and pairs.nnz >= 0.9 * (sizes * (sizes - 1) // 2).sum())


def _weights(table: Table, name: str) -> Floats:
    text = table.text(name).str.lower()
    if text.isin([*YES, *NO]).all():
        return text.isin(YES).to_numpy(float)
    if text.nunique() == 2 and text.str.isalpha().all():
        words = " and ".join(map(repr, table.text(name).unique()))
        raise InputError(f"{table.name}: column {name} holds {words}. Write 1 for a link, else 0.")
    weight = table.numbers(name)
    table.require(~np.isnan(weight), "the weight is missing. Write 0 where there is no link.")
    table.require(weight >= 0, "the weight is negative")
    return weight
