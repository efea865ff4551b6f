"""Pricing on an estimate of the network (Theorem 9). These work on dense matrices."""

import numpy as np

from .arguments import Floats, NotApplicable
from .equilibrium import profit
from .formulas import profit_diagonal
from .market import Market, require_single
from .networks import Network, NetworkLike, as_network, dense
from .pricing import optimal_prices
from .solvers import symmetric_matrix


def profit_ratio(market: Market, estimate: NetworkLike) -> Floats:
    """The profit from prices (7) set on the estimated network, as a share of the best profit."""
    believed = Market(market.a, market.b, market.c, market.gamma, estimate)
    return profit(market, optimal_prices(believed)) / profit(market, optimal_prices(market))


def printed_ratio_bound(market: Market, estimate: NetworkLike) -> float:
    """The right side of (16). It is not always a bound: see the errata."""
    gamma, M, error = _theorem_9_terms(market, estimate)
    eigenvalues = np.linalg.eigvalsh(M)
    return float(eigenvalues[0] / (eigenvalues[-1] + gamma * error))


def ratio_bound(market: Market, estimate: NetworkLike) -> float:
    """A lower bound on the profit ratio that does hold. It is ours; docs/methods.md proves it."""
    gamma, M, error = _theorem_9_terms(market, estimate)
    spread = market.c[:, None] * np.linalg.inv(M - np.diag(market.c))  # C A⁻¹
    loss = np.linalg.eigvalsh(spread.T @ np.linalg.solve(M, spread))[-1]
    floor = (market.c + 2 * market.b).min() + gamma  # below every eigenvalue of the believed M
    return float(1 - (gamma * error / floor) ** 2 * loss * np.linalg.eigvalsh(M)[-1])


def mismatch(W: Network, estimate: Network) -> float:
    """The spectral norm of W minus its estimate."""
    return float(np.linalg.norm(dense(W) - dense(estimate), 2))


def _theorem_9_terms(market: Market, estimate: NetworkLike) -> tuple[float, Floats, float]:
    """γ, the matrix M = C + A and the mismatch, once the theorem's assumptions are checked."""
    require_single(market, "Theorem 9")
    W, estimate = dense(market.W), dense(as_network(estimate, market.n))
    if not (np.allclose(W, W.T) and np.allclose(estimate, estimate.T)):
        raise NotApplicable("Theorem 9 does not apply: W and its estimate must be symmetric")
    if np.ptp(market.gamma) > 0:
        raise NotApplicable("Theorem 9 does not apply: gamma must be the same for all")
    M = symmetric_matrix(profit_diagonal(market), market)
    return float(market.gamma[0]), M, mismatch(W, estimate)
