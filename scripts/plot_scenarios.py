from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.scenarios import plot
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_scenarios(table: Input, checks: Input, out: list[Output]) -> None:
    """Draw the scenarios side by side."""
    save(plot.plot_scenarios(read_table(table), read_table(checks)), *out)


if __name__ == "__main__":
    run(plot_scenarios)
