"""Settings by dotted key, which is how rules declare them and receipts store them."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

from .fields import Section
from .schema import Config

Flat = dict[str, Any]  # such as {"targeting.gamma": 0.05}


def restricted(settings: Flat) -> Config:
    """A config from which all other settings are deleted, so that no job reads one undeclared."""
    config = Config().model_copy(deep=True)
    for key in flatten(config):
        *sections, name = key.split(".")
        section = reduce(getattr, sections, config)
        if key in settings:
            setattr(section, name, settings[key])
        else:
            delattr(section, name)
    return config


def flatten(settings: Mapping[Any, Any] | Section, prefix: str = "") -> Flat:
    flat: Flat = {}
    for key, value in dict(settings).items():
        name = prefix + str(key).strip().lower()
        is_section = isinstance(value, Mapping | Section)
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
