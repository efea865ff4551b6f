from peer_effects.replication.config.concavity import require_concave
from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.sensitivity.seeds import seeds_table
from peer_effects.replication.store.job import Output, run


def compare_seeds(config: Config, out: Output) -> None:
    """Judge every finding again under ten seeds."""
    require_concave(config, "pricing.gammas", max(config.pricing.gammas))
    write_table(out, seeds_table(config))


if __name__ == "__main__":
    run(compare_seeds)
