"""An edge list: its header, its direction, and whether a further column holds weights."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ...files import InputError
from ...model.arguments import Floats, Ints, Mask
from ..cells.grids import HEAD, Grid, Heading, as_text, looks_numeric, plain_name, words_of
from ..tables.layout import as_table
from ..tables.numbers import Style
from ..tables.table import Table
from .matching import Links, Request, counts_rows, positions

ENDS = ("source", "target"), ("from", "to")
HEADING = Heading(ENDS)
YES, NO = ("1", "1.0", "true", "t", "yes", "y"), ("0", "0.0", "false", "f", "no", "n")
NOMINATIONS = "If it names a second neighbour, give each link a row of its own."


def from_other_edges(grid: Grid, request: Request, commented: pd.Series | None) -> Links:
    """An edge list with no header, or one in other words, or one that is ``commented`` out."""
    ids, record = request.ids, request.record
    height, width = grid.cells.shape
    if width > 1 and _starts_with_header(grid, ids):
        table = as_table(grid, 0, request.dialect, record)
        if len(columns := _columns_of_ids(table, request)) >= 2:
            one, other = columns[:2]
            is_reversed = any(
                start in words_of(other) and end in words_of(one) for start, end in ENDS
            )
            ends = (other, one) if is_reversed else (one, other)
            remark = f"{grid.name}: the links were taken to run from {ends[0]} to {ends[1]}."
            if len(columns) > 2 or request.directed:
                record.warn(f"{remark} If they do not, call the right columns source and target.")
            else:
                record.note(remark)
            return from_edges(table, request, guessed=ends)
    if width not in (2, 3) and not request.weight:
        raise InputError(
            f"{grid.name}: with {height:,} rows and {width:,} columns it is not an adjacency "
            "matrix, and it has no header with source and target, as an edge list would."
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
    header = ["source", "target", *map(str, range(3, width + 1))][:width]
    if commented is not None and looks_numeric(commented).any():
        commented = None  # such as counts of the homes and the links
    table = Table(grid, header, request.dialect, record)
    if request.weight and commented is not None and not table.has(request.weight):
        table = replace(table, header=[*header[:2], *commented.iloc[2:]])
    if width == 3 and not request.weight:
        _check_third_column(table, request)
        if commented is not None and "weight" not in plain_name(commented.iloc[2]):
            record.warn(
                f"{grid.name}: column 3 was read as the weight, so a larger value counts as "
                f"closer. Row {commented.index[0]} calls it {commented.iloc[2]!r}. If it holds "
                "something else, such as distances, add --weight none; if not, --weight 3."
            )
        request = request._replace(weight="3")
    return from_edges(table, request)


def _columns_of_ids(table: Table, request: Request) -> list[str]:
    """Those that name homes, but for the weights and a column that numbers the links."""
    ids, columns = request.ids, table.others(["weight", request.weight or ""])
    head = table.only(np.arange(len(table)) < HEAD)
    names = [name for name in columns if positions(ids, head.text(name)).max() >= 0]
    if len(names) > 2:
        first = table.text(names[0])
        counts_up = (pd.to_numeric(first, errors="coerce").diff().iloc[1:] == 1).all()
        if counts_up and positions(ids, first).min() < 0:
            return names[1:]
    return names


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
    if not (positions(ids, pd.Series(head.iloc[1:, :3].to_numpy().ravel())) >= 0).any():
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
                f"{table.name}: column 3 holds no weights. To ignore it, add --weight none."
            )
        return
    doubt = f"{table.name}: every value in column 3 is a home's id"
    if len(named) < len(third) or not looks_numeric(named).all():
        raise InputError(f"{doubt}, not a weight. {NOMINATIONS} To ignore it, add --weight none.")
    if table.text("source").is_unique or named.nunique() > max(5, len(request.ids) / 2):
        table.record.warn(f"{doubt}, but it was read as the weight. {NOMINATIONS}")


def from_edges(table: Table, request: Request, guessed: tuple[str, str] | None = None) -> Links:
    """An edge list with source and target, from and to, or two ``guessed`` columns as its ends."""
    ends = guessed or next(pair for pair in ENDS if all(map(table.has, pair)))
    one, other = map(table.text, ends)
    is_stray = (other == "").to_numpy(copy=True)  # such as units, or a total of the weights
    is_stray[is_stray] = positions(request.ids, one[is_stray]) < 0
    table = table.without(is_stray, "a row that names no home")
    one, other = one[~is_stray], other[~is_stray]
    _check_numbering(table, pd.concat([one, other]).drop_duplicates(), request)
    source, target = (request.locate(names, table.where) for names in (one, other))
    spare = {name: as_text(column).str.lower() for name, column in table.others(ends).items()}
    one_way, spare = _stated_direction(table, spare, request)
    name = request.weight or ("weight" if table.has("weight") else None)
    if request.is_unweighted and not table.has("none"):
        name = None
    elif not name:
        name = _unnamed_weight(table, spare, source, target, request.ids, bool(guessed))
    weight = _weights(table, name, request) if name else np.ones(len(table))
    kind = "a directed edge list" if one_way.any() else "an undirected edge list"
    origin = name and f"column {table.spelling(name)}"
    return Links(source, target, weight, one_way, kind, origin)


def _stated_direction(
    table: Table, spare: dict[str, pd.Series], request: Request
) -> tuple[Mask, dict[str, pd.Series]]:
    """Which links run one way, and the spare columns but for one that says so, as Gephi's does."""
    one_way = np.full(len(table), request.directed)
    for name, text in spare.items():
        if name.lower() == "directed":  # as Cytoscape has it
            text = text.mask(text.isin(YES), "directed").mask(text.isin(NO), "undirected")
        if text.isin(["directed", "undirected", "mutual"]).all():
            if not (request.directed or request.undirected):
                table.record.note(f"{table.name}: column {name} gave the links' direction.")
                one_way = (text == "directed").to_numpy()
            return one_way, {other: text for other, text in spare.items() if other != name}
    return one_way, spare


def _unnamed_weight(
    table: Table,
    spare: dict[str, pd.Series],
    source: Ints,
    target: Ints,
    ids: pd.Index,
    is_unfamiliar: bool,
) -> str | None:
    """In a list of all pairs, a column of 0 and 1 says which are links. Else ask or warn."""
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
        question = (
            f"{table.name}: column {doubtful[0]} may say which rows are links, or how close the "
            f"homes are. If so, give --weight {doubtful[0]!r}. If all rows count the same, or it "
            "holds distances, give --weight none."
        )
        raise InputError(f"{question} {NOMINATIONS}" if is_unfamiliar else question)
    is_number = any(
        looks_numeric(text).all() and not counts_rows(text) for text in varying.values()
    )
    say = table.record.warn if is_number or flags else table.record.note
    say(
        f"{table.name}: has no column called weight, so all edges count the same, whatever is in "
        f"{', '.join(filled[:5])}. To use a column in which larger means closer, give --weight."
    )
    return None


def _lists_all_pairs(source: Ints, target: Ints) -> bool:
    """Whether nearly every pair has a row, within each connected part such as a village."""
    is_pair = (source != target) & (source >= 0) & (target >= 0)
    low, high = np.sort([source[is_pair], target[is_pair]], axis=0)
    n = high.max(initial=0) + 1
    pairs = coo_array((np.ones(len(low)), (low, high)), (n, n)).tocsr()
    sizes = np.bincount(connected_components(pairs, directed=False)[1])
    return bool(sizes.max() > 3 and pairs.nnz >= 0.9 * (sizes * (sizes - 1) // 2).sum())


def _weights(table: Table, name: str, request: Request) -> Floats:
    def where(k: int) -> str:
        return f"{table.where(k)}, column {name}"

    text = as_text(column := table.column(name)).str.lower()
    if text.isin([*YES, *NO]).all():
        return np.where(text.isin(YES), 1.0, 0.0)
    if text.nunique() == 2 and text.str.isalpha().all():
        words = " and ".join(map(repr, table.text(name).unique()))
        raise InputError(f"{table.name}: column {name} holds {words}. Write 1 for a link, else 0.")
    style = Style(table.grid.delimiter, others=table.others([name]).values())
    weight = request.numbers(column, where, style)
    table.require(~np.isnan(weight), "the weight is missing. Write 0 where there is no link.")
    table.require(weight >= 0, "the weight is negative")
    return weight
