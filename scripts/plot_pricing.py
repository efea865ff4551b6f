from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.pricing import plot as pricing
from peer_effects.replication.style import save
from peer_effects.replication.store.job import Input, Output, run


def plot_pricing(table: Input, out: list[Output]) -> None:
    """Draw Fig. 3, for the first topology."""
    means = read_table(table)
    save(pricing.plot_pricing(means, means.topology.iloc[0]), *out)


if __name__ == "__main__":
    run(plot_pricing)
