"""Which Python runs the jobs, and which packages it has. See docs/pipeline.md."""

import os
import runpy
import shlex
import site
import sys
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from .store.sources import LIBRARY

# Variables of the user's shell that could change or break what a job makes.
IGNORED = ["MPLBACKEND", "MATPLOTLIBRC", "PYTHONOPTIMIZE", "PYTHONSAFEPATH", "PYTHONWARNINGS"]
Versions = dict[str, str]  # by package


class Environment(NamedTuple):
    python: list[str]  # the command that starts it
    versions: Versions
    prefix: str = ""  # its sys.prefix, if that is known
    is_built: bool = True


def environment_for_jobs(home: Path, use_conda: bool) -> Environment:
    """Conda's if asked for, else this interpreter if it has all we need, else that of ./run."""
    if use_conda:
        conda = yaml.safe_load((home / "envs/environment.yaml").read_bytes())
        return Environment(["python"], _pinned(conda["dependencies"][-1]["pip"]))
    installed = installed_versions()
    is_clone = (home / "run").exists()
    if not is_clone or _has_dependencies(installed, home / "pyproject.toml"):
        return Environment([sys.executable], installed, sys.prefix)
    return _locked_environment(home / "run")


def installed_versions(folders: Iterable[str] | None = None) -> Versions:
    """In these folders, or else for this interpreter as a job has it, without any PYTHONPATH."""
    if folders is None:
        added = os.environ.get("PYTHONPATH", "").split(os.pathsep)
        ours = [*site.getsitepackages(), str(LIBRARY.parent)]
        foreign = set(map(os.path.realpath, added)) - set(map(os.path.realpath, ours))
        folders = [path for path in sys.path if os.path.realpath(path) not in foreign]
    versions: Versions = {}
    for folder in folders:  # by the names alone, since parsing each package's metadata is slow
        for found in Path(folder).glob("*-*.*-info"):
            name, version, *_ = found.stem.split("-")
            versions.setdefault(canonicalize_name(name), version)
    return versions


def launcher(jobs: Environment, use_conda: bool) -> str:
    """The shell command that starts a job's Python, with our library and none of the user's."""
    prepare, path = "", LIBRARY.parent
    variables = [f"-u {name}" for name in IGNORED] + ["PEER_EFFECTS_RUN=$PPID"]
    if use_conda:
        variables.append("PYTHONNOUSERSITE=1")
    if use_conda and (LIBRARY / "_workflow").is_dir():  # installed, among another Python's packages
        path = Path(".snakemake/library").absolute()
        link = shlex.join(["ln", "-sfn", str(LIBRARY), str(path / LIBRARY.name)])
        prepare = f"mkdir -p {shlex.quote(str(path))}; {link}; "
    words = shlex.join([f"PYTHONPATH={path}", *jobs.python])
    return f"{prepare}exec env {' '.join(variables)} {words}"


def _has_dependencies(installed: Versions, pyproject: Path) -> bool:
    project = tomllib.loads(pyproject.read_text(encoding="utf-8"))["project"]
    return all(
        wanted.name in installed and wanted.specifier.contains(installed[wanted.name], True)
        for wanted in map(Requirement, project["dependencies"])
    )


def _locked_environment(script: Path) -> Environment:
    run = runpy.run_path(str(script))
    python, prefix = [sys.executable, str(script.absolute()), "python"], run["ENV"]
    if run["is_ready"]():
        folders = map(str, prefix.glob("lib/*/site-packages"))
        return Environment(python, installed_versions(folders), str(prefix))
    lines = run["LOCK"].read_text(encoding="utf-8").splitlines()
    pins = [line.rstrip(" \\") for line in lines if not line.startswith(" ")]
    return Environment(python, _pinned(pins), str(prefix), is_built=False)


def _pinned(pins: Iterable[str]) -> Versions:
    return {
        pin.name: str(pin.specifier).removeprefix("==")
        for pin in map(Requirement, pins)
        if not pin.marker or pin.marker.evaluate()
    }
