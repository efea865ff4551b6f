from peer_effects.replication.csv_format import read_table
from peer_effects.replication.experiments.targeting import plot as targeting
from peer_effects.replication.experiments.targeting.curves import with_bands
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.style import save


def plot_targeting(
    table: Input, contrasts: Input, baseline: Input, violations: Input, out: list[Output]
) -> None:
    """Draw Fig. 4."""
    curves = with_bands(read_table(table), read_table(contrasts))
    save(targeting.plot_targeting(curves, read_table(baseline), read_table(violations)), *out)


if __name__ == "__main__":
    run(plot_targeting)
