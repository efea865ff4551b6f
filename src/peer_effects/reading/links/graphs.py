"""A graph of nodes and edges: which homes its nodes are, and which attribute is the weight."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Ints
from ..cells.grids import ID_NAME, as_text, looks_numeric, plain_name
from ..tables.numbers import Style
from .matching import Links, Request, counts_rows, is_placeholder, positions

if TYPE_CHECKING:
    import networkx as nx

Attributes = Mapping[str, object]
NO_DEFAULT_WEIGHT = ("GraphML", "GML")  # the other formats say that it is 1


class Edge(NamedTuple):
    """A link between two nodes, which are named by their keys."""

    source: object
    target: object
    one_way: bool
    attributes: Attributes


class Graph(NamedTuple):
    """What every graph format is read into."""

    nodes: dict[object, Attributes]
    edges: list[Edge]


def as_graph(graph: "nx.Graph") -> Graph:
    """A networkx graph's nodes and edges."""
    defaults, one_way = graph.graph.get("edge_default", {}), graph.is_directed()
    edges = [Edge(u, v, one_way, defaults | data) for u, v, data in graph.edges(data=True)]
    return Graph(dict(graph.nodes(data=True)), edges)


def from_networkx(graph: "nx.Graph", request: Request) -> Links:
    """A networkx graph whose nodes are the homes' ids."""
    homes = request.locate(_keys(plain := as_graph(graph)), lambda _: "the graph")
    return _links(plain, homes, "the graph", "", request)


def from_graph(graph: Graph, name: str, kind: str, request: Request) -> Links:
    """A graph from a file of this ``kind``, whose nodes may hold the ids in an attribute."""
    if request.directed and not any(edge.one_way for edge in graph.edges):
        request.record.note(f"{name}: its links are undirected, so --directed has no effect.")
    homes = _match_nodes(graph, name, request, keys_are_names=kind != "GML")
    return _links(graph, homes, name, kind, request)


def _keys(graph: Graph) -> pd.Series:
    return as_text(pd.Series(list(graph.nodes), dtype=object))


def _match_nodes(graph: Graph, name: str, request: Request, keys_are_names: bool) -> Ints | None:
    """By their keys or an attribute, whichever names more homes. None means by row order."""
    nodes, keys = pd.DataFrame(list(graph.nodes.values()), dtype=object), _keys(graph)
    texts = {str(column): as_text(nodes[column]) for column in nodes}
    names = {key: text for key, text in texts.items() if _could_name_homes(key, text, request.ids)}
    choices = [(None, keys), *names.items()] if keys_are_names else [*names.items(), (None, keys)]
    attribute, labels = max(choices, key=lambda one: (positions(request.ids, one[1]) >= 0).sum())
    has_no_names = all(counts_rows(text) for _, text in choices) and len(keys) == len(request.ids)
    if has_no_names and is_placeholder(labels, request.ids):
        return None
    if attribute:
        request.record.note(f"{name}: the nodes were matched to homes by their {attribute}.")
    return request.locate(labels, lambda _: name)


def _could_name_homes(attribute: str, values: pd.Series, ids: pd.Index) -> bool:
    """Its name says so, or its values do. But where the ids just count, so would any ranking."""
    if (name := plain_name(attribute)) in ("id", "name", "label", plain_name(str(ids.name))):
        return True
    is_telling = bool(ID_NAME.fullmatch(name)) or not counts_rows(ids.to_series())
    return is_telling and values.is_unique and bool((positions(ids, values) >= 0).mean() > 0.5)


def _links(graph: Graph, homes: Ints | None, name: str, kind: str, request: Request) -> Links:
    place = dict(zip(graph.nodes, range(len(graph.nodes)) if homes is None else homes, strict=True))
    source = np.array([place[edge.source] for edge in graph.edges], int)
    target = np.array([place[edge.target] for edge in graph.edges], int)
    one_way = np.array([edge.one_way for edge in graph.edges], bool)
    weight, origin = np.ones(len(source)), None
    if (key := _weight_attribute(graph.edges, name, request)) is not None:
        weight, origin = _weights(graph, key, name, kind, request), f"attribute {key}"
    description = f"a graph ({kind})" if kind else "a graph"
    return Links(source, target, weight, one_way, description, origin, homes is None)


def _weight_attribute(edges: list[Edge], name: str, request: Request) -> str | None:
    attributes = pd.DataFrame([edge.attributes for edge in edges], dtype=object)
    keys, wanted = {plain_name(str(key)): key for key in attributes.columns}, request.weight
    if (key := keys.get(plain_name(wanted or "weight"))) is not None:
        return key
    if wanted and not request.is_unweighted:
        raise InputError(f"{name}: its edges have no attribute {wanted!r}")
    others = [
        key for plain, key in keys.items() if plain not in ("id", "label", "key", "networkxkey")
    ]
    if others and not wanted:
        is_number = looks_numeric(as_text(attributes[others].iloc[0])).any()
        say = request.record.warn if is_number else request.record.note
        say(
            f"{name}: its edges have no weight, so all count the same, whatever is in "
            f"{', '.join(map(str, others[:5]))}. To use one, give --weight."
        )
    return None


def _weights(graph: Graph, key: str, name: str, kind: str, request: Request) -> Floats:
    def where(k: int) -> str:
        return f"{name}: the edge from {graph.edges[k].source} to {graph.edges[k].target}"

    lacking = [k for k, edge in enumerate(graph.edges) if key not in edge.attributes]
    if lacking and kind in NO_DEFAULT_WEIGHT:
        request.record.warn(
            f"{where(lacking[0])}: has no {key}, unlike others, so it counts as 1. "
            f"{len(lacking):,} edge(s) have none. Give each edge one, or add --weight none."
        )
    cells = pd.Series([edge.attributes.get(key, 1) for edge in graph.edges], dtype=object)
    # The formats prescribe a decimal point, but some programs write their locale's comma.
    has_commas = as_text(cells).str.contains(",").any()
    weight = request.numbers(cells, where, Style(decimal=None if has_commas else "."))
    if len(wrong := np.flatnonzero(~(weight >= 0))):
        raise InputError(f"{where(wrong[0])}: the weight is negative or missing")
    return weight
