"""Stage 3: from an edge list, a matrix or a graph to who is compared with whom."""
