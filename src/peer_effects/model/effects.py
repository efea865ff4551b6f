"""When peer effects raise or lower consumption: the conditions of Theorems 7 and 8."""

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, Mask, NotApplicable, require, whole
from .equilibrium import baseline, prices
from .groups import Groups
from .market import Market, require_single
from .networks import average


def initial_response(market: Market, price: ArrayLike) -> Floats:
    """dx/dγ at γ = 0, for a γ common to all: ``B⁻¹ (W x − 2x)``. Positive is a boomerang."""
    x = baseline(market, price_below_a(market, price))
    return (average(market.W, x) - 2 * x) / (2 * market.b)


def meets_high_consumer_condition(market: Market, price: ArrayLike, j: int) -> bool:
    """Whether Theorem 7 applies, with household j as the high consumer.

    It asks for equal weights in each row, one b and one γ, one value α of a − p for everyone
    but j, and ``a_j − p_j > n α``. Then j's neighbours use more for small γ, and j uses less.
    """
    require_single(market, "Theorem 7")
    j = whole("j", j, 0, market.n - 1)
    margin = market.a - price_below_a(market, price)
    others = np.delete(margin, j)
    alike = market.n > 1 and all(np.allclose(v, v[0]) for v in (others, market.b, market.gamma))
    return bool(alike and _has_equal_weights(market) and margin[j] > market.n * others[0])


def meets_pair_condition(market: Market, price: ArrayLike, i: int, j: int) -> Mask:
    """Whether (15) holds, so that targeting just i and j lowers their joint use (Theorem 8)."""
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

    def holds(one: int, two: int) -> Mask:
        w_12, w_21, stiffness = towards[two][one], towards[one][two], 4 * (b[..., two] + gamma)
        pull = stiffness * z[..., one] + 2 * w_12 * (margin[..., two] + gamma * z[..., two])
        return b[..., one] * pull <= margin[..., one] * (stiffness - gamma * w_12 * w_21)

    return holds(i, j) & holds(j, i)


def price_below_a(market: Market, price: ArrayLike) -> Floats:
    """The prices, refused unless a > p as Assumption 1 asks."""
    p = prices(market, price)
    require(market.a > p, "a must exceed the price, or the household is priced out", NotApplicable)
    return p


def _has_equal_weights(market: Market) -> bool:
    W = market.W
    if isinstance(W, Groups):  # equal by construction
        return True
    rows, columns = W.nonzero()
    return np.allclose(W[rows, columns] * np.bincount(rows)[rows], 1)
