"""Whether all rows measure the same thing. A column of units or of statuses can show otherwise."""

import re
import shlex

import numpy as np
import pandas as pd

from ...files import InputError
from ...reading.cells.grids import as_text
from ...reading.tables.dates import date_format
from ..options import HomeOptions
from .columns import Columns
from .rows import Rows
from .series import MOST_KINDS, are_kinds, time_columns

IN_KWH = {"wh": 1e-3, "kwh": 1.0, "mwh": 1e3, "gwh": 1e6, "mj": 1 / 3.6, "gj": 1e3 / 3.6}
UNIT = r"([kmg]?(wh?|j|btu)|mmbtu|therms?|m3|ccf)((/|per).+)?"
POWER = r"(?i)(\D*[\W_])?kw([\W_]*|[\W_]+[^\W\dh]\D*)"  # kW, but neither kW·h nor a rating of 9 kW
MOST_LABELS, MOST_COLUMNS, SAMPLE = 12, 30, 1000
GAP = 300  # a factor between the typical use under two labels that suggests two units


def in_kwh(rows: Rows, units: str | None) -> Rows:
    """Convert each row from the unit that the column ``units`` gives it."""
    if units is None or units.lower() == "none" and not rows.table.has(units):
        return rows
    codes, labels = pd.factorize(rows.table.text(units))
    factors = _symbols(labels).map(IN_KWH).to_numpy(float)[codes]
    rows.table.require(
        ~np.isnan(factors) | np.isnan(rows.use),
        f"the unit in column {units} is none of Wh, kWh, MWh, GWh, MJ and GJ",
    )
    return rows._replace(readings=rows.readings * factors[:, None])


class Kinds:
    """A tally of the use under each label of each spare column that has only a few labels."""

    def __init__(self, first: Rows, columns: Columns, options: HomeOptions) -> None:
        self._first, self._table, self._usage = first, first.table, columns.usage
        self._options, self._mixed = options, dict[str, bool]()
        spare = list(first.table.others(columns.taken).items())[:MOST_COLUMNS]
        self._tallies = {
            name: pd.DataFrame()
            for name, column in spare
            if _has_few_labels(column)
            and first.table.header.count(name) == 1
            and not date_format(column.head(SAMPLE))
        }
        self._times = list(time_columns(first.table, columns)) if options.combine else []
        settled = [*self._times, *options.where, options.units or ""]
        self._open = set(first.table.others(settled)) if options.combine else set()
        self.add(first)

    def add(self, rows: Rows) -> Rows:
        """Count one piece of the file, and pass it on."""
        if not self._tallies:
            return rows
        use = rows.use
        is_gap = use == 0
        if is_gap.any():  # a zero that stands in for a reading, in a home that has others
            is_gap[is_gap] = rows.ids[is_gap].isin(rows.ids[use > 0].unique())
        counts = {"used": use > 0, "logs": np.log(np.where(use > 0, use, 1)), "gaps": is_gap}
        counts["total"] = np.nan_to_num(use)
        for name, so_far in list(self._tallies.items()):
            codes, labels = pd.factorize(rows.table.text(name))
            sums = {key: np.bincount(codes, values, len(labels)) for key, values in counts.items()}
            self._tallies[name] = pd.DataFrame(sums, labels).add(so_far, fill_value=0)
            if len(self._tallies[name]) > MOST_LABELS:
                del self._tallies[name]
            elif name in self._open and len(so_far) < len(self._tallies[name]) > 1:
                # A new label may begin a second block of rows for the homes of the first piece.
                pieces = [rows] if rows is self._first else [self._first, rows]
                if (verdict := are_kinds(pieces, name, self._times)) is not None:
                    self._mixed[name] = verdict or self._mixed.get(name, False)
        return rows

    def check(self) -> None:
        """Once all the pieces have been added, ask or warn about labels that set rows apart."""
        self._warn_of_power()
        for name, tally in self._tallies.items():
            if name in self._mixed and len(tally) <= MOST_KINDS:
                self._tell_of_kinds(name, tally.total[tally.total != 0])
            for label, gaps in tally.gaps[(tally.used == 0) & (tally.gaps > 0)].items():
                self._table.record.warn(
                    f"{self._table.name}: {self._usage} is 0 wherever column {name} says {label!r} "
                    f"({gaps:,.0f} row(s)), which makes those homes look light. If the readings "
                    f"are missing, add --missing {shlex.quote(f'{name}={label}')}."
                )
            if not self._options.units and len(used := tally[tally.used > 0]) > 1:
                self._check_units(name, np.exp(used.logs / used.used))

    def _tell_of_kinds(self, name: str, totals: pd.Series) -> None:
        each = "; ".join(f"{label!r} {total:,.7g}" for label, total in totals.items())
        say = self._table.record.warn if self._mixed[name] else self._table.record.note
        say(
            f"{self._table.name}: a home's rows differ in {name}, and all were combined (totals: "
            f"{each}). Keep each kind that is use with --where {shlex.quote(f'{name}=VALUE')}."
        )

    def _warn_of_power(self) -> None:
        """With one kind of row, nothing but a word can show that it is not energy."""
        alone = [tally.index[0] for tally in self._tallies.values() if len(tally) == 1]
        power = [label for label in (self._usage, *alone) if re.fullmatch(POWER, label)]
        if power and self._options.combine == "sum" and "kwh" not in self._usage.lower():
            self._table.record.warn(
                f"{self._table.name}: {power[0]!r} speaks of power, and a sum of kW is kWh only if "
                "each row covers an hour. If not, multiply by the hours, or give --combine mean."
            )

    def _check_units(self, name: str, typical: pd.Series) -> None:
        """Two signs speak for mixed units: the labels, and the typical use under each."""
        named = typical[typical.index != ""]
        symbols = _symbols(named.index)
        units = symbols[symbols.str.fullmatch(UNIT)]
        # W and MW could be regions, if other labels stand beside them. kWh could not.
        are_units = units.nunique() > 1 and (len(units) == len(symbols) or "kwh" in units)
        converted = named * symbols.map(IN_KWH).to_numpy(float)
        ends = f"{typical.idxmin()!r} and {typical.idxmax()!r}"
        if are_units and converted.notna().all() and _spread(converted) < _spread(named):
            raise InputError(
                f"{self._table.name}: column {name} has several units, such as {ends}. To convert "
                f"{self._usage} to kWh, add --units {shlex.quote(name)}. If it is in one unit "
                "already, add --units none."
            )
        if (are_units or _spread(typical) >= GAP) and not self._mixed.get(name):
            self._table.record.warn(
                f"{self._table.name}: {self._usage} may be in several units. Between the rows with "
                f"{ends} in column {name}, it differs by a factor of {_spread(typical):,.1f}. If "
                "so, convert it to one unit in the file; if not, add --units none."
            )


def _has_few_labels(column: pd.Series) -> bool:
    """The labels recur, unlike names. In a tiny table, it is enough that one of them is kWh."""
    labels = pd.Index(column.head(SAMPLE).dropna().unique())
    if len(labels) > MOST_LABELS:
        return False
    return len(labels) <= len(column) / 2 or "kwh" in _symbols(labels)


def _symbols(labels: pd.Index) -> pd.Index:
    """'kW·h' and 'KWH' are the same unit."""
    text = as_text(labels.to_series()).str.normalize("NFKC").str.lower()
    return pd.Index(text.str.replace(r"[\s.·⋅*()\[\]-]", "", regex=True))


def _spread(values: pd.Series) -> float:
    return float(values.max() / values.min())
