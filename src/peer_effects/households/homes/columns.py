"""Which columns hold the ids and the use."""

import re
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from ...files import InputError
from ...reading.cells.grids import (
    HEAD,
    ID_NAME,
    Heading,
    as_text,
    looks_numeric,
    plain_name,
    words_of,
)
from ...reading.record import some_of
from ...reading.tables.dates import DAYS, date_format
from ...reading.tables.numbers import is_missing
from ...reading.tables.table import ONE_TABLE, Table
from ..options import HomeOptions

PARAMETERS = ("a", "b", "c", "gamma")
USAGE_NAMES = ("usage", "use", "kwh", "consumption")
AMOUNT = re.compile(r"\W{0,2}[\d., ]+[.,]\d\d?\W{0,2}")  # such as $12.50
SAMPLE = 10_000  # rows


class Columns(NamedTuple):
    """The columns that are read. A table with the model's own parameters has none of ``use``."""

    id: str
    use: list[str]  # one, or one for each period
    groups: list[str]
    measures: list[str]

    @property
    def usage(self) -> str:
        """What messages call the use."""
        return self.use[0] if len(self.use) == 1 else f"{self.use[0]} to {self.use[-1]}"

    @property
    def amounts(self) -> list[str]:
        """The columns that a row of totals would add up."""
        return self.use or [PARAMETERS[0]]

    @property
    def taken(self) -> list[str]:
        return [self.id, *self.use, *self.groups, *self.measures]


def heading_of(options: HomeOptions) -> Heading:
    """The names that the header of the homes must have, and those that it should."""
    others = [options.id or "id", *options.groups, *options.measures]
    if options.periods:
        return Heading([options.periods[:1], options.periods[0].split("..")], others)
    if options.usage:
        return Heading([[options.usage]], others)
    return Heading([PARAMETERS[:2], *([name] for name in USAGE_NAMES)], others)


def choose_columns(table: Table, options: HomeOptions) -> tuple[Table, Columns]:
    """The columns to read, and the table, which gains one if a data frame's index holds the ids."""
    use = _periods(table, options.periods) if options.periods else _usage(table, options.usage)
    taken = [*(use or PARAMETERS), *options.measures, *options.groups]
    id = options.id or _id_column(table, taken)
    if _is_index_meant(table, id, taken):
        id, grid = "index", table.grid
        cells = grid.cells.assign(index=grid.frame_index)
        table = replace(table, grid=grid._replace(cells=cells), header=[*table.header, id])
    if not (id and table.has(id)):
        table.refuse_if_joined()
    _refuse_column_per_meter(table, id)
    if len(use) > 1:
        _check_periods_have_no_other_role(table, id, use, options)
    if id is None:
        distinct = _distinct_columns(table.others(taken))
        if all(date_format(column.head(HEAD)) for column in table.others(taken).values()):
            raise InputError(f"{table.name}: has no ids. {ONE_TABLE} {table.list_columns()}")
        guess = f", such as --id {distinct[0]!r}" if distinct[:1] == table.header[:1] else ""
        raise InputError(
            f"{table.name}: name the column of ids with --id{guess}. {table.list_columns()}"
        )
    return table, Columns(id, use, options.groups, options.measures)


def _usage(table: Table, usage: str | None) -> list[str]:
    if not usage and table.has("a") and table.has("b"):
        return []
    names = [usage] if usage else list(filter(table.has, USAGE_NAMES))
    if not any(map(table.has, names)):
        _refuse_column_per_meter(table, None)
    if len(names) != 1:
        raise InputError(
            f"{table.name}: name the column of metered use with --usage, or a column for each "
            f"period with --periods, or give the columns a, b, c and gamma. {table.list_columns()}"
        )
    return [table.spelling(names[0])]


def _periods(table: Table, periods: list[str]) -> list[str]:
    """Each entry names a column, or a run of columns, as in jan..dec."""
    places: list[int] = []
    for entry in periods:
        ends = [
            table.find(name) for name in ([entry] if table.has(entry) else entry.split("..", 1))
        ]
        places += range(min(ends), max(ends) + 1)
        _warn_of_mixed_run(table, table.header[min(ends) : max(ends) + 1])
    if len(set(places)) < len(places):
        raise InputError("--periods names a column twice")
    return [table.header[k] for k in places]


def _check_periods_have_no_other_role(
    table: Table, id: str | None, use: list[str], options: HomeOptions
) -> None:
    """Homes may be --similar in their periods. Ids, groups and places are never use."""
    for name in filter(None, [id, *options.groups, *options.coordinates]):
        if table.spelling(name) in use:
            raise InputError(f"--periods takes in the column {name}. Name the periods alone.")
    inside = [name for name in options.similar if table.spelling(name) in use]
    if len(inside) < len(use) and not set(inside) <= set(options.periods):
        table.record.warn(
            f"{table.name}: a run of --periods takes in {some_of(inside, 3)}. If that is not use, "
            "name the periods one by one."
        )


def _warn_of_mixed_run(table: Table, run: list[str]) -> None:
    """jan_kwh..dec_kwh also takes in jan_cost, which lacks the word that the run's ends share."""
    for word in sorted(set(words_of(run[0])) & set(words_of(run[-1]))):
        lacking = [name for name in run if word not in words_of(name)]
        if 0 < len(lacking) < 2 * len(run) / 3:  # or the word is a month that comes round again
            table.record.warn(
                f"{table.name}: {run[0]}..{run[-1]} also takes in {some_of(lacking, 3)}. If that "
                "is not use, name the columns of --periods one by one."
            )


def _id_column(table: Table, taken: list[str]) -> str | None:
    """A column called id; else the one column, or the first column, with a name like that."""
    if table.has("id"):
        return table.spelling("id")
    spare = table.others(taken)
    names = [
        name
        for name in spare
        if ID_NAME.fullmatch(plain_name(name)) and not _only_ends_in_id(name, spare)
    ]
    return names[0] if names and (len(names) == 1 or names[0] == table.header[0]) else None


def _only_ends_in_id(name: str, spare: dict[str, pd.Series]) -> bool:
    """hhid is an id. "Amount Paid" is none if it holds amounts, or if another column could be."""
    words = words_of(name)
    if words[-1:] == ["id"] or not plain_name(name).endswith("id"):
        return False
    text = as_text(spare[name].head(SAMPLE))
    if text.map(AMOUNT.fullmatch).notna().mean() > 0.5 and not text.str.endswith(".0").all():
        return True
    is_word = len(words) > 1 or name.lower().endswith(("paid", "valid", "grid"))
    has_rival = bool(set(_distinct_columns(spare)) - {name})
    return has_rival and (is_word or not text.is_unique and name != next(iter(spare)))


def _distinct_columns(columns: dict[str, pd.Series]) -> list[str]:
    """Those that could hold ids: each row has a value of its own, and none is a fraction."""
    texts = {name: as_text(column.head(SAMPLE)) for name, column in columns.items()}
    return [
        name
        for name, text in texts.items()
        if text.is_unique and not text.str.fullmatch(r"-?\d*[.,]\d+").any()
    ]


def _is_index_meant(table: Table, id: str | None, taken: list[str]) -> bool:
    """A data frame's row numbers serve as ids only if asked for, or if no column could hold any."""
    if (index := table.grid.frame_index) is None or table.has("index"):
        return False
    if id:
        return id == "index"
    return not (table.others([*taken, *PARAMETERS]) and isinstance(index, pd.RangeIndex))


def _refuse_column_per_meter(table: Table, id: str | None) -> None:
    """Dates show such a table: whole days in the column of ids, or else any in the first column."""
    head = table.grid.values.head(HEAD)
    times = table.column(id).head(HEAD) if id else head.iloc[:, 0]
    form = date_format(times)
    if not form or id and form not in DAYS:
        return
    others = [as_text(column) for label, column in head.items() if label != times.name]
    meters = [text for text in others if (looks_numeric(text) | is_missing(text)).all()]
    is_wide = len(meters) >= max(3 if id else 2, 0.7 * len(others))
    is_a_meter_named = not id and _id_column(table, []) is not None
    if is_wide and not is_a_meter_named and not head.iloc[:, :2].duplicated().any():
        decimal = "," if any(text.str.contains(r",\d*$").any() for text in others) else "."
        options = f"sep={table.grid.delimiter or ','!r}, decimal={decimal!r}"
        raise InputError(
            f"{table.name}: has a row for each time and a column for each meter, but each home "
            "needs a row of its own. Average the columns and transpose them. For CSV, in Python: "
            f"pandas.read_csv(FILE, {options}, index_col=0).mean(numeric_only=True)"
            ".rename_axis('id').rename('usage').to_csv('new.csv')"
        )
