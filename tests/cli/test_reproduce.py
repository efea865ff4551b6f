import os

import pytest

from peer_effects.cli.workflow import reproduce


@pytest.mark.parametrize(
    ("arguments", "variable", "has_own_profile", "adds_cores"),
    [
        ([], None, False, True),
        (["--profile", "site"], None, False, False),
        ([], "site", False, False),
        ([], None, True, False),
    ],
)
def test_reproduce_leaves_the_cores_to_a_profile(
    arguments, variable, has_own_profile, adds_cores, monkeypatch, tmp_path
):
    commands = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "execv", lambda _, command: commands.append(command))
    monkeypatch.delenv("SNAKEMAKE_PROFILE", raising=False)
    if variable:
        monkeypatch.setenv("SNAKEMAKE_PROFILE", variable)
    if has_own_profile:
        (tmp_path / "profiles/default").mkdir(parents=True)
    reproduce(arguments)
    assert ("--cores" in commands[0]) == adds_cores
