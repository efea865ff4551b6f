"""Figs. 3 and 4 again: at other γ, under other readings, and with other draws."""
