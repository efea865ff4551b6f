"""The check of an argument that says when a solver is to stop."""

import math

from ..model.arguments import number


def limit(name: str, value: float) -> float:
    """Return ``value`` as a float from 0 to infinity."""
    if value != math.inf and number(name, value) < 0:
        raise ValueError(f"{name} must not be negative")
    return float(value)
