"""A path or a data frame as grids, whatever its format."""

import struct
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from ...files import InputError
from . import limits
from .delimited import read_delimited
from .formats import NETWORKS, format_of
from .grids import Dialect, Grid, IsHeader, frame_grid
from .limits import Limits, require_at_most
from .record import Record
from .unpacking import File, open_file

Source: TypeAlias = str | Path | pd.DataFrame
MOST_CATEGORIES = 20  # of a scale whose codes are worth keeping


def open_grid(
    source: Source | File,
    what: str,
    dialect: Dialect,
    is_header: IsHeader,
    record: Record,
    any_sheet_fits: bool = False,
) -> Grid:
    """All of it. ``is_header`` picks the delimiter or the sheet."""
    first, *rest = open_pieces(source, what, dialect, is_header, record, True, any_sheet_fits)
    cells = pd.concat([grid.cells for grid in (first, *rest)])
    return first._replace(cells=cells)


def open_pieces(
    source: Source | File,
    what: str,
    dialect: Dialect,
    is_header: IsHeader,
    record: Record,
    whole: bool = False,
    any_sheet_fits: bool = False,
) -> Generator[Grid]:
    """A piece at a time. The limits are lower for a reader that keeps the ``whole``."""
    most = limits.WHOLE if whole else limits.IN_PIECES
    if isinstance(source, pd.DataFrame):
        yield frame_grid(source, f"the {what} data frame")
    elif isinstance(source, str | Path):
        with open_file(source, most) as file:
            yield from open_pieces(file, what, dialect, is_header, record, whole, any_sheet_fits)
    elif not isinstance(source, File):
        raise InputError(f"{what} must be a path or a data frame, not {type(source).__name__}")
    elif (kind := format_of(source)) in NETWORKS:
        raise InputError(
            f"{source.name}: is a network ({kind}), not a table. Give it to --network."
        )
    elif kind == "text":
        yield from read_delimited(source, dialect.encoding, is_header, most, record)
    elif kind == "workbook":
        from .workbooks import read_workbook

        fits = any if any_sheet_fits else is_header
        yield read_workbook(source, source.part or dialect.sheet, fits, record)
    else:
        yield from _read_typed(source, kind, most, whole)


def _read_typed(file: File, kind: str, most: Limits, whole: bool) -> Iterator[Grid]:
    from pyarrow import ArrowException

    rows = 0
    try:
        for frame in _parquet(file, most, whole) if kind == "Parquet" else _stata(file):
            require_at_most(file.name, rows + len(frame), most.rows, "rows")
            yield frame_grid(frame, file.name, rows + 1)
            rows += len(frame)
    except InputError:
        raise
    except (ArrowException, LookupError, OSError, ValueError, struct.error) as error:
        raise InputError(f"{file.name}: not a {kind} file that can be read ({error})") from None
    if not rows:
        raise InputError(f"{file.name}: is empty")


def _parquet(file: File, most: Limits, whole: bool) -> Iterator[pd.DataFrame]:
    from pyarrow.parquet import ParquetFile

    reader = ParquetFile(file.rewound())
    about = reader.metadata
    size = sum(about.row_group(k).total_byte_size for k in range(about.num_row_groups))
    require_at_most(file.name, size, most.bytes, "bytes once unpacked")
    require_at_most(file.name, about.num_rows, most.rows, "rows")
    rows = limits.PIECE // max(about.num_columns, 1)
    # Only the whole restores an index that pandas stored as a range.
    for batch in [reader.read()] if whole else reader.iter_batches(rows):
        yield batch.to_pandas(integer_object_nulls=True)


def _stata(file: File) -> Iterator[pd.DataFrame]:
    """A labelled value is read as its number, unless `encode` has put the ids in the labels."""
    with pd.read_stata(file.rewound(), convert_categoricals=False, chunksize=100_000) as reader:
        encoded = None
        for frame in reader:
            if encoded is None:
                encoded = {
                    name: labels
                    for name, labels in reader.value_labels().items()
                    if name in frame and _are_ids(frame[name], labels)
                }
            yield frame.assign(**{k: frame[k].map(labels) for k, labels in encoded.items()})


def _are_ids(codes: pd.Series, labels: dict[int, str]) -> bool:
    return codes.isin(labels).all() and (codes.is_unique or len(labels) > MOST_CATEGORIES)
