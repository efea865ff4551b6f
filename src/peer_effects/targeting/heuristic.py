"""The paper's heuristic (Section V), our recentred form, and the measure S_m of a choice."""

from __future__ import annotations

import warnings

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Floats, Ints, Mask, per_market, refuse_masked
from ..model.equilibrium import baseline
from ..model.market import Market
from .arguments import price_and_m
from .scores import descending, highest


def heuristic(market: Market, price: ArrayLike, m: int, expected: ArrayLike | None = None) -> Ints:
    """Choose the m households whose use lies furthest from the expected use.

    This is the paper's heuristic for problem (18). It ranks households by ``|E[x] − x̃|``, where
    ``x̃ = (a − p) / 2b`` is use without peer effects. It looks at neither the network nor γ.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of them.
    price : float or array_like, shape (...)
        The price p, or one for each market, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose, from 0 to n.
    expected : float or array_like of shape (...), optional
        The paper's E[x], in units of energy. By default it is ``(E[a] − p) / 2E[b]`` with each
        market's own means. Fig. 4 takes the population's means, which gives (14b): 1.25 at the
        paper's values. So pass that to get the paper's heuristic.

    Returns
    -------
    ndarray of int, shape (..., m)
        The chosen households' indices, ascending. Ties go to the lower index.

    See Also
    --------
    recentred, first_order, greedy, train_classifier : Other quick rules.
    target : The best choice, with a certificate.

    Examples
    --------
    >>> from peer_effects import complete
    >>> heuristic(Market([8, 10, 10.5, 12], 1, 2, 0.05, complete(4)), 7.5, 2)
    array([0, 3])
    """
    p, m = price_and_m(market, price, m)
    centre = None if expected is None else per_market("expected", expected, market.a.shape)
    return highest(abs(excess_use(market, p, centre)), m)


def recentred(market: Market, price: ArrayLike, m: int, expected: ArrayLike | None = None) -> Ints:
    """The paper's heuristic with another centre, which suits any cost.

    This rule for problem (18) is ours. It ranks households by the distance of their use from
    ``p / 4c + E[x] / 4``, which is the use at which targeting a household earns least. At the
    price (14a) that equals E[x] just when c = 2E[b], as in the paper's simulation.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of them.
    price : float or array_like, shape (...)
        The price p, or one for each market, in money per unit of energy. It must be below every a.
    m : int
        How many households to choose, from 0 to n.
    expected : float or array_like of shape (...), optional
        The paper's E[x], as for `heuristic`.

    Returns
    -------
    ndarray of int, shape (..., m)
        The chosen households' indices, ascending. Ties go to the lower index.

    Examples
    --------
    >>> from peer_effects import complete
    >>> market = Market([8, 9, 10, 12], 1, c=1, gamma=0.05, W=complete(4))
    >>> heuristic(market, 20 / 3, 2, 5 / 3), recentred(market, 20 / 3, 2, 5 / 3)
    (array([0, 3]), array([0, 1]))
    """
    p, m = price_and_m(market, price, m)
    centre = None if expected is None else per_market("expected", expected, market.a.shape)
    return np.sort(recentred_ranking(market, p, centre)[..., :m])


def recentred_ranking(market: Market, p: Floats | float, expected: Floats | float | None) -> Ints:
    """Households in the order in which the recentred rule takes them, [..., place]."""
    c = np.maximum(market.c, 1e-9 * market.b.mean())  # with no cost, the lightest users come first
    return ranking(market, p, p / (4 * c) + _expected_use(market, p, expected) / 4)


def excess_use(market: Market, price: Floats | float, expected: Floats | float | None) -> Floats:
    """``x̃ − E[x]``, [..., household]. The heuristic's score is its absolute value."""
    return baseline(market, price) - _expected_use(market, price, expected)


def _expected_use(
    market: Market, price: Floats | float, expected: Floats | float | None
) -> Floats | float:
    if expected is None:
        return (market.a - price).mean(-1, keepdims=True) / market.b.mean(-1, keepdims=True) / 2
    return expected


def ranking(market: Market, price: Floats | float, expected: Floats | float | None) -> Ints:
    """Households in the order in which the heuristic takes them, [..., place]."""
    return descending(abs(excess_use(market, price, expected)))


def furthest(market: Market, price: float, m: int, allowed: Mask) -> Ints:
    """The heuristic's choice among the allowed households."""
    return highest(np.where(allowed, abs(excess_use(market, price, None)), -1), m)


def performance(
    heuristic_profit: ArrayLike, best_profit: ArrayLike, baseline_profit: ArrayLike
) -> Floats:
    """The share of the possible gain that a choice of households achieves: S_m of (19).

    ``S_m = 100 (Πʰ − Πᴱ) / (Π* − Πᴱ)``. The three profits are in the same unit of money, and
    their shapes must broadcast. Fig. 4 puts in the mean of each profit over the draws.

    Parameters
    ----------
    heuristic_profit : array_like
        Πʰ, the profit under the choice to be judged, by whatever rule it was made.
    best_profit : array_like
        Π*, the profit under the best choice of as many households.
    baseline_profit : array_like
        Πᴱ, the profit when nobody is targeted.

    Returns
    -------
    ndarray or float
        S_m in percent, or NaN where the best choice changes nothing. Where even the best choice
        loses money, a worse one scores above 100.

    Warns
    -----
    UserWarning
        In that last case, since there is then no gain to share.

    Examples
    --------
    >>> float(performance(13, 14, 10))
    75.0
    """
    profits = {"heuristic": heuristic_profit, "best": best_profit, "baseline": baseline_profit}
    for name, profit in profits.items():
        refuse_masked(f"{name}_profit", profit)
    possible = np.subtract(best_profit, baseline_profit)
    achieved = np.subtract(heuristic_profit, baseline_profit)
    if np.any((possible < 0) & ~np.isclose(achieved, possible)):
        warnings.warn(
            "Even the best choice loses money, so S_m is a share of a loss.", stacklevel=2
        )
    return 100 * (achieved / np.where(possible == 0, np.nan, possible))
