"""What home energy reports were measured to do, to set beside the model.

Allcott (2011), "Social norms and energy conservation", Journal of Public Economics 95, Fig. 8: the
change in use by decile of prior use. The values were read off the figure by software, to about
0.05. Their unit is percent of the mean use of all homes, not of the decile's own use.
"""

from typing import Any

import numpy as np
import pandas as pd

MEASURED = (-0.31, -0.55, -0.73, -1.13, -1.20, -1.83, -2.27, -3.48, -4.02, -6.33)
STANDARD_ERROR = (0.12, 0.14, 0.15, 0.17, 0.19, 0.19, 0.22, 0.27, 0.33, 0.52)
FLAT_PERCENT = 2
MEAN_SAVINGS = (0.014, 0.033)  # the least and the most among the study's trials


def curves(deciles: list[dict[str, Any]]) -> pd.DataFrame:
    """From a summary's deciles: the model, everyone saving 2 %, and the study, in its unit."""
    table = pd.DataFrame(deciles).set_index("decile")
    study = pd.DataFrame({"measured": MEASURED, "error": STANDARD_ERROR}, range(1, 11))
    return study.loc[table.index].assign(
        mean_use=table.mean_use,
        reports=table.reports,
        plan=table.change_percent_of_mean,
        model=table.change_percent_of_mean_if_all_targeted,
        flat=-FLAT_PERCENT * table.mean_use / np.average(table.mean_use, weights=table.homes),
    )


def misfit(table: pd.DataFrame, curve: str) -> float:
    """The root mean square distance from the measured curve."""
    return float(np.sqrt(((table[curve] - table.measured) ** 2).mean()))
