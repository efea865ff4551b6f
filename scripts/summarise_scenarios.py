import pandas as pd

from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import read_table, write_table
from peer_effects.replication.store.job import Input, Output, run

COLUMNS = ["scenario", "m", "method", "gain", "gain_se", "share", "share_se", "same_choice"]


def summarise_scenarios(
    config: Config, tables: list[Input], targeting: Output, pricing: Output, checks: Output
) -> None:
    """Join the scenarios' tables of each kind. The config puts the scenarios in the receipts."""
    for kind, out in {"targeting": targeting, "pricing": pricing, "checks": checks}.items():
        parts = [read_table(path) for path in tables if path.stem == kind]
        table = pd.concat(parts or [pd.DataFrame(columns=["scenario"])])
        write_table(out, table.reindex(columns=COLUMNS) if kind == "targeting" else table)


if __name__ == "__main__":
    run(summarise_scenarios)
