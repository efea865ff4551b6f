"""The settings that all experiments share, with their defaults and limits."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from .fields import Distinct, Listed, Real, Section, Topology, Whole, Word


class Distribution(Section):
    """A symmetric distribution from ``low`` to ``high``."""

    distribution: Annotated[Literal["uniform", "triangular"], Word] = "uniform"
    low: Real
    high: Real

    @field_validator("distribution", mode="before")
    @classmethod
    def _is_the_papers_kind(cls, name: object) -> object:
        if str(name).strip().lower() not in ("uniform", "triangular"):
            raise ValueError("should be uniform or triangular. A scenario takes any other law")
        return name

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if not 1e-6 <= self.low <= self.high:
            raise ValueError("low should be at least 1e-6, and at most high")
        return self

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2


class Households(Section):
    n: Whole = Field(default=10, ge=2)
    a: Distribution = Distribution(low=8, high=12)
    b: Distribution = Distribution(low=0.75, high=1.25)
    cost: Real = 2

    @field_validator("n")
    @classmethod
    def _is_small(cls, n: int) -> int:
        if n > 20:
            raise ValueError("should be at most 20 in the paper's figures. A scenario takes any n")
        return n


class Verdicts(Section):
    reproduced: Real = Field(default=0.1, le=1)
    close: Real = Field(default=0.25, le=1)
    trend: Real = Field(default=0.01, le=1)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.reproduced > self.close:
            raise ValueError("reproduced should be at most close")
        return self


class Execution(Section):
    jobs: Whole = Field(default=1, ge=1, le=1000)


class Shared(Section):
    seed: Whole = Field(default=0, ge=0, lt=2**64)
    iterations: Whole = Field(default=10_000, ge=2, le=100_000_000)
    households: Households = Households()
    topologies: Annotated[list[Topology], Listed, Distinct] = ["complete", "star", "ring"]
    verdicts: Verdicts = Verdicts()
    execution: Execution = Execution()
