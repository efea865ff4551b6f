"""What a study returns: tidy tables, and a plot of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from . import plots
from .breaches import breach_warning
from .tally import most_broken


@dataclass(frozen=True, eq=False, repr=False)
class TargetingStudy:
    """The result of `simulate_targeting`.

    Attributes
    ----------
    draws : DataFrame
        A row for each ``draw``, ``m`` and ``method``, with its ``profit`` and its ``peak``, which
        is the largest use.
    summary : DataFrame
        A row for each ``m`` and ``method``, with the mean ``profit`` and ``peak``. All else is in
        percent. ``gain`` and ``peak_change`` are changes from targeting nobody, and ``lead`` is
        the gain less the heuristic's. ``share`` is S_m of (19), which is empty where even the
        best choice gains nothing. Each of these four has a standard error and a paired 95 %
        interval, as in ``gain_se``, ``gain_low`` and ``gain_high``. ``same_choice`` is how often
        the method earns as much as the optimum, and ``proved`` how often the optimum is proved.
        An unproved one is the best choice that any method found.
    checks : DataFrame
        The number of ``draws``, and how many ``breaks_assumption_1``, have a household that is
        ``priced_out``, or have ``negative_consumption``.
    """

    draws: pd.DataFrame
    summary: pd.DataFrame
    checks: pd.DataFrame

    def __repr__(self) -> str:
        methods = ", ".join(self.summary.method.unique())
        return f"TargetingStudy({self.checks.draws.max():,} draws of {methods})"

    def plot(
        self, ax: Axes | Sequence[Axes] | None = None, panels: str | Sequence[str] | None = None
    ) -> Figure:
        """Draw the panels of Fig. 4, with 95 % bands. It follows your rcParams, and changes none.

        Parameters
        ----------
        ax : Axes or list of Axes, optional
            One for each panel. By default, a new figure is made.
        panels : str or list of str, optional
            Any of "gain", "same_choice", "share" and "peak_change". By default all four are drawn,
            or as many as there are axes.

        Returns
        -------
        matplotlib.figure.Figure
        """
        note = breach_warning(most_broken(self.checks))
        return plots.plot(plots.TARGETING, self.summary, ax, panels, note)


@dataclass(frozen=True, eq=False, repr=False)
class PricingStudy:
    """The result of `simulate_pricing`.

    Attributes
    ----------
    draws : DataFrame
        A row for each ``draw``, ``gamma`` and ``case``, with four metrics: ``profit``, the mean
        ``price``, ``mean_consumption`` and ``peak_consumption``.
    summary : DataFrame
        A row for each ``gamma``, ``case`` and ``metric``, with its ``mean``, its standard error
        ``se``, and a 95 % interval from ``low`` to ``high``.
    contrasts : DataFrame
        The ``percent`` by which one case's mean exceeds another's, with a paired interval.
    checks : DataFrame
        As for `TargetingStudy`, at each ``gamma`` and in each ``case``.
    """

    draws: pd.DataFrame
    summary: pd.DataFrame
    contrasts: pd.DataFrame
    checks: pd.DataFrame

    def __repr__(self) -> str:
        gammas = ", ".join(f"{gamma:g}" for gamma in self.summary.gamma.unique())
        return f"PricingStudy({self.checks.draws.max():,} draws at γ = {gammas})"

    def plot(
        self, ax: Axes | Sequence[Axes] | None = None, panels: str | Sequence[str] | None = None
    ) -> Figure:
        """Draw the panels of Fig. 3, with 95 % bands. It follows your rcParams, and changes none.

        Parameters
        ----------
        ax : Axes or list of Axes, optional
            One for each panel. By default, a new figure is made.
        panels : str or list of str, optional
            Any of the four metrics. By default all are drawn, or as many as there are axes.

        Returns
        -------
        matplotlib.figure.Figure
        """
        note = breach_warning(most_broken(self.checks))
        return plots.plot(plots.PRICING, self.summary, ax, panels, note)
