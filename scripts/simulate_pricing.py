from peer_effects.replication.config.concavity import require_concave
from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.pricing.simulate import simulate
from peer_effects.replication.store.blocks import read_blocks, write_blocks
from peer_effects.replication.store.job import Input, Output, run


def simulate_pricing(config: Config, draws: Input, out: Output) -> None:
    """Fig. 3: price one file of draws."""
    require_concave(config, "pricing.gammas", max(config.pricing.gammas))
    write_blocks(out, (simulate(config, block) for block in read_blocks(draws)))


if __name__ == "__main__":
    run(simulate_pricing)
