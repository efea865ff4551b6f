import re
import runpy
import subprocess
import tomllib
from importlib import metadata

import pytest
import yaml
from oracles import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
CONDA = yaml.safe_load((ROOT / "envs/environment.yaml").read_bytes())["dependencies"]
CONDA_PINS = {pin.name: pin.specifier for pin in map(Requirement, CONDA[-1]["pip"])}
CONDA_PYTHON = {"python_version": "3.12", "python_full_version": CONDA[0].removeprefix("python=")}

LOCKS = "build.lock", "requirements.lock", "dev.lock"
EXTRAS = PROJECT["optional-dependencies"]


def applies(requirement, **setting):
    return not requirement.marker or requirement.marker.evaluate(CONDA_PYTHON | setting)


def pins_in(*locks):
    lines = [line for lock in locks for line in (ROOT / "envs" / lock).read_text().splitlines()]
    return [Requirement(line.rstrip(" \\")) for line in lines if line[0].isalpha()]


def locked(*locks):
    return {
        pin.name: pin.specifier
        for pin in pins_in(*locks)
        if applies(pin, sys_platform="linux") or applies(pin, sys_platform="darwin")
    }


def test_conda_pins_every_package_to_the_version_in_the_lock():
    assert all(re.fullmatch(r"\w+=\d+\.\d+\.\d+", package) for package in CONDA[:-1])
    assert CONDA_PINS.items() <= locked("requirements.lock").items()
    wanted = list(PROJECT["dependencies"])
    for package in metadata.distributions():
        if canonicalize_name(package.name) in CONDA_PINS:
            wanted += package.requires or []
    needed = {canonicalize_name(r.name) for r in map(Requirement, wanted) if applies(r, extra="")}
    assert needed - set(CONDA_PINS) == set()


def test_the_locks_satisfy_pyproject():
    pipeline = PROJECT["dependencies"] + EXTRAS["slurm"] + EXTRAS["spss"]
    for wanted, pins in (pipeline, locked("requirements.lock")), (EXTRAS["dev"], locked(*LOCKS)):
        for requirement in map(Requirement, wanted):
            assert str(pins[requirement.name]).removeprefix("==") in requirement.specifier
        assert "gurobipy" not in pins


def test_no_lock_replaces_a_package_of_another():
    build, pipeline, dev = map(locked, LOCKS)
    assert dev.keys().isdisjoint(build | pipeline)
    assert build | pipeline == pipeline | build
    assert {"mypy", "playwright", "pytest", "ruff", "sympy"} <= dev.keys()


def test_only_the_tests_import_the_developer_tools():
    tools, owners = locked("dev.lock"), metadata.packages_distributions()
    modules = [name for name in owners if canonicalize_name(owners[name][0]) in tools]
    assert "sympy" in modules
    imports = re.compile(rf"\b(?:import|from) ({'|'.join(map(re.escape, modules))})\b")
    for folder in "src", "scripts", "workflow", "benchmarks", "notebooks":
        for path in (ROOT / folder).rglob("*"):
            if path.suffix in {".py", ".smk", ".ipynb"}:
                assert not imports.findall(path.read_text(encoding="utf-8")), path


def test_run_knows_each_tool_that_ci_and_the_docs_call():
    pages = [ROOT / ".ci/run", ROOT / "README.md", *ROOT.glob("docs/*.md")]
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    called = set(re.findall(r"\./run (?:python -m )?([\w-]+)", text))
    names = locked("dev.lock")
    tools = [tool for tool in metadata.distributions() if canonicalize_name(tool.name) in names]
    commands = {file.name for tool in tools for file in tool.files if file.parent.name == "bin"}
    assert {"pytest", "ruff"} <= called & commands
    assert called & commands <= runpy.run_path(str(ROOT / "run"))["DEV_COMMANDS"]


def dry_run(*arguments):
    command = ["uv", "pip", "install", "--dry-run", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.mark.slow
@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14"])
@pytest.mark.parametrize("system", ["x86_64-manylinux_2_28", "aarch64-apple-darwin"])
def test_the_locks_are_complete_and_have_wheels(tmp_path, monkeypatch, python, system):
    monkeypatch.setenv("MACOSX_DEPLOYMENT_TARGET", "15.0")
    from_source = ["connection-pool", "immutables"] if python == "3.14" else ["connection-pool"]
    options = ["--target", tmp_path, "--python-version", python, "--python-platform", system]
    options += ["--require-hashes", "--only-binary=:all:", f"--no-binary={','.join(from_source)}"]
    done = dry_run(*options, *(f"--requirements=envs/{lock}" for lock in LOCKS))
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_the_floors_install_together(tmp_path):
    """Without the Slurm plugin, which itself asks for a newer NumPy."""
    wanted = PROJECT["dependencies"] + EXTRAS["spss"] + EXTRAS["gurobi"]
    floors = [requirement.replace(">=", "==") for requirement in wanted]
    done = dry_run("--target", tmp_path, "--python-version", "3.11", *floors)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", [*LOCKS, "uv.lock.txt", "gurobi.lock"])
def test_locks_pin_hashes_and_name_no_host(name):
    entries = (ROOT / "envs" / name).read_text().replace("\\\n", "").splitlines()
    assert entries
    assert all(re.match(r"[\w-]+==\S+ .*--hash=sha256:", e) and "://" not in e for e in entries)
