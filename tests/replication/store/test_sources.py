import re
import shutil

import pytest
from oracles import ROOT

from peer_effects.replication.experiments import EXPERIMENTS
from peer_effects.replication.store import sources
from peer_effects.replication.store.sources import Sources

SCRIPTS = [path.stem for path in ROOT.glob("scripts/*.py")]
REPEATS_OTHERS = {"simulate_long_run", "compare_seeds"}
# These judge, or draw, the claims of Figs. 3 and 4 from moments that are already simulated.
JUDGES_OTHERS = {"summarise_sweep", "summarise_readings", "summarise_convergence"}


def simulations_of(experiment):
    rules = (ROOT / f"workflow/rules/{experiment}.smk").read_text(encoding="utf-8")
    scripts = set(re.findall(r'script\(\s*"(\w+)"', rules)) - REPEATS_OTHERS - JUDGES_OTHERS
    return {name for name in scripts if not name.startswith("plot_")}


def hashes():
    look = Sources(ROOT, {})
    return {name: look.hash_of(name) for name in SCRIPTS}


@pytest.fixture
def rerun_by_editing(tmp_path, monkeypatch):
    """The scripts whose hash changes with these files, in a copy of the library."""
    library = tmp_path / "peer_effects"
    shutil.copytree(sources.LIBRARY, library, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(sources, "LIBRARY", library)

    def edit(pattern):
        before = hashes()
        for path in library.glob(pattern):
            path.write_bytes(path.read_bytes() + b"# changed\n")
        return {name for name, now in hashes().items() if now != before[name]}

    return edit


def test_editing_an_experiment_reruns_no_others_simulation(rerun_by_editing):
    simulations = {name: simulations_of(name) for name in ["sampling", *EXPERIMENTS]}
    assert all(simulations.values())
    for experiment in EXPERIMENTS:
        rerun = rerun_by_editing(f"replication/experiments/{experiment}/*.py")
        touched = {name for name, scripts in simulations.items() if scripts & rerun}
        # Fig. 2's table only lists the model's networks.
        assert touched == {experiment} - {"topologies"}
        assert "write_report" in rerun


def test_the_logic_of_the_shared_settings_counts_for_every_script(rerun_by_editing):
    assert rerun_by_editing("replication/config/shared.py") == set(SCRIPTS)


@pytest.mark.parametrize(
    ("edited", "counts"),
    [
        ("helper.py", True),
        ("deeper.py", True),
        ("tools/__init__.py", True),
        ("tools/first.py", True),
        ("tools/second.py", True),
        ("loose/third.py", True),
        ("tools/unused.py", False),
        ("unused.py", False),
    ],
)
def test_a_module_or_package_beside_a_script_counts_as_its_code(tmp_path, edited, counts):
    files = {
        "mine.py": "import helper, loose.third\ndef mine():\n    from tools import first",
        "helper.py": "from deeper import x",
        "tools/first.py": "from .second import y",
    }
    empty = "deeper unused tools/__init__ tools/second tools/unused loose/third"
    for name, text in (files | {f"{name}.py": "" for name in empty.split()}).items():
        (path := tmp_path / "scripts" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    before = Sources(tmp_path, {}).hash_of("mine")
    (path := tmp_path / "scripts" / edited).write_text(path.read_text() + "\n# changed")
    look = Sources(tmp_path, {})
    assert (look.hash_of("mine") != before) == counts
    assert (path in look.with_modules_beside(tmp_path / "scripts/mine.py")) == counts


def test_only_the_versions_of_the_packages_that_a_script_imports_count():
    old, new = Sources(ROOT, {"scikit-learn": "1"}), Sources(ROOT, {"scikit-learn": "2"})
    assert old.hash_of("simulate_selection") != new.hash_of("simulate_selection")
    assert old.hash_of("simulate_pricing") == new.hash_of("simulate_pricing")
