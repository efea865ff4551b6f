from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.uncertainty import simulate as uncertainty
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run


def summarise_uncertainty(
    config: Config, blocks: list[Input], table: Output, extra: Output
) -> None:
    """Fig. 1: tabulate all assignments by the number correct."""
    tables = uncertainty.tables(uncertainty.true_market(config), read_blocks(*blocks))
    write_table(table, tables["uncertainty"])
    write_table(extra, tables["uncertainty_extra"])


if __name__ == "__main__":
    run(summarise_uncertainty)
