"""Means and covariances gathered block by block, and estimates that carry their own error."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.arguments import Floats, Mask

Z95 = 1.959964


class Moments(NamedTuple):
    """Moments of several quantities that are measured on the same draws."""

    draws: float
    mean: Floats  # [..., quantity]
    scatter: Floats  # [..., quantity, quantity]: summed products of deviations from the mean

    def estimates(self) -> list["Estimate"]:
        """The mean of each quantity."""
        units = np.eye(self.mean.shape[-1])
        return [Estimate(self.mean[..., k], unit, self) for k, unit in enumerate(units)]


@dataclass(frozen=True)
class Estimate:
    """A function of some means. Arithmetic tracks its gradient, for the delta method."""

    value: Floats  # [...]
    gradient: Floats  # [..., quantity]
    moments: Moments

    def __sub__(self, other: "Estimate") -> "Estimate":
        return Estimate(self.value - other.value, self.gradient - other.gradient, self.moments)

    def __abs__(self) -> "Estimate":
        sign = np.sign(self.value)
        return Estimate(sign * self.value, sign[..., None] * self.gradient, self.moments)

    def only_where(self, is_defined: Mask) -> "Estimate":
        """NaN elsewhere."""
        factor = np.where(is_defined, 1, np.nan)
        return Estimate(factor * self.value, factor[..., None] * self.gradient, self.moments)

    def __rmul__(self, factor: float) -> "Estimate":
        return Estimate(factor * self.value, factor * self.gradient, self.moments)

    def __truediv__(self, other: "Estimate") -> "Estimate":
        """NaN where the divisor is zero."""
        divisor = np.where(other.value == 0, np.nan, other.value)
        value = np.asarray(self.value / divisor)
        gradient = (self.gradient - value[..., None] * other.gradient) / divisor[..., None]
        return Estimate(value, gradient, self.moments)

    @property
    def se(self) -> Floats:
        draws, _, scatter = self.moments
        terms = self.gradient[..., :, None] * scatter * self.gradient[..., None, :]
        spread = terms.sum(axis=(-2, -1))
        # Where the terms cancel, as they do for a ratio that never varies, only rounding is left.
        spread = np.where(spread <= 1e-13 * abs(terms).sum(axis=(-2, -1)), 0, spread)
        return np.sqrt(spread / (draws * (draws - 1)))


def moments_of(quantities: Iterable[Floats | float]) -> Moments:
    """From each quantity's values, [..., draw]."""
    values = np.stack(np.broadcast_arrays(*quantities), axis=-2, dtype=float)
    first = values[..., :1].copy()
    values -= first  # a constant then has a spread of exactly zero
    offset = values.mean(axis=-1, keepdims=True)
    values -= offset
    scatter = np.vecdot(values[..., :, None, :], values[..., None, :, :])
    return Moments(values.shape[-1], (first + offset)[..., 0], scatter)


def merge(first: Moments, second: Moments) -> Moments:
    """The moments of both samples together (the pairwise update of Chan, Golub and LeVeque)."""
    draws, step = first.draws + second.draws, second.mean - first.mean
    between = step[..., :, None] * step[..., None, :] * (first.draws * second.draws / draws)
    mean = first.mean + step * (second.draws / draws)
    return Moments(draws, mean, first.scatter + second.scatter + between)
