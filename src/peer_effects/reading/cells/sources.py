"""A path or a data frame as grids, whatever its format."""

from collections.abc import Generator, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from ...files import InputError
from ..options import Dialect
from ..record import Record
from . import limits
from .delimited import read_delimited, split_lines
from .formats import NETWORKS, format_of
from .grids import HEAD, Grid, Heading, frame_grid
from .typed import read_typed
from .unpacking import File, open_file
from .workbooks import read_workbook

Source: TypeAlias = str | Path | pd.DataFrame


def read_grids(
    source: Source | File,
    what: str,
    heading: Heading,
    dialect: Dialect,
    record: Record,
    whole: bool = True,
) -> Generator[Grid]:
    """One grid if ``whole``, and else a piece at a time. ``what`` names a data frame."""
    if isinstance(source, pd.DataFrame):
        yield frame_grid(source, f"the {what} data frame")._replace(frame_index=source.index)
    elif isinstance(source, str | Path):
        with open_file(source, limits.for_reading(whole)) as file:
            yield from read_grids(file, what, heading, dialect, record, whole)
    elif isinstance(source, File):
        pieces = _in_columns(_pieces(source, heading, dialect, record, whole), heading)
        yield from [_joined(pieces)] if whole else pieces
    else:
        raise InputError(f"{what} must be a path or a data frame, not {type(source).__name__}")


def _pieces(
    file: File, heading: Heading, dialect: Dialect, record: Record, whole: bool
) -> Iterator[Grid]:
    if (kind := format_of(file)) in NETWORKS:
        raise InputError(f"{file.name}: is a network ({kind}), not a table. Give it to --network.")
    if kind == "text":
        return read_delimited(file, dialect.encoding, heading, limits.for_reading(whole), record)
    if kind == "workbook":
        return iter([read_workbook(file, file.part or dialect.sheet, heading, record)])
    return read_typed(file, kind, dialect.encoding, whole, record)


def _in_columns(pieces: Iterator[Grid], heading: Heading) -> Iterator[Grid]:
    """A spreadsheet that expects another delimiter puts each whole line into its first column."""
    first = next(pieces)
    pieces = chain([first], pieces)
    if first.header is not None:
        return pieces
    split = np.flatnonzero((first.cells.iloc[:, 1:] != "").any(axis=1))
    lines = first.cells.iloc[split.max(initial=-1) + 1 :, 0]  # a title above may have been split
    lines = lines[lines != ""].head(HEAD)
    if not lines.str.contains(r"[,;\t| ]").mean() > 0.5:
        return pieces
    # Without a header, the lines could also be footnotes, or a list of ids such as "Smith, J".
    has_header = heading.rows_in(lines.str.split("[,;\t|]").tolist(), None)
    above = first.cells.iloc[split[:HEAD]].to_numpy().tolist()
    if not has_header and (above or heading.is_list) or heading.rows_in(above, first.delimiter):
        return pieces
    blocks = ("\n".join(piece.cells.iloc[:, 0]) + "\n" for piece in pieces)
    return split_lines(first.name, blocks, heading)


def _joined(pieces: Iterable[Grid]) -> Grid:
    grids = list(pieces)
    stored = None if grids[0].stored is None else pd.concat([grid.values for grid in grids])
    return grids[0]._replace(cells=pd.concat([grid.cells for grid in grids]), stored=stored)
