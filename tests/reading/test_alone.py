"""A network file with no table of homes."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from scipy import sparse

from peer_effects.files import InputError
from peer_effects.reading.links.alone import read_network
from peer_effects.reading.options import Dialect
from peer_effects.reading.record import Record

GRAPH = nx.barbell_graph(5, 2)  # with nodes past 9, which text would sort wrongly
LINKS, EDGES = nx.to_numpy_array(GRAPH), nx.to_pandas_edgelist(GRAPH)
NAMES = [f"home {chr(97 + k)}" for k in GRAPH]
LABELLED = pd.DataFrame(LINKS.astype(int), NAMES, NAMES)
WRITERS = {
    "header.csv": lambda path: EDGES[::-1].to_csv(path, index=False),
    "index.csv": EDGES.to_csv,
    "bare.csv": lambda path: EDGES[::-1].to_csv(path, index=False, header=False),
    "other.csv": lambda path: (EDGES + 1).to_csv(
        path, sep=";", index=False, header=["ego", "alter"]
    ),
    "names.csv": lambda path: EDGES.map(NAMES.__getitem__).to_csv(path, encoding="utf-16"),
    "sheet.xlsx": lambda path: EDGES.to_excel(path, index=False),
    "networkx.txt": lambda path: nx.write_edgelist(GRAPH, path),
    "matrix.txt": lambda path: np.savetxt(path, LINKS),
    "matrix.csv": lambda path: np.savetxt(path, LINKS, "%d", ","),
    "pandas.csv": pd.DataFrame(LINKS).to_csv,
    "labelled.csv": LABELLED.to_csv,
    "top.csv": lambda path: LABELLED.to_csv(path, index=False),
    "side.csv": lambda path: LABELLED.to_csv(path, header=False),
    "r.csv": lambda path: LABELLED.to_csv(path, index_label=False),
    "w.mtx": lambda path: scipy.io.mmwrite(path, sparse.coo_array(LINKS)),
    "w.graphml": lambda path: nx.write_graphml(GRAPH, path),
    "w.gexf": lambda path: nx.write_gexf(GRAPH, path),
    "w.gml": lambda path: nx.write_gml(GRAPH, path),
    "w.net": lambda path: nx.write_pajek(GRAPH, path),
}


def read(path, directed=False, record=None):
    return read_network(path, directed, False, None, Dialect(), record or Record()).W.toarray()


@pytest.mark.parametrize("name", WRITERS)
def test_each_form_gives_the_same_network(tmp_path, name):
    WRITERS[name](tmp_path / name)
    record = Record()
    np.testing.assert_allclose(read(tmp_path / name, record=record), LINKS / LINKS.sum(1)[:, None])
    assert bool(record.warnings) == (name == "other.csv")  # whose header is a guess


@pytest.mark.parametrize(
    ("text", "directed", "W"),
    [
        ("source,target,weight\na,b,1\na,c,3", True, [[0, 0.25, 0.75], [0, 0, 0], [0, 0, 0]]),
        ("source,target\n1,2\n3,3", False, [[0, 1, 0], [1, 0, 0], [0, 0, 0]]),
        ("a,b\nb,c", False, [[0, 1, 0], [0.5, 0, 0.5], [0, 1, 0]]),
        ("1,2\n2,3", False, [[0, 1, 0], [0.5, 0, 0.5], [0, 1, 0]]),
    ],
)
def test_small_lists(tmp_path, text, directed, W):
    (tmp_path / "w.csv").write_text(text)
    assert read(tmp_path / "w.csv", directed).tolist() == W


def test_doubts_are_named(tmp_path):
    (path := tmp_path / "w.csv").write_text("ego,alter\nann,bo\nbo,cy\ncy,ann")
    with pytest.raises(InputError, match=r"row 1 \(ego, alter\) could be a header or a link"):
        read(path)


@pytest.mark.parametrize(
    ("rows", "n", "doubt"),
    [
        ("ann,bo\nAnn,cy", 3, "'ann' and 'Ann' were read as one household"),
        ("zo\u00eb,bo\nzoe\u0308,cy", 3, "were read as one household"),
        ("1,2\n2.0,3", 3, "were read as one household"),
        ("ann,bo\nann.,cy", 4, "'ann' and 'ann.' were read as two households"),
        ("ann,bo\nbo,NA", 3, "'NA' was read as the name of a household"),
        ("1,2\n3,4\n5,#REF!", 6, "'#REF!' was read as the name of a household"),
    ],
)
def test_a_name_that_looks_like_a_slip_is_pointed_out(tmp_path, rows, n, doubt):
    (path := tmp_path / "w.csv").write_text(f"source,target\n{rows}", encoding="utf-8")
    assert len(read(path, record=(record := Record()))) == n
    assert doubt in record.warnings[0]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("source,target\na,b\nc,\nb,d", "row 3 has no second household"),
        ("id,kwh\n1,30\n2,12\n3,17\n4,9", "was read as a header"),
        ("HH1,HH2\nHH101,HH102\nHH102,HH103\nHH101,HH104", "was read as a link"),
        ("1,1,0\n1,1,1\n0,1,1", "could be a matrix or an edge list"),
        ("1,2,1,2020\n2,3,1,2020\n3,4,1,2021\n4,1,2,2021", "could be a matrix or an edge list"),
    ],
)
def test_a_guess_at_the_layout_is_said(tmp_path, text, doubt):
    (path := tmp_path / "w.csv").write_text(text)
    read(path, record=(record := Record()))
    assert doubt in record.warnings[0]
