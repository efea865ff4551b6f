"""The market in which only some households see the comparison with their neighbours."""

from __future__ import annotations

import warnings

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import Mask, per_household, refuse_masked
from ..model.market import Market, vary


def targeted(market: Market, selected: ArrayLike | set[int]) -> Market:
    """The market in which only the selected households feel the peer effect.

    It has ΔΓ in place of Γ, as in problem (18). So `equilibrium` and `profit` of this market give
    the outcome of any choice of households.

    Parameters
    ----------
    market : Market
        One market of n households, or a batch of them.
    selected : array_like or set
        Indices of shape (..., m), as the rules return them, or true and false values of shape
        (..., n). One list applies to every market of a batch.

    Returns
    -------
    Market
        The same market, with γ = 0 for every household that is not selected.

    Examples
    --------
    >>> targeted(Market([12, 10], 1, 2, 0.05, [[0, 1], [1, 0]]), [1]).gamma
    array([0.  , 0.05])
    """
    mask = as_mask("selected", selected, market.n)
    draws = market.a.shape[:-1]
    if mask.shape == draws and np.asarray(selected).dtype == bool:
        per_household("selected", mask, market.a.shape)  # which warns if the axis is in doubt
    if draws and mask.shape[:-1] == draws * 2:
        warnings.warn("selected has an axis more than the batch. Is one for m?", stacklevel=2)
    try:
        return vary(market, gamma=market.gamma * mask)
    except ValueError:
        rows = mask.shape[:-1]
        raise ValueError(f"selected is for {rows} markets, but the batch has {draws}") from None


def as_mask(name: str, households: ArrayLike | set[int], n: int) -> Mask:
    """One true or false for each household, [..., household], from indices or such a mask."""
    refuse_masked(name, households)
    chosen = np.array(sorted(households) if isinstance(households, set) else households)
    if chosen.dtype == bool and chosen.shape[-1:] == (n,):
        return chosen
    are_indices = chosen.ndim > 0 and (chosen.dtype.kind in "iu" or not chosen.size)
    if not (are_indices and np.all((chosen >= 0) & (chosen < n))):
        raise ValueError(f"{name} must hold indices from 0 to {n - 1}, or {n} true or false values")
    mask = np.zeros((*chosen.shape[:-1], n), dtype=bool)
    np.put_along_axis(mask, chosen.astype(int), True, axis=-1)
    if chosen.shape[-1] == n and chosen.max(initial=0) <= 1 and not mask.all():
        raise ValueError(f"{name} looks like a mask of 0 and 1. Pass it as true and false values.")
    return mask
