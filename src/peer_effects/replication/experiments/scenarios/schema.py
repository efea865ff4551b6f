"""What a scenario may state. It is kept as plain values, and only as far as it is stated."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, TypeAdapter, model_validator

from ....model.topologies import BUILT_IN
from ...config.fields import (
    Distinct,
    Gammas,
    Listed,
    Price,
    Real,
    Section,
    Sorted,
    Whole,
    Word,
    number,
)

INTERVALS = ("uniform", "triangular")  # these take low and high
YAML_WORDS: dict[str, bool | None] = {"null": None, "~": None}
YAML_WORDS |= {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def _name(name: str) -> str:
    """It becomes a folder, and a cell of a table."""
    if not re.fullmatch(r"[A-Za-z0-9][\w-]{0,59}", name, re.ASCII):
        raise ValueError(
            "should be a name of up to 60 letters and digits, with _ or - between them"
        )
    return name


def _law(law: Any) -> Any:
    """One number, or a distribution's name and parameters. Only SciPy can check those."""
    if not isinstance(law, Mapping):
        return TypeAdapter(Real).validate_python(law)
    parameters = _lowered(law)
    name = {k: str(parameters.pop(k)).lower() for k in ["distribution"] if k in parameters}
    return name | TypeAdapter(dict[str, Parameter]).validate_python(parameters)


def _argument(value: Any) -> Any:
    """For a generator of networkx, from the text that our YAML reader leaves."""
    if isinstance(value, list):
        return [_argument(one) for one in value]
    if not isinstance(value, str):
        return value
    if re.fullmatch(r"[+-]?[\d.,]+(e[+-]?\d+)?", value, re.IGNORECASE):
        return number(value)
    return YAML_WORDS.get(value.lower(), value)


def _network(network: Any) -> Any:
    if isinstance(network, str) and network.strip().lower() in BUILT_IN:
        return network.strip().lower()
    keys = _lowered(network) if isinstance(network, Mapping) else {}
    if ("file" in keys) == ("generator" in keys):
        names = ", ".join(BUILT_IN)
        raise ValueError(f"should be one of {names}, or else {{file: PATH}} or {{generator: NAME}}")
    if "file" in keys:
        return File.model_validate(keys).model_dump(exclude_unset=True)
    return {key: _argument(value) for key, value in keys.items()}


def _lowered(keys: Mapping[Any, Any]) -> dict[str, Any]:
    return {str(key).strip().lower(): value for key, value in keys.items()}


Name = Annotated[str, BeforeValidator(str), AfterValidator(_name)]
Parameter = Annotated[float, Field(allow_inf_nan=False), BeforeValidator(number)]
Law = Annotated[Any, BeforeValidator(_law)]
Text = Annotated[str, BeforeValidator(str)]


class Part(Section):
    """None stands for a setting that is inherited."""

    model_config = {"validate_default": False}

    @model_validator(mode="before")
    @classmethod
    def _in_any_case(cls, keys: Any) -> Any:
        known = ", ".join(cls.model_fields)
        if keys not in ("", None) and not isinstance(keys, Mapping):
            raise ValueError(f"should be a section that sets some of {known}")
        if unknown := _lowered(keys or {}).keys() - cls.model_fields.keys():
            raise ValueError(f"{min(unknown)} is an unknown key. The keys here are {known}")
        return _lowered(keys or {})


class File(Part):
    file: Text
    directed: bool = False
    undirected: bool = False
    weight: Text | None = None
    encoding: Text | None = None
    decimal: Annotated[Literal["point", "comma"], Word] | None = None


class Households(Part):
    n: Annotated[Whole, Field(ge=2, le=5000)] | None = None
    a: Law = None
    b: Law = None
    cost: Real | None = None
    correlation: Annotated[Parameter, Field(ge=-1, le=1)] = 0


class Targeting(Part):
    gamma: Law = None
    price: Price | None = None
    m: Annotated[list[Annotated[Whole, Field(ge=0)]], Listed, Distinct, Sorted] | None = None


class Pricing(Part):
    gammas: Gammas | None = None


class Scenario(Part):
    network: Annotated[Any, BeforeValidator(_network)] = None
    seed: Annotated[Whole, Field(ge=0, lt=2**64)] | None = None
    iterations: Annotated[Whole, Field(ge=2, le=100_000_000)] | None = None
    households: Households = Households()
    targeting: Targeting = Targeting()
    pricing: Pricing = Pricing()
    rules: dict[Name, Text] = {}
    files: Annotated[list[Text], Listed] = []  # that the rules read


def _checked(scenarios: Any) -> dict[str, Any]:
    found = TypeAdapter(dict[Name, Scenario]).validate_python(scenarios or {})
    return {k: one.model_dump(exclude_unset=True, exclude_none=True) for k, one in found.items()}


Scenarios = Annotated[dict[str, Any], BeforeValidator(_checked)]
