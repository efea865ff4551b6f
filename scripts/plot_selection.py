from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.selection import plot as selection
from peer_effects.replication.style import save
from peer_effects.replication.store.job import Input, Output, run


def plot_selection(table: Input, out: list[Output]) -> None:
    """Draw the four rules for choosing households."""
    save(selection.plot_selection(read_table(table)), *out)


if __name__ == "__main__":
    run(plot_selection)
