from peer_effects.replication.config.schema import Config
from peer_effects.replication.experiments.uncertainty import simulate as uncertainty
from peer_effects.replication.experiments.uncertainty.settings import assignment_blocks
from peer_effects.replication.store.blocks import share_of, write_blocks
from peer_effects.replication.store.job import Output, run


def enumerate_assignments(config: Config, part: str, out: Output) -> None:
    """Fig. 1: price on one part of the assignments. A part is named like 2-of-8."""
    market = uncertainty.true_market(config)
    blocks = share_of(assignment_blocks(config.uncertainty), part)
    write_blocks(out, (uncertainty.enumerate_block(market, block) for block in blocks))


if __name__ == "__main__":
    run(enumerate_assignments)
