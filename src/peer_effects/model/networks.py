"""Interaction matrices W. Row i holds the weights that household i gives its neighbours."""

from __future__ import annotations

import sys
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Floats, finite, require, whole
from .groups import Groups
from .topologies import BUILT_IN

if TYPE_CHECKING:
    from networkx import Graph
    from scipy.sparse import csc_array, csr_array, sparray, spmatrix

    Sparse: TypeAlias = csr_array[np.float64, tuple[int, int]]
    SparseLike: TypeAlias = sparray | spmatrix | Graph
else:  # SciPy and networkx are slow to import, and a dense network needs neither
    Sparse = SparseLike = Any

Network: TypeAlias = Floats | Sparse | Groups  # each offers `W @ x` and `W.T @ x`
NetworkLike: TypeAlias = ArrayLike | SparseLike | Groups  # what a caller may pass for one

ROW_SUM_TOLERANCE = 1e-6  # admits rows normalised in single precision


def complete(n: int) -> Floats:
    """The fully connected network of Fig. 2: everyone is compared equally with everyone else.

    Parameters
    ----------
    n : int
        The number of households.

    Returns
    -------
    ndarray, shape (n, n)
        The matrix W.

    Examples
    --------
    >>> complete(3)[0]
    array([0. , 0.5, 0.5])
    """
    return built_in("complete", n)


def star(n: int) -> Floats:
    """The star of Fig. 2: household 0 is compared with all the others, and they with it alone.

    Parameters
    ----------
    n : int
        The number of households.

    Returns
    -------
    ndarray, shape (n, n)
        The matrix W, which is not symmetric for n > 2.

    Examples
    --------
    >>> star(3)[:2]
    array([[0. , 0.5, 0.5],
           [1. , 0. , 0. ]])
    """
    return built_in("star", n)


@overload
def ring(n: int, *, sparse: Literal[False] = False) -> Floats: ...
@overload
def ring(n: int, *, sparse: Literal[True]) -> Sparse: ...
@overload
def ring(n: int, *, sparse: bool) -> Floats | Sparse: ...
def ring(n: int, *, sparse: bool = False) -> Floats | Sparse:
    """The ring of Fig. 2: each household is compared with the one on either side.

    Parameters
    ----------
    n : int
        The number of households.
    sparse : bool, default False
        Whether to return a sparse matrix, which suits a large ring.

    Returns
    -------
    ndarray or scipy.sparse.csr_array, shape (n, n)
        The matrix W.

    Examples
    --------
    >>> ring(4)[0]
    array([0. , 0.5, 0. , 0.5])
    """
    if not sparse:
        return built_in("ring", n)
    from scipy.sparse import csr_array

    here = np.arange(whole("n", n, 2))
    onward = csr_array((np.ones(len(here)), (here, np.roll(here, -1))))
    return normalise(onward + onward.T)


def built_in(name: str, n: int) -> Floats:
    """The matrix W of a network in `topologies`."""
    i, j = np.indices((whole("n", n, 1),) * 2)
    return normalise(BUILT_IN[name].is_linked(i, j, len(i)) & (i != j))


TOPOLOGIES = {name: partial(built_in, name) for name in BUILT_IN}


@overload
def normalise(links: ArrayLike) -> Floats: ...
@overload
def normalise(links: SparseLike) -> Sparse: ...
def normalise(links: ArrayLike | SparseLike) -> Floats | Sparse:
    """Scale each row of a matrix of links to sum to 1, as the paper's W does.

    Parameters
    ----------
    links : array_like, SciPy sparse matrix or networkx graph, shape (n, n)
        Weights that are not negative, in any unit. A graph's nodes are the households in order.

    Returns
    -------
    ndarray or scipy.sparse.csr_array, shape (n, n)
        A new matrix, which is sparse if `links` is sparse or a graph. Empty rows stay empty.

    Examples
    --------
    >>> normalise([[0, 1, 3], [2, 0, 0], [0, 0, 0]])
    array([[0.  , 0.25, 0.75],
           [1.  , 0.  , 0.  ],
           [0.  , 0.  , 0.  ]])
    """
    matrix = _as_matrix(links)
    totals: Floats = matrix.sum(axis=1)
    totals[totals == 0] = 1
    if isinstance(matrix, np.ndarray):
        return matrix / totals[:, None]
    matrix.data /= np.repeat(totals, np.diff(matrix.indptr))
    return matrix


def as_network(W: NetworkLike, n: int) -> Network:
    """Check that W is an interaction matrix for n households, and return our own copy."""
    W = as_weights(W, n)
    totals = row_sums(W)
    normalised = (totals == 0) | (abs(totals - 1) <= ROW_SUM_TOLERANCE)
    require(normalised, "each row of W must sum to 1 or 0; see normalise()")
    return W


def as_weights(W: NetworkLike, n: int) -> Network:
    """As `as_network`, but the rows may have any sum."""
    if not isinstance(W, Groups):
        W = normalise(W) if _is_graph(W) else _as_matrix(W)
        require(W.diagonal() == 0, "W must have a zero diagonal")
    if W.shape != (n, n):
        raise ValueError(f"W has shape {W.shape}, but there are {n} households")
    return W


def row_sums(W: Network) -> Floats:
    """The total weight that each household gives its neighbours."""
    return average(W, np.ones(W.shape[0]))


def is_symmetric(W: Network) -> bool:
    """Whether every link has the same weight both ways, up to rounding."""
    if isinstance(W, Groups):
        return True
    matrix = cast(Floats, W)  # a sparse matrix does the same arithmetic
    return bool((abs(matrix - matrix.T) - 1e-5 * matrix).max() <= 1e-8)


def average(W: Network | csc_array, x: Floats) -> Floats:
    """Wx along the last axis: what each household's neighbours use on average."""
    if isinstance(W, np.ndarray):
        return (W @ x.T).T if x.ndim == 2 and x.flags.f_contiguous else x @ W.T  # keeps the order
    if x.ndim == 1:
        return cast(Floats, W @ x)
    return cast(Floats, W @ x.reshape(-1, x.shape[-1]).T).T.reshape(x.shape)


def dense(W: Network) -> Floats:
    """W as a NumPy array."""
    return W if isinstance(W, np.ndarray) else W.toarray()


def _is_graph(W: object) -> bool:
    networkx = sys.modules.get("networkx")  # whoever holds a graph has imported it
    return networkx is not None and isinstance(W, networkx.Graph)


def _as_matrix(W: ArrayLike | SparseLike) -> Floats | Sparse:
    if _is_graph(W):
        W = sys.modules["networkx"].to_scipy_sparse_array(W)
    sparse = sys.modules.get("scipy.sparse")  # whoever holds a sparse matrix has imported it
    if sparse and sparse.issparse(W):
        matrix = sparse.csr_array(W, dtype=float, copy=True)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        entries = matrix.data
    else:
        matrix = entries = finite("W", cast(ArrayLike, W))
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"W must be a square matrix, not of shape {matrix.shape}")
    if not np.all((entries >= 0) & (entries < np.inf)):
        raise ValueError("the weights in W must be finite and not negative")
    return matrix
