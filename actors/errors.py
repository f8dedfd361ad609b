"""Everything Roundwise raises or warns about."""

import difflib
import sys
import warnings
from collections.abc import Hashable, Iterable

_NOT_THE_CALLER = ("actors", "algorithms", "roundwise", "contextlib")


class RoundwiseError(Exception):
    """The base of all our errors. The text names the cause and the remedy."""

    exit_code = 1


class InputError(RoundwiseError, ValueError):
    """A bad call or a bad file. Nothing was run."""

    exit_code = 2


class ModelError(RoundwiseError):
    """A node broke a rule of the model, or failed."""

    node: Hashable = None
    """The label of the failing node with the lowest ID."""
    round: int = 0
    """The round that it was working on, counted from 1."""
    others: int = 0
    """How many more nodes failed in that round."""
    phase: str = ""
    _returned_from: object = None
    """A subroutine whose mistake showed only once it had returned, and so is in no traceback."""


class NotGiven(ModelError):
    """A node read something that the run does not give. It learns nothing by catching this."""


class MessageRefused(ModelError):
    """A node sent what this model does not carry, though LOCAL would."""


class BandwidthExceeded(MessageRefused):
    """A message was larger than CONGEST allows."""


class NotAValue(ModelError):
    """A message held something that the bit code cannot spell."""


class Deadlock(ModelError):
    """Every running node waits for mail that nobody will send."""


class BehaviourError(ModelError):
    """A behaviour raised an exception, which is this one's ``__cause__``."""


class Notice(UserWarning):
    """Something was changed or assumed, and the work went on."""


class Doubt(Notice):
    """A file was read, but this may be the wrong graph."""


def notify(text: str, kind: type[Notice] = Notice) -> None:
    """Give a notice: a warning in Python, a line on stderr from the command line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _NOT_THE_CALLER:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, kind, stacklevel=level)


def unknown(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a misspelt name, with the nearest right one."""
    names = list(known)
    near = difflib.get_close_matches(str(name).lower(), names, n=1)
    guess = f" Did you mean {near[0]!r}?" if near else ""
    choices = f" Choose from: {', '.join(names)}." if names else " There are none to choose from."
    return InputError(f"Unknown {kind} {name!r}.{guess}{choices}")
