from peer_effects.replication.claims.table import claims_table
from peer_effects.replication.config.settings import Config
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.tables import read_tables, write_table


def judge_claims(config: Config, tables: list[Input], out: Output) -> None:
    """Give each claim and theorem its verdict."""
    write_table(out, claims_table(read_tables(tables), config.iterations))


if __name__ == "__main__":
    run(judge_claims)
