"""Formats that store a header and real numbers: Parquet, Stata, SPSS and SAS."""

import codecs
import re
import struct
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import count

import pandas as pd
from pyarrow import ArrowException

from ...files import InputError
from ..record import Record
from . import limits
from .grids import Grid, as_text, frame_grid, looks_numeric
from .limits import require_at_most
from .unpacking import File

ValueLabels = Mapping[str, Mapping[float, str]]  # for each column, the label of each code
Piece = tuple[pd.DataFrame, ValueLabels]
PYREADSTAT = {
    "SPSS": "read_sav",
    "SPSS portable": "read_por",
    "SAS": "read_sas7bdat",
    "SAS transport": "read_xport",
}
OLD_STATA = rb"[^<]|<stata_dta><header><release>117"  # Stata 14 brought Unicode
# The header of an SPSS file that says only "ASCII", and of a SAS file that says only "default"
UNSTATED = rb"(?s)\$FL.*\x07\0{3}\x03\0{3}\x04\0{3}\x08\0{3}.{28}[\x02\x03]\0{3}|\0{12}.{58}\0"


def read_typed(
    file: File, kind: str, encoding: str | None, whole: bool, record: Record
) -> Iterator[Grid]:
    """The file, a piece at a time. The first piece decides which value labels apply."""
    if kind == "Parquet":
        pieces = _parquet(file, whole)
    elif kind == "Stata":
        pieces = _stata(file, encoding, record)
    else:
        pieces = _spss_or_sas(file, kind, encoding)
    rows = 0
    try:
        for frame, labels in pieces:
            if not rows:
                in_use = {k: v for k, v in labels.items() if _name_every_value(v, frame[k])}
            require_at_most(file.name, rows + len(frame), limits.for_reading(whole).rows, "rows")
            yield _labelled(frame_grid(frame, file.name, rows + 1), in_use)
            rows += len(frame)
    except InputError:
        raise
    except (ArrowException, LookupError, OSError, OverflowError, ValueError, struct.error) as error:
        article = "an" if kind.startswith("SPSS") else "a"
        problem = f"not {article} {kind} file that can be read ({error})"
        raise InputError(f"{file.name}: {problem}") from None
    if not rows:
        raise InputError(f"{file.name}: is empty")


def _parquet(file: File, whole: bool) -> Iterator[Piece]:
    from pyarrow.parquet import ParquetFile

    reader, most = ParquetFile(file.rewound()), limits.for_reading(whole)
    about = reader.metadata
    size = sum(about.row_group(k).total_byte_size for k in range(about.num_row_groups))
    require_at_most(file.name, size, most.bytes, "bytes once unpacked")
    require_at_most(file.name, about.num_rows, most.rows, "rows")
    rows = limits.PIECE // max(about.num_columns, 1)
    # An index that pandas stored as a range is restored only if the file is read whole.
    for batch in [reader.read()] if whole else reader.iter_batches(rows):
        yield batch.to_pandas(integer_object_nulls=True, date_as_object=False), {}


def _stata(file: File, encoding: str | None, record: Record) -> Iterator[Piece]:
    def decoded(text: str) -> str:
        """An old file states no encoding, and pandas takes it for Latin-1."""
        if is_old and not encoding and not text.isascii():
            record.note(f"{file.name} was read as latin-1. If names look wrong, give --encoding.")
        return text.encode("latin-1").decode(encoding) if is_old and encoding else text

    is_old = re.match(OLD_STATA, file.start())
    with pd.read_stata(file.rewound(), convert_categoricals=False, chunksize=100_000) as reader:
        for frame in reader:
            frame = frame.rename(columns=decoded)
            for name, column in frame.items():
                if is_old and pd.api.types.is_string_dtype(column):
                    frame[name] = column.map({text: decoded(text) for text in column.unique()})
            # A set of labels has a name of its own. pandas does not publish which column uses it.
            sets, names = reader.value_labels(), vars(reader)["_lbllist"]
            labels = {k: sets[v] for k, v in zip(frame.columns, names, strict=True) if v in sets}
            yield frame, {k: {n: decoded(v[n]) for n in v} for k, v in labels.items()}


def _spss_or_sas(file: File, kind: str, encoding: str | None) -> Iterator[Piece]:
    try:
        import pyreadstat
    except ImportError:
        raise InputError(
            f"{file.name}: reading {kind} files needs pyreadstat, which is the extra called spss. "
            "Install it with: pip install pyreadstat"
        ) from None
    read = getattr(pyreadstat, PYREADSTAT[kind])
    if encoding and (kind == "SAS transport" or re.match(UNSTATED, file.start())):
        read = partial(read, encoding=codecs.lookup(encoding).name)
    try:
        about = read(file.rewound(), metadataonly=True)[1]
        if kind == "SAS transport":
            _require_whole_rows(file, sum(about.variable_storage_width.values()))
        rows = limits.PIECE // max(about.number_columns, 1)
        for offset in count(0, rows):
            read = partial(read, row_offset=offset, row_limit=rows)
            try:
                frame, about = read(file.rewound())
            except OverflowError:  # a date is out of range, and no plan needs it
                frame, about = read(file.rewound(), disable_datetime_conversion=True)
            if len(frame):
                yield frame, about.variable_value_labels
            if len(frame) < rows:
                return
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise ValueError(error) from None


def _require_whole_rows(file: File, width: int) -> None:
    """A transport file does not count its rows, but ends in blanks that fill a line of 80 bytes."""
    header, size = re.search(rb"(?s)HEADER RECORD\*{7}OBS.{57}", file.start()), file.size()
    file.stream.seek(size - ((size - header.end()) % width if header and width else 0))
    if size % 80 or file.stream.read().strip(b" \0"):
        raise InputError(f"{file.name}: was cut short, as it ends within a row. Fetch it again.")


def _name_every_value(labels: Mapping[float, str], codes: pd.Series) -> bool:
    """As after Stata's `encode`, and unlike a label for one code, such as 9999 for "refused"."""
    return len(set(labels.values())) == len(labels) and bool(codes.dropna().isin(labels).all())


def _labelled(grid: Grid, labels: ValueLabels) -> Grid:
    """Labels serve as text. The codes serve as numbers, unless the labels are numbers too."""
    if not labels:
        return grid
    cells, stored = grid.cells.copy(), grid.cells.copy()
    for k, name in enumerate(grid.header or []):
        if name in labels:
            cells[k] = stored[k].map(labels[name]).astype("str").fillna(as_text(stored[k]))
            if looks_numeric(pd.Series(list(labels[name].values()))).mean() > 0.5:
                stored[k] = cells[k]
    return grid._replace(cells=cells, stored=stored)
