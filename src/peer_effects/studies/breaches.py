"""What to say where many draws break Assumption 1. The Snakefile says it too."""

NOTABLE = 1  # percent of the draws


def breach_warning(percent: float) -> str:
    """Empty unless the share is notable."""
    if not percent > NOTABLE:
        return ""
    return (
        f"Up to {percent:.3g} % of the draws break Assumption 1, which needs a > price and b > γ. "
        "Use can be negative in them."
    )
