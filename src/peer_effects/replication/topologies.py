"""How the figures and the report name and colour each network."""

from itertools import cycle

from ..model.topologies import BUILT_IN

NAMES = {name: topology.label for name, topology in BUILT_IN.items()}
COLOURS = dict(zip(BUILT_IN, cycle(["#0072B2", "#D55E00", "#009E73", "#882255", "#E69F00"])))


def network(name: str) -> str:
    """As it is called within a sentence."""
    return BUILT_IN[name].noun or NAMES[name].lower()
