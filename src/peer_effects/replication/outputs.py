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


def tables(kind: str) -> list[str]:
    """The paths of all TABLES, which the reference holds, or of the EVIDENCE for the claims."""
    names = [name for settings in of_each("settings") for name in getattr(settings, kind, [])]
    return [f"results/{name}.csv" for name in names]
