"""Fig. 2: the networks."""
