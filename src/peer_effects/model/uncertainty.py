"""Pricing on an estimate of the network (Theorem 9). These work on dense matrices."""

from typing import NamedTuple

import numpy as np

from .arguments import Floats, NotApplicable
from .equilibrium import profit
from .formulas import profit_diagonal
from .market import Market, require_single
from .networks import Network, NetworkLike, as_network, dense
from .pricing import optimal_prices
from .solvers import symmetric_matrix


class Condition(NamedTuple):
    """The two sides of an inequality."""

    left: float
    right: float

    @property
    def is_met(self) -> bool:
        return self.left <= self.right


def profit_ratio(market: Market, estimate: NetworkLike) -> Floats:
    """The profit from prices (7) set on the estimated network, as a share of the best profit."""
    believed = Market(market.a, market.b, market.c, market.gamma, estimate)
    return profit(market, optimal_prices(believed)) / profit(market, optimal_prices(market))


def printed_ratio_bound(market: Market, estimate: NetworkLike) -> float:
    """The right side of (16). It is a bound wherever `printed_bound_condition` is met."""
    gamma, M, error = _theorem_9_terms(market, estimate)
    eigenvalues = np.linalg.eigvalsh(M)
    return float(eigenvalues[0] / (eigenvalues[-1] + gamma * error))


def printed_bound_condition(market: Market, estimate: NetworkLike) -> Condition:
    """A condition under which (16) holds: ``γe max(c) (1 + γe/f)³ ≤ (2 min(b) + γ)²``.

    Here e is the mismatch and f = min(c + 2b) + γ. It is ours; docs/methods.md proves it.
    """
    gamma, _, error = _theorem_9_terms(market, estimate)
    floor = (market.c + 2 * market.b).min() + gamma
    left = gamma * error * market.c.max() * (1 + gamma * error / floor) ** 3
    return Condition(float(left), float(2 * market.b.min() + gamma) ** 2)


def ratio_bound(market: Market, estimate: NetworkLike) -> float:
    """A lower bound on the profit ratio at any cost c. It is ours; docs/methods.md proves it."""
    gamma, M, error = _theorem_9_terms(market, estimate)
    spread = market.c[:, None] * np.linalg.inv(M - np.diag(market.c))  # C A⁻¹
    loss = np.linalg.eigvalsh(spread.T @ np.linalg.solve(M, spread))[-1]
    floor = (market.c + 2 * market.b).min() + gamma  # below every eigenvalue of the believed M
    return float(1 - (gamma * error / floor) ** 2 * loss * np.linalg.eigvalsh(M)[-1])


def mismatch(W: Network, estimate: Network) -> float:
    """The spectral norm of W minus its estimate."""
    return float(np.linalg.svdvals(dense(W) - dense(estimate))[0])


def _theorem_9_terms(market: Market, estimate: NetworkLike) -> tuple[float, Floats, float]:
    """γ, the matrix M = C + A and the mismatch, once the theorem's assumptions are checked."""
    require_single(market, "Theorem 9")
    W, estimate = dense(market.W), dense(as_network(estimate, market.n))
    if not (_is_symmetric(W) and _is_symmetric(estimate)):
        raise NotApplicable("Theorem 9 does not apply: W and its estimate must be symmetric")
    if np.ptp(market.gamma) > 0:
        raise NotApplicable("Theorem 9 does not apply: gamma must be the same for all")
    M = symmetric_matrix(profit_diagonal(market), market)
    return float(market.gamma[0]), M, mismatch(W, estimate)


def _is_symmetric(W: Floats) -> bool:
    return bool((abs(W - W.T) <= 1e-8 + 1e-5 * W).all())  # as np.allclose, which is slower
