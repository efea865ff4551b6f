"""Columns of dates. They never enter a plan, but show that rows are readings and what they span."""

import numpy as np
import pandas as pd

from ...model.arguments import Floats
from ..cells.grids import as_text

DAYS = ("%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%m-%y", "%m-%d-%y", "%d-%b-%Y", "%d-%b-%y")
FORMATS = (*DAYS, "%Y-%m", "%m-%Y", "%b-%Y", "%b-%y", "%Y%m", "%Y%m%d")
SAMPLE = 1000  # distinct values


def date_format(column: pd.Series) -> str | None:
    """The format that nearly all of the column is in, if any."""
    text = as_text(column.drop_duplicates().head(50 * SAMPLE))
    text = _without_time(text[text != ""]).drop_duplicates().head(SAMPLE)
    if not text.str.fullmatch(r"\w+-\w+(-\d+)?|\d{6}|\d{8}").mean() > 0.6:
        return None
    dates = {form: _parse(text, form).dropna() for form in FORMATS}
    # Where day and month could be either way round, monthly bills keep their day.
    best = max(FORMATS, key=lambda form: (len(dates[form]), dates[form].dt.day.nunique() == 1))
    return best if len(dates[best]) >= 0.9 * len(text) else None


def as_days(column: pd.Series, form: str) -> Floats:
    """Days since 1970, with NaN for anything else."""
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    dates = _parse(_without_time(as_text(pd.Series(distinct))), form)
    return np.asarray((dates - pd.Timestamp(0)).dt.days, float)[codes]


def _without_time(text: pd.Series) -> pd.Series:
    text = text.str.replace(r"[ T:]\d\d?:.*", "", regex=True)
    text = text.str.replace(r"^(\d\d?)([A-Za-z]{3})(\d+)$", r"\1-\2-\3", regex=True)  # 01jan2024
    text = text.str.replace(r"^(\d{4})[mM](\d\d?)$", r"\1-\2", regex=True)  # Stata's months
    return text.str.replace("[./ ]", "-", regex=True)


def _parse(text: pd.Series, form: str) -> pd.Series:
    dates = pd.to_datetime(text, format=form, errors="coerce")
    return dates.where(dates.dt.year.between(1970, 2100))
