from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.pricing import plot as pricing
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_pricing(table: Input, violations: Input, out: list[Output]) -> None:
    """Draw Fig. 3, for the first topology."""
    means = read_table(table)
    save(pricing.plot_pricing(means, read_table(violations), means.topology.iloc[0]), *out)


if __name__ == "__main__":
    run(plot_pricing)
