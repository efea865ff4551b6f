"""The figures and tables that a run makes, gathered from the experiments."""

from pathlib import Path

from .config.schema import Config
from .declarations import Exhibit
from .experiments import of_each


def exhibits(config: Config) -> list[Exhibit]:
    return [
        exhibit._replace(folder=Path(str(settings.__file__)).parent)
        for settings in of_each("settings")
        if hasattr(settings, "exhibits")
        for exhibit in settings.exhibits(config)
    ]


def compared() -> list[str]:
    """The tables that the reference holds."""
    return [*tables("TABLES"), "results/claims.csv", "results/findings.csv"]


def tables(kind: str) -> list[str]:
    """The paths of all TABLES, or of the EVIDENCE for the claims."""
    names = [name for settings in of_each("settings") for name in getattr(settings, kind, [])]
    return [f"results/{name}.csv" for name in names]
