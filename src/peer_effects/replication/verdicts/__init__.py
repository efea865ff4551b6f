"""How claims are judged and summed up, and how a run is compared with the reference."""
