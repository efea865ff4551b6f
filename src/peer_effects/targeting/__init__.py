"""Whom to expose to the peer effect: problem (18), its exact solvers, and quick rules for it.

Start with `plain`, which states the problem. `exhaustive`, `miqcp`, `dominance` and `certified`
solve it. `heuristic`, `classifier`, `first_order`, `greedy` and `centrality` are the quick rules.
"""
