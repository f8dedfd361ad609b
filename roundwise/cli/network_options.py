"""The flags for an imperfect network."""

from typing import Annotated

import attrs

from roundwise.cli.groups import panel

_option = panel("An imperfect network")


@attrs.frozen
class NetworkOptions:
    delay: Annotated[
        str | None, _option("MODEL", "With --engine async: fixed:5, uniform:1,10 or exponential:5.")
    ] = None
    drop: Annotated[
        str | None, _option("P[@A:B]", "Lose each message with probability P, in rounds A to B.")
    ] = None
    crash: Annotated[
        list[str] | None, _option("NODE@ROUND", "Stop a node before that round; may be repeated.")
    ] = None
    crash_fraction: Annotated[
        str | None, _option("P[@A:B]", "Stop this share of the nodes, by default in rounds 1 to 3.")
    ] = None
    cut: Annotated[
        list[str] | None, _option("U,V@A:B", "Fail the link from U to V; may be repeated.")
    ] = None
