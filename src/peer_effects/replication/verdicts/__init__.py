"""The claims that the paper makes of its figures, and the rule that judges them."""
