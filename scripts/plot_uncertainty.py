from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.uncertainty import plot as uncertainty
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_uncertainty(table: Input, extra: Input, out: list[Output]) -> None:
    """Draw Fig. 1."""
    save(uncertainty.plot_uncertainty(read_table(table), read_table(extra)), *out)


if __name__ == "__main__":
    run(plot_uncertainty)
