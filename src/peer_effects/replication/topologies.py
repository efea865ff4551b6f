"""How the figures and the report name and colour each network."""

NAMES = {
    "complete": "Fully connected",
    "star": "Star",
    "ring": "Ring",
    "one_way_ring": "One-way ring",
}
COLOURS = {"complete": "#0072B2", "star": "#D55E00", "ring": "#009E73", "one_way_ring": "#882255"}
