"""The models of computation. Code outside this package asks a `Model`, and never tests which."""

from collections.abc import Collection

from actors.models.asynchronous import Asynchronous
from actors.models.broadcast_congest import BroadcastCongest
from actors.models.congest import Congest
from actors.models.local import Local
from actors.models.model import Model

__all__ = ["DEFAULT", "MODELS", "Model", "choose", "named"]

DEFAULT: Model = Local()
MODELS = {model.name: model for model in (DEFAULT, Congest(), Asynchronous(), BroadcastCongest())}


def named(name: object) -> Model:
    """The model that a result, a trace or an algorithm states; the default for any other word."""
    return MODELS.get(str(name), DEFAULT)


def choose(asked: str, uses: Collection[str], stated: str = "", algorithm: str = "") -> Model:
    """The model of a run. The default gives way to one that the run cannot do without.

    That is one for which the ``algorithm`` is ``stated``, if it runs in no other; or one that is
    implied by a setting or command that the run ``uses``.
    """
    given = MODELS[asked]
    for model in MODELS.values():
        needing = [who for use, who in model.implied_by.items() if use in uses]
        if model.exclusive and model.name == stated:
            model.check_own_algorithm(algorithm, uses)
            needing.append(algorithm)
        if needing and given not in (DEFAULT, model):
            raise model.conflict(needing[0], given)
        given = model if needing else given
    return given
