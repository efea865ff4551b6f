from peer_effects.model.networks import TOPOLOGIES
from peer_effects.replication.config.schema import Config
from peer_effects.replication.store.job import Output, run


def tabulate_degrees(config: Config, out: Output) -> None:
    n = config.households.n
    rows = [f"{name},{(TOPOLOGIES[name](n) > 0).sum() / n}" for name in config.topologies]
    out.write_text("\n".join(["topology,degree", *rows]))


if __name__ == "__main__":
    run(tabulate_degrees)
