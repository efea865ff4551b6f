from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.pricing.plot import plot_pricing, plot_single_price
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_pricing_supplement(
    table: Input,
    contrasts: Input,
    violations: Input,
    other_topologies: list[Output],
    single_price: list[Output],
) -> None:
    """Draw Fig. 3 for the other topologies, and the corrected single price.

    Each figure goes to the files that have its topology at the end of their names.
    """
    means, breaches = read_table(table), read_table(violations)
    for topology in means.topology.unique()[1:]:
        files = [path for path in other_topologies if path.stem.endswith(f"pricing_{topology}")]
        save(plot_pricing(means, breaches, topology), *files)
    save(plot_single_price(means, read_table(contrasts), breaches), *single_price)


if __name__ == "__main__":
    run(plot_pricing_supplement)
