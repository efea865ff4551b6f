"""Stage 2: from rows of cells to a table, with named columns of text, numbers or dates."""
