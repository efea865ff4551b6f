from peer_effects.replication.config.schema import Config
from peer_effects.replication.sampling import draw_block
from peer_effects.replication.store.blocks import share_of, write_blocks
from peer_effects.replication.store.job import Output, run
from peer_effects.studies.blocks import block_count


def sample_households(config: Config, part: str, out: Output) -> None:
    """Draw one part of the households. A part is named like 2-of-8."""
    blocks = share_of(block_count(config.iterations), part)
    write_blocks(out, (draw_block(config, block) for block in blocks))


if __name__ == "__main__":
    run(sample_households)
