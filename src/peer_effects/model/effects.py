"""When peer effects raise or lower consumption: the conditions of Theorems 7 and 8."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, Mask, NotApplicable, require, whole
from .equilibrium import baseline, prices
from .groups import Groups
from .market import Market, require_single
from .networks import average


def initial_response(market: Market, price: ArrayLike) -> Floats:
    """How each household's use starts to move as a common γ grows from zero.

    This is the slope on which Theorem 7 and Lemma 2 rest: ``B⁻¹ (Wx − 2x)``, where x is the use
    without peer effects. The market's own γ plays no part.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.

    Returns
    -------
    ndarray, shape (..., n)
        dx/dγ at γ = 0, in units of energy per unit of γ. A positive value is a boomerang: the
        comparison makes that household use more.

    Raises
    ------
    NotApplicable
        If some household has a ≤ price.

    Examples
    --------
    >>> initial_response(Market(a=[6, 9], b=1, c=2, gamma=0, W=[[0, 1], [1, 0]]), price=5)
    array([ 0.5 , -1.75])
    """
    x = baseline(market, price_below_a(market, price))
    return (average(market.W, x) - 2 * x) / (2 * market.b)


def meets_high_consumer_condition(market: Market, price: ArrayLike, j: int) -> bool:
    """Whether Theorem 7 applies, with household j as the high consumer.

    It asks for equal weights in each row of W, one b and one γ, one value α of a − p for everyone
    but j, and ``a_j − p_j > n α``. Then j's neighbours use more for small γ, and j uses less.

    Parameters
    ----------
    market : Market
        One market of n households, not a batch.
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.
    j : int
        The high consumer's index, from 0 to n − 1.

    Returns
    -------
    bool
        Whether all of these conditions are met.

    Raises
    ------
    NotApplicable
        If some household has a ≤ price.
    """
    require_single(market, "Theorem 7")
    j = whole("j", j, 0, market.n - 1)
    margin = market.a - price_below_a(market, price)
    others = np.delete(margin, j)
    alike = market.n > 1 and all(np.allclose(v, v[0]) for v in (others, market.b, market.gamma))
    return bool(alike and _has_equal_weights(market) and margin[j] > market.n * others[0])


def meets_pair_condition(market: Market, price: ArrayLike, i: int, j: int) -> Mask:
    """Whether households i and j meet the condition (15) of Theorem 8.

    If they do, then targeting just these two raises the use of neither. It lowers their joint use
    if γ > 0 and one of the two inequalities is strict. If both are equalities, nothing changes.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of shape (..., n).
    price : float or array_like, shape (..., n) or (...)
        One price for all, for each household or for each market, in money per unit of energy.
    i, j : int
        The indices of two different households, from 0 to n − 1.

    Returns
    -------
    bool or ndarray of bool, shape (...)
        Whether (15a) and (15b) both hold as printed, so with equality allowed.

    Raises
    ------
    NotApplicable
        If i and j differ in γ, or if some household has a ≤ price.

    Examples
    --------
    >>> market = Market(a=[10, 11], b=1, c=2, gamma=0.5, W=[[0, 1], [1, 0]])
    >>> bool(meets_pair_condition(market, 5, 0, 1))
    True
    """
    return np.min(pair_slack(market, price, i, j), axis=0) >= 0


def pair_slack(market: Market, price: ArrayLike, i: int, j: int) -> tuple[Floats, Floats]:
    """The right side less the left side of (15a) and of (15b), each times its denominator."""
    i, j = whole("i", i, 0, market.n - 1), whole("j", j, 0, market.n - 1)
    if i == j:
        raise ValueError("i and j must be two different households")
    gamma = market.gamma[..., i]
    if np.any(gamma != market.gamma[..., j]):
        raise NotApplicable("(15) does not apply: the two households differ in gamma")
    p = price_below_a(market, price)
    margin, b = market.a - p, market.b
    towards = {k: market.W @ (np.arange(market.n) == k).astype(float) for k in (i, j)}
    z = average(market.W, baseline(market, p) * ~np.isin(np.arange(market.n), (i, j)))

    def slack(one: int, two: int) -> Floats:
        w_12, w_21, stiffness = towards[two][one], towards[one][two], 4 * (b[..., two] + gamma)
        pull = stiffness * z[..., one] + 2 * w_12 * (margin[..., two] + gamma * z[..., two])
        return margin[..., one] * (stiffness - gamma * w_12 * w_21) - b[..., one] * pull

    return slack(i, j), slack(j, i)


def price_below_a(market: Market, price: ArrayLike) -> Floats:
    """The prices, refused unless a > p as Assumption 1 asks."""
    p = prices(market, price)
    is_served = (market.a > p) | market._keeps_priced_out
    require(is_served, "a must exceed the price, or the household is priced out", NotApplicable)
    return p


def _has_equal_weights(market: Market) -> bool:
    W = market.W
    if isinstance(W, Groups):  # equal by construction
        return True
    rows, columns = W.nonzero()
    return np.allclose(W[rows, columns] * np.bincount(rows)[rows], 1)
