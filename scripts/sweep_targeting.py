from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.sensitivity import simulate
from peer_effects.replication.store.blocks import read_blocks, write_blocks
from peer_effects.replication.store.job import Input, Output, run


def sweep_targeting(config: Config, draws: Input, out: Output) -> None:
    """Solve (18) for one file of draws at each gamma of the sweep."""
    write_blocks(out, (simulate.sweep_targeting(config, block) for block in read_blocks(draws)))


if __name__ == "__main__":
    run(sweep_targeting)
