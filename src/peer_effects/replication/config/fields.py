"""The kinds of value that settings have, read as people write them."""

import re
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from ...model.topologies import BUILT_IN


def number(value: Any) -> Any:
    """YAML hands over 1e4 as text, and Python would take true for 1."""
    if isinstance(value, bool):
        raise ValueError("should be a number")
    if not isinstance(value, str):
        return value
    try:
        return int(value) if value.strip().isdecimal() else float(value)
    except ValueError:
        hint = ", with a decimal point and no thousands separator" if "," in value else ""
        raise ValueError(f"should be a number{hint}") from None


def _word(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _as_list(value: Any) -> Any:
    values = [value] if isinstance(value, str | int | float) else value
    for before, one in pairwise(values) if isinstance(values, list) else ():
        if re.fullmatch(r"\d+,0\d+", f"{before},{one}"):  # YAML splits a list at a decimal comma
            raise ValueError(f"{before},{one} was read as two values. Write {before}.{one}")
    return values


def _distinct(values: list) -> list:
    if not values or len(set(values)) < len(values):
        raise ValueError("should list at least one value, and each only once")
    return values


def _price(value: Any) -> Any:
    if _word(value) in ("text", "caption"):
        return _word(value)
    try:
        if 0 < number(value) < float("inf"):
            return number(value)
    except (TypeError, ValueError):
        pass
    raise ValueError("should be text, caption or a positive number")


Whole = Annotated[int, BeforeValidator(number)]
Real = Annotated[float, Field(ge=0, le=1e6, allow_inf_nan=False), BeforeValidator(number)]
Word = BeforeValidator(_word)
Listed = BeforeValidator(_as_list)
Distinct = AfterValidator(_distinct)
Sorted = AfterValidator(sorted)
Gammas = Annotated[list[Real], Field(max_length=1000), Listed, Distinct, Sorted]
Price = Annotated[Literal["text", "caption"] | float, BeforeValidator(_price)]
Topology = Annotated[Literal[*BUILT_IN], Word]  # type: ignore[valid-type]


class Section(BaseModel):
    """Values and their checks. A job reruns when a value changes, and not when a check does."""

    model_config = ConfigDict(extra="forbid", validate_default=True)
