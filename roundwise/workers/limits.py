"""What a task may use, and the error of one that was stopped."""

from typing import Any

import attrs

from actors.errors import InputError, RoundwiseError


@attrs.frozen
class ResourceLimits:
    """What one step of a task may use. None is no limit."""

    seconds: float | None = None
    """Of processor time, so that a busy machine fails nobody."""
    megabytes: int | None = None
    """On top of what the process starts with."""

    def __attrs_post_init__(self) -> None:
        for name, value in ("time", self.seconds), ("memory", self.megabytes):
            if value is not None and not (isinstance(value, int | float) and 0 < value < 1e8):
                raise InputError(f"The {name} limit must be a positive number, not {value!r}.")

    @property
    def wall_seconds(self) -> float | None:
        """The limit by the clock, for a task that sleeps."""
        return self.seconds and min(3 * self.seconds + 1, 1e6)


class Stopped(RoundwiseError):
    """A process ended before its task did."""

    limits: ResourceLimits | None = None
    """Those of the step that it was in; None if it never came to the first."""

    def __init__(self, reason: str, text: str) -> None:
        super().__init__(text)
        self.reason = reason
        """``time``, ``memory`` or ``crash``."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Stopped, (self.reason, str(self))


def timed_out(limits: ResourceLimits, where: str = "") -> Stopped:
    text = f"The behaviour was still running at the time limit of {limits.seconds:g} s."
    return Stopped("time", text + where)
