"""The one format in which the pipeline's tables are written and read."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TextIO, TypeAlias

import pandas as pd

Tables: TypeAlias = Mapping[str, pd.DataFrame]  # by the file's name, without .csv
NAMES = {"scenario": "str", "method": "str"}  # the user's, which may look like numbers


def read_table(path: Path) -> pd.DataFrame:
    """Only an empty cell is missing. It becomes NaN, even in a column of text."""
    return pd.read_csv(path, keep_default_na=False, na_values="", dtype=NAMES)


def read_tables(paths: Iterable[Path]) -> dict[str, pd.DataFrame]:
    return {path.stem: read_table(path) for path in paths}


def write_table(file: Path | TextIO, table: pd.DataFrame) -> None:
    """With twelve digits, since the last few of a float are rounding error."""
    table.to_csv(file, index=False, float_format="%.12g", lineterminator="\n")
