from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.pricing import simulate as pricing
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.studies.tally import total


def summarise_pricing(
    config: Config, blocks: list[Input], table: Output, contrasts: Output, violations: Output
) -> None:
    """Fig. 3: tabulate all draws."""
    tables = pricing.tables(config, total(read_blocks(*blocks)))
    write_table(table, tables["pricing"])
    write_table(contrasts, tables["pricing_contrasts"])
    write_table(violations, tables["pricing_violations"])


if __name__ == "__main__":
    run(summarise_pricing)
