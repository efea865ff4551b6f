"""The homes that may not get a report.

An id that is overlooked here means mail to someone who opted out, so a list in doubt is refused.
"""

from collections.abc import Hashable, Iterable, Iterator
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Ints, Mask
from ..reading.cells.grids import ERROR, Grid, Heading, as_text, looks_numeric
from ..reading.cells.sources import Source, read_grids
from ..reading.cells.unpacking import split_part
from ..reading.links.matching import locate, positions
from ..reading.options import as_list
from ..reading.record import Record
from ..reading.tables.layout import as_table, find_header, trimmed
from .loading import Households

Exclusions: TypeAlias = Source | int | Iterable[str | int | Path]
Names: TypeAlias = tuple[str, pd.Series]  # where a list stands, and its entries, indexed by row
HINT = ". If the list holds former customers, add --allow-unknown."


def excluded(
    homes: Households, exclude: Exclusions, allow_unknown: bool, record: Record
) -> tuple[Mask, int]:
    """Which homes are named, and how many names belong to no home."""
    chosen, unknown = np.zeros(len(homes.ids), bool), 0
    for place, names in _lists(homes, exclude, record):
        found = _homes_named(homes.ids, place, names, allow_unknown)
        chosen[found[found >= 0]] = True
        unknown += int((found < 0).sum())
    return chosen, unknown


def _homes_named(ids: pd.Index, place: str, names: pd.Series, allow_unknown: bool) -> Ints:
    """The position of each name's home, or −1 for a former customer."""

    def where(k: int) -> str:
        return f"{place} {names.index[k]}"

    # An entry such as `7, 9` or `["7"` names homes, so it must not pass for a former customer.
    if len(unknown := names.reset_index(drop=True)[positions(ids, names) < 0]):
        spaces = "" if ids.str.contains(" ").any() else r"\s"
        words = unknown.str.findall(rf"""[^{spaces},;|"'()\[\]{{}}]+""").explode().dropna()
        if len(hidden := words[positions(ids, as_text(words)) >= 0]):
            raise InputError(
                f"{where(hidden.index[0])}: {unknown[hidden.index[0]][:60]!r} holds the id "
                f"{hidden.iloc[0]} among other text. List one id in each row, with nothing "
                "around it."
            )
    found = locate(ids, names, where, allow_unknown, HINT)
    if len(found) > 1 and found.max() < 0:
        raise InputError(f"{where(0)}: no id in this list is a household's")
    return found


def _lists(homes: Households, exclude: Exclusions, record: Record) -> Iterator[Names]:
    """Each entry is an id, or else a file of ids."""
    if isinstance(exclude, pd.DataFrame):
        yield from _from_table(homes, exclude, record)
        return
    entries = as_text(pd.Series(as_list(exclude), dtype=object))
    is_id = positions(homes.ids, entries) >= 0
    yield "exclude: entry", entries[is_id]
    for entry in entries[~is_id]:
        if not split_part(entry)[0].is_file():
            raise InputError(f"exclude: {entry!r} is neither a household's id nor a file")
        yield from _from_table(homes, entry, record)


def _from_table(homes: Households, source: Source, record: Record) -> Iterator[Names]:
    headings = [name for name in (homes.assumptions["id"], "id") if name not in homes.ids]
    wanted = Heading([[name] for name in headings], is_list=True)
    dialect = homes.dialect._replace(sheet=None)
    (whole,) = read_grids(source, "exclude", wanted, dialect, record)
    grid = trimmed(whole)
    place, row = f"{grid.name}: row", find_header(grid, wanted, record)
    if not grid.header and row is None:
        for names in _bare_columns(grid, homes, record):
            _check_no_id_is_lost(whole, names.name, 0, record)
            yield place, names
        return
    table = as_table(grid, row or 0, dialect, record)
    heading = next(filter(table.has, headings), headings[0])
    column = grid.cells.columns[table.find(heading)]
    _check_no_id_is_lost(whole, column, 0 if grid.header else grid.cells.index[row or 0], record)
    names = table.text(heading)
    rest = as_text(grid.cells[column]).drop(names.index)
    yield place, names
    if len(rest := rest[positions(homes.ids, rest) >= 0]):  # ids that looked like titles
        record.note(f"{place} {rest.index[0]} names a home, so it was excluded all the same.")
        yield place, rest
    for name, other in table.others([heading]).items():
        if set(as_text(other).str.lower()) in ({"0", "1"}, {"true", "false"}, {"yes", "no"}):
            record.warn(f"{grid.name}: every row was excluded, whatever is in column {name}.")


def _check_no_id_is_lost(grid: Grid, column: Hashable, header_row: int, record: Record) -> None:
    """An error such as #REF! stands where a home was named, so it is no former customer."""
    names = as_text(grid.cells[column]).loc[header_row + 1 :]
    if len(errors := names[names.str.fullmatch(ERROR)]):
        raise InputError(
            f"{grid.name}: row {errors.index[0]}: {errors.iloc[0]} is a spreadsheet's error, so a "
            "home that opted out may be missing. Restore its id."
        )
    if grid.hides_errors and len(empty := names[names == ""]):
        record.warn(
            f"{grid.name}: row {empty.index[0]}: the id is empty, or an error such as #REF!, and "
            "then a home that opted out is missing. To find out, save the list as xlsx or CSV."
        )


def _bare_columns(grid: Grid, homes: Households, record: Record) -> Iterator[pd.Series]:
    """Without a header, ids may fill several columns. Other columns hold remarks."""
    cells = grid.cells
    if cells.shape[1] == 2 and cells.iat[0, 0] == "" and cells.iloc[1:, 0].str.isdigit().all():
        record.skip(grid.name, cells.index[:1], "the header of R's or pandas' numbered list")
        cells = cells.iloc[1:, 1:]
    elif grid.delimiter == " ":  # the spaces may be part of the ids
        whole = cells.apply(" ".join, axis=1).str.strip()
        cells = whole.to_frame() if (positions(homes.ids, whole) >= 0).mean() > 0.5 else cells
    for k, (_, column) in enumerate(cells.items()):
        names = column[column != ""]
        known = names[positions(homes.ids, names) >= 0]
        if k and known.empty:
            record.note(f"{grid.name}: column {k + 1} names no home, and was ignored.")
            continue
        if k and len(cells) > 1 and looks_numeric(known).all():
            raise InputError(
                f"{grid.name}: row {known.index[0]}: {known.iloc[0]} in column {k + 1} could be a "
                "home's id, or a code such as a reason. List one id in each row, or add a header "
                f"with {homes.assumptions['id']!r} above the ids."
            )
        yield names
