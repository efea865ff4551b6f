from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.topologies import plot as topologies
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_topologies(links: Input, out: list[Output]) -> None:
    """Draw Fig. 2."""
    save(topologies.plot_topologies(read_table(links)), *out)


if __name__ == "__main__":
    run(plot_topologies)
