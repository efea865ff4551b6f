"""The network "everyone in my group", held in O(n) memory."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .arguments import Floats, Ints, refuse_masked, require


class Groups:
    """A network in which each household is compared equally with the rest of its group.

    It stands for the symmetric matrix with ``W[i, j] = 1 / (size - 1)`` when i and j differ and
    share a label, and takes O(n) memory. A household alone in its group has a zero row.

    Parameters
    ----------
    labels : sequence, shape (n,)
        Each household's group. The labels are all text or all numbers, and none is missing.

    Examples
    --------
    >>> Groups(["x", "x", "x", "y"]) @ np.array([1.0, 2.0, 3.0, 4.0])
    array([2.5, 2. , 1.5, 0. ])
    """

    def __init__(self, labels: Iterable[object]) -> None:
        self.codes = group_codes(labels)
        others = np.bincount(self.codes)[self.codes] - 1
        self.weights = np.where(others > 0, 1 / np.maximum(others, 1), 0.0)

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of the matrix, (n, n)."""
        return len(self.codes), len(self.codes)

    @property
    def T(self) -> Groups:
        """The transpose, which is the same network."""
        return self

    def __matmul__(self, x: Floats) -> Floats:
        refuse_masked("x", x)
        x = np.asarray(x, dtype=float)
        if x.ndim > 1:
            return np.column_stack([self @ column for column in x.T])
        return self.weights * (np.bincount(self.codes, weights=x)[self.codes] - x)

    def toarray(self) -> Floats:
        """The network as a dense matrix, which suits only a small one.

        Returns
        -------
        ndarray, shape (n, n)
            The matrix W.
        """
        W = (self.codes[:, None] == self.codes) * self.weights[:, None]
        np.fill_diagonal(W, 0)
        return W


def group_codes(labels: Iterable[object]) -> Ints:
    """Number the distinct labels 0, 1, 2, ..."""
    refuse_masked("labels", labels)
    values = np.asarray(labels)
    if values.ndim != 1 or not values.size:
        raise ValueError("group labels must be a sequence with one label for each household")
    try:
        require(values == values, "a group label is missing")  # NaN differs from itself
        return np.unique(values, return_inverse=True)[1].astype(np.int64)
    except TypeError:
        raise ValueError("group labels must be all text or all numbers, none missing") from None
