from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.pricing.price_error import price_error_table
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run


def measure_price_error(config: Config, draws: list[Input], out: Output) -> None:
    """Compare the price from averages with each draw's own single price."""
    write_table(out, price_error_table(config, read_blocks(*draws)))


if __name__ == "__main__":
    run(measure_price_error)
