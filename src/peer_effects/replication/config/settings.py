"""Settings by dotted key, which is how rules declare them and receipts store them."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

from ...files import InputError
from .fields import Section
from .schema import Config

Flat = dict[str, Any]  # such as {"targeting.gamma": 0.05}
WHOLE = "scenarios"  # its keys are the user's, so it is one value, which a later source replaces


def restricted(settings: Flat) -> Config:
    """A config from which all other settings are deleted, so that no job reads one undeclared."""
    config = Config().model_copy(deep=True)
    if own := {k.partition(".")[2]: v for k, v in settings.items() if k.startswith(f"{WHOLE}.")}:
        settings = settings | {WHOLE: own}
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
        is_section = isinstance(value, Mapping | Section) and name != WHOLE
        found = flatten(value, f"{name}.") if is_section else {name: value}
        if twice := found.keys() & flat.keys():  # such as once nested and once with a dot
            raise InputError(f"{min(twice)} is set twice")
        flat |= found
    return flat


def value_of(settings: Flat, key: str) -> Any:
    """A key may also name one scenario, so that a job depends on no other."""
    section, _, name = key.partition(".")
    return settings.get(WHOLE, {}).get(name) if section == WHOLE and name else settings.get(key)


def nest(flat: Flat) -> dict[str, Any]:
    nested: dict[str, Any] = {}
    for key, value in flat.items():
        *sections, name = key.split(".")
        level = nested
        for section in sections:
            level = level.setdefault(section, {})
        level[name] = value
    return nested
