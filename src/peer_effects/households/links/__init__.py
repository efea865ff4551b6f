"""Links between homes, from an edge list, a matrix or a graph."""
