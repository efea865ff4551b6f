import os

import pytest
from filelock import FileLock
from project import QUICK, Project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """One finished quick run, in a path with a space, that parallel workers share. Read only."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with FileLock(base / "built.lock"):
        if not (base / "built project").exists():
            # A first run must need neither Snakemake's hooks nor a short temporary folder.
            (scratch := base / ("long" * 30)).mkdir()
            project = Project.fresh(base / "built project")
            project.run(*QUICK, "--no-hooks", env={"TMPDIR": str(scratch)})
    return Project(base / "built project")


@pytest.fixture
def project(built, tmp_path):
    """A copy of the finished run that a test may change."""
    return built.copy(tmp_path / "my project")


@pytest.fixture
def fresh(built, tmp_path):
    """A copy that has no results."""
    project = Project.fresh(tmp_path / "my project")
    built.share_compiled_code(project / "src/peer_effects")
    return project
