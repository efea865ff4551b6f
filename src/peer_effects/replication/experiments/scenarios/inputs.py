"""From the names in a scenario to its network, its laws and its rules."""

import difflib
import inspect
import re
import sys
import traceback
from collections.abc import Mapping
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from ....model.market import MOST_DENSE
from ....model.networks import Network, dense, normalise
from ....reading.links.matching import HINT
from ....reading.options import DECIMALS, Dialect
from ....reading.record import Record
from ....studies.rules import RULES, OwnRule
from ....studies.sampling import Law
from ...sampling import Interval
from .schema import INTERVALS


def network_from(settings: Mapping[str, Any], seed: int, record: Record) -> Network:
    """A NumPy array, unless the network is large."""
    W = _read(record, **settings) if "file" in settings else _generate(seed, **settings)
    if W.shape[0] < 2:
        raise ValueError("network: it needs at least two households")
    return dense(W) if W.shape[0] <= MOST_DENSE else W


def _read(
    record: Record,
    file: str,
    directed: bool = False,
    undirected: bool = False,
    weight: str | None = None,
    encoding: str | None = None,
    decimal: str = "",
) -> Network:
    from ....reading.links.alone import read_network  # it is slow to load

    if directed and undirected:
        raise ValueError("network: it cannot be both directed and undirected")
    dialect = Dialect(encoding, DECIMALS.get(decimal))
    return read_network(Path(file), directed, undirected, weight, dialect, record).W


def as_keys(advice: str) -> str:
    """The readers name the flags of `peer-effects target`, for which a scenario has keys."""
    advice = advice.replace(HINT, "")  # on homes outside the table, which a scenario has not
    advice = re.sub(r"--((?:un)?directed)\b", r"network.\1: true", advice)
    return (
        re.sub(r"--(weight|encoding|decimal)\b", r"network.\1:", advice)
        .replace(":.", ".")
        .replace("::", ":")
    )


def _generate(default_seed: int, /, generator: str, **arguments: Any) -> Network:
    import networkx as nx

    known = vars(nx.generators) | {"bipartite." + k: v for k, v in vars(nx.bipartite).items()}
    known = {k: v for k, v in known.items() if "generators" in getattr(v, "__module__", "")}
    function = _look_up(str(generator), known, "network.generator", "graph generator of networkx")
    parameters = inspect.signature(function).parameters
    names = {name.lower(): name for name in parameters if not name.startswith("backend")}
    arguments = {names.get(key, key): value for key, value in arguments.items()}
    if "seed" in names and arguments.get("seed") is None:
        arguments["seed"] = default_seed
    try:
        for name, value in arguments.items():  # networkx would take n: ten for three nodes
            if isinstance(value, str) and not isinstance(parameters[name].default, str):
                raise TypeError(f"{name} cannot be the text {value!r}")
        links = nx.to_scipy_sparse_array(function(**arguments), weight=None, format="lil")
    except Exception as error:
        takes = f"It takes {', '.join(names.values()) or 'no arguments'}"
        raise ValueError(f"network: {generator} failed: {error}. {takes}.") from None
    links.setdiag(0)
    return normalise(links > 0)


def law_from(key: str, settings: float | Mapping[str, Any]) -> Law | float:
    if not isinstance(settings, Mapping):
        return settings
    parameters = dict(settings)
    name = parameters.pop("distribution", "uniform")
    if name in INTERVALS and not parameters.keys() & {"loc", "scale"}:
        if parameters.keys() != {"low", "high"} or parameters["low"] > parameters["high"]:
            raise ValueError(f"{key}: {name} takes low and high, and low is at most high")
        return Interval(name, **parameters)
    from scipy import stats  # it is slow to load

    known = {k: v for k, v in vars(stats).items() if isinstance(v, stats.rv_continuous)}
    family = _look_up(name, known, key, "continuous distribution of scipy.stats")
    shapes = {shape.lower(): shape for shape in re.findall(r"\w+", family.shapes or "")}
    if not shapes.keys() <= parameters.keys() <= {*shapes, "loc", "scale"}:
        raise ValueError(f"{key}: {name} takes {', '.join([*shapes.values(), 'loc'])} and scale")
    with np.errstate(all="ignore"):
        return family(**{shapes.get(k, k): value for k, value in parameters.items()})


def rules_from(settings: Mapping[str, str], files: list[Path]) -> dict[str, OwnRule | str]:
    """Each is one of ours by name, or ``file.py:function``."""
    rules: dict[str, OwnRule | str] = {}
    modules: dict[str, ModuleType] = {}
    for name, rule in settings.items():
        file, _, function = rule.rpartition(":")
        if not file and rule.lower() not in RULES:
            raise ValueError(
                f"rules.{name}: should be FILE.py:FUNCTION, or one of {', '.join(RULES)}"
            )
        if file and file not in modules:
            modules[file] = _load(Path(file))
        if file and not callable(getattr(modules[file], function, None)):
            raise ValueError(f"rules.{name}: {file} has no function {function}")
        rules[name] = getattr(modules[file], function) if file else rule.lower()
    own = set(map(Path, modules))
    helpers = [path.name for path in set(files) - own if path.suffix == ".py"]
    if len({path.parent for path in own}) > 1 and len(set(helpers)) < len(helpers):
        twice = max(helpers, key=helpers.count)
        raise ValueError(
            f"rules: two folders have a {twice}, and Python loads only one. Rename one."
        )
    return rules


def where_raised(error: BaseException | None, files: list[Path]) -> str:
    """The last line of the user's code that an error passed through."""
    frames = traceback.extract_tb(error.__traceback__) if error else []
    own = [
        (f, frame.lineno) for frame in frames for f in files if f.absolute() == Path(frame.filename)
    ]
    return " ({}, line {})".format(*own[-1]) if own else ""


def _load(path: Path) -> ModuleType:
    if (
        not (spec := spec_from_file_location(f"rules_{path.stem}", path.absolute()))
        or not spec.loader
    ):
        raise ValueError(f"rules: {path} should be a Python file, whose name ends in .py")
    sys.path.insert(0, str(path.absolute().parent))  # for the modules beside it
    sys.dont_write_bytecode = True  # which could hide an edit made within the same second
    sys.modules[spec.name] = module = module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except (Exception, SystemExit) as error:
        raise ValueError(f"rules: {path} raised {type(error).__name__}: {error}") from error
    return module


def _look_up(name: str, known: Mapping[str, Any], key: str, kind: str) -> Any:
    by_name = {other.lower(): value for other, value in known.items()}
    if name.lower() not in by_name:
        guess = "".join(
            f"; did you mean {one}?" for one in difflib.get_close_matches(name, known, 1)
        )
        raise ValueError(f"{key}: {name} is no {kind}{guess}")
    return by_name[name.lower()]
