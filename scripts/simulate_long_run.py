from peer_effects.replication.config.concavity import require_concave
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.sensitivity.long_run import long_run_table
from peer_effects.replication.store.job import Output, run


def simulate_long_run(config: Config, out: Output) -> None:
    """Work out the paper's numbers again from a million draws."""
    require_concave(config, "pricing.gammas", max(config.pricing.gammas))
    write_table(out, long_run_table(config))


if __name__ == "__main__":
    run(simulate_long_run)
