"""Draws come in blocks. The Snakefile counts them too, so this module imports nothing."""

DRAWS_IN_BLOCK = 500


def block_count(items: int, size: int = DRAWS_IN_BLOCK) -> int:
    return (items + size - 1) // size
