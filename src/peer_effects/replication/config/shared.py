"""Every setting, with its default and limits. A key left out of a config takes its default."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator


def _number(value: Any) -> Any:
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
    return [value] if isinstance(value, str | int | float) else value


def _distinct(values: list) -> list:
    if not values or len(set(values)) < len(values):
        raise ValueError("should list at least one value, and each only once")
    return values


def _price(value: Any) -> Any:
    if _word(value) in ("text", "caption"):
        return _word(value)
    try:
        if 0 < _number(value) < float("inf"):
            return _number(value)
    except (TypeError, ValueError):
        pass
    raise ValueError("should be text, caption or a positive number")


Whole = Annotated[int, BeforeValidator(_number)]
Real = Annotated[float, Field(ge=0, le=1e6, allow_inf_nan=False), BeforeValidator(_number)]
Word = BeforeValidator(_word)
Listed = BeforeValidator(_as_list)
Distinct = AfterValidator(_distinct)
Sorted = AfterValidator(sorted)
Gammas = Annotated[list[Real], Field(max_length=1000), Listed, Distinct, Sorted]
Size = Annotated[Whole, Field(ge=2, le=10_000_000)]
Topology = Annotated[Literal["complete", "star", "ring", "one_way_ring"], Word]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", validate_default=True)


class Distribution(Section):
    """A symmetric distribution from ``low`` to ``high``."""

    distribution: Annotated[Literal["uniform", "triangular"], Word] = "uniform"
    low: Real
    high: Real

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if not 1e-6 <= self.low <= self.high:
            raise ValueError("low should be at least 1e-6, and at most high")
        return self

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2


class Households(Section):
    n: Whole = Field(default=10, ge=2, le=20)
    a: Distribution = Distribution(low=8, high=12)
    b: Distribution = Distribution(low=0.75, high=1.25)
    cost: Real = 2


class Uncertainty(Section):
    n: Whole = Field(default=24, ge=2, le=60)
    clique_size: Whole = Field(default=12, ge=2)
    gamma: Real = 0.05

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.clique_size > self.n:
            raise ValueError("clique_size should be at most n")
        return self


class Pricing(Section):
    gammas: Gammas = [step / 100 for step in range(21)]


class Targeting(Section):
    gamma: Real = 0.05
    price: Annotated[Literal["text", "caption"] | float, BeforeValidator(_price)] = "text"
    solver: Annotated[Literal["exhaustive", "scip", "gurobi"], Word] = "exhaustive"


class Selection(Section):
    training_draws: Whole = Field(default=5000, ge=1, le=100_000)


class Crosscheck(Section):
    problems: Whole = Field(default=100, ge=0, le=100_000)
    solver: Annotated[Literal["scip", "gurobi"], Word] = "scip"


class Verdicts(Section):
    reproduced: Real = Field(default=0.1, le=1)
    close: Real = Field(default=0.25, le=1)
    trend: Real = Field(default=0.01, le=1)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.reproduced > self.close:
            raise ValueError("reproduced should be at most close")
        return self


class Sweep(Section):
    gammas: Gammas = [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.1, 0.15, 0.2, 0.3, 0.5]


class Theorems(Section):
    markets: Whole = Field(default=300, ge=1, le=1_000_000)


class Scaling(Section):
    sizes: Annotated[list[Size], Listed, Distinct, Sorted] = [10, 100, 1000, 10_000]
    gammas: Gammas = [0.02, 0.05, 0.1, 0.2, 0.3]
    neighbours: Whole = Field(default=10, ge=1, le=1000)
    share: Real = Field(default=0.3, le=1)
    households: Whole = Field(default=3000, ge=1, le=100_000_000)


class Execution(Section):
    jobs: Whole = Field(default=1, ge=1, le=1000)


class Config(Section):
    seed: Whole = Field(default=0, ge=0, lt=2**64)
    iterations: Whole = Field(default=10_000, ge=2, le=100_000_000)
    households: Households = Households()
    topologies: Annotated[list[Topology], Listed, Distinct] = ["complete", "star", "ring"]
    uncertainty: Uncertainty = Uncertainty()
    pricing: Pricing = Pricing()
    targeting: Targeting = Targeting()
    selection: Selection = Selection()
    crosscheck: Crosscheck = Crosscheck()
    verdicts: Verdicts = Verdicts()
    sweep: Sweep = Sweep()
    theorems: Theorems = Theorems()
    scaling: Scaling = Scaling()
    execution: Execution = Execution()
