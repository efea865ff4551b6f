"""The two linear systems of the model, solved for dense and large networks alike."""

import math

import numpy as np

from .arguments import Floats
from .market import Market
from .networks import average, dense

PRECISION = 1e-16


def steps_to_converge(rate: float) -> int:
    """Steps after which a contraction by ``rate`` has reached rounding error."""
    return math.ceil(math.log(PRECISION) / math.log(rate)) if rate > 0 else 0


def solve_A(market: Market, rhs: Floats | float, *, nonnegative: bool = False) -> Floats:
    """Solve A x = rhs, with A = B + 2Γ − ΓW, or its complementarity problem with x ≥ 0.

    Each step is a round of best responses (4), which contracts by γ / (2b + 2γ) < 1/2.
    """
    diagonal = 2 * (market.b + market.gamma)
    u, s = rhs / diagonal, market.gamma / diagonal
    x = np.maximum(u, 0) if nonnegative else u
    for _ in range(steps_to_converge(s.max(initial=0))):
        x = average(market.W, x)  # a new array, so the rest can be done in place
        x *= s
        x += u
        if nonnegative:
            np.maximum(x, 0, out=x)
    return x


def symmetric_matrix(diagonal: Floats, market: Market) -> Floats:
    """diag(diagonal) − (ΓW + WᵀΓ) / 2, the matrix that (8) and (17) invert."""
    influence = market.gamma[..., None] * dense(market.W)
    return diagonal[..., None] * np.eye(market.n) - (influence + influence.swapaxes(-1, -2)) / 2


def solve_symmetric(diagonal: Floats, market: Market, rhs: Floats) -> Floats:
    """Solve ``symmetric_matrix(diagonal, market) @ x = rhs``. NaN where that fails.

    The matrix has no positive entry off its diagonal. So for rhs > 0 it is positive definite
    exactly when x > 0, which gives callers a free test of concavity.
    """
    if isinstance(market.W, np.ndarray):
        if rhs.ndim > 1 and (x := _by_iteration(diagonal, market, rhs)) is not None:
            return x
        try:
            solution = np.linalg.solve(symmetric_matrix(diagonal, market), rhs[..., None])
            return np.asarray(solution[..., 0], dtype=float)
        except np.linalg.LinAlgError:
            return np.full(rhs.shape, np.nan)
    x = np.empty(rhs.shape)
    for draw in np.ndindex(rhs.shape[:-1]):
        x[draw] = _conjugate_gradients(diagonal[draw], market.gamma[draw], market, rhs[draw])
    return x


def _by_iteration(diagonal: Floats, market: Market, rhs: Floats) -> Floats | None:
    """For a batch with one γ, this beats factoring each matrix. None unless it contracts fast."""
    if not market.gamma.size or np.ptp(market.gamma):
        return None
    W = dense(market.W)
    mutual = market.gamma.flat[0] * (W + W.T) / 2
    u, s = rhs / diagonal, 1 / diagonal
    if (rate := (s * mutual.sum(axis=1)).max()) > 1 / 4:
        return None
    x = u
    for _ in range(steps_to_converge(rate)):
        x = average(mutual, x)
        x *= s
        x += u
    return x


def _conjugate_gradients(diagonal: Floats, gamma: Floats, market: Market, rhs: Floats) -> Floats:
    from scipy.sparse.linalg import LinearOperator, cg

    W = market.W
    matrix = LinearOperator(
        W.shape, lambda x: diagonal * x - (gamma * (W @ x) + W.T @ (gamma * x)) / 2, dtype=float
    )
    jacobi = LinearOperator(W.shape, lambda x: x / diagonal, dtype=float)
    x, unfinished = cg(matrix, rhs, rtol=1e-14, maxiter=1000, M=jacobi)
    return np.full(market.n, np.nan) if unfinished else x
