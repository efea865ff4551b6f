from pathlib import Path

from peer_effects.replication.alerts import alerts_in
from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.settings import flatten
from peer_effects.replication.csv_format import read_tables
from peer_effects.replication.environment import installed_versions
from peer_effects.replication.pages.report import report
from peer_effects.replication.store.freshness import Audit
from peer_effects.replication.store.job import CheckFailed, Input, Output, run
from peer_effects.replication.store.sources import Sources


def write_report(
    config: Config,
    tables: list[Input],
    pictures: list[Input],
    templates: list[Input],
    proofs: Input,
    out: Output,
) -> None:
    """Write the one-page report, unless one of the results in it is stale."""
    home = Path(__file__).parents[1]
    audit = Audit(Path(), Sources(home, installed_versions()), flatten(config))
    for path in [*tables, *pictures]:
        if path.parent.name != "reference" and (cause := audit.why_stale(path)):
            raise CheckFailed(f"{path} is stale: {cause}.")
    benchmarks = sorted(Path("results/benchmarks").glob("*.tsv"))
    by_name = {path.stem: path for path in pictures}
    methods, alerts = proofs.read_text(encoding="utf-8"), alerts_in(tables)
    page = report(home, config, read_tables(tables), by_name, methods, benchmarks, alerts)
    out.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    run(write_report)
