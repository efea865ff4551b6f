from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.targeting.simulate import simulate
from peer_effects.replication.store.blocks import read_blocks, write_blocks
from peer_effects.replication.store.job import Input, Output, run


def simulate_targeting(config: Config, draws: Input, out: Output) -> None:
    """Fig. 4: solve (18) for one file of draws."""
    write_blocks(out, (simulate(config, block) for block in read_blocks(draws)))


if __name__ == "__main__":
    run(simulate_targeting)
