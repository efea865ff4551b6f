import warnings

import pytest

import peer_effects as pe
from peer_effects.households.doubts import HouseholdsWarning


@pytest.fixture(autouse=True)
def doubts_are_read_from_the_result():
    warnings.simplefilter("ignore", HouseholdsWarning)


@pytest.fixture
def save(tmp_path):
    def save(content, name="homes.csv"):
        (path := tmp_path / name).write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return path

    return save


@pytest.fixture
def read(save):
    """Load homes from a file's contents. Unless told otherwise, they are grouped by area."""

    def read(content, name="homes.csv", **options):
        if not options.keys() & {"similar", "coordinates", "network"}:
            options.setdefault("group", "area")
        return pe.load_households(save(content, name), price=0.2, **options)

    return read
