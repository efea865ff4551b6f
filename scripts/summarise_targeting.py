from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.targeting import simulate as targeting
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.studies.tally import total


def summarise_targeting(
    config: Config,
    blocks: list[Input],
    table: Output,
    contrasts: Output,
    violations: Output,
    baseline: Output,
) -> None:
    """Fig. 4: tabulate all draws."""
    tally = total(read_blocks(*blocks))
    tables = targeting.tables(tally, config.topologies, config.targeting.gamma)
    write_table(table, tables["targeting"])
    write_table(contrasts, tables["targeting_contrasts"])
    write_table(violations, tables["targeting_violations"])
    write_table(baseline, targeting.baseline_table(config.households, config.targeting.price))


if __name__ == "__main__":
    run(summarise_targeting)
