"""One folder for each experiment. docs/development.md says what a folder holds."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

EXPERIMENTS = [
    "uncertainty",
    "topologies",
    "pricing",
    "targeting",
    "selection",
    "theorems",
    "sensitivity",
    "scaling",
    "scenarios",
    "cost",
]


def of_each(module: str) -> list[ModuleType]:
    """The module of this name, from each experiment that has one."""
    names = [f"{__name__}.{experiment}.{module}" for experiment in EXPERIMENTS]
    return [import_module(name) for name in names if find_spec(name)]


def from_release_1_0(*names: str) -> Callable[[str], object]:
    """A package's ``__getattr__``. It imports late, since the Snakefile may lack NumPy."""

    def find(name: str) -> object:
        if name not in names:
            raise AttributeError(name)
        return getattr(import_module("..release_1_0", __name__), name)

    return find
