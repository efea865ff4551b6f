from peer_effects.replication.config.settings import Config
from peer_effects.replication.experiments.pricing import simulate
from peer_effects.replication.store.blocks import read_blocks, write_blocks
from peer_effects.replication.store.job import Input, Output, run


def sweep_pricing(config: Config, draws: Input, out: Output) -> None:
    """Price one file of draws at each gamma of the sweep."""
    gammas = config.sweep.gammas
    write_blocks(out, (simulate(config, gammas, block) for block in read_blocks(draws)))


if __name__ == "__main__":
    run(sweep_pricing)
