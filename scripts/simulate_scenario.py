from peer_effects.replication.config.schema import Config
from peer_effects.replication.csv_format import write_table
from peer_effects.replication.experiments.scenarios.simulate import simulate
from peer_effects.replication.store.job import Input, Output, run


def simulate_scenario(
    config: Config,
    name: str,
    files: list[Input],
    targeting: Output,
    pricing: Output,
    checks: Output,
) -> None:
    """Figs. 3 and 4 in one scenario. The files are those that it names."""
    tables = simulate(config, name, files)
    write_table(targeting, tables["targeting"])
    write_table(pricing, tables["pricing"])
    write_table(checks, tables["checks"])


if __name__ == "__main__":
    run(simulate_scenario)
