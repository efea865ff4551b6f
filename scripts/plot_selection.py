from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.selection import plot as selection
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_selection(table: Input, violations: Input, out: list[Output]) -> None:
    """Draw the rules for choosing households."""
    save(selection.plot_selection(read_table(table), read_table(violations)), *out)


if __name__ == "__main__":
    run(plot_selection)
