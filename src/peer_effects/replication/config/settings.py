"""Checked settings as a job gets them: without pydantic, and only those that its rule declares."""

from collections.abc import Mapping
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, cast

Flat = dict[str, Any]  # settings by dotted key, such as "targeting.gamma"


class Slice(SimpleNamespace):
    """Reading an undeclared setting fails, so that no dependency goes unseen."""

    @property
    def mean(self) -> float:  # as in schema.Distribution
        return (self.low + self.high) / 2


if TYPE_CHECKING:
    from .schema import Config, Distribution, Households, Scaling, Uncertainty, Verdicts
else:
    Config = Distribution = Households = Scaling = Uncertainty = Verdicts = Slice
__all__ = ["Config", "Distribution", "Households", "Scaling", "Uncertainty", "Verdicts"]


def restricted(settings: Flat) -> Config:
    def section(values: dict[str, Any]) -> Slice:
        return Slice(**{k: section(v) if isinstance(v, dict) else v for k, v in values.items()})

    return cast(Config, section(nest(settings)))


def flatten(settings: Any, prefix: str = "") -> Flat:
    """From nested mappings, or from a config."""
    flat: Flat = {}
    for key, value in (settings if isinstance(settings, Mapping) else vars(settings)).items():
        name = prefix + str(key).strip().lower()
        is_section = isinstance(value, Mapping) or hasattr(value, "__dict__")
        flat |= flatten(value, f"{name}.") if is_section else {name: value}
    return flat


def nest(flat: Flat) -> dict[str, Any]:
    nested: dict[str, Any] = {}
    for key, value in flat.items():
        *sections, name = key.split(".")
        level = nested
        for section in sections:
            level = level.setdefault(section, {})
        level[name] = value
    return nested
