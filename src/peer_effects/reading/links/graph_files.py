"""GraphML, GEXF, Pajek, GML and networkx's edge lists.

networkx reads the last two. Its readers for the others refuse a mix of one-way and two-way edges,
and lose default or unreadable weights without a word, so those are read here.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ...files import InputError
from ..cells.encodings import read_text
from ..cells.limits import MOST_HOMES
from ..cells.unpacking import File
from .graphs import Edge, Graph, as_graph
from .matching import Request
from .matrices import TRUTH


def read_graph_file(file: File, kind: str, request: Request) -> Graph:
    """The graph in a file of this ``kind``, which is a key of `NETWORKS`."""
    try:
        if kind in ("GraphML", "GEXF"):  # XML names its own encoding
            root = ElementTree.parse(file.rewound()).getroot()
            if root.find("{*}graph") is None:
                raise ValueError("it has no graph")
            graph = _graphml(root) if kind == "GraphML" else _gexf(root)
            doubt = "only the first was read" if len(root.findall("{*}graph")) > 1 else None
        else:
            text = read_text(file, request.dialect.encoding, request.record)
            graph = _pajek(text) if kind == "Pajek" else _by_networkx(text, kind, request)
            doubt = "all were merged" if kind == "Pajek" and _has_several_relations(text) else None
    except InputError:
        raise
    except (ElementTree.ParseError, LookupError, TypeError, ValueError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(f"{file.name}: not {kind} that can be read ({cause})") from None
    if doubt:
        request.record.warn(
            f"{file.name}: holds several networks, and {doubt}. Remove any that should not count."
        )
    for edge in graph.edges:  # an edge may name a node that was not declared
        graph.nodes.setdefault(edge.source, {})
        graph.nodes.setdefault(edge.target, {})
    return graph


def _graphml(root: Element) -> Graph:
    keys = {key.get("id"): key for key in root.iterfind("{*}key")}
    defaults = [(key, default) for key in keys.values() for default in key.iterfind("{*}default")]

    def attributes(element: Element, domain: str) -> dict[str, str]:
        values = [(key, data) for key, data in defaults if key.get("for", "all") in (domain, "all")]
        values += [(keys[data.get("key")], data) for data in element.iterfind("{*}data")]
        found = {}
        for key, data in values:
            name, text = key.get("attr.name", key.attrib["id"]), (data.text or "").strip()
            if (label := data.find(".//{*}NodeLabel")) is not None:  # as yEd writes it
                found["label"] = label.text or ""
            elif key.get("attr.type") == "boolean":
                found[name] = TRUTH.get(text.lower(), text)
            elif "attr.name" in key.attrib or text:  # the rest are drawings
                found[name] = text
        return found

    top, edges = root.findall("{*}graph")[0], []
    if top.find(".//{*}hyperedge") is not None:
        raise ValueError("it has hyperedges, which join more than two nodes")
    for part in top, *top.iterfind(".//{*}graph"):  # a node may hold a graph of its own
        default = "true" if part.get("edgedefault") == "directed" else "false"
        for edge in part.iterfind("{*}edge"):
            one_way = edge.get("directed", default).lower() in ("true", "1")
            ends = edge.attrib["source"], edge.attrib["target"]
            edges.append(Edge(*ends, one_way, attributes(edge, "edge")))
    nodes = top.iterfind(".//{*}node")
    return Graph({node.attrib["id"]: attributes(node, "node") for node in nodes}, edges)


def _gexf(root: Element) -> Graph:
    top = root.findall("{*}graph")[0]

    def described(domain: str) -> Iterator[tuple[Element, dict[str, str]]]:
        declared = top.findall(f"{{*}}attributes[@class='{domain}']/{{*}}attribute")
        titles = {one.attrib["id"]: one.get("title", one.attrib["id"]) for one in declared}
        defaults = {
            titles[one.attrib["id"]]: default.text or ""
            for one in declared
            for default in one.iterfind("{*}default")
        }
        for element in top.iterfind(f".//{{*}}{domain}"):
            values: dict[str, list[str]] = {}
            for value in element.iterfind("{*}attvalues/{*}attvalue"):
                key = value.get("for") or value.attrib["id"]  # GEXF 1.0 says id
                values.setdefault(titles.get(key, key), []).append(value.attrib["value"])
            # A value that changes over time is listed in full, so it is refused as a weight.
            found = defaults | {title: "; ".join(dict.fromkeys(v)) for title, v in values.items()}
            yield element, found | {k: v for k, v in element.items() if k in ("label", "weight")}

    default, edges = top.get("defaultedgetype", "undirected"), []
    for edge, data in described("edge"):
        one_way = edge.get("type", default) == "directed"  # else it is undirected or mutual
        edges.append(Edge(edge.attrib["source"], edge.attrib["target"], one_way, data))
    return Graph({node.attrib["id"]: data for node, data in described("node")}, edges)


def _pajek(text: str) -> Graph:
    """Vertices are numbered from 1, and need not be listed. Each kind of link has its section."""
    parts = re.split(r"(?m)^[ \t]*\*", re.sub(r"(?im)^[ \t]*(%|\*network).*", "", text))[1:]
    (heading, *vertices), *sections = (
        [_words(line) for line in part.splitlines() if line.strip()] for part in parts
    )
    if (count := int(heading[1])) > MOST_HOMES:
        raise ValueError(f"it has more than {MOST_HOMES:,} vertices")
    listed = {words[0]: words[1] for words in vertices if len(words) > 1}
    labels = {str(k): listed.get(str(k), str(k)) for k in range(1, count + 1)}
    if len(set(labels.values())) < count:
        raise ValueError("two vertices have the same label")
    first_mode = int(heading[2]) if heading[2:] and heading[2].isdigit() else 0
    edges = []
    for (kind, *_), *lines in sections:
        kind = kind.lower().partition(":")[0]  # a relation's number may follow
        one_way = not kind.startswith("edges")
        for one, other, data in _pajek_links(kind, lines, count, first_mode):
            edges.append(Edge(labels.get(one, one), labels.get(other, other), one_way, data))
    return Graph({label: {} for label in labels.values()}, edges)


def _pajek_links(
    kind: str, lines: list[list[str]], count: int, first_mode: int
) -> Iterator[tuple[str, str, dict[str, str]]]:
    if kind in ("edgeslist", "arcslist"):
        yield from ((one, other, {}) for one, *others in lines for other in others)
    elif kind in ("edges", "arcs"):
        for words in lines:
            if len(words) < 2:  # a vertex with no link
                continue
            # A relation's number may come first, and a time such as [1-5] or a comment last.
            start = 1 if words[0].endswith(":") else 0
            one, other, *rest = takewhile(lambda word: word[:1] not in ("[", "%"), words[start:])
            # The weight is optional, and is followed by pairs such as `c Blue`.
            has_weight = len(rest) % 2 == 1 or bool(rest) and not rest[0].isalpha()
            rest = ["weight", *rest] if has_weight else rest
            yield one, other, dict(zip(rest[::2], rest[1::2], strict=False))
    elif kind == "matrix":
        # With two modes, the rows are the first mode's vertices and the columns are the rest.
        height, width = first_mode or count, count - first_mode
        if len(lines) != height:  # long rows may be wrapped
            if len(cells := [cell for words in lines for cell in words]) != height * width:
                raise ValueError(f"its matrix needs {height} rows of {width} entries")
            lines = [cells[start : start + width] for start in range(0, len(cells), width)]
        for row, words in enumerate(lines, 1):
            for column, cell in enumerate(words, first_mode + 1):
                if not re.fullmatch(r"0+([.,]0*)?", cell):
                    yield str(row), str(column), {"weight": cell}
    elif kind.startswith(("arc", "edge")):  # other sections, such as partitions, hold no links
        raise ValueError(f"its section *{kind} should be *Arcs or *Edges")


def _words(line: str) -> list[str]:
    return ["".join(word) for word in re.findall(r""""([^"]*)"|'([^']*)'(?!\S)|(\S+)""", line)]


def _has_several_relations(text: str) -> bool:
    numbers = re.findall(r"(?m)^[ \t]*(?:\*\w+[ \t]*:(\d+)|(\d+):\s)", text)
    networks = re.findall(r"(?im)^[ \t]*\*network", text)
    return len({"".join(number) for number in numbers}) > 1 or len(networks) > 1


def _by_networkx(text: str, kind: str, request: Request) -> Graph:
    import networkx as nx

    try:
        if kind == "GML":
            if not re.search(r"\bmultigraph\s", text):  # or a repeated edge would be refused
                text = re.sub(r"(?m)^\s*graph\s*\[", "graph [ multigraph 1 ", text)
            # Outside quotes, 1e-3 needs a point, or networkx reads 1 and an attribute called e.
            exponent = r'("[^"]*")|(?<=\s)([+-]?\d+)([eE][+-]?\d+)'
            text = re.sub(exponent, lambda found: found[1] or f"{found[2]}.0{found[3]}", text)
            return as_graph(nx.parse_gml(text, label="id"))
        text = re.sub(r"np\.\w+\((.*?)\)", r"\1", text)  # how NumPy 2 prints a number
        # Comments are removed here, as networkx would also cut an id at its #.
        text = re.sub(r"(?m)(^|[ \t]|(?<=\}))#.*", "", text)
        lines = re.sub(r"(?m)^([^\s,;]+)[,;]([^\s,;]+)[,;]", r"\1 \2 ", text).splitlines()
        graph: nx.Graph = nx.MultiDiGraph() if request.directed else nx.MultiGraph()
        nx.parse_edgelist(lines, comments=None, create_using=graph)  # type: ignore[call-overload]
        return as_graph(graph)
    except nx.NetworkXError as error:
        raise ValueError(error) from None
