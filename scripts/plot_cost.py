from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.cost import plot
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_cost(config: Config, table: Input, violations: Input, out: list[Output]) -> None:
    """Draw where the heuristic is well centred."""
    tables = read_table(table), read_table(violations)
    save(plot.plot_cost(*tables, config.households, config.targeting.gamma), *out)


if __name__ == "__main__":
    run(plot_cost)
