from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.scaling.simulate import scaling_table
from peer_effects.replication.store.job import Output, run


def simulate_scaling(config: Config, out: Output) -> None:
    """Our extension: solve ever larger markets with the heuristic and with a certificate."""
    write_table(out, scaling_table(config))


if __name__ == "__main__":
    run(simulate_scaling)
