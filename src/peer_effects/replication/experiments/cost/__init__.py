"""Fig. 4 at other costs, which shows where the paper's heuristic is well centred."""
