from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.theorems.curves import curves_table
from peer_effects.replication.store.job import Output, run


def tabulate_theorem_curves(config: Config, out: Output) -> None:
    """Tabulate the curves that illustrate Theorems 6, 7, 8 and 10."""
    write_table(out, curves_table(config.households))


if __name__ == "__main__":
    run(tabulate_theorem_curves)
