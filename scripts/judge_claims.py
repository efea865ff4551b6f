from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_tables, write_table
from peer_effects.replication.store.job import Input, Output, run
from peer_effects.replication.verdicts.table import claims_table, findings_table


def judge_claims(
    config: Config, tables: list[Input], seeds: list[Input], claims: Output, findings: Output
) -> None:
    """Give each finding its verdict. With a table of other seeds, mark the borderline ones."""
    found = read_tables([*tables, *seeds])
    evidence = claims_table(found, config.iterations, config.verdicts)
    write_table(claims, evidence)
    write_table(findings, findings_table(evidence, found["theorems"], found.get("seeds")))


if __name__ == "__main__":
    run(judge_claims)
