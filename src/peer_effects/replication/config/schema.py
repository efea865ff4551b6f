"""Every setting: the shared ones, and each experiment's. A key left out takes its default."""

from typing import Any

from pydantic import create_model

from ..experiments import of_each
from .shared import Shared

_SECTIONS: dict[str, Any] = {
    key: section if isinstance(section, tuple) else (section, section())  # or its type and default
    for settings in of_each("settings")
    for key, section in getattr(settings, "SECTIONS", {}).items()
}
_Experiments = create_model("Experiments", **_SECTIONS)


class Config(_Experiments, Shared):  # type: ignore[misc, valid-type]
    pass
