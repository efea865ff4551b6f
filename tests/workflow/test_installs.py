"""An installed copy, in the hands of someone whose machine is full of their own settings."""

import os
import shutil

import pytest
from installed import Install, call
from project import QUICK

pytestmark = pytest.mark.slow

MATPLOTLIBRC = """
text.usetex: True
font.size: 16
axes.labelsize: 16
savefig.bbox: tight
figure.dpi: 30
backend: pdf
"""


def personal_settings(home):
    """The variables of a user who has a matplotlibrc, another backend and an IPython profile."""
    profile = ".ipython/profile_default"
    files = {
        ".config/matplotlib/matplotlibrc": MATPLOTLIBRC,
        "named/matplotlibrc": MATPLOTLIBRC,
        f"{profile}/ipython_kernel_config.py": "c.InlineBackend.figure_formats = ['svg']",
        f"{profile}/startup/00.py": "import numpy; numpy.set_printoptions(precision=1); print = 0",
    }
    for name, text in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
    return {
        "HOME": str(home),
        "XDG_CONFIG_HOME": str(home / ".config"),
        "IPYTHONDIR": str(home / ".ipython"),
        "MATPLOTLIBRC": str(home / "named/matplotlibrc"),
        "MPLBACKEND": "Agg",
    }


def test_a_matplotlibrc_in_the_home_folder_changes_no_figure(project, built, tmp_path):
    """One in the working folder would hide it, so it needs a run of its own."""
    figure = "figures/fig3_pricing.png"
    project.run(figure, *QUICK, "--force", env=personal_settings(tmp_path / "home"))
    assert (project / figure).read_bytes() == (built / figure).read_bytes()


def test_an_install_reproduces_the_clone_under_other_cores_jobs_and_habits(built, fresh, tmp_path):
    """From a wheel and from a git URL, which must put the same files in place."""
    install, work = Install(tmp_path / "an environment"), tmp_path / "empty folder"
    work.mkdir()
    git = "git", "-C", fresh.folder, "-c", "user.name=test", "-c", "user.email=test@localhost"
    for step in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]:
        call(*git, *step)
    install.add(f"git+{fresh.folder.as_uri()}")
    from_git, package = install.files(), install.packages / "peer_effects"
    shutil.rmtree(package)
    install.add_wheel_of(fresh)
    assert install.files() == from_git
    assert package / "_workflow/figures/reference/claims.csv" in from_git
    built.share_compiled_code(package)
    fresh.folder.rename(tmp_path / "out of reach")

    variables = os.environ | personal_settings(tmp_path / "home") | {"PYTHONPATH": ""}

    def peer_effects(*arguments):
        return call(install.command, *arguments, cwd=work, env=variables)

    planned = peer_effects("reproduce", "--dry-run")
    assert "write_report" in planned.stdout
    assert "_workflow/profiles/default" in planned.stderr
    peer_effects("init")
    (work / "matplotlibrc").write_text(MATPLOTLIBRC)
    split = "--cores", "1", "--config", "execution={jobs: 3}"  # the clone had two cores and one job
    peer_effects("reproduce", "--no-hooks", *QUICK, *split)  # which a first run must not need
    assert len(list((work / "results/blocks/pricing").iterdir())) == 3
    assert {path.name: path.read_bytes() for path in work.glob("results/*.csv")} == built.tables()
    for path in [*built.folder.glob("figures/*.*"), *built.folder.glob("results/notebooks/*")]:
        assert (work / path.relative_to(built.folder)).read_bytes() == path.read_bytes(), path
    (work / "results/summary.txt").unlink()
    assert "Report: " in peer_effects("reproduce", *QUICK, *split).stderr

    inputs = "example/homes.csv --usage kwh_per_day --network example/next_door.csv --price 0.15"
    peer_effects("target", *inputs.split(), "--reports", 9, "--report", "plan.html")
    assert "Gain against budget" in (work / "plan.html").read_text(encoding="utf-8")
