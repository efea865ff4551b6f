"""Array types, and the checks that every public function makes of its arguments."""

import sys
import traceback
import warnings
from itertools import takewhile
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]


class NotApplicable(ValueError):
    """A formula's conditions fail for this market. The message names the cause.

    It is a `ValueError`, which is what any other bad argument raises.
    """


def refuse_masked(name: str, value: object) -> None:
    """NumPy would drop the mask, and use the values that it hides."""
    rows = value if isinstance(value, list | tuple) else [value]
    if any(isinstance(row, np.ma.MaskedArray) and np.ma.is_masked(row) for row in rows):
        raise ValueError(f"{name} is a masked array. Fill in or leave out what it masks.")


def finite(name: str, value: ArrayLike) -> Floats:
    """Return a read-only copy of ``value`` as floats, refusing anything but finite numbers."""
    refuse_masked(name, value)
    try:
        if np.iscomplexobj(value):
            raise TypeError
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must hold real numbers") from None
    require(np.isfinite(array), f"{name} must be finite")
    array.flags.writeable = False
    return array


def number(name: str, value: float) -> float:
    """Return ``value`` as one finite float."""
    array = finite(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be one number, not an array of shape {array.shape}")
    return float(array)


def whole(name: str, value: object, low: int, high: float = np.inf) -> int:
    """Return ``value`` as an integer from ``low`` to ``high``."""
    if isinstance(value, Real) and not isinstance(value, bool):
        amount = float(value)
        if amount.is_integer() and low <= amount <= high:
            return int(value) if isinstance(value, int) else int(amount)  # a float has 53 bits
    limits = f"of at least {low}" if high == np.inf else f"from {low} to {high}"
    raise ValueError(f"{name} must be a whole number {limits}, not {value!r}")


def per_household(
    name: str, value: ArrayLike, shape: tuple[int, ...], *, or_per_market: bool = False
) -> Floats:
    """Spread a scalar, or one value for each household, over ``shape``, [..., household]."""
    array = finite(name, value)
    fits_markets = array.ndim > 0 and array.shape == shape[:-1]
    try:
        spread = np.broadcast_to(array, shape)
    except ValueError:
        if fits_markets and or_per_market:
            return np.broadcast_to(array[..., None], shape)
        advice = f". For one in each market, pass {name}[..., None]." if fits_markets else ""
        problem = f"{name} has shape {array.shape}, which does not fit {shape}{advice}"
        raise ValueError(problem) from None
    if fits_markets and (spread != array[..., None]).any():
        reading = "It was read as one for each household."
        warnings.warn(f"{_either_axis(name, array, shape)} {reading}", stacklevel=_outside())
    return spread


def per_market(name: str, value: ArrayLike, shape: tuple[int, ...]) -> Floats | float:
    """One number, or one for each market of a batch as [..., 1]."""
    array = finite(name, value)
    if not array.ndim:
        return float(array)
    if len(shape) == 1 or array.shape not in (shape[:-1], (*shape[:-1], 1)):
        each = f", or one for each of {shape[:-1]} markets" if len(shape) > 1 else ""
        raise ValueError(f"{name} must be one number{each}, not an array of shape {array.shape}")
    if array.shape == shape[1:] and np.ptp(array):
        raise ValueError(f"{_either_axis(name, array, shape)} Here a market has just one {name}.")
    return array.reshape(*shape[:-1], 1)


def _outside() -> int:
    """The stack level of the user's own call. Python shows a warning only once for each line."""
    frames = traceback.walk_stack(sys._getframe(1))
    modules = (frame.f_globals.get("__name__", "") for frame, _ in frames)
    return 1 + len(list(takewhile(lambda name: name.startswith("peer_effects."), modules)))


def _either_axis(name: str, array: Floats, shape: tuple[int, ...]) -> str:
    return (
        f"In a batch of shape {shape}, {name} of shape {array.shape} could be one for each market "
        f"or one for each household. Say which, with {name}[..., None] or {name}[None]."
    )


def require(holds: ArrayLike, problem: str, error: type[ValueError] = ValueError) -> None:
    """Raise ``error`` unless ``holds`` is true throughout, naming the first household to fail."""
    holds = np.asarray(holds)
    if holds.all():
        return
    if holds.ndim == 0:
        raise error(problem)
    failures = np.argwhere(~holds)
    *draw, household = failures[0]
    place = f"household {household}" + (f" of draw {', '.join(map(str, draw))}" if draw else "")
    others = f" and {len(failures) - 1:,} more" if len(failures) > 1 else ""
    raise error(f"{problem} ({place}{others})")
