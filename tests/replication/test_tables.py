import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import ROOT

from peer_effects.replication.tables import read_table, table_of, write_table

WORDS = st.text('abγ ,"\n', min_size=1).map("x{}".format)


@pytest.mark.parametrize("path", sorted(ROOT.glob("figures/reference/*.csv")), ids=lambda p: p.stem)
def test_tables_are_read_and_written_as_pandas_would(path, tmp_path):
    table, frame = read_table(path), pd.read_csv(path)
    for name in frame.select_dtypes("number"):
        assert table[name] == pytest.approx(frame[name].to_numpy(), rel=1e-13, nan_ok=True)
    write_table(tmp_path / "again.csv", table)
    assert (tmp_path / "again.csv").read_bytes() == path.read_bytes()


@given(st.lists(st.tuples(st.integers(-9, 9), st.none() | WORDS, st.booleans()), max_size=5))
def test_a_table_survives_its_file(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "table.csv"
    write_table(path, table_of(["count", "word", "flag"], rows))
    assert read_table(path).tolist() == rows
