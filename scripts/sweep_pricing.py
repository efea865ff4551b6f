from peer_effects.replication.config.concavity import require_concave
from peer_effects.replication.config.schema import Config
from peer_effects.replication.price_draws import price_draws
from peer_effects.replication.store.blocks import read_blocks, write_blocks
from peer_effects.replication.store.job import Input, Output, run


def sweep_pricing(config: Config, draws: Input, out: Output) -> None:
    """Price one file of draws at each gamma of the sweep."""
    gammas = config.sweep.gammas
    require_concave(config, "sweep.gammas", max(gammas))
    write_blocks(out, (price_draws(config, gammas, block) for block in read_blocks(draws)))


if __name__ == "__main__":
    run(sweep_pricing)
