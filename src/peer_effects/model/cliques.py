"""Every way to place one clique, and the profit of pricing on each, in O(n) a placement."""

import math

import numpy as np

from .arguments import Floats, Ints, Mask
from .equilibrium import profit_from
from .formulas import profit_diagonal, symmetric_profit
from .market import Market
from .networks import dense, normalise

CHUNK = 2**10  # guesses in memory at once; small enough for the cache


def clique(members: Mask) -> Floats:
    """The network in which the members are fully connected and the others have zero rows."""
    return normalise(np.outer(members, members) * (1 - np.eye(len(members))))


def unrank(n: int, size: int, ranks: Ints) -> Mask:
    """The subsets at these places in the lexicographic order, as a (len(ranks), n) mask."""
    members = np.empty((n, len(ranks)), dtype=bool)  # household first, so that rows are long
    rank, wanted = ranks.copy(), np.full(len(ranks), size)
    for i in range(n):
        starting_here = np.array([0, *(math.comb(n - i - 1, k) for k in range(size))])[wanted]
        np.less(rank, starting_here, out=members[i])
        rank -= starting_here * ~members[i]
        wanted -= members[i]
    return members.T


def clique_profit_ratios(market: Market, guesses: Mask) -> tuple[Floats, Mask]:
    """The realised profit ratio of Theorem 9 for each guess of the market's clique.

    γW is ``g (s sᵀ − diag s)`` for the membership vector s and g = γ / (size − 1), so each solve
    is one Sherman-Morrison step. Consumption follows the linear equilibrium (5); the second
    result says whether every price stays below its a.
    """
    truth = dense(market.W).any(axis=1).astype(float)
    g = market.gamma[0] / (truth.sum() - 1)
    diagonal = profit_diagonal(market)
    profits, served = np.empty(len(guesses)), np.empty(len(guesses), bool)
    for start in range(0, len(guesses), CHUNK):
        chunk = slice(start, start + CHUNK)
        planned = _solve(diagonal, g, guesses[chunk].astype(float), market.a / 2)
        p = market.a / 2 + market.c * planned  # (7) on a symmetric network
        x = _solve(diagonal - market.c, g, truth, market.a - p)
        profits[chunk], served[chunk] = profit_from(market, p, x), (p < market.a).all(axis=-1)
    return profits / symmetric_profit(market), served


def _solve(diagonal: Floats, g: float, s: Floats, rhs: Floats) -> Floats:
    """Solve ``(diag(diagonal + g s) − g s sᵀ) x = rhs``, where s holds 0 and 1."""
    inside, outside = 1 / (diagonal + g), 1 / diagonal
    feedback = g * np.einsum("...i,...i->...", s, rhs * inside) / (1 - g * (s @ inside))
    x = np.multiply.outer(inside, feedback).T  # in the memory order of the guesses
    x += rhs * (inside - outside)
    x *= s
    x += rhs * outside
    return x


def guess_with(truth: Mask, correct: int) -> Mask:
    """One guess with this many members right. All such guesses have the same mismatch."""
    guess = np.zeros_like(truth)
    guess[np.flatnonzero(truth)[:correct]] = True
    guess[np.flatnonzero(~truth)[: truth.sum() - correct]] = True
    return guess
