"""A networkx graph, and the formats that networkx reads into one."""

import re
from typing import Any
from xml.etree.ElementTree import ParseError

import numpy as np
import pandas as pd

from ...files import InputError
from ...model.arguments import Floats, Ints
from ..ids import ID_NAME, counts_rows, is_placeholder, positions
from ..reading.encodings import find_encoding, text_blocks
from ..reading.grids import as_text
from ..reading.limits import MOST_HOMES
from ..reading.table import plain_name
from ..reading.unpacking import File
from .ends import Links, Request

Graph = Any  # networkx is imported only when one of its formats is met


def read_graph_file(file: File, kind: str, request: Request) -> Links:
    import networkx as nx

    try:
        graph = _parse(file, kind, request)
    except InputError:
        raise
    except (
        nx.NetworkXError,
        LookupError,
        ParseError,
        StopIteration,
        TypeError,
        ValueError,
    ) as error:
        raise InputError(f"{file.name}: not {kind} that can be read ({error})") from None
    if request.directed and not graph.is_directed():
        request.record.note(f"{file.name}: its links are undirected, so --directed has no effect.")
    homes = _match_nodes(graph, file.name, request, keys_are_names=kind != "GML")
    return _links(graph, homes, file.name, f"a graph ({kind})", request)


def from_graph(graph: Graph, request: Request) -> Links:
    nodes = as_text(pd.Series(list(graph.nodes), dtype=object))
    homes = request.locate(nodes, lambda _: "the graph")
    return _links(graph, homes, "the graph", "a graph", request)


def _parse(file: File, kind: str, request: Request) -> Graph:
    import networkx as nx

    if kind in ("GraphML", "GEXF"):  # XML names its own encoding
        return (nx.read_graphml if kind == "GraphML" else nx.read_gexf)(file.rewound())
    encoding = find_encoding(file, request.dialect.encoding, request.record)
    text = "\n".join("".join(text_blocks(file, encoding)).splitlines())
    if kind == "Pajek":
        return _parse_pajek(text)
    if kind == "GML":  # as a multigraph, or a repeated edge would be refused
        is_declared = re.search(r"\bmultigraph\s", text)
        text = text if is_declared else re.sub(r"(?m)^\s*graph\s*\[", "graph [ multigraph 1 ", text)
        return nx.parse_gml(text, label="id")
    text = re.sub(r"np\.\w+\((.*?)\)", r"\1", text)  # how NumPy 2 prints a number
    lines = re.sub(r"(?m)^([^\s,;]+)[,;]([^\s,;]+)[,;]", r"\1 \2 ", text).splitlines()
    return nx.parse_edgelist(
        lines, create_using=nx.MultiDiGraph if request.directed else nx.MultiGraph
    )


def _parse_pajek(text: str) -> Graph:
    """networkx needs every vertex listed, and takes all links to be of the first section's kind."""
    import networkx as nx

    parts = re.split(r"(?m)^\s*\*", re.sub(r"(?im)^\s*(%|\*network).*", "", text))
    (heading, *lines), *rest = (part.strip().splitlines() for part in parts[1:])
    if (count := int(heading.split()[1])) > MOST_HOMES:
        raise ValueError(f"it has more than {MOST_HOMES:,} vertices")
    listed = {line.split()[0]: line for line in lines if len(line.split()) > 1}
    vertices = [
        f"*Vertices {count}",
        *(listed.get(str(k), f"{k} {k}") for k in range(1, count + 1)),
    ]
    graphs: list[nx.Graph] = [nx.MultiGraph(nx.parse_pajek(vertices))]
    if len(graphs[0]) < count:
        raise ValueError("two vertices have the same label")
    for heading, *lines in rest:
        kind, lines = heading.split()[0].lower(), [line for line in lines if line.strip()]
        if kind in ("edgeslist", "arcslist"):
            rows = map(str.split, lines)
            kind, lines = kind[:-4], [f"{one} {other}" for one, *others in rows for other in others]
        if kind in ("edges", "arcs", "matrix") and lines:
            graphs.append(nx.parse_pajek([*vertices, f"*{kind}", *lines]))
    is_directed = any(graph.is_directed() for graph in graphs)
    whole: nx.MultiGraph = nx.MultiDiGraph() if is_directed else nx.MultiGraph()
    whole.add_nodes_from(graphs[0])
    for graph in graphs:
        whole.add_edges_from(
            (graph.to_directed() if whole.is_directed() else graph).edges(data=True)
        )
    return whole


def _match_nodes(graph: Graph, name: str, request: Request, keys_are_names: bool) -> Ints | None:
    """By their keys or an attribute, whichever names more homes. None means by row order."""
    nodes = pd.DataFrame([data for _, data in graph.nodes(data=True)], dtype=object)
    keys = as_text(pd.Series(list(graph.nodes), dtype=object))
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
    """By its name, or by its values, unless those of any ranking would match the ids as well."""
    if (name := plain_name(attribute)) in ("id", "name", "label", plain_name(str(ids.name))):
        return True
    is_telling = bool(ID_NAME.fullmatch(name)) or not counts_rows(ids.to_series())
    return is_telling and values.is_unique and (positions(ids, values) >= 0).mean() > 0.5


def _links(graph: Graph, homes: Ints | None, name: str, kind: str, request: Request) -> Links:
    place = dict(zip(graph.nodes, request.in_row_order() if homes is None else homes, strict=True))
    edges = list(graph.edges(data=True))
    source, target = np.array([(place[u], place[v]) for u, v, _ in edges], int).reshape(-1, 2).T
    defaults = graph.graph.get("edge_default", {})
    weight, origin = _weights([defaults | data for *_, data in edges], name, request)
    return Links(source, target, weight, graph.is_directed(), kind, origin, homes is None)


def _weights(edges: list[dict[Any, Any]], name: str, request: Request) -> tuple[Floats, str | None]:
    attributes = {plain_name(str(key)): key for key in {key for data in edges for key in data}}
    key = attributes.get(plain_name(request.weight or "weight"))
    if key is None:
        if request.weight and not request.is_unweighted:
            raise InputError(f"{name}: its edges have no attribute {request.weight!r}")
        others = sorted(str(attributes[one]) for one in attributes.keys() - {"id", "label", "key"})
        if others and not request.weight:
            is_number = any(isinstance(edges[0].get(one), int | float) for one in others)
            (request.record.warn if is_number else request.record.note)(
                f"{name}: its edges have no weight, so all count the same, whatever is in "
                f"{', '.join(others[:5])}. To use one, give --weight."
            )
        return np.ones(len(edges)), None
    values = pd.Series([data.get(key, 1) for data in edges], dtype=object)
    weight = pd.to_numeric(values, errors="coerce").to_numpy(float)
    if not np.all((weight >= 0) & (weight < np.inf)):
        raise InputError(f"{name}: the weights must be finite and not negative")
    return weight, f"attribute {key}"
