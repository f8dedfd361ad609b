"""The values of the options ``weights`` and ``oriented``."""

from enum import Enum
from typing import Final, TypeAlias


class IfPresent(Enum):
    IF_PRESENT = "if present"


IF_PRESENT: Final = IfPresent.IF_PRESENT
"""For ``weights=`` and ``oriented=``: take them if the source has them, and else leave None."""

WeightsOption: TypeAlias = str | int | IfPresent | None
OrientedOption: TypeAlias = bool | IfPresent
