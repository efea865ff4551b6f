"""How many homes to choose, and which of them to set aside as a control group."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..files import InputError
from ..model.arguments import Mask, number, whole


class Budget(NamedTuple):
    """The reports to send, and the share of the chosen homes that get none."""

    reports: int
    holdout: float
    seed: int

    @property
    def homes(self) -> int:
        """How many to choose, so that ``reports`` are left after the draw."""
        if not (self.holdout and self.reports):
            return self.reports
        return self.reports + max(1, _rounded(self.reports * self.holdout / (1 - self.holdout)))

    def draw_controls(self, ids: pd.Index) -> Mask:
        """Which of the chosen homes are set aside. The order of the table's rows has no say."""
        count = len(ids) - self.reports
        if len(ids) < self.homes:  # with at_most. A lone home is mailed.
            count = min(max(count, 1, _rounded(self.holdout * len(ids))), len(ids) - 1)
        is_control = np.zeros(len(ids), bool)
        if self.holdout:
            is_control[np.random.default_rng(self.seed).permutation(ids.argsort())[:count]] = True
        return is_control


def as_budget(reports: int | str, holdout: float | str, seed: int | None, homes: int) -> Budget:
    """The arguments of `plan_reports`, checked. A percentage of reports is of all the ``homes``."""
    if isinstance(reports, str):
        if not 0 <= (share := _percentage("reports", reports)) <= 1:
            raise InputError(f"--reports must be from 0% to 100% of the homes, not {reports}")
        reports = _rounded(share * homes)
    share = _percentage("holdout", holdout) if isinstance(holdout, str) else holdout
    if not 0 <= (share := number("holdout", share)) < 1:
        raise InputError("--holdout must be a share from 0 to below 1, such as 0.2 or 20%")
    if seed is not None and not share:
        raise InputError("--seed applies only to --holdout")
    seed = whole("seed", 0 if seed is None else seed, 0, 2**53 - 1)
    return Budget(whole("reports", reports, 0), share, seed)


def _percentage(name: str, text: str) -> float:
    try:
        if text.endswith("%"):
            return float(text[:-1]) / 100
    except ValueError:
        pass
    raise InputError(f"{name} must be a number, or a percentage such as '20%', not {text!r}")


def _rounded(value: float) -> int:
    """Halves go up, even where floating point leaves one a hair short."""
    return math.floor(value + 0.5 + 1e-9)
