"""Figs. 3 and 4 on other networks, households and rules. See docs/scenarios.md."""
