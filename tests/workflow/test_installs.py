"""The package as pip installs it. Its dependencies are borrowed from the tests' environment."""

import os
import shutil
import subprocess
import sys
import sysconfig

from project import QUICK


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr[-4000:]
    return done


def installed(packages):
    files = (packages / "peer_effects").rglob("*.*")
    return {path: path.read_bytes() for path in files if "__pycache__" not in path.parts}


def test_an_install_reproduces_the_clone_on_other_cores_and_jobs(built, fresh, tmp_path):
    """From a wheel and from a git URL, which must put the same files in place."""
    home, work = tmp_path / "an environment", tmp_path / "empty folder"
    work.mkdir()
    call(sys.executable, "-m", "venv", home)
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    pip = home / "bin/python", "-m", "pip"
    alone = "--no-deps", "--no-build-isolation", "--no-index"
    git = "git", "-C", fresh.folder, "-c", "user.name=test", "-c", "user.email=test@localhost"
    for step in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]:
        call(*git, *step)
    call(*pip, "install", *alone, "--ignore-installed", f"git+{fresh.folder.as_uri()}")
    from_git = installed(packages)
    shutil.rmtree(packages / "peer_effects")
    call(*pip, "wheel", *alone, "--wheel-dir", tmp_path, fresh.folder)
    call(*pip, "install", *alone, "--ignore-installed", *tmp_path.glob("*.whl"))
    assert installed(packages) == from_git
    assert packages / "peer_effects/_workflow/figures/reference/claims.csv" in from_git
    built.share_compiled_code(packages / "peer_effects")
    fresh.folder.rename(tmp_path / "out of reach")

    command, place = (
        home / "bin/peer-effects",
        {"cwd": work, "env": os.environ | {"PYTHONPATH": ""}},
    )
    planned = call(command, "reproduce", "--dry-run", **place)
    assert "write_report" in planned.stdout
    assert "_workflow/profiles/default" in planned.stderr
    call(command, "init", **place)
    split = "--cores", "1", "--config", "execution={jobs: 3}"  # the clone had two cores and one job
    assert "Report: " in call(command, "reproduce", *QUICK, *split, **place).stderr
    assert len(list((work / "results/blocks/pricing").iterdir())) == 3
    assert {path.name: path.read_bytes() for path in work.glob("results/*.csv")} == built.tables()
    for figure in (built / "figures").glob("*.*"):
        assert (work / "figures" / figure.name).read_bytes() == figure.read_bytes()
    inputs = "example/homes.csv --usage kwh_per_day --network example/next_door.csv --price 0.15"
    call(command, "target", *inputs.split(), "--reports", 9, "--report", "plan.html", **place)
    assert "Gain against budget" in (work / "plan.html").read_text(encoding="utf-8")
