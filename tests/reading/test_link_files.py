"""Networks as other programs write them."""

import gzip
import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.io import mmwrite

import peer_effects as pe

IDS = ["100000", "7", "3", "12", "5"]
HOMES = pd.DataFrame({"id": IDS, "kwh": [3.5, 5, 9, 13, 4]})
EDGES = [(0, 1, 1.0), (0, 2, 2.5), (2, 3, 1.0), (3, 4, 4.0), (1, 3, 1.0), (4, 0, 2.0)]
NUMBERED = nx.empty_graph(5)
NUMBERED.add_weighted_edges_from(EDGES)
GRAPH = nx.relabel_nodes(NUMBERED, dict(enumerate(IDS)))
MATRIX = nx.to_pandas_adjacency(GRAPH)
V = [f"V{k + 1}" for k in range(5)]


def lines(form, names=IDS):
    return "".join(
        form.format(names[u], names[v], w, k=k + 1) + "\n" for k, (u, v, w) in enumerate(EDGES)
    )


def written(write, graph):
    write(graph, data := io.BytesIO())
    return data.getvalue()


def with_names(attribute):
    graph = nx.relabel_nodes(NUMBERED, lambda k: f"n{k}")
    nx.set_node_attributes(graph, dict(zip(graph, map(float, IDS), strict=True)), attribute)
    return graph


VERTICES = "*Vertices 5\n" + "".join(f'{k + 1} "{name}"\n' for k, name in enumerate(IDS))
BY_ID = {
    "GraphML": written(nx.write_graphml, GRAPH),
    "GraphML from igraph": written(nx.write_graphml, with_names("name")),
    "GraphML with its own attribute": written(nx.write_graphml, with_names("meter")),
    "numbered links": "edge,a,b,weight\n" + lines("{k},{},{},{}"),
    "GEXF": written(nx.write_gexf, GRAPH),
    "GML, gzipped": gzip.compress(written(nx.write_gml, GRAPH)),
    "Pajek": written(nx.write_pajek, GRAPH),
    "Pajek with empty arcs": f"% ties\n{VERTICES}*Arcs\n*Edges\n" + lines("{} {} {}", "12345"),
    "networkx edge list": written(nx.write_edgelist, GRAPH),
    "NumPy's savetxt": lines("{:.18e} {:.18e} {}", list(map(float, IDS))),
    "R's write.table": '"from" "to" "weight"\n' + lines('"{k}" {} {} {}', ["1e+05", *IDS[1:]]),
    "another language": "von;nach;weight\n" + lines("{};{};{}"),
    "weights from NumPy": lines("{} {} {{'weight': np.float64({})}}"),
    "KONECT": "% sym weighted\n% 6 5 5\n" + lines("{} {} {}"),
    "a title in words": "Ties from home to home, 2024\n" + lines("{}\t{}\t{}"),
    "units and a total": "source,target,weight\n,,hours\n" + lines("{},{},{}") + "Summe,,11.5\n",
    "matrix with R's X": MATRIX.add_prefix("X").to_csv(),
    "matrix with V on top": MATRIX.set_axis(V, axis=1).to_csv(),
    "matrix under a title": "Ties,2024\n" + MATRIX.to_csv(index_label="from/to"),
    "matrix with NA on the diagonal": MATRIX.mask(np.eye(5) > 0).to_csv(na_rep="NA"),
}
BY_ORDER = {
    "Matrix Market": written(lambda g, data: mmwrite(data, nx.to_scipy_sparse_array(g)), GRAPH),
    "Matrix Market array": written(lambda g, data: mmwrite(data, nx.to_numpy_array(g)), GRAPH),
    "GML without names": written(nx.write_gml, NUMBERED),
    "pandas' numbering": pd.DataFrame(MATRIX.to_numpy()).to_csv(),
    "R's V1": MATRIX.set_axis(V, axis=1).to_csv(index=False),
}


@pytest.fixture
def load(save):
    def load(content, homes=HOMES, **options):
        return pe.load_households(homes, price=1, network=save(content, "ties"), **options)

    return load


def arcs(homes):
    return set(zip(*homes.market.W.nonzero(), strict=True))


@pytest.mark.parametrize("form", BY_ID | BY_ORDER)
def test_every_form_gives_the_same_network(load, form):
    homes = load((BY_ID | BY_ORDER)[form])
    np.testing.assert_allclose(homes.market.W.toarray(), MATRIX.div(MATRIX.sum(axis=1), axis=0))
    assert (homes.read["links"], homes.read["directed"], homes.warnings) == (6, False, [])
    assert homes.read["weights"]
    assert homes.read["matched_by"] == ("id" if form in BY_ID else "row order")


@pytest.mark.parametrize("form", BY_ID)
def test_links_to_homes_outside_the_table(load, form):
    with pytest.raises(ValueError, match="'5.*' is an unknown home.*--allow-unknown"):
        load(BY_ID[form], HOMES[:4])
    homes = load(BY_ID[form], HOMES[:4], allow_unknown=True)
    assert arcs(homes) == {
        (u, v) for a, b, _ in EDGES if 4 not in (a, b) for u, v in [(a, b), (b, a)]
    }
    assert homes.counts["unknown_links"] == (4 if "matrix" in form else 2)


def test_lost_zeros_are_not_unknown_homes(load):
    with pytest.raises(ValueError, match="row 3: '3'.*leading zeros"):
        load("from,to\n7,99\n3,7\n", HOMES.replace({"id": {"3": "003"}}), allow_unknown=True)


@pytest.mark.parametrize(
    "content",
    [
        "Source,Target,Type\n100000,7,Directed\n3,12,Undirected\n",
        "from,to,directed\n100000,7,true\n3,12,false\n",
        VERTICES + "*Arcs\n1 2\n*Edges\n3 4\n",
        VERTICES + "*Edgeslist\n3 4\n*Arcslist\n1 2\n",
        ",100000,7,3,12,5\n100000,0,1,0,0,0\n3,0,0,0,1,0\n12,0,0,1,0,0\n5,0,0,0,0,0\n",
        "".join(
            ",".join(str(k in (1, 13, 17)) for k in range(5 * r, 5 * r + 5)) + "\n"
            for r in range(5)
        ),
    ],
)
def test_the_file_states_the_direction(load, content):
    assert arcs(load(content)) == {(0, 1), (2, 3), (3, 2)}
    assert arcs(load(content, undirected=True)) == {(0, 1), (1, 0), (2, 3), (3, 2)}


@pytest.mark.parametrize("header", ["source,target,Kontakt", "ego,alter,lien"])
@pytest.mark.parametrize("words", [("0", "1"), ("FALSE", "TRUE")])
def test_a_list_of_all_pairs(load, header, words):
    rows = (f"{u},{v},{words[GRAPH.has_edge(u, v)]}\n" for u in IDS for v in IDS if u != v)
    assert arcs(load(f"{header}\n{''.join(rows)}")) == arcs(load(lines("{},{}")))


@pytest.mark.parametrize(
    "content",
    [
        "source,target,tie\n7,3,1\n3,12,0\n12,5,1\n",
        "von,nach,Stärke\n" + lines("{},{},{}"),
        "ego,friend1,friend2\n7,3,12\n3,12,5\n12,5,7\n",
        "from,to,Kontakt\n"
        + "".join(f"{u},{v},{'ja' if u < v else 'nein'}\n" for u in IDS for v in IDS),
        lines("{},{},kin"),
    ],
)
def test_a_third_column_in_doubt_is_asked_about(load, content):
    with pytest.raises(ValueError, match="--weight none"):
        load(content)
    assert load(content, weight="none").read["weights"] is None


def test_weights_by_another_name(load):
    graph = nx.Graph((u, v, {"value": w}) for u, v, w in GRAPH.edges(data="weight"))
    for content in "from,to,value\n" + lines("{},{},{}"), written(nx.write_gml, graph):
        assert "whatever is in value" in load(content).notes[-1]
        assert load(content, weight="value").market.W[0, 2] == pytest.approx(2.5 / 5.5)


@pytest.mark.parametrize("unused", ["", "NA"])
def test_one_triangle(load, unused):
    content = MATRIX.mask(np.tri(5) > 0).to_csv(na_rep=unused)
    assert "--undirected" in load(content).warnings[0]
    assert arcs(load(content, undirected=True)) == arcs(load(MATRIX.to_csv()))


def test_row_numbers_that_could_be_ids(load):
    content = MATRIX.set_axis(V, axis=1).set_axis(range(1, 6)).to_csv()
    assert load(content, HOMES.assign(id=range(1, 6))).read["links"] == 6
    assert load(content, HOMES.assign(id=list("abcde"))).read["matched_by"] == "row order"
    with pytest.raises(ValueError, match="ids or only row numbers"):
        load(content, HOMES.assign(id=range(5, 0, -1)))


@pytest.mark.parametrize("form", ["GraphML", "GEXF", "Matrix Market"])
def test_a_file_cut_short_is_refused(load, form):
    with pytest.raises(ValueError, match=f"ties: not {form} that can be read"):
        load((BY_ID | BY_ORDER)[form][:-20])


def test_ends_are_told_by_their_names_in_either_order(load):
    forward = load("source,target\n" + lines("{0},{1}"), directed=True)
    backward = load("ToID,FromID\n" + lines("{1},{0}"), directed=True)
    assert (forward.market.W != backward.market.W).nnz == 0


@pytest.mark.parametrize(("ids", "names"), [("12345", "01234"), ("01234", "12345")])
def test_links_that_are_numbered_off_by_one(load, ids, names):
    content, homes = "source,target\n" + lines("{},{}", names), HOMES.assign(id=list(ids))
    with pytest.raises(ValueError, match=f"number the homes from {names[0]}.*off by one"):
        load(content, homes)
    assert "off by one" in load(content, homes, allow_unknown=True).warnings[0]


def test_numbers_that_a_graph_leaves_unused_draw_a_warning(load):
    assert "whatever is in value" in load(lines("{} {} {{'value': {}}}")).warnings[0]


def test_weights_in_words_are_refused_with_a_cure(load):
    with pytest.raises(ValueError, match="holds 'WAHR' and 'FALSCH'. Write 1 for a link"):
        load("source,target,weight\n7,3,WAHR\n7,5,FALSCH\n")
