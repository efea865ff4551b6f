"""Compiled passes over the network, which arrives as the arrays of a CSR matrix.

The signatures make Numba compile on import, so compiling never counts against a time limit.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from ...model.arguments import Floats, Ints, Mask
from .prefetch import prefetch

Indices = NDArray[np.uint32]
OUT, IN, FREE = 0, 1, 2
LINKS = "i8[::1], u4[::1], f8[::1], f8[::1]"  # starts, neighbours, weights, s
VECTOR, BOX, MASK, STATE = "f8[::1]", "f8[:, ::1]", "b1[::1]", "i1[::1]"
SETTLED, MOST_SWEEPS = 1e-14, 200


@njit(f"void({LINKS}, {VECTOR}, {MASK}, {VECTOR})", cache=True)
def respond(
    starts: Ints,
    neighbours: Indices,
    weights: Floats,
    s: Floats,
    e: Floats,
    chosen: Mask,
    y: Floats,
) -> None:
    """Solve ``y = δ (e + s Wy)`` in place, by Gauss-Seidel. y must start at zero outside δ."""
    for _ in range(MOST_SWEEPS):
        moved = largest = 0.0
        for i in range(len(y)):
            if chosen[i]:
                z = 0.0
                for k in range(starts[i], starts[i + 1]):
                    prefetch(y, neighbours, k)
                    z += weights[k] * y[neighbours[k]]
                new = e[i] + s[i] * z
                moved, largest = max(moved, abs(new - y[i])), max(largest, abs(new))
                y[i] = new
        if moved <= SETTLED * largest:
            return


@njit(f"void({LINKS}, {VECTOR}, {MASK}, {VECTOR})", cache=True)
def spread(
    starts: Ints,
    neighbours: Indices,
    weights: Floats,
    s: Floats,
    passed: Floats,
    chosen: Mask,
    psi: Floats,
) -> None:
    """Solve ``ψ = φ + Wᵀ (δ s ψ)`` in place. ``psi`` starts at φ, and ``passed`` at zero."""
    for _ in range(MOST_SWEEPS):
        moved = largest = 0.0
        for i in range(len(psi)):
            if chosen[i]:
                step, passed[i] = psi[i] - passed[i], psi[i]
                moved, largest = max(moved, abs(step)), max(largest, abs(psi[i]))
                step *= s[i]
                for k in range(starts[i], starts[i + 1]):
                    prefetch(psi, neighbours, k)
                    psi[neighbours[k]] += weights[k] * step
        if moved <= SETTLED * largest:
            return


@njit(f"void({LINKS}, {VECTOR}, {STATE}, {BOX}, {BOX})", cache=True)
def enclose_responses(
    starts: Ints,
    neighbours: Indices,
    weights: Floats,
    s: Floats,
    e: Floats,
    state: Ints,
    t: Floats,
    y: Floats,
) -> None:
    """Narrow t, the range of each household's change if it is targeted. y is scratch space."""
    for i in range(len(e)):
        y[i, 0] = 0.0 if state[i] == OUT or (state[i] == FREE and t[i, 0] > 0) else t[i, 0]
        y[i, 1] = 0.0 if state[i] == OUT or (state[i] == FREE and t[i, 1] < 0) else t[i, 1]
    for i in range(len(e)):
        if state[i] != OUT:
            low = high = 0.0
            for k in range(starts[i], starts[i + 1]):
                prefetch(y, neighbours, k)
                low += weights[k] * y[neighbours[k], 0]
                high += weights[k] * y[neighbours[k], 1]
            t[i, 0], t[i, 1] = e[i] + s[i] * low, e[i] + s[i] * high
            if state[i] == IN:
                y[i, 0], y[i, 1] = t[i, 0], t[i, 1]


@njit(f"void({LINKS}, {VECTOR}, {VECTOR}, {STATE}, {BOX}, {BOX}, {BOX})", cache=True)
def enclose_spillovers(
    starts: Ints,
    neighbours: Indices,
    weights: Floats,
    s: Floats,
    g: Floats,
    c: Floats,
    state: Ints,
    t: Floats,
    mu: Floats,
    sums: Floats,
) -> None:
    """Narrow μ, the range of what a unit of each household's use earns through the others."""
    for i in range(len(g)):
        sums[i, 0] = sums[i, 1] = 0.0
    for i in range(len(g)):
        if state[i] != OUT:
            # Only a group's mean has s = 1. It follows its members, so its sum is complete.
            low, high = (sums[i, 0], sums[i, 1]) if s[i] == 1 else (mu[i, 0], mu[i, 1])
            low = s[i] * (g[i] - 2 * c[i] * t[i, 1] + low)
            high = s[i] * (g[i] - 2 * c[i] * t[i, 0] + high)
            if state[i] == FREE:
                low, high = min(low, 0.0), max(high, 0.0)
            for k in range(starts[i], starts[i + 1]):
                prefetch(sums, neighbours, k)
                sums[neighbours[k], 0] += weights[k] * low
                sums[neighbours[k], 1] += weights[k] * high
    for i in range(len(g)):
        mu[i, 0], mu[i, 1] = max(mu[i, 0], sums[i, 0]), min(mu[i, 1], sums[i, 1])


@njit(f"void(i8[::1], {VECTOR}, {VECTOR}, {BOX}, {BOX}, {BOX})", cache=True)
def enclose_worth(free: Ints, g: Floats, c: Floats, t: Floats, mu: Floats, worth: Floats) -> None:
    """The range of ``t (g + μ − c t)``, which is what targeting one more household adds."""
    for place in range(len(free)):
        i = free[place]
        low, high = np.inf, -np.inf
        for side in range(2):
            slope = g[i] + mu[i, side]
            for end in range(2):
                value = t[i, end] * (slope - c[i] * t[i, end])
                low, high = min(low, value), max(high, value)
            if 2 * c[i] * t[i, 0] < slope < 2 * c[i] * t[i, 1]:
                high = max(high, slope**2 / (4 * c[i]))
        worth[0, place], worth[1, place] = low, high


@njit(f"f8({LINKS}, {VECTOR})", cache=True)
def largest_influence(
    starts: Ints, neighbours: Indices, weights: Floats, s: Floats, sums: Floats
) -> float:
    """The largest column sum of sW. ``sums`` starts at zero."""
    largest = 0.0
    for i in range(len(s)):
        for k in range(starts[i], starts[i + 1]):
            prefetch(sums, neighbours, k)
            sums[neighbours[k]] += s[i] * weights[k]
            largest = max(largest, sums[neighbours[k]])
    return largest


@njit("void(i8[::1], u4[::1], f8[::1], i4[::1], i8[::1], u4[::1], f8[::1])", cache=True)
def copy_links(
    starts: Ints,
    neighbours: Indices,
    weights: Floats,
    place: np.ndarray,
    new_starts: Ints,
    new_neighbours: Indices,
    new_weights: Floats,
) -> None:
    """Copy the links among the nodes whose ``place`` is not negative."""
    count = 0
    for i in range(len(place)):
        if place[i] >= 0:
            for k in range(starts[i], starts[i + 1]):
                new_neighbours[count], new_weights[count] = neighbours[k], weights[k]
                count += 1
            new_starts[place[i] + 1] = count
    count = start = 0
    for i in range(1, len(new_starts)):
        for k in range(start, new_starts[i]):
            prefetch(place, new_neighbours, k)
            j = place[new_neighbours[k]]
            new_neighbours[count], new_weights[count] = j, new_weights[k]
            count += j >= 0  # no branch to mispredict
        start, new_starts[i] = new_starts[i], count
