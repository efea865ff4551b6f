"""An executable check of each theorem, with a small example wherever one fails."""
