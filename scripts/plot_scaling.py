from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.scaling import plot as scaling
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_scaling(table: Input, out: list[Output]) -> None:
    """Draw our extension."""
    save(scaling.plot_scaling(read_table(table)), *out)


if __name__ == "__main__":
    run(plot_scaling)
