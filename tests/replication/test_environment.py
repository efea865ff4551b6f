"""The command that starts a job's Python."""

import json
import os
import subprocess
import sys

import pytest

from peer_effects.replication import environment
from peer_effects.replication.environment import Environment, launcher

SHOW = "import json, os; print(json.dumps(dict(os.environ)))"


def variables_of_a_job(use_conda, **users):
    command = launcher(Environment([sys.executable], {}), use_conda)
    shell = ["bash", "-c", f'{command} -c "{SHOW}"']
    return json.loads(subprocess.check_output(shell, env={"PATH": os.defpath} | users))


@pytest.mark.parametrize("use_conda", [False, True])
def test_a_job_gets_our_library_and_none_of_the_users_settings(use_conda):
    users = {"MPLBACKEND": "Agg", "MATPLOTLIBRC": "mine", "PYTHONOPTIMIZE": "2"}
    variables = variables_of_a_job(use_conda, PYTHONPATH="mine", KEPT="yes", **users)
    assert variables.keys().isdisjoint(users)
    assert (variables["PYTHONPATH"], variables["KEPT"]) == (str(environment.LIBRARY.parent), "yes")
    assert variables["PEER_EFFECTS_RUN"] == str(os.getpid())
    assert ("PYTHONNOUSERSITE" in variables) == use_conda


def test_under_conda_an_installed_library_comes_without_its_neighbours(tmp_path, monkeypatch):
    packages = tmp_path / "site packages"
    for folder in "peer_effects/_workflow", "numpy":
        (packages / folder).mkdir(parents=True)
    monkeypatch.setattr(environment, "LIBRARY", packages / "peer_effects")
    monkeypatch.chdir(tmp_path)
    for _ in range(2):  # the second job finds the link in place
        (found,) = (tmp_path / variables_of_a_job(use_conda=True)["PYTHONPATH"]).iterdir()
        assert found.samefile(packages / "peer_effects")
    assert [path.name for path in found.iterdir()] == ["_workflow"]
