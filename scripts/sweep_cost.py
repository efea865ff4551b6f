from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.cost.simulate import cost_tables
from peer_effects.replication.store.blocks import read_blocks
from peer_effects.replication.store.job import Input, Output, run


def sweep_cost(config: Config, draws: list[Input], table: Output, violations: Output) -> None:
    """Score the heuristic and two rules of ours on Fig. 4's draws, at each cost."""
    gains, breaches = cost_tables(config, read_blocks(*draws))
    write_table(table, gains)
    write_table(violations, breaches)


if __name__ == "__main__":
    run(sweep_cost)
