import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from project import QUICK, Project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """One finished quick run, in a path with a space, that parallel workers share. Read only.

    Several calls of pytest share it too, if PEER_EFFECTS_TEST_RUN names a folder for it.
    """
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    base = Path(os.environ.get("PEER_EFFECTS_TEST_RUN", base))
    folder = base / "built project"
    with FileLock(base / "built.lock"):
        if not (folder / "console.txt").exists():
            shutil.rmtree(folder, ignore_errors=True)
            (scratch := base / ("long" * 30)).mkdir(exist_ok=True)  # too long for a socket
            output = Project.fresh(folder).run(*QUICK, env={"TMPDIR": str(scratch)})
            (folder / "console.txt").write_text(output, encoding="utf-8")
    return Project(folder)


@pytest.fixture
def project(built, tmp_path):
    """A copy of the finished run that a test may change."""
    return built.copy(tmp_path / "my project")


@pytest.fixture
def fresh(built, tmp_path):
    """A copy that has no results."""
    project = Project.fresh(tmp_path / "my clone")
    built.share_compiled_code(project / "src/peer_effects")
    return project
