"""From a file's links to the matrix W, among the homes that are in the model."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from ...model.arguments import Mask
from ...model.networks import Network, normalise
from .matching import Links


class Neighbours(NamedTuple):
    """The network among the modelled homes, and what the summary says of it."""

    W: Network
    description: str
    facts: dict[str, object]
    self_loops: int = 0
    repeated_edges: int = 0
    unknown_links: int = 0


def by_links(links: Links, modelled: Mask, undirected: bool) -> Neighbours:
    """A network's links. Self-loops are dropped, and a repeat counts with its largest weight."""
    n, is_known = len(modelled), (links.source >= 0) & (links.target >= 0)
    is_loop = is_known & (links.source == links.target)
    kept = is_known & ~is_loop
    source, target, weight = links.source[kept], links.target[kept], links.weight[kept]
    if (one_way := links.one_way[kept]).any():
        source, target = np.append(source, target[~one_way]), np.append(target, source[~one_way])
        weight = np.append(weight, weight[~one_way])
    else:
        source, target, undirected = np.minimum(source, target), np.maximum(source, target), True
    edges = pd.Series(weight).groupby(source.astype(np.int64) * n + target).max()
    matrix = csr_array((edges.to_numpy(), np.divmod(edges.index.to_numpy(), n)), (n, n))
    if undirected:
        matrix = matrix.maximum(matrix.T)
    matrix.eliminate_zeros()
    is_directed, description = bool((matrix - matrix.T).count_nonzero()), links.kind
    if is_directed:
        description += ", in which each row or source is compared with its column or target"
    facts: dict[str, object] = {
        "links": int(matrix.nnz if is_directed else matrix.nnz // 2),
        "directed": is_directed,
        "zero_weights": int((edges == 0).sum()),
        "weights": links.weights,
        "matched_by": "row order" if links.by_row_order else "id",
    }
    return Neighbours(
        normalise(matrix[modelled][:, modelled]),
        description,
        facts,
        self_loops=int(is_loop.sum()),
        repeated_edges=len(weight) - len(edges),
        unknown_links=int((~is_known).sum()),
    )
