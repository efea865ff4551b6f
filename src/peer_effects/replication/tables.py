"""Tables as CSV files."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame


def read_table(path: Path) -> "DataFrame":
    import pandas as pd

    return pd.read_csv(path)


def read_tables(paths: Iterable[Path]) -> dict[str, "DataFrame"]:
    return {path.stem: read_table(path) for path in paths}


def write_table(path: Path, table: "DataFrame") -> None:
    table.to_csv(path, index=False, float_format="%.12g", lineterminator="\n")
