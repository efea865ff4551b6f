"""From config.yaml and command-line overrides to a checked `Config`."""

import difflib
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from ...files import InputError, unicode_encoding
from .schema import Config
from .settings import WHOLE, Flat, flatten, nest, value_of

CONFIG = Path("config.yaml")


class TextLoader(yaml.BaseLoader):
    """Leaves every value as text for the schema to read, and refuses a repeated key."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict:
        seen = set()
        for key, _ in node.value:
            if (name := str(key.value).lower()) in seen:
                raise yaml.MarkedYAMLError(None, None, f"{name} is set twice", key.start_mark)
            seen.add(name)
        return super().construct_mapping(node, deep)


def find_config(folder: Path, home: Path) -> Path:
    """The config.yaml of the run's folder, or else the one beside the Snakefile."""
    if (folder / CONFIG).exists():
        return folder / CONFIG
    for other in folder.iterdir():
        if re.fullmatch(r"config\.ya?ml(\.(ya?ml|txt))?", other.name.lower()):
            raise InputError(f"{other}: would be ignored. Rename it to {CONFIG}.")
    return home / CONFIG


def is_plain_yaml(path: Path) -> bool:
    """Whether Snakemake reads this file rightly. It takes only UTF-8, and 010 for eight."""
    try:
        text = path.read_text(encoding="utf-8")
        is_filled = bool(yaml.safe_load(text))
    except (FileNotFoundError, UnicodeError, yaml.YAMLError):
        return False
    return is_filled and not re.search(r"[\s,\[]0\d|\xa0", text)


def load_config(path: Path, overrides: Mapping[str, Any] | None = None) -> Config:
    return checked_config(read_settings(path), flatten(overrides or {}), path)


def checked_config(from_file: Flat, overridden: Flat, path: Path) -> Config:
    """The defaults, changed by the settings of the file at ``path``, and then by the overrides."""
    defaults = flatten(Config())
    given = from_file | overridden

    def complaint(key: str, cause: str) -> str:
        is_overridden = any(
            f"{other}.".startswith(f"{key}.") or key.startswith(f"{other}.") for other in overridden
        )
        return f"{'--config or --configfile' if is_overridden else path}: {key}: {cause}"

    if unknown := [complaint(k, _why_unknown(k, defaults)) for k in given if k not in defaults]:
        raise InputError("\n".join(unknown))
    try:
        return Config.model_validate(nest(defaults | given))
    except ValidationError as error:
        raise InputError("\n".join(complaint(*_explain(e)) for e in error.errors())) from None


def read_settings(path: Path) -> Flat:
    try:
        data = path.read_bytes()
        try:
            text = data.decode(unicode_encoding(data))
        except UnicodeError:  # a code page, which can touch only comments and the names of files
            text = data.decode("cp1252", errors="replace")
        settings = yaml.load(text.expandtabs(2).replace("\xa0", " ").rstrip("\x1a"), TextLoader)
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{path}: line {line}: {error.problem}") from None
    except yaml.YAMLError:
        raise InputError(f"{path}: not a YAML text file") from None
    if settings and not isinstance(settings, dict):
        raise InputError(f"{path}: should hold lines of the form 'key: value'")
    try:
        return flatten(settings or {})
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def settings_under(config: Config, keys: Sequence[str]) -> Flat:
    """The settings that these keys or sections cover."""
    settings, prefixes = flatten(config), tuple(f"{key}." for key in keys)
    scenarios = {key: value_of(settings, key) for key in keys if key.startswith(f"{WHOLE}.")}
    return {k: v for k, v in settings.items() if f"{k}.".startswith(prefixes)} | scenarios


def changed_settings(config: Config) -> Flat:
    """The settings that differ from the defaults and can change a result."""
    defaults = flatten(Config())
    changed = {key: value for key, value in flatten(config).items() if value != defaults[key]}
    return {key: value for key, value in changed.items() if not key.startswith("execution.")}


def with_defaults(settings: Flat) -> Config:
    return Config.model_validate(nest(flatten(Config()) | settings))


def _why_unknown(key: str, known: Flat) -> str:
    if children := [other for other in known if other.startswith(f"{key}.")]:
        return f"should be a section that sets some of {', '.join(children)}"
    if parents := [other for other in known if key.startswith(f"{other}.")]:
        return f"{parents[0]} takes a value, not a section"
    same_name = [other for other in known if other.endswith(f".{key}")]
    guesses = same_name or difflib.get_close_matches(key, known, n=1)
    advice = f"; did you mean {' or '.join(guesses)}?" if guesses else ""
    if guesses and "." in guesses[0]:  # Snakemake refuses a dotted key after --config
        section, nested = next(iter(nest({guesses[0]: "VALUE"}).items()))
        value = yaml.safe_dump(nested, default_flow_style=True).strip()
        advice += f" After --config, write it as '{section}={value}'."
    return f"unknown key{advice}"


def _explain(error: Any) -> tuple[str, str]:
    key = ".".join(part for part in error["loc"] if isinstance(part, str) and part != "[key]")
    cause = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
    if error["type"] == "extra_forbidden":
        return key, "unknown key"
    return key, f"{cause} (got {error['input']!r})"
